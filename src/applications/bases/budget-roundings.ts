// From a vertex of the budget LP to bases. With k budgets the vertex lies on a face of dimension at most k, so it has
// at most 2k fractional elements. Each method chooses among about k + 1 bases of that face.
import { dot } from "../../matroids/corral.js";
import { decompose } from "../../matroids/decomposition.js";
import { membersOf } from "../../matroids/independence.js";
import type { Matroid } from "../../matroids/matroid.js";
import { round } from "../../methods/round.js";
import { largest } from "../../problem/arrays.js";
import { type Random, randomIndex } from "../../problem/random.js";

/** A multi-criteria problem after its checks. */
export interface BudgetSystem {
  readonly matroid: Matroid;
  readonly costs: readonly Float64Array[];
  readonly budgets: Float64Array;
  /** Each cost as a share of its budget, and 0 where it is over the budget: no such element is ever chosen. */
  readonly shares: readonly Float64Array[];
}

export type BudgetRounding = (system: BudgetSystem, y: Float64Array, random: Random) => Int32Array[];

export const BUDGET_ROUNDINGS: Readonly<Record<string, BudgetRounding>> = {
  "bansal-nagarajan": byWalk,
  iterated: byFace,
};

/** Theorem 5's walk, which loses O(√k) of the heaviest fractional elements. */
function byWalk({ matroid, shares }: BudgetSystem, y: Float64Array, random: Random): Int32Array[] {
  const indices = membersOf(Uint8Array.from(y, Math.ceil));
  const rows = shares.map((share) => ({ indices, coefficients: Array.from(indices, (e) => share[e]), max: 1 }));
  const tolerances = shares.map(() => 1);
  return Array.from({ length: shares.length + 1 }, () =>
    membersOf(round({ y, rows, matroid }, { tolerances, seed: randomIndex(random, 2 ** 32) }).x),
  );
}

/**
 * Grandoni, Ravi, Singh and Zenklusen: any base of the face loses at most k of the heaviest fractional elements.
 * This takes them from the vertex's decomposition, choosing in each factor the term that leaves the least excess.
 */
function byFace({ matroid, shares }: BudgetSystem, y: Float64Array): Int32Array[] {
  const point = y.slice();
  const worst = (): number => largest(shares.map((share) => dot(share, point)));
  for (const { elements, terms } of decompose(matroid, y)) {
    const take = (members: Int32Array): number => {
      for (const element of elements) point[element] = 0;
      for (const k of members) point[elements[k]] = 1;
      return worst();
    };
    const factors = terms.map(({ members }) => take(members));
    take(terms[factors.indexOf(Math.min(...factors))].members);
  }
  return [membersOf(Uint8Array.from(point))];
}
