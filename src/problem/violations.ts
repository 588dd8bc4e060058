import type { Problem, Row } from "./problem.js";
import { isSparse } from "./rows.js";
import { limitsOf } from "./system.js";

/** aⱼ·x, for a row as the caller gave it. */
export function rowValue(row: Row, x: ArrayLike<number>): number {
  let sum = 0;
  if (isSparse(row)) {
    const { indices, coefficients } = row;
    for (let k = 0; k < indices.length; k++) sum += (coefficients ? coefficients[k] : 1) * x[indices[k]];
  } else {
    for (let i = 0; i < row.length; i++) sum += row[i] * x[i];
  }
  return sum;
}

/** How far x leaves each row from its range, or from its value at y. It reads the caller's own rows and y. */
export function violationsOf({ y, rows }: Problem, x: ArrayLike<number>): Float64Array {
  const point = new Float64Array(x);
  const move = new Float64Array(point.length);
  for (let i = 0; i < move.length; i++) move[i] = point[i] - y[i];
  return new Float64Array(rows.length).map((_, j) => {
    const limits = limitsOf(rows[j], j);
    if (!limits) return Math.abs(rowValue(rows[j], move));
    const value = rowValue(rows[j], point);
    return Math.max(0, limits.min - value, value - limits.max);
  });
}
