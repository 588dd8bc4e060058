// From a vertex of the budget LP to bases. With k budgets the vertex lies on a face of dimension at most k, so it has
// at most 2k fractional elements. Each method chooses among about k + 1 bases of that face.

import { decompose } from "../../matroids/decomposition.js";
import { minorOf } from "../../matroids/independence.js";
import { type Matroid, matroidOf } from "../../matroids/matroid.js";
import { round } from "../../methods/round.js";
import { dot, fractionalOf, gather, largest, membersOf, range, sumOver } from "../../problem/arrays.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { BudgetSystem } from "./budget-program.js";

/** What is left when the elements at 1 are contracted and those at 0 deleted. */
interface Residual {
  readonly matroid: Matroid;
  readonly y: Float64Array;
  readonly shares: readonly Float64Array[];
  /** The share of each budget that the contracted elements spend. */
  readonly spent: readonly number[];
}

export type BudgetRounding = (residual: Residual, random: Random) => ArrayLike<number>;

export const BUDGET_ROUNDINGS: Readonly<Record<string, BudgetRounding>> = {
  "bansal-nagarajan": byWalk,
  iterated: byFace,
};

export function roundVertex(
  system: BudgetSystem,
  y: Float64Array,
  rounding: BudgetRounding,
  random: Random,
): Uint8Array {
  const x = Uint8Array.from(y, Math.floor);
  const ones = membersOf(x);
  const fractional = fractionalOf(y);
  const residual = {
    matroid: matroidOf(minorOf(system.matroid.independence, fractional, ones)),
    y: gather(y, fractional),
    shares: system.shares.map((share) => gather(share, fractional)),
    spent: system.shares.map((share) => sumOver(ones, share)),
  };
  const rest = rounding(residual, random);
  for (let k = 0; k < fractional.length; k++) x[fractional[k]] = rest[k];
  return x;
}

/** Theorem 5's walk, which loses O(√k) of the heaviest fractional elements. */
function byWalk(residual: Residual, random: Random): ArrayLike<number> {
  const { matroid, y, shares, spent } = residual;
  const indices = range(y.length);
  const rows = shares.map((coefficients, j) => ({ indices, coefficients, max: 1 - spent[j] }));
  const tolerances = shares.map(() => 1);
  const draw = (): Float64Array =>
    Float64Array.from(round({ y, rows, matroid }, { tolerances, seed: randomIndex(random, 2 ** 32) }).x);
  return bestOf(residual, Array.from({ length: Math.min(shares.length, y.length) + 1 }, draw));
}

/**
 * Grandoni, Ravi, Singh and Zenklusen: any base of the face loses at most k of the heaviest fractional elements.
 * This takes them from the vertex's decomposition, choosing in each factor the term that leaves the least excess.
 */
function byFace(residual: Residual): ArrayLike<number> {
  let point = residual.y;
  for (const { elements, terms } of decompose(residual.matroid, residual.y)) {
    const choices = terms.map(({ members }) => {
      const choice = point.slice();
      for (const element of elements) choice[element] = 0;
      for (const k of members) choice[elements[k]] = 1;
      return choice;
    });
    point = bestOf(residual, choices);
  }
  return point;
}

/** The point whose fullest budget is least full. */
function bestOf({ shares, spent }: Residual, points: readonly Float64Array[]): Float64Array {
  const factors = points.map((point) => largest(shares.map((share, j) => spent[j] + dot(share, point))));
  return points[factors.indexOf(Math.min(...factors))];
}
