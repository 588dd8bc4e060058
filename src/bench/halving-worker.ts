// One halving in a process of its own, so that the peak memory is this problem's alone. It prints a `Measurement`.
import assert from "node:assert/strict";
import { sparseProblem } from "../instances/sparse.js";
import { round } from "../methods/round.js";
import { createRandom } from "../problem/random.js";
import { checkedViolation } from "./checks.js";
import { timed } from "./harness.js";

export interface Measurement {
  readonly seconds: number;
  readonly overIndependent: number;
  /** The whole process's peak resident size: Node, the instance and its making, and the rounding. */
  readonly peakBytes: number;
}

const [size, delta] = process.argv.slice(2).map(Number);
const problem = sparseProblem({ n: size, m: size, delta }, createRandom("halving"));
const { answer, seconds } = await timed(
  () => round(problem, { method: "halving" }),
  ({ x, maxViolation }) => assert.equal(checkedViolation(problem, x), maxViolation),
);
const peakBytes = 1024 * process.resourceUsage().maxRSS;
const overIndependent = answer.maxViolation / round(problem, { method: "independent" }).maxViolation;
console.log(JSON.stringify({ seconds, overIndependent, peakBytes } satisfies Measurement));
