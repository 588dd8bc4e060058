// What is measured of a 0/1 answer. Each metric works from x and the instance, never from a method's own report.

import { mean, rootMeanSquare } from "simple-statistics";
import { exactLimits, hasExactLimits, type Limits } from "../../lp/limits.js";
import { tossCoins } from "../../methods/independent.js";
import { largest } from "../../problem/arrays.js";
import type { Problem } from "../../problem/problem.js";
import { createRandom } from "../../problem/random.js";
import type { Priorities } from "../../problem/system.js";
import { rowValue, violationsOf } from "../../problem/violations.js";
import type { Metric } from "./kind.js";

export interface LinearInstance extends Problem {
  /** A number for each row, which names its group. */
  readonly groups?: ArrayLike<number>;
  /** Its exact rows and tolerances, which every method is given. */
  readonly priorities?: Priorities;
  /** The value at y of the rows that `violation-at-b` measures. */
  readonly b?: number;
}

/** The independent roundings whose mean is the unit of `vs-independent`. */
const REFERENCE_DRAWS = 16;

const FIRST_ROWS = 16;

/** A row whose value at y is this close to b has the value b. */
const SAME_VALUE = 1e-9;

export const LINEAR_METRICS: Readonly<Record<string, Metric<LinearInstance, Uint8Array>>> = {
  violation: (problem, x) => largest(violationsOf(problem, x)),
  rms: (problem, x) => (problem.rows.length > 0 ? rootMeanSquare(Array.from(violationsOf(problem, x))) : undefined),
  "vs-independent": (problem, x) => {
    const unit = independentViolation(problem);
    return unit > 0 ? largest(violationsOf(problem, x)) / unit : undefined;
  },
  "violation-first-rows": (problem, x) => largest(violationsOf(problem, x).subarray(0, FIRST_ROWS)),
  "violation-by-b": (problem, x) =>
    largestBy(problem, x, (j) => nearestPowerOfTwo(Math.abs(rowValue(problem.rows[j], problem.y)))),
  "violation-by-index": (problem, x) => largestBy(problem, x, (j) => (j === 0 ? 1 : 2 ** (32 - Math.clz32(j)))),
  "violation-by-group": (problem, x) => {
    const { groups } = problem;
    return groups && largestBy(problem, x, (j) => groups[j]);
  },
  "violation-at-b": (problem, x) => {
    const { y, rows, b } = problem;
    if (b === undefined) return undefined;
    return largest(violationsOf(problem, x).filter((_, j) => Math.abs(rowValue(rows[j], y) - b) <= SAME_VALUE));
  },
  "vs-optimum": (problem, x) => overLimit(problem, x, "optimum"),
  "vs-best-unbiased": (problem, x) => overLimit(problem, x, "unbiased"),
};

const knownLimits = new WeakMap<Problem, Limits>();

/** Nothing, if the instance is too large to enumerate or its limit is 0. */
async function overLimit(problem: Problem, x: Uint8Array, limit: keyof Limits): Promise<number | undefined> {
  if (!hasExactLimits(problem)) return undefined;
  const limits = knownLimits.get(problem) ?? (await exactLimits(problem));
  knownLimits.set(problem, limits);
  return limits[limit] > 0 ? largest(violationsOf(problem, x)) / limits[limit] : undefined;
}

/** The largest violation among the rows of each level. */
function largestBy(problem: Problem, x: Uint8Array, levelOf: (j: number) => number): Map<number, number> {
  const worst = new Map<number, number>();
  for (const [j, violation] of violationsOf(problem, x).entries()) {
    const level = levelOf(j);
    worst.set(level, Math.max(worst.get(level) ?? 0, violation));
  }
  return worst;
}

/** Nearest in ratio. 0 stays 0. */
function nearestPowerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log(value) / Math.LN2);
}

const independentViolations = new WeakMap<Problem, number>();

function independentViolation(problem: Problem): number {
  let unit = independentViolations.get(problem);
  if (unit === undefined) {
    const random = createRandom("reference");
    unit = mean(
      Array.from({ length: REFERENCE_DRAWS }, () => largest(violationsOf(problem, tossCoins(problem.y, random)))),
    );
    independentViolations.set(problem, unit);
  }
  return unit;
}
