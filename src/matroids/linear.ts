import { dot } from "../problem/arrays.js";
import { checkArray, finiteNumbers } from "../problem/checks.js";
import { removeAlong } from "./corral.js";
import type { Growing, Independence } from "./independence.js";
import { type Matroid, matroidOf } from "./matroid.js";

/** A unit vector this close to the span of others lies in it. */
const DEPENDENT: number = 1e-9;

/** A coordinate that stays below this share of its vectors' lengths is rounding error, and is not scaled up. */
const NOISE: number = 1e-13;

/** Real vectors of one length. A set is independent if its vectors are linearly independent. */
export function linearMatroid(vectors: readonly ArrayLike<number>[]): Matroid {
  checkArray(vectors, "vectors");
  const dimension = vectors[0]?.length ?? 0;
  const units = Array.from(vectors, (vector, e) => finiteNumbers(vector, `vectors[${e}]`, dimension));
  equilibrate(units, dimension);
  return matroidOf(spansOf(units, dimension));
}

function spansOf(vectors: readonly Float64Array[], dimension: number): Independence {
  return {
    size: vectors.length,
    grow: (): Growing => growSpan(vectors, dimension, []),
    // To contract is to project. What is left of a vector is not scaled up, so the tolerance keeps its meaning.
    minor(kept: Int32Array, contracted: Int32Array): Independence {
      const axes: Float64Array[] = [];
      const span = growSpan(vectors, dimension, axes);
      for (const element of contracted) span.add(element);
      const projected = Array.from(kept, (element) => vectors[element].slice());
      for (const vector of projected) for (const axis of axes) removeAlong(axis, vector);
      return spansOf(projected, dimension);
    },
  };
}

/** Scales vectors and coordinates, which changes no dependence, so that their units do not matter. */
function equilibrate(vectors: readonly Float64Array[], dimension: number): void {
  vectors.forEach(normalise);
  for (let i = 0; i < dimension; i++) {
    const most = vectors.reduce((high, vector) => Math.max(high, Math.abs(vector[i])), 0);
    if (most > NOISE) for (const vector of vectors) vector[i] /= most;
  }
  vectors.forEach(normalise);
}

function normalise(vector: Float64Array): Float64Array {
  // Dividing by the largest entry first keeps the squares in range.
  const most = vector.reduce((high, value) => Math.max(high, Math.abs(value)), 0);
  if (most === 0) return vector;
  for (let i = 0; i < vector.length; i++) vector[i] /= most;
  const length = Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return vector;
}

/** Gram–Schmidt into `axes`, with a second pass for each vector that joins. */
function growSpan(vectors: readonly Float64Array[], dimension: number, axes: Float64Array[]): Growing {
  const rest = new Float64Array(dimension);
  let reduced = -1;
  const reduce = (element: number): void => {
    rest.set(vectors[element]);
    for (const axis of axes) removeAlong(axis, rest);
    reduced = element;
  };
  return {
    fits(element: number): boolean {
      if (axes.length === dimension) return false;
      reduce(element);
      return dot(rest, rest) > DEPENDENT * DEPENDENT;
    },
    add(element: number): void {
      if (reduced !== element) reduce(element);
      for (const axis of axes) removeAlong(axis, rest);
      axes.push(normalise(rest.slice()));
    },
  };
}
