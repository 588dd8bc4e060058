// Moves a point that only just misses a polytope onto it, such as six times 0.166667 for a rank of 1.
import { largest, range, sumOver } from "../problem/arrays.js";
import { type Family, POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { LARGEST_SHORTFALL } from "../problem/typed.js";
import { type Cut, greedy, type Independence } from "./independence.js";
import { brokenConstraints } from "./separation.js";

/** A moved point is on its bounds to within this. */
const SETTLED = POLYTOPE_TOLERANCE / 1000;

/** The work allowed in a general matroid: searches for broken constraints, and sweeps over them after each. */
const MOST_SEARCHES = 200;
const MOST_SWEEPS = 5000;

/** How far each entry may go down, which is negative, and up. */
interface Box {
  readonly down: Float64Array;
  readonly up: Float64Array;
}

function boxAround(y: Float64Array, leeway: Float64Array): Box {
  return {
    down: leeway.map((room, i) => -Math.min(room, y[i])),
    up: leeway.map((room, i) => Math.min(room, 1 - y[i])),
  };
}

/** Whether a bound this far inside, where the entries can move by `room` in all, was meant to be met. */
function isNear(gap: number, room: number): boolean {
  return gap <= Math.min(room, LARGEST_SHORTFALL);
}

/** `Polytope.admit` for bounds on a laminar family, in O(n + the sets' sizes). */
export function admitToFamily(family: Family, y: Float64Array, leeway: Float64Array): Float64Array {
  const box = boxAround(y, leeway);
  const sums = Float64Array.from(family.sets, (set) => sumOver(set, y));
  const least = family.min.map((min, s) => min - sums[s]);
  const most = family.max.map((max, s) => max - sums[s]);
  const [nearLeast, nearMost] = [least.slice(), most.slice()];
  for (const [s, set] of family.sets.entries()) {
    if (isNear(most[s], sumOver(set, box.up))) nearLeast[s] = most[s];
    else if (family.min[s] > 0 && isNear(-least[s], -sumOver(set, box.down))) nearMost[s] = least[s];
  }
  if (Math.max(largest(nearLeast), largest(nearMost.map((shift) => -shift))) <= POLYTOPE_TOLERANCE) return y;
  return shifted(family, y, box, nearLeast, nearMost) ?? shifted(family, y, box, least, most) ?? y;
}

/** y with each set's sum changed by least[s] to most[s], and by as little as its subsets allow, if the box has room. */
function shifted(
  { owners, parents, order }: Family,
  y: Float64Array,
  { down, up }: Box,
  least: Float64Array,
  most: Float64Array,
): Float64Array | undefined {
  // Upwards: the change that a set's parts ask for, and the lowest and highest that they allow.
  const [asked, low, high, shift] = [0, 1, 2, 3].map(() => new Float64Array(order.length));
  for (const [i, s] of owners.entries()) {
    if (s < 0) continue;
    low[s] += down[i];
    high[s] += up[i];
  }
  const lowOf = (s: number): number => Math.max(low[s], least[s]);
  const highOf = (s: number): number => Math.min(high[s], most[s]);
  for (const s of order.toReversed()) {
    if (lowOf(s) > highOf(s) + SETTLED) return undefined;
    shift[s] = Math.max(lowOf(s), Math.min(highOf(s), asked[s]));
    if (parents[s] < 0) continue;
    asked[parents[s]] += shift[s];
    low[parents[s]] += lowOf(s);
    high[parents[s]] += highOf(s);
  }
  // Downwards: the parts share what their set needs beyond that, each in proportion to its room.
  const shareOf = (s: number, roomDown: number, roomUp: number): number => {
    const extra = s < 0 ? 0 : shift[s] - asked[s];
    const room = extra === 0 ? 0 : (extra > 0 ? high[s] : low[s]) - asked[s];
    return room === 0 ? 0 : Math.min(1, Math.abs(extra / room)) * (extra > 0 ? roomUp : roomDown);
  };
  for (const s of order) shift[s] += shareOf(parents[s], lowOf(s) - shift[s], highOf(s) - shift[s]);
  return y.map((value, i) => value + shareOf(owners[i], down[i], up[i]));
}

/** `Polytope.admit` for any matroid: projections onto the broken rank constraints in turn, and onto the bases if near. */
export function admitToMatroid(matroid: Independence, y: Float64Array, leeway: Float64Array): Float64Array {
  const box = boxAround(y, leeway);
  const all = range(y.length);
  const ground = { set: all, rank: greedy(matroid, all).length };
  const asBase = isNear(ground.rank - sumOver(all, y), sumOver(all, box.up))
    ? projected(matroid, y, box, ground)
    : undefined;
  return asBase ?? projected(matroid, y, box) ?? y;
}

function projected(matroid: Independence, y: Float64Array, box: Box, filled?: Cut): Float64Array | undefined {
  const z = y.slice();
  const cuts = filled ? [filled] : [];
  const excessOf = (cut: Cut): number => {
    const excess = sumOver(cut.set, z) - cut.rank;
    return cut === filled ? excess : Math.max(0, excess);
  };
  const project = (cut: Cut): number => {
    const excess = excessOf(cut);
    const roomOf = (i: number): number => Math.abs(y[i] + (excess > 0 ? box.down[i] : box.up[i]) - z[i]);
    const room = cut.set.reduce((sum, i) => sum + roomOf(i), 0);
    if (room + SETTLED < Math.abs(excess)) return Infinity;
    if (room > 0) for (const i of cut.set) z[i] -= (excess * roomOf(i)) / Math.max(room, Math.abs(excess));
    return Math.abs(excess);
  };
  for (let search = 0; search < MOST_SEARCHES; search++) {
    const broken = brokenConstraints(matroid, z, POLYTOPE_TOLERANCE);
    if (broken.length === 0 && cuts.every((cut) => Math.abs(excessOf(cut)) <= POLYTOPE_TOLERANCE)) return z;
    for (const cut of broken) cuts.push(cut);
    for (let sweep = 0, worst = 1; worst > SETTLED; sweep++) {
      worst = largest(cuts.map(project));
      if (worst === Infinity || sweep === MOST_SWEEPS) return undefined;
    }
  }
  return undefined;
}
