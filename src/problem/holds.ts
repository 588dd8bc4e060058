// Which rows must hold, within what, and in what order they give way: the exact rows, then the rows with a range.
// Two laminar families of counts between whole numbers are totally unimodular, so a method that keeps them for as long
// as any direction is left keeps them to the end.
import { indicator, indicesWhere, range, sumOver } from "./arrays.js";
import { lineLength } from "./sparse.js";
import { SNAP_TOLERANCE, type System } from "./system.js";

/** Every array but `rows` is indexed by row, and sizes are in the system's units. */
export interface Holds {
  /** The rows that must hold, the most important first. A row that no fractional variable moves is left out. */
  readonly rows: Int32Array;
  /** From 0, the most important; −1 for an ordinary row. Rows of one rank give way together. */
  readonly ranks: Int32Array;
  /** Row j holds while its error is from −below[j] to above[j]. Both are at least 0. An ordinary row has its room. */
  readonly below: Float64Array;
  readonly above: Float64Array;
  /**
   * The values that whole answers give the row are a multiple of this apart, and both ends are such values. It is 1
   * for a *count*, whose coefficients are all ±1, and 0 where no step is known.
   */
  readonly steps: Float64Array;
}

/**
 * Each exact row has a rank of its own. Below them, unless there are tolerances, come the rows with a range: counts
 * before the others if some row has no range, and else all alike, as nothing less important could give way for them.
 */
export function holdsOf(system: System): Holds {
  const { m, ranged, tolerances, exact } = system;
  const moves = movingRows(system);
  const isExact = indicator(m, exact);
  const ranges = indicesWhere(m, (j) => !tolerances && ranged[j] === 1 && !isExact[j] && moves(j));
  const hasOrdinary = ranged.some((has, j) => !has && !isExact[j] && moves(j));
  const ranks = new Int32Array(m).fill(-1);
  const steps = new Float64Array(m);
  const firm = exact.filter(moves);
  for (const [rank, j] of firm.entries()) {
    ranks[j] = rank;
    steps[j] = stepOf(system, j);
  }
  for (const j of ranges) {
    steps[j] = stepOf(system, j) === 1 ? 1 : 0;
    ranks[j] = firm.length + (hasOrdinary && steps[j] !== 1 ? 1 : 0);
  }
  const rows = new Int32Array(firm.length + ranges.length);
  rows.set(firm);
  rows.set(
    ranges.sort((a, b) => ranks[a] - ranks[b] || a - b),
    firm.length,
  );
  const below = system.roomBelow.slice();
  const above = system.roomAbove.slice();
  for (const j of rows) if (steps[j] > 0) [below[j], above[j]] = wholeRoom(system, j, steps[j]);
  return { rows, ranks, below, above, steps };
}

/** The rows that hold only at their values at y. */
export function equalities({ rows, below, above }: Holds): Int32Array {
  return rows.filter((j) => below[j] === 0 && above[j] === 0);
}

function movingRows({ rows: { starts, indices }, y }: System): (j: number) => boolean {
  return (j: number): boolean => {
    for (let p = starts[j]; p < starts[j + 1]; p++) if (y[indices[p]] % 1 > 0) return true;
    return false;
  };
}

/** Over the fractional variables: 1 if the coefficients are of one size, their greatest common divisor if whole, or 0. */
function stepOf({ rows: { starts, indices, values }, y, units }: System, j: number): number {
  let isCount = true;
  let divisor = 0;
  for (let p = starts[j]; p < starts[j + 1] && (isCount || divisor >= 0); p++) {
    if (y[indices[p]] % 1 === 0) continue;
    const size = Math.abs(values[p]) * units[j];
    const whole = Math.round(size);
    isCount &&= Math.abs(values[p]) === 1;
    const isWhole = Number.isSafeInteger(whole) && Math.abs(size - whole) <= 2 * Number.EPSILON * size;
    divisor = divisor >= 0 && isWhole ? commonDivisor(whole, divisor) : -1;
  }
  return isCount ? 1 : Math.max(0, divisor) / units[j];
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/**
 * The room down and up to the outermost values in row j's range that a whole answer can give. If y is not between
 * those, no unbiased answer can always keep the range, and the best is the nearest such value on either side of y's.
 */
function wholeRoom(system: System, j: number, step: number): [number, number] {
  const value = movingPart(system, j) / step;
  const nearest = Math.round(value);
  const at = Math.abs(value - nearest) <= SNAP_TOLERANCE ? nearest : value;
  // The rooms come from a plain sum, with its rounding error.
  const noise = SNAP_TOLERANCE + Math.min(0.01, Number.EPSILON * lineLength(system.rows, j) * Math.abs(value));
  const low = Math.ceil(value - system.roomBelow[j] / step - noise);
  const high = Math.floor(value + system.roomAbove[j] / step + noise);
  const [from, to] = low <= at && at <= high ? [low, high] : [Math.floor(at), Math.ceil(at)];
  return [(at - from) * step, (to - at) * step];
}

/** Row j at y, over the fractional variables. */
export function movingPart({ rows: { starts, indices, values }, y }: System, j: number): number {
  const terms = values.subarray(starts[j], starts[j + 1]).map((value, k) => value * (y[indices[starts[j] + k]] % 1));
  return sumOver(range(terms.length), terms);
}
