import { range } from "../problem/arrays.js";
import { indexSet } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Face, Neighbours, Polytope } from "../problem/polytope.js";
import { admitToMatroid } from "./admission.js";
import { enterMatroid, neighboursOnFace } from "./face.js";
import { exchangesOf, greedy, type Independence } from "./independence.js";

/** A matroid on the elements 0 to size − 1. As a polytope, it is the convex hull of its independent sets. */
export interface Matroid extends Polytope {
  /** The size of every base. */
  readonly rank: number;
  /** The size of the largest independent subset. A set is independent if this is its own size. */
  rankOf(set: ArrayLike<number>): number;
  /** What the library's algorithms work on. Its form may change between versions. */
  readonly independence: Independence;
}

/** A kind of matroid with a simple polytope brings its own. */
export function matroidOf(independence: Independence, polytope: Polytope = polytopeOf(independence)): Matroid {
  const { size } = independence;
  return {
    ...polytope,
    rank: greedy(independence, range(size)).length,
    rankOf: (set: ArrayLike<number>): number => greedy(independence, indexSet(set, "set", size)).length,
    independence,
  };
}

function polytopeOf(independence: Independence): Polytope {
  return {
    size: independence.size,
    mostTightSets: independence.size,
    admit: (y: Float64Array, leeway: Float64Array): Float64Array => admitToMatroid(independence, y, leeway),
    enter: (y: Float64Array): Face => enterMatroid(independence, y),
    neighbours: (x: Uint8Array, y?: Float64Array): Neighbours =>
      y ? neighboursOnFace(independence, x, y) : exchangesOf(independence, x),
  };
}

export function checkMatroid(value: unknown): Matroid {
  if (typeof (value as Matroid | undefined)?.independence?.grow !== "function") {
    throw unexpected("matroid", value, "a matroid, such as graphicMatroid or laminarMatroid returns");
  }
  return value as Matroid;
}
