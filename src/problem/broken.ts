// What had to hold and does not. Like the violations, it reads the caller's own rows and y.
import { indicator } from "./arrays.js";
import type { Problem, Row } from "./problem.js";
import { isSparse } from "./rows.js";
import { isFreed, limitsOf, SNAP_TOLERANCE, type System } from "./system.js";
import { TYPED_ERROR } from "./typed.js";
import { rowValue } from "./violations.js";

/** The error of floating-point addition, relative to the sizes of the terms. */
const SUM_TOLERANCE = 1e-14;

/**
 * The rows that are outside their ranges, and the exact rows that have left their values at y. An exact row of whole
 * coefficients holds at the floor and at the ceiling of that value. A row that its tolerance frees is never broken.
 */
export function brokenRows({ rows, y }: Problem, system: System, x: Uint8Array, violations: Float64Array): number[] {
  const isExact = indicator(system.m, system.exact);
  const broken: number[] = [];
  for (let j = 0; j < system.m; j++) {
    const isJudged = isExact[j] || (system.ranged[j] && !isFreed(system, j));
    if (!isJudged || violations[j] === 0) continue;
    const noise = SUM_TOLERANCE * sizeOf(rows[j], (i) => (system.ranged[j] ? x[i] : Math.abs(x[i] - y[i])));
    let allowed = noise;
    if (!system.ranged[j]) {
      allowed = isWhole(rows[j]) ? Math.max(0.5, 1 - SNAP_TOLERANCE - noise) : SNAP_TOLERANCE * system.units[j] + noise;
    }
    if (violations[j] > allowed) broken.push(j);
  }
  return broken;
}

/** The rows whose ranges y itself is outside, by more than typing it to six decimals explains. */
export function rowsOutside({ rows, y }: Problem): number[] {
  const outside: number[] = [];
  for (let j = 0; j < rows.length; j++) {
    const limits = limitsOf(rows[j], j);
    if (!limits) continue;
    const value = rowValue(rows[j], y);
    const gap = Math.max(limits.min - value, value - limits.max);
    const errorOf = (i: number): number => (y[i] % 1 === 0 ? SUM_TOLERANCE * y[i] : TYPED_ERROR);
    if (gap > 0 && gap > sizeOf(rows[j], errorOf)) outside.push(j);
  }
  return outside;
}

/** Σᵢ |aᵢ| · weightOf(i). */
function sizeOf(row: Row, weightOf: (i: number) => number): number {
  const [indices, coefficients] = isSparse(row) ? [row.indices, row.coefficients] : [undefined, row];
  let sum = 0;
  for (let k = 0, length = (indices ?? coefficients).length; k < length; k++) {
    sum += Math.abs(coefficients?.[k] ?? 1) * weightOf(indices?.[k] ?? k);
  }
  return sum;
}

function isWhole(row: Row): boolean {
  return Array.prototype.every.call(isSparse(row) ? (row.coefficients ?? []) : row, Number.isInteger);
}
