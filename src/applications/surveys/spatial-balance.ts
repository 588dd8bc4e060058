// Stevens and Olsen's measure of how well a sample covers the map.
import { membersOf } from "../../problem/arrays.js";
import { type Coordinates, cellsOf } from "./cells.js";

/** The drawn units in a leaf of the search tree. */
const LEAF_SIZE = 4;

/**
 * Each unit's probability goes to the drawn unit nearest to it, in equal shares if several are. This is the mean of
 * (a drawn unit's sum − 1)²: 0 for a perfect spread, and near 0.3 for a simple random sample of a plane.
 */
export function spatialBalance(y: Float64Array, axes: Coordinates, x: Uint8Array): number {
  const drawn = membersOf(x);
  if (drawn.length === 0) return 0;
  const nearestTo = searcher(drawn, x, axes);
  const sums = new Float64Array(drawn.length);
  for (let i = 0; i < y.length; i++) {
    const nearest = nearestTo(i);
    for (const place of nearest) sums[place] += y[i] / nearest.length;
  }
  return sums.reduce((total, sum) => total + (sum - 1) ** 2, 0) / drawn.length;
}

/** Reorders `drawn`, and gives the search for the places in it that are nearest to a unit. The next search reuses the list. */
function searcher(drawn: Int32Array, x: Uint8Array, axes: Coordinates): (unit: number) => number[] {
  const cells = cellsOf(drawn, x, axes, LEAF_SIZE);
  const d = axes.length;
  const starts = cells.map(({ members }) => (members.byteOffset - drawn.byteOffset) / drawn.BYTES_PER_ELEMENT);
  const lows = new Float64Array(cells.length * d).fill(Infinity);
  const highs = new Float64Array(cells.length * d).fill(-Infinity);
  // A cell's first half comes straight after it, and its second half after all that the first one holds.
  const ends = new Int32Array(cells.length);
  for (let c = cells.length - 1; c >= 0; c--) {
    ends[c] = cells[c].isLeaf ? c + 1 : ends[ends[c + 1]];
    for (const i of cells[c].members) {
      for (let a = 0; a < d; a++) {
        lows[c * d + a] = Math.min(lows[c * d + a], axes[a][i]);
        highs[c * d + a] = Math.max(highs[c * d + a], axes[a][i]);
      }
    }
  }
  const point = new Float64Array(d);
  const nearest: number[] = [];
  let least = Infinity;
  const gapTo = (c: number): number => {
    let sum = 0;
    for (let a = 0; a < d; a++) sum += Math.max(0, lows[c * d + a] - point[a], point[a] - highs[c * d + a]) ** 2;
    return sum;
  };
  const visit = (c: number, gap: number): void => {
    if (gap > least) return;
    if (!cells[c].isLeaf) {
      const first = gapTo(c + 1);
      const second = gapTo(ends[c + 1]);
      if (first <= second) visit(c + 1, first);
      visit(ends[c + 1], second);
      if (first > second) visit(c + 1, first);
      return;
    }
    for (let place = starts[c], end = place + cells[c].members.length; place < end; place++) {
      let distance = 0;
      for (let a = 0; a < d; a++) distance += (axes[a][drawn[place]] - point[a]) ** 2;
      if (distance < least) nearest.length = 0;
      if (distance <= least) nearest.push(place);
      least = Math.min(least, distance);
    }
  };
  return (unit) => {
    for (let a = 0; a < d; a++) point[a] = axes[a][unit];
    least = Infinity;
    nearest.length = 0;
    visit(0, 0);
    return nearest;
  };
}
