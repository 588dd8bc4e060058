// Theorem 10's laminar requirements. One path for each pair is the case where each pair is a set of its own.
import { type LaminarForest, laminarForest } from "../../matroids/laminar-family.js";
import { checkArray, checkObject, checkWhole, indexSet } from "../../problem/checks.js";
import { InputError } from "../../problem/errors.js";

/** At least `min` paths in all, each joining any one of these pairs. */
export interface RoutingRequirement {
  readonly pairs: ArrayLike<number>;
  readonly min: number;
}

/** The answer lists every path, so their number is limited. */
const MOST_PATHS = 5_000_000;

/**
 * A routing meets the family exactly when its paths can be shared out so that each set gets `own` paths between its
 * pairs. So each set is one commodity of the LP, and no routing needs more paths than the sum of `own`.
 */
export interface Requirements extends LaminarForest {
  readonly sets: readonly Int32Array[];
  /** The paths that each set must hold: its `min`, or what its subsets need if that is more. */
  readonly needs: Float64Array;
  /** What each set needs beyond its subsets. */
  readonly own: Float64Array;
}

export function toRequirements(pairCount: number, given: readonly RoutingRequirement[] | undefined): Requirements {
  const family = given === undefined ? Array.from({ length: pairCount }, (_, k) => ({ pairs: [k], min: 1 })) : given;
  checkArray(family, "requirements");
  const needs = new Float64Array(family.length);
  const sets = Array.from(family, (requirement, s) => {
    checkObject(requirement, `requirements[${s}]`, "an object { pairs, min }");
    needs[s] = checkWhole(requirement.min, `requirements[${s}].min`);
    return indexSet(requirement.pairs, `requirements[${s}].pairs`, pairCount);
  });
  const forest = laminarForest(pairCount, sets, "requirements");
  const below = new Float64Array(sets.length);
  const own = new Float64Array(sets.length);
  for (const s of forest.order.toReversed()) {
    needs[s] = Math.max(needs[s], below[s]);
    own[s] = needs[s] - below[s];
    if (forest.parents[s] >= 0) below[forest.parents[s]] += needs[s];
  }
  const total = own.reduce((sum, count) => sum + count, 0);
  if (total > MOST_PATHS) throw new InputError(`the problem asks for ${total} paths; expected at most ${MOST_PATHS}`);
  return { ...forest, sets, needs, own };
}

/** The sets that hold a pair, from the smallest up. */
export function* setsHolding({ owners, parents }: Requirements, pair: number): Generator<number> {
  for (let s = owners[pair]; s >= 0; s = parents[s]) yield s;
}
