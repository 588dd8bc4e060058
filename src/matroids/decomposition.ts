// A point of a matroid's polytope as convex combinations of independent sets.
import { gather, range } from "../problem/arrays.js";
import { InputError } from "../problem/errors.js";
import type { Independence, Term } from "./independence.js";
import type { Matroid } from "./matroid.js";
import { piecesAt } from "./pieces.js";

/** A combination may miss an entry of y by this much, since y itself may be outside the polytope by residue. */
const LARGEST_MISS: number = 1e-5;

/** The combination for a minor on `elements`. Its terms count those elements from 0. */
export interface Factor {
  readonly elements: Int32Array;
  readonly matroid: Independence;
  readonly terms: readonly Term[];
}

/**
 * Any one term from each factor, with the elements at 1, makes an independent set that is tight wherever y is.
 * Throws if y is outside the polytope.
 */
export function decompose(matroid: Matroid, y: Float64Array): Factor[] {
  const { independence } = matroid;
  if (independence.decompose) {
    matroid.enter(y);
    return [{ elements: range(y.length), matroid: independence, terms: independence.decompose(y) }];
  }
  return piecesAt(independence, y).map(({ elements, matroid: minor, search }) => {
    const missing = gather(y, elements);
    const terms = search.decompose(missing).filter(({ weight }) => weight > 0);
    for (const { weight, members } of terms) for (const k of members) missing[k] -= weight;
    if (missing.some((value) => Math.abs(value) > LARGEST_MISS)) throw notAMatroid();
    return { elements, matroid: minor, terms };
  });
}

/** For a contradiction that no true matroid can cause. */
export function notAMatroid(): InputError {
  return new InputError(
    "the independent sets break the exchange property; expected a matroid (an oracle may be at fault, or vectors so " +
      "close to dependent that floating point cannot tell)",
  );
}
