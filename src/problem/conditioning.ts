// Costs and rows on their way to floating-point arithmetic, ours or HiGHS's, whose tolerances suit numbers near 1.
// Every unit here is a power of two, so dividing by it changes no digit.
import { gather, largest } from "./arrays.js";

/** An offset is taken out once it is this many times the usual distance from it. A smaller one does no harm. */
const HARMFUL_OFFSET: number = 1024;

/** A cost of this many units is as good as forbidden. Any more, and sums that hold it would lose the ordinary costs. */
export const HIGHEST_COST: number = 2 ** 20;

/** Sizes within this factor of 1 go to a solver as they are. */
const ORDINARY: number = 1024;

/** A typed number is stored to half a last digit, and one that was computed is a little worse. */
export const READING_ERROR: number = 2 * Number.EPSILON;

/** The power of two that brings a size into [1, 2), or 1 for a size of 0. */
export function unitOf(size: number): number {
  if (size === 0 || !Number.isFinite(size)) return 1;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, Math.max(Math.abs(size), 2 ** -1022));
  bits.setBigUint64(0, (bits.getBigUint64(0) >> 52n) << 52n);
  return bits.getFloat64(0);
}

/** The middle one of some values, or 0 if there are none. Unlike a mean, it takes no notice of a few huge ones. */
export function middleOf(values: Float64Array): number {
  return values.slice().sort()[(values.length - 1) >> 1] ?? 0;
}

/** The sizes of the values that are neither 0 nor infinite, from the smallest up. */
export function sizesOf(values: ArrayLike<number>): Float64Array {
  const sizes = Float64Array.from(values).map(Math.abs);
  return sizes.filter((size) => size > 0 && size < Infinity).sort();
}

/** The unit of the middle size among the values that are not 0. */
export function typicalUnit(values: ArrayLike<number>): number {
  return unitOf(middleOf(sizesOf(values)));
}

/** The typical unit of some values, or 1 if they are of an ordinary size already. */
export function solverUnit(values: ArrayLike<number>): number {
  const unit = typicalUnit(values);
  return unit > ORDINARY || unit < 1 / ORDINARY ? unit : 1;
}

/** Costs in a solver's unit, with none past the highest either way. */
export function costsIn(costs: Float64Array, unit: number): Float64Array {
  return costs.map((cost) => Math.max(-HIGHEST_COST, Math.min(HIGHEST_COST, cost / unit)));
}

/** For a search that may take any variable: the costs, with those that dwarf all that y pays brought down to size. */
export function searchCosts(costs: Float64Array, y: Float64Array): Float64Array {
  const paid = sizesOf(costs.filter((_, i) => y[i] > 0));
  const ceiling = HIGHEST_COST * (paid.at(-1) ?? sizesOf(costs)[0] ?? 1);
  return costs.map((cost) => Math.min(cost, ceiling));
}

/** What most of the values have in common, if that dwarfs their differences, and else 0. */
export function offsetOf(values: Float64Array): number {
  const middle = middleOf(values);
  const spread = middleOf(values.map((value) => Math.abs(value - middle)));
  return Math.abs(middle) > HARMFUL_OFFSET * spread ? middle : 0;
}

/**
 * Costs of size about 1 that rank the roundings of y as the given ones do. A variable at 0 or 1 never moves, so it costs
 * nothing. `fixedSums` are sets on which every rounding has y's sum: an offset that is common to one is taken out.
 */
export function conditionCosts(costs: Float64Array, y: Float64Array, fixedSums: readonly Int32Array[]): Float64Array {
  const moves = (i: number): boolean => y[i] > 0 && y[i] < 1;
  const centred = costs.map((cost, i) => (moves(i) ? cost : 0));
  for (const set of innermostParts(fixedSums.map((members) => members.filter(moves)))) {
    const offset = offsetOf(gather(centred, set));
    for (const i of set) centred[i] -= offset;
  }
  const unit = unitOf(largest(centred.map(Math.abs)));
  return centred.map((cost) => cost / unit);
}

/** Each set without the smaller ones inside it, which leaves its sum fixed. One that crosses another is left out. */
function innermostParts(sets: readonly Int32Array[]): Int32Array[] {
  const parts: Int32Array[] = [];
  const partOf = new Map<number, Int32Array>();
  for (const set of sets.toSorted((a, b) => a.length - b.length)) {
    const rest = set.filter((i) => !partOf.has(i));
    const met = new Set(Array.from(set, (i) => partOf.get(i)));
    if ([...met].reduce((count, part) => count + (part?.length ?? 0), rest.length) !== set.length) continue;
    parts.push(rest);
    for (const i of rest) partOf.set(i, rest);
  }
  return parts;
}
