// Moves y onto the counts that it only just misses, as three times 0.333333 misses 1. Left as it is, such a count may
// end at 0, and with costs it always would, since the last steps go downhill.
import { dot, fractionalOf, indicator, largest, sumOver } from "./arrays.js";
import { holdsOf, movingPart } from "./holds.js";
import { type Family, POLYTOPE_TOLERANCE } from "./polytope.js";
import type { Problem, Row } from "./problem.js";
import { addLine, multiply, restrict, type SparseMatrix } from "./sparse.js";
import { limitsOf, RANGE_TOLERANCE, SNAP_TOLERANCE, type System, snapped } from "./system.js";
import { LARGEST_SHORTFALL, leewayOf, TYPED_ERROR } from "./typed.js";
import { rowValue } from "./violations.js";

/** A miss that the walk snaps away, even when the lottery has multiplied it by its largest size. */
const HARMLESS: number = 2e-11;

/** A moved point meets its counts to within this. */
const MET: number = 1e-13;

/** The shortest move need not be the way back to the point that was meant, so an entry may go further than it was off. */
const LONGEST_MOVE: number = 10 * TYPED_ERROR;

/** The work allowed: solves, each without the entries that the last took to 0 or 1, and coefficients met in one solve. */
const MOST_SOLVES: number = 30;
const MOST_WORK: number = 5e8;

/** A sum, with coefficients of ±1, that is meant to be a whole number. */
interface Count {
  readonly indices: Int32Array;
  readonly values?: Float64Array;
  /** That number, less the sum at y. */
  readonly gap: number;
  /** Whether an answer could break it, if y stayed. */
  readonly isMissed: boolean;
}

/** The point next to y that meets the counts which must hold, or nothing if y needs no move or none is found. */
export function ontoCounts(problem: Problem, system: System): Float64Array | undefined {
  const { y, polytope, exact, ranged } = system;
  // Only a family of sets says which moves stay in the polytope.
  if ((exact.length === 0 && !ranged.includes(1)) || (polytope && !polytope.family)) return undefined;
  const { rows, steps } = holdsOf(system);
  const isTyped = leewayOf(y) !== undefined;
  const isExact = indicator(system.m, exact);
  const held = rows.filter((j) => steps[j] === 1);
  // If they cannot all be met, the exact rows still come first.
  for (const chosen of [held, held.filter((j) => isExact[j] === 1)]) {
    if (chosen.length === 0) break;
    const ofRows = Array.from(chosen).flatMap((j) => nearRow(system, j, problem.rows[j], isTyped));
    const counts = [...ofRows, ...(polytope?.family ? nearSets(polytope.family, y, isTyped) : [])];
    if (!counts.some(({ isMissed }) => isMissed)) break;
    const moved = meeting(counts, y);
    if (moved && (!polytope?.family || isInFamily(polytope.family, moved))) return moved;
  }
  return undefined;
}

/** How far from a whole number a sum of so many fractions may be, and have been meant to be it. */
function reachOf(size: number, isTyped: boolean): number {
  return isTyped ? Math.min(size * TYPED_ERROR, LARGEST_SHORTFALL) : Math.min(size * RANGE_TOLERANCE, TYPED_ERROR);
}

/** The rounding error in a sum of so many fractions. */
function noiseOf(size: number): number {
  return MET + size * Number.EPSILON;
}

function nearRow(system: System, j: number, row: Row, isTyped: boolean): Count[] {
  const { rows, y, units } = system;
  const indices = rows.indices.subarray(rows.starts[j], rows.starts[j + 1]);
  const values = rows.values.subarray(rows.starts[j], rows.starts[j + 1]);
  const value = movingPart(system, j);
  const gap = Math.round(value) - value;
  if (Math.abs(gap) > indices.length * TYPED_ERROR) return [];
  const size = indices.filter((i) => y[i] % 1 > 0).length;
  const limits = limitsOf(row, j);
  let [isOutside, isMissed] = [false, true];
  if (limits) {
    // The whole number must be an end of the range. If y is on an end beside it, such as 0.9999999, that was meant.
    const at = rowValue(row, y);
    const [toMin, toMax] = [limits.min, limits.max].map((end) => (end - at) / units[j]);
    const isEnd = (way: number): boolean => Math.abs(way - gap) <= Math.max(Math.abs(gap) / 2, SNAP_TOLERANCE);
    if (!isEnd(toMin) && !isEnd(toMax)) return [];
    isMissed = isOutside = Math.max(toMin, -toMax) > HARMLESS;
  }
  // `outsideAtY` passes over just as much, so a range that draws no warning is met.
  if (Math.abs(gap) > (isOutside ? size * TYPED_ERROR : reachOf(size, isTyped))) return [];
  return [{ indices, values, gap, isMissed: isMissed && Math.abs(gap) > HARMLESS + noiseOf(size) }];
}

function nearSets({ sets, min, max }: Family, y: Float64Array, isTyped: boolean): Count[] {
  return sets.flatMap((indices, s) => {
    const sum = sumOver(indices, y);
    const gap = [min[s] - sum, max[s] - sum].find((end) => Math.abs(end) <= reachOf(indices.length, isTyped));
    return gap === undefined ? [] : [{ indices, gap, isMissed: Math.abs(gap) > HARMLESS + noiseOf(indices.length) }];
  });
}

function isInFamily({ sets, min, max }: Family, y: Float64Array): boolean {
  return sets.every((set, s) => {
    const sum = sumOver(set, y);
    return Math.max(min[s] - sum, sum - max[s]) <= POLYTOPE_TOLERANCE;
  });
}

/** y with every count's gap closed. An entry that the move takes to 0 or 1 stays there, and the rest make up for it. */
function meeting(counts: readonly Count[], y: Float64Array): Float64Array | undefined {
  const matrix = matrixOf(counts, y.length);
  const gaps = Float64Array.from(counts, ({ gap }) => gap);
  const noises = Float64Array.from(counts, ({ indices }) => noiseOf(indices.length));
  let point = y;
  for (let solve = 0; solve < MOST_SOLVES; solve++) {
    const move = point.map((value, i) => value - y[i]);
    if (largest(move.map(Math.abs)) > LONGEST_MOVE) return undefined;
    const left = multiply(matrix, move).map((closed, k) => gaps[k] - closed);
    if (left.every((gap, k) => Math.abs(gap) <= noises[k])) return point;
    const step = shortestMove(restrict(matrix, indicator(y.length, fractionalOf(point))), left, noises);
    if (!step) return undefined;
    point = point.map((value, i) => snapped(value + step[i]));
  }
  return undefined;
}

function matrixOf(counts: readonly Count[], width: number): SparseMatrix {
  const starts = new Int32Array(counts.length + 1);
  for (const [k, { indices }] of counts.entries()) starts[k + 1] = starts[k] + indices.length;
  const indices = new Int32Array(starts[counts.length]);
  const values = new Float64Array(indices.length).fill(1);
  for (const [k, count] of counts.entries()) {
    indices.set(count.indices, starts[k]);
    if (count.values) values.set(count.values, starts[k]);
  }
  return { lineCount: counts.length, width, starts, indices, values };
}

/** The shortest move that changes each line by its gap, by conjugate gradients on the least squares, if there is one. */
function shortestMove(matrix: SparseMatrix, gaps: Float64Array, noises: Float64Array): Float64Array | undefined {
  const { lineCount, width, indices } = matrix;
  const [move, direction, gradient] = [0, 1, 2].map(() => new Float64Array(width));
  const left = gaps.slice();
  const mostSteps = Math.min(4 * lineCount + 20, MOST_WORK / (indices.length + width));
  for (let step = 0, last = Infinity; step < mostSteps; step++) {
    if (left.every((gap, k) => Math.abs(gap) <= noises[k] / 2)) return move;
    gradient.fill(0);
    for (let k = 0; k < lineCount; k++) addLine(matrix, k, left[k], gradient);
    const slope = dot(gradient, gradient);
    // What is left is then at right angles to all that a move can do: the counts contradict each other.
    if (slope <= Number.EPSILON * dot(left, left)) break;
    for (let i = 0; i < width; i++) direction[i] = gradient[i] + (slope / last) * direction[i];
    const change = multiply(matrix, direction);
    const length = slope / dot(change, change);
    for (let i = 0; i < width; i++) move[i] += length * direction[i];
    for (let k = 0; k < lineCount; k++) left[k] -= length * change[k];
    last = slope;
  }
  return left.every((gap, k) => Math.abs(gap) <= noises[k]) ? move : undefined;
}
