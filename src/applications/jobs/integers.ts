// Rounding of any real numbers: the floors are split off, and `round` decides which values go up.
import { type RoundOptions, round } from "../../methods/round.js";
import { checkArray, checkFields, checkObject, finiteNumbers } from "../../problem/checks.js";
import type { Row, SparseRow } from "../../problem/problem.js";
import { isSparse, packRows } from "../../problem/rows.js";
import { limitsOf, snapped } from "../../problem/system.js";
import { rowValue } from "../../problem/violations.js";
import { split } from "./multiples.js";

export interface IntegerProblem {
  /** Any finite numbers. */
  readonly values: ArrayLike<number>;
  /** As for `round`. A row's `min` and `max` bound its value at the whole numbers x. */
  readonly rows: readonly Row[];
  /** A cost for each unit of each value. The answer then costs no more than the values do. */
  readonly costs?: ArrayLike<number>;
}

export interface IntegerRounding {
  /** Each value's floor or ceiling. */
  readonly x: Float64Array;
  /** How far each row is from its range, or from its value at `values`. */
  readonly violations: Float64Array;
  readonly maxViolation: number;
}

/** Takes each value to its floor or its ceiling, and moves the rows little. The options are those of `round`. */
export function roundIntegers(problem: IntegerProblem, options: RoundOptions = {}): IntegerRounding {
  checkFields(problem, "the problem", ["values", "rows", "costs"]);
  checkObject(options, "the options", "an object");
  const { floors, fractions } = split(finiteNumbers(problem.values, "values"));
  const n = floors.length;
  // A value a hair below a whole number is that number, and so is its own floor.
  for (let i = 0; i < n; i++) if (snapped(fractions[i]) === 1) floors[i]++;
  const y = fractions.map((fraction) => snapped(fraction) % 1);
  checkArray(problem.rows, "rows");
  // The search for feasibility may flip any variable, so it must see no gain in one that is already whole.
  const hidesWhole = options.polish === "feasible";
  const given = Array.from(problem.rows);
  // Rows that are rewritten here are checked first, so that an error speaks of what the caller gave.
  if (hidesWhole || given.some((row, j) => row && limitsOf(row, j))) packRows(given, n);
  const rows = given.map((row, j) => {
    const limits = row && limitsOf(row, j);
    const seen = hidesWhole ? onFractional(row, y) : row;
    if (!limits) return seen;
    const fixed = rowValue(row, floors);
    return { ...(seen as SparseRow), min: limits.min - fixed, max: limits.max - fixed };
  });
  const costs = problem.costs && finiteNumbers(problem.costs, "costs", n).map((cost, i) => (y[i] > 0 ? cost : 0));
  const { x, ...errors } = round({ y, rows, costs }, options);
  return { x: floors.map((floor, i) => floor + (y[i] > 0 ? x[i] : 0)), ...errors };
}

function onFractional(row: Row, y: Float64Array): Row {
  if (!isSparse(row)) return y.map((value, i) => (value > 0 ? row[i] : 0));
  const { indices, coefficients } = row;
  return { indices, coefficients: Array.from(indices, (i, k) => (y[i] > 0 ? (coefficients?.[k] ?? 1) : 0)) };
}
