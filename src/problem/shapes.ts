// Theorem 7's minimum in measurable terms: how much violation each row should bear, relative to the others.
import { median } from "simple-statistics";
import { holdsOf } from "./holds.js";
import { type SparseMatrix, weightedSquares } from "./sparse.js";
import type { System } from "./system.js";

export interface ShapeConstants {
  /** Row j, counted from 1, has a shape of at most this times √j. */
  readonly indexWeight: number;
  /** Past this share of the rows j counts as no larger: √j varies little there, and to grade them raises the maximum. */
  readonly gradedShare: number;
  /** The least shape: one flip moves a row by up to 1, however small its b. This is the "+ L" of √(Lb) + L. */
  readonly leastShape: number;
}

export const SHAPE_CONSTANTS: ShapeConstants = { indexWeight: 0.75, gradedShare: 0.125, leastShape: 0.5 };

/** Beside ordinary rows, a row that had to hold and has given way bears only this share of its shape. */
const OUTRANKING = 0.25;

/** Vⱼ = Σᵢ aⱼᵢ² xᵢ(1 − xᵢ): the variance that independent rounding of x would give each row. */
export function variancesAt(rows: SparseMatrix, x: Float64Array): Float64Array {
  // It runs in every phase, on the few entries that are left, so it makes no pass over all of x.
  const { lineCount, starts, indices, values } = rows;
  const variances = new Float64Array(lineCount);
  for (let j = 0; j < lineCount; j++) {
    let sum = 0;
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      const value = x[indices[p]];
      sum += values[p] * values[p] * (value * (1 - value));
    }
    variances[j] = sum;
  }
  return variances;
}

/** The paper's Wⱼ = Σᵢ aⱼᵢ² min(xᵢ, 1 − xᵢ)². */
export function squaredWidthsAt(rows: SparseMatrix, x: Float64Array): Float64Array {
  return weightedSquares(
    rows,
    x.map((value) => Math.min(value, 1 - value) ** 2),
  );
}

/** ‖aⱼ‖², over the variables that are fractional at x. */
export function squaredNormsAt(rows: SparseMatrix, x: Float64Array): Float64Array {
  return weightedSquares(
    rows,
    x.map((value) => (value > 0 && value < 1 ? 1 : 0)),
  );
}

/**
 * The caller's tolerances, scaled so that the least is 1, or else 1 for every row. An exact row of tolerance 0 gets 1,
 * for when it has to give way. Like every shape, each is positive, in the system's units, and Infinity for a freed row.
 */
export function evenShapes({ m, tolerances }: System): Float64Array {
  if (!tolerances) return new Float64Array(m).fill(1);
  const least = tolerances.reduce((low, value) => (value > 0 && value < low ? value : low), Number.MAX_VALUE);
  return tolerances.map((value) => value / least || 1);
}

/**
 * The caller's tolerances, or else min(σⱼ, the median σ, ¾√min(j, m/8)) with σⱼ² = Vⱼ at y. σⱼ is the √b term, and the median
 * caps it as √Δ and √n do.
 */
export function shapesOf(system: System, constants: ShapeConstants = SHAPE_CONSTANTS): Float64Array {
  if (system.tolerances) return evenShapes(system);
  const deviations = variancesAt(system.rows, system.y).map(Math.sqrt);
  const moving = Array.from(deviations.filter((value) => value > 0));
  const typical = moving.length > 0 ? median(moving) : 0;
  const { indexWeight, gradedShare, leastShape } = constants;
  const byIndex = (j: number): number => indexWeight * Math.sqrt(Math.min(j + 1, Math.max(1, gradedShare * system.m)));
  const shapes = deviations.map((value, j) => Math.max(leastShape, Math.min(value, typical, byIndex(j))));
  const { rows, ranks } = holdsOf(system);
  if (deviations.some((value, j) => value > 0 && ranks[j] < 0)) for (const j of rows) shapes[j] *= OUTRANKING;
  return shapes;
}
