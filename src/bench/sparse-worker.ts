// One rounding in a process of its own, so that the peak memory is this problem's alone. It prints a `Measurement`.
import assert from "node:assert/strict";
import { sparseProblem } from "../instances/sparse.js";
import { round } from "../methods/round.js";
import { createRandom } from "../problem/random.js";
import { checkedViolation } from "./checks.js";
import { timed } from "./harness.js";
import { peakBytes } from "./memory.js";
import { DELTA, type Measurement } from "./sparse.js";

const method = process.argv[2];
const size = Number(process.argv[3]);
const problem = sparseProblem({ n: size, m: size, delta: DELTA }, createRandom("halving"));
const { answer, seconds } = await timed(
  () => round(problem, { method }),
  ({ x, maxViolation }) => assert.equal(checkedViolation(problem, x), maxViolation),
);
const peak = peakBytes();
const overIndependent = answer.maxViolation / round(problem, { method: "independent" }).maxViolation;
console.log(JSON.stringify({ seconds, overIndependent, peakBytes: peak } satisfies Measurement));
