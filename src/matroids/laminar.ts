// Laminar matroids, with uniform and partition matroids as their simplest cases.
import { range } from "../problem/arrays.js";
import { checkArray, checkObject, checkWhole, indexSet } from "../problem/checks.js";
import { InputError, unexpected } from "../problem/errors.js";
import { type Neighbours, POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { type Cut, type Growing, greedy, type Independence, type Term } from "./independence.js";
import { depthFirst, type LaminarForest, laminarForest } from "./laminar-family.js";
import { laminarPolytope } from "./laminar-polytope.js";
import { type Matroid, matroidOf } from "./matroid.js";

/** At most `max` of these elements. */
export interface Bound {
  readonly indices: ArrayLike<number>;
  readonly max: number;
}

/** Any `rank` of n elements. */
export function uniformMatroid(n: number, rank: number): Matroid {
  return laminarMatroid(n, [{ indices: range(checkWhole(n, "n")), max: checkWhole(rank, "rank") }]);
}

/** At most `capacities[b]` elements of each block b. The blocks must hold each of 0 to n − 1 once. */
export function partitionMatroid(blocks: readonly ArrayLike<number>[], capacities: ArrayLike<number>): Matroid {
  checkArray(blocks, "blocks");
  checkArray(capacities, "capacities", blocks.length);
  let n = 0;
  for (let b = 0; b < blocks.length; b++) {
    checkArray(blocks[b], `blocks[${b}]`);
    n += blocks[b].length;
  }
  const owners = new Int32Array(n).fill(-1);
  const sets = Array.from(blocks, (block, b) => {
    const indices = indexSet(block, `blocks[${b}]`, n);
    for (const i of indices) {
      if (owners[i] >= 0)
        throw new InputError(`blocks[${owners[i]}] and blocks[${b}] share ${i}; expected disjoint blocks`);
      owners[i] = b;
    }
    return { indices, max: checkWhole(capacities[b], `capacities[${b}]`) };
  });
  return laminarMatroid(n, sets);
}

/** At most `max` elements of each set. Any two sets are nested or disjoint, and an element in no set is free. */
export function laminarMatroid(n: number, sets: readonly Bound[]): Matroid {
  const bounds = checkBounds(sets, "sets", checkWhole(n, "n"));
  const cuts = bounds.map(({ indices, max }) => ({ set: indices, rank: max }));
  const members = bounds.map(({ indices }) => indices);
  const forest = laminarForest(n, members, "sets");
  const independence: Independence = {
    size: n,
    grow: (): Growing => growWithin(forest, cuts),
    exchanges: (x: Uint8Array): Neighbours => polytope.neighbours(x),
    constraints: cuts,
    decompose: (y: Float64Array): Term[] => systematicSamples(depthFirst(forest).line, y),
  };
  // The bound on the whole set follows from the others. It keeps a base a base when y has residue on a free element.
  const polytope = laminarPolytope(n, [...bounds, { indices: range(n), max: greedy(independence, range(n)).length }]);
  return matroidOf(independence, polytope);
}

/** A checked copy of bounds on sets of elements below n. */
export function checkBounds(
  bounds: readonly Bound[],
  place: string,
  n: number,
): { indices: Int32Array; max: number }[] {
  checkArray(bounds, place);
  return Array.from(bounds, (bound, s) => {
    checkObject(bound, `${place}[${s}]`, "an object { indices, max }");
    const { min } = bound as { min?: unknown };
    if (min !== undefined) throw unexpected(`${place}[${s}].min`, min, "only an upper bound, max");
    return {
      indices: indexSet(bound.indices, `${place}[${s}].indices`, n),
      max: checkWhole(bound.max, `${place}[${s}].max`),
    };
  });
}

function growWithin({ owners, parents }: LaminarForest, cuts: readonly Cut[]): Growing {
  const counts = new Int32Array(cuts.length);
  return {
    fits(element: number): boolean {
      for (let s = owners[element]; s >= 0; s = parents[s]) if (counts[s] >= cuts[s].rank) return false;
      return true;
    },
    add(element: number): void {
      for (let s = owners[element]; s >= 0; s = parents[s]) counts[s]++;
    },
  };
}

/**
 * Lays the elements end to end with lengths y, and takes those under the points u, u + 1, …. Every interval gets the
 * floor or the ceiling of its sum, so each offset u gives an independent set. The sets are listed only when read.
 */
function systematicSamples(line: Int32Array, y: Float64Array): Term[] {
  const ends = new Float64Array(line.length + 1);
  for (let k = 0; k < line.length; k++) ends[k + 1] = ends[k] + y[line[k]];
  const offsets = ends.map((end) => end % 1).sort();
  return Array.from(offsets, (offset, k) => {
    const weight = (offsets[k + 1] ?? 1) - offset;
    const u = offset + weight / 2;
    return {
      weight,
      get members(): Int32Array {
        return line.filter((_, at) => Math.floor(ends[at + 1] - u) > Math.floor(ends[at] - u));
      },
    };
    // A sum that misses its bound by residue is miscounted only on a sliver of offsets, as wide as the residue.
  }).filter(({ weight }) => weight > 2 * POLYTOPE_TOLERANCE);
}
