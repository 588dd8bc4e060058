// The least violation that is possible on a small problem, with and without E[x] = y. Both come from a table of all 2ⁿ
// answers. The best unbiased rounding is a linear program with a column for each: HiGHS solves it over the columns known
// so far, and its prices find the next. Its value is then bounded from both sides by our own arithmetic.
import type { Model } from "highs";
import { fractionalOf, largest } from "../problem/arrays.js";
import { InputError } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { limitsOf } from "../problem/system.js";
import { rowValue } from "../problem/violations.js";
import { loadHighs } from "./highs.js";

/** The table of answers then takes 8 MB. */
export const MOST_ENUMERATED: number = 20;

/** The two bounds must agree to this share of the largest coefficient. */
const AGREEMENT = 1e-8;

const SOLVER_TOLERANCE = 1e-10;

/** Pricing offers the best answer of each of this many stretches of the table. */
const COLUMNS_PER_ROUND = 64;

export interface Limits {
  /** The least largest violation of any answer. A variable that is whole in y keeps its value. */
  readonly optimum: number;
  /** The least mean largest violation of any rounding with E[x] = y. */
  readonly unbiased: number;
}

/** The fractional variables. An answer is a whole number, whose bit k is the value of the kth of them. */
interface Table {
  readonly y: Float64Array;
  /** Each answer's largest violation, in units of the largest coefficient. */
  readonly violations: Float64Array;
  readonly unit: number;
}

/** Whether `exactLimits` takes this problem. */
export function hasExactLimits({ y, matroid, costs }: Problem): boolean {
  return !matroid && !costs && fractionalOf(Float64Array.from(y)).length <= MOST_ENUMERATED;
}

export async function exactLimits(problem: Problem): Promise<Limits> {
  if (!hasExactLimits(problem)) {
    throw new InputError(`exact limits need at most ${MOST_ENUMERATED} fractional variables, and no matroid or costs`);
  }
  const table = tableOf(problem);
  const optimum = table.violations.reduce((least, value) => Math.min(least, value));
  const model = (await loadHighs()).createModel();
  try {
    // A limit of 0 must not come out as the noise of the sums, since violations are divided by it.
    const inUnits = (value: number): number => (value > AGREEMENT ? value * table.unit : 0);
    return { optimum: inUnits(optimum), unbiased: inUnits(leastMean(model, table)) };
  } finally {
    model.dispose();
  }
}

function tableOf({ y: given, rows }: Problem): Table {
  const point = Float64Array.from(given);
  const fractional = Array.from(fractionalOf(point));
  const floor = point.map(Math.floor);
  const axes = fractional.map((i) => point.map((_, k) => (k === i ? 1 : 0)));
  const coefficients = rows.map((row) => axes.map((axis) => rowValue(row, axis)));
  const unit = largest(coefficients.flat().map(Math.abs)) || 1;
  const violations = new Float64Array(2 ** fractional.length);
  const values = new Float64Array(violations.length);
  for (const [j, row] of rows.entries()) {
    const { min, max } = limitsOf(row, j) ?? { min: rowValue(row, point), max: rowValue(row, point) };
    subsetSums(rowValue(row, floor), coefficients[j], values);
    for (let x = 0; x < values.length; x++) violations[x] = Math.max(violations[x], min - values[x], values[x] - max);
  }
  return { y: Float64Array.from(fractional, (i) => point[i]), violations: violations.map((v) => v / unit), unit };
}

/** Sets each sums[x] to `base`, plus the terms at the bits of x. */
function subsetSums(base: number, terms: ArrayLike<number>, sums: Float64Array): void {
  sums[0] = base;
  for (let k = 0, half = 1; k < terms.length; k++, half *= 2) {
    for (let x = 0; x < half; x++) sums[half + x] = sums[x] + terms[k];
  }
}

/** Minimises Σ pₓ·violation(x) over chances p with Σ pₓ·x = y. */
function leastMean(model: Model, table: Table): number {
  const { y, violations } = table;
  model.options.set({
    output_flag: false,
    primal_feasibility_tolerance: SOLVER_TOLERANCE,
    dual_feasibility_tolerance: SOLVER_TOLERANCE,
  });
  for (const value of [...y, 1]) model.addRow(value, value, { indices: [], values: [] });
  const columns = new Set<number>();
  // Rounding up every variable above one uniform threshold is unbiased, so these columns make the program feasible.
  let offered = [0, ...y].map((threshold) => y.reduce((x, value, k) => (value > threshold ? x + 2 ** k : x), 0));
  const sums = new Float64Array(violations.length);
  for (;;) {
    const before = columns.size;
    for (const x of offered) {
      if (columns.has(x)) continue;
      const indices = [...[...y.keys()].filter((k) => (x >> k) & 1), y.length];
      model.addCol(violations[x], 0, Infinity, { indices, values: indices.map(() => 1) });
      columns.add(x);
    }
    model.run();
    const { colValue, rowDual } = model.getSolution();
    const high = upperBound(table, [...columns], colValue);

    // For any prices π, an unbiased rounding has the mean of violation(x) − π·(x − y), so it is at least the least of those.
    const prices = y.map((_, k) => rowDual[k]);
    subsetSums(-y.reduce((sum, value, k) => sum + prices[k] * value, 0), prices, sums);
    const priced = (x: number): number => violations[x] - sums[x];
    const best = bestOfStretches(violations, sums);
    const low = Math.min(...best.map(priced));
    if (high - low <= AGREEMENT) return high;
    if (columns.size === before)
      throw new Error(`the best unbiased rounding is only known to lie in [${low}, ${high}]`);
    offered = best.filter((x) => priced(x) < high);
  }
}

/** The solver's chances may miss y by a hair. To mend variable k takes a flip with that chance, which costs at most 1. */
function upperBound({ y, violations }: Table, columns: readonly number[], solved: ArrayLike<number>): number {
  const weights = columns.map((_, c) => Math.max(0, solved[c]));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const meanOf = (of: (x: number) => number): number =>
    columns.reduce((sum, x, c) => sum + weights[c] * of(x), 0) / total;
  const missed = y.reduce((sum, value, k) => sum + Math.abs(meanOf((x) => (x >> k) & 1) - value), 0);
  return meanOf((x) => violations[x]) + missed;
}

/** In each stretch of the table, the answer whose violation less its sum is least. */
function bestOfStretches(violations: Float64Array, sums: Float64Array): number[] {
  const length = Math.max(1, violations.length / COLUMNS_PER_ROUND);
  return Array.from({ length: violations.length / length }, (_, s) => {
    let best = s * length;
    for (let x = best + 1; x < (s + 1) * length; x++) {
      if (violations[x] - sums[x] < violations[best] - sums[best]) best = x;
    }
    return best;
  });
}
