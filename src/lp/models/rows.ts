// A model's rows: by name, and whether an answer keeps them.
import { checkArray } from "../../problem/checks.js";
import { rowsNamed } from "../../problem/row-names.js";
import type { Model, ModelRow } from "../model.js";

/** A continuous value may be off by this much, as in a solver, and a point's bounds too. */
export const CONTINUOUS_TOLERANCE: number = 1e-6;

/** The error of floating-point addition, relative to the terms added. A row of integers gets only this. */
export const SUM_TOLERANCE: number = 1e-14;

/** Rows, each given by its number from 0 or by a text as the command takes it, as numbers. */
export function rowNumbers({ name, rows }: Model, given: ArrayLike<string | number>, place: string): number[] {
  checkArray(given, place);
  const listed = Array.from(given);
  const named = { name, rowNames: rows.map((row) => row.name) };
  if (listed.every((row) => typeof row === "string")) return rowsNamed(listed, named, place);
  return listed.flatMap((row) => (typeof row === "string" ? rowsNamed([row], named, place) : row));
}

/**
 * How far a row's value at x is outside its range, or 0 if that is within the tolerance. The tolerance is in the row's own
 * units: what its continuous variables' errors could explain, but never much of what one step of an integer would do.
 */
export function violationOf({ integer }: Model, row: ModelRow, value: number, x: Float64Array): number {
  const gap = Math.max(0, row.min - value, value - row.max);
  if (gap === 0) return 0;
  let [terms, continuous, step] = [0, 0, Infinity];
  let isWhole = true;
  for (let k = 0; k < row.indices.length; k++) {
    const [i, size] = [row.indices[k], Math.abs(row.coefficients[k])];
    terms += size * Math.abs(x[i]);
    isWhole &&= size * x[i] === 0 || (Number.isInteger(size) && Number.isInteger(x[i]));
    if (!integer[i]) continuous = Math.max(continuous, size);
    else if (size > 0) step = Math.min(step, size);
  }
  // Whole numbers add up with no error, so only the row's side can be off, by the digits that it was stored with.
  const isExact = isWhole && terms <= Number.MAX_SAFE_INTEGER;
  const sumError = Math.min(SUM_TOLERANCE * terms, isExact ? 0.25 : Infinity);
  return gap > sumError + CONTINUOUS_TOLERANCE * Math.min(continuous, step) ? gap : 0;
}

/**
 * The rows with each slack taken out, and their ranges widened by what it can do. A slack is a continuous variable that costs
 * nothing and is in one row. GLPK writes every two-sided row with one.
 */
export function withoutSlacks({ rows, integer, costs, lower, upper }: Model): ModelRow[] {
  const counts = new Int32Array(costs.length);
  for (const { indices } of rows) for (let k = 0; k < indices.length; k++) counts[indices[k]]++;
  return rows.map((row) => {
    let { min, max } = row;
    const coefficients = Array.from(row.coefficients, (coefficient, k) => {
      const i = row.indices[k];
      if (integer[i] || costs[i] !== 0 || counts[i] > 1 || coefficient === 0) return coefficient;
      const ends = [coefficient * lower[i], coefficient * upper[i]];
      [min, max] = [min - Math.max(...ends), max - Math.min(...ends)];
      return 0;
    });
    return { ...row, coefficients, min, max };
  });
}
