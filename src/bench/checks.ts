import assert from "node:assert/strict";
import { largest } from "../problem/arrays.js";
import type { Problem } from "../problem/problem.js";
import { violationsOf } from "../problem/violations.js";

/** Checks that x is a 0/1 vector of the right length, and gives its largest violation. */
export function checkedViolation(problem: Problem, x: ArrayLike<number>): number {
  assert.equal(x.length, problem.y.length, "the answer has the wrong length");
  for (let i = 0; i < x.length; i++) assert.ok(x[i] === 0 || x[i] === 1, "the answer is not a 0/1 vector");
  return largest(violationsOf(problem, x));
}
