// The Lagrangian relaxation of side rows over a matroid's bases. Under prices π ≥ 0 an element weighs c + Aᵀπ, and the
// greedy rule finds the lightest base.
import { greedy } from "../matroids/independence.js";
import type { Matroid } from "../matroids/matroid.js";
import { indicesWhere, range } from "../problem/arrays.js";
import { addLine, type SparseMatrix, transpose } from "../problem/sparse.js";

/** The state of an element that is fixed at neither 0 nor 1. */
export const FREE: number = -1;

/** The bases x with rows·x ≤ limits. */
export interface ConstrainedBases {
  readonly matroid: Matroid;
  readonly rows: SparseMatrix;
  readonly limits: Float64Array;
}

export class Lagrangian {
  /** FREE, 0 or 1 for each element. Every base below agrees with them. */
  readonly states: Int8Array;
  /** The transpose of the rows. */
  readonly columns: SparseMatrix;
  private readonly problem: ConstrainedBases;

  constructor(problem: ConstrainedBases) {
    this.problem = problem;
    this.states = new Int8Array(problem.matroid.size).fill(FREE);
    this.columns = transpose(problem.rows);
  }

  weightsUnder(prices: Float64Array, costs: Float64Array): Float64Array {
    const weights = costs.slice();
    for (let j = 0; j < prices.length; j++) if (prices[j] > 0) addLine(this.problem.rows, j, prices[j], weights);
    return weights;
  }

  /** The lightest base among some elements, which include those at 1, in the greedy rule's order. */
  lightestBase(weights: Float64Array, among: ArrayLike<number> = range(weights.length)): Int32Array | undefined {
    const { independence, rank } = this.problem.matroid;
    const order = this.orderBy(weights, among);
    const base = greedy(independence, order, rank);
    const ones = (elements: Int32Array): number => elements.filter((element) => this.states[element] === 1).length;
    return base.length === rank && ones(base) === ones(order) ? base : undefined;
  }

  /** The lightest base of all, given some base: no element heavier than all of that one's need be sorted. */
  improve(weights: Float64Array, base: Int32Array): Int32Array {
    const heaviest = base.reduce((most, element) => Math.max(most, weights[element]), -Infinity);
    const lighter = indicesWhere(weights.length, (element) => weights[element] <= heaviest);
    return this.lightestBase(weights, lighter) ?? base;
  }

  /** What the greedy rule takes if it also keeps within the limits. It may be less than a base. */
  lightWithinLimits(weights: Float64Array): Int32Array {
    const { starts, indices, values } = this.columns;
    const room = this.problem.limits.slice();
    const set = this.problem.matroid.independence.grow();
    return this.orderBy(weights, range(weights.length)).filter((element) => {
      for (let p = starts[element]; p < starts[element + 1]; p++) if (values[p] > room[indices[p]]) return false;
      if (!set.fits(element)) return false;
      set.add(element);
      addLine(this.columns, element, -1, room);
      return true;
    });
  }

  private orderBy(weights: Float64Array, among: ArrayLike<number>): Int32Array {
    const { states } = this;
    const allowed = Array.from(among).filter((element) => states[element] !== 0);
    return Int32Array.from(allowed.sort((a, b) => states[b] - states[a] || weights[a] - weights[b] || a - b));
  }
}
