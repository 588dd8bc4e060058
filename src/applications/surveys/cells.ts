// A k-d tree whose cuts fall where the units' masses add up to whole numbers. With the inclusion probabilities as the
// masses its cells are a laminar family, and a sample that keeps each cell's size is spread over the map.
import { sumOver } from "../../problem/arrays.js";

/** One array for each axis, with a value for each unit. */
export type Coordinates = readonly ArrayLike<number>[];

export interface Cell {
  readonly members: Int32Array;
  /** Whether it is cut no further. */
  readonly isLeaf: boolean;
}

/**
 * Halves some units across their widest axis, again and again, into leaves whose mass is about `least`, or under twice
 * that. It reorders `units`, and every cell is a view of it. The first is the whole.
 */
export function cellsOf(units: Int32Array, masses: ArrayLike<number>, axes: Coordinates, least: number): Cell[] {
  const cells: Cell[] = [];
  // `lead` is the mass that the earlier cells took beyond a whole number. The next cut makes up for it.
  const divide = (members: Int32Array, lead: number): void => {
    const leaves = Math.floor(Math.round(lead + sumOver(members, masses)) / least);
    const isLeaf = leaves < 2 || members.length < 2;
    cells.push({ members, isLeaf });
    if (isLeaf) return;
    const wanted = least * Math.floor(leaves / 2) - lead;
    const at = cut(members, masses, comparer(members, masses, axes), wanted);
    const first = members.subarray(0, at);
    const surplus = sumOver(first, masses) - wanted;
    divide(first, lead);
    divide(members.subarray(at), surplus);
  };
  divide(units, 0);
  return cells;
}

type Comparer = (a: number, b: number) => number;

/** The order along the axis on which the mass varies most. The next such axis settles ties, which a grid is full of. */
function comparer(members: Int32Array, masses: ArrayLike<number>, axes: Coordinates): Comparer {
  const widths = axes.map((axis) => {
    const origin = axis[members[0]];
    let [mass, sum, squares] = [0, 0, 0];
    for (let k = 0; k < members.length; k++) {
      const weight = masses[members[k]];
      const offset = axis[members[k]] - origin;
      mass += weight;
      sum += weight * offset;
      squares += weight * offset * offset;
    }
    return squares - (sum * sum) / mass;
  });
  const ranked = [...axes.keys()].sort((a, b) => widths[b] - widths[a]);
  const [widest, next] = [axes[ranked[0]], axes[ranked[1] ?? 0]];
  return (a, b) => widest[a] - widest[b] || next[a] - next[b] || a - b;
}

/**
 * Hoare's selection, by mass: moves the lowest members to the front, as many as bring their mass nearest to `wanted`,
 * and gives their number. Neither side is left empty.
 */
export function cut(members: Int32Array, masses: ArrayLike<number>, compare: Comparer, wanted: number): number {
  let [low, high, missing] = [0, members.length - 1, wanted];
  while (low < high) {
    const pivot = members[low + Math.floor((high - low) * PIVOT_PLACE)];
    let [left, right] = [low - 1, high + 1];
    for (;;) {
      while (compare(members[++left], pivot) < 0);
      while (compare(members[--right], pivot) > 0);
      if (left >= right) break;
      const member = members[left];
      members[left] = members[right];
      members[right] = member;
    }
    const mass = sumOver(members.subarray(low, right + 1), masses);
    if (mass >= missing) high = right;
    else [low, missing] = [right + 1, missing - mass];
  }
  const at = missing > masses[members[low]] / 2 ? low + 1 : low;
  return Math.min(Math.max(at, 1), members.length - 1);
}

/** The golden section. Unlike the middle, it is no extreme of data that rise and then fall, or that repeat. */
const PIVOT_PLACE: number = 0.381966;
