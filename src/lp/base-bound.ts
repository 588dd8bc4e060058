// What prices prove about a matroid's bases. For any π ≥ 0, a base x with Ax ≤ b costs at least (c + Aᵀπ)·x − π·b, and
// the greedy rule finds the least of that. It is done here with no rounding error, so a bound or a verdict of
// infeasibility owes nothing to the LP solver but the guess of π.
import { greedy } from "../matroids/independence.js";
import { indicesWhere } from "../problem/arrays.js";
import type { SparseMatrix } from "../problem/sparse.js";
import { type Dyadic, dyadic, minus, plus, signOf, times, ZERO } from "./dyadic.js";
import type { ConstrainedBases } from "./lagrangian.js";

export interface PricedBases extends Omit<ConstrainedBases, "rows"> {
  /** Each element's entries in the rows, as the caller gave them. */
  readonly columns: SparseMatrix;
  /** With none, a bound above 0 proves that no base meets the limits. */
  readonly costs?: Float64Array;
  /** The elements at 0 are in no base, and those at 1 in every one. Some base must agree with them. */
  readonly states?: Int8Array;
}

/** A lower bound on the cost of every point of the base polytope that is within the limits. */
export function provenBound(problem: PricedBases, prices: Float64Array): Dyadic {
  const { matroid, columns, limits, costs, states } = problem;
  const { starts, indices, values } = columns;
  const weights = new Float64Array(matroid.size);
  const doubts = new Float64Array(matroid.size);
  for (let e = 0; e < matroid.size; e++) {
    let size = 0;
    weights[e] = costs?.[e] ?? 0;
    for (let p = starts[e]; p < starts[e + 1]; p++) {
      weights[e] += prices[indices[p]] * values[p];
      size += Math.abs(prices[indices[p]] * values[p]);
    }
    if (size > 0) doubts[e] = (starts[e + 1] - starts[e] + 1) * Number.EPSILON * (size + Math.abs(weights[e]));
  }
  const known = new Map<number, Dyadic>();
  const exactWeight = (e: number): Dyadic => {
    let weight = known.get(e);
    if (weight) return weight;
    weight = dyadic(costs?.[e] ?? 0);
    for (let p = starts[e]; p < starts[e + 1]; p++) weight = plus(weight, times(dyadic(prices[indices[p]]), values[p]));
    known.set(e, weight);
    return weight;
  };
  // Floating point orders two weights unless they are within its error of each other.
  const compare = (a: number, b: number): number => {
    const [gap, doubt] = [weights[a] - weights[b], doubts[a] + doubts[b]];
    return doubt === 0 || Math.abs(gap) > doubt ? gap : signOf(minus(exactWeight(a), exactWeight(b)));
  };
  const order = Array.from(indicesWhere(matroid.size, (e) => states?.[e] !== 0));
  order.sort((a, b) => (states ? states[b] - states[a] : 0) || compare(a, b));
  let bound = ZERO;
  for (const e of greedy(matroid.independence, order, matroid.rank)) bound = plus(bound, exactWeight(e));
  return prices.reduce((sum, price, j) => minus(sum, times(dyadic(price), limits[j])), bound);
}
