// Separation and decomposition for any matroid, by Wolfe's minimum-norm-point algorithm. It finds the polytope's point
// b nearest to z as a convex combination of vertices, and asks the matroid only for greedy solutions. If z is inside,
// the combination decomposes it. If not, {e : zₑ > bₑ} minimises the submodular function r(S) − z(S).
import { dot, range } from "../problem/arrays.js";
import { Corral } from "./corral.js";
import { type Cut, greedy, type Independence, type Term } from "./independence.js";

/** A decomposition this close to its point, summed over the elements, is exact. */
const EXACT: number = 1e-12;

/** Keeps its corral between calls, so that a point near the last one takes few greedy solutions. */
export class NearestPoint {
  private readonly matroid: Independence;
  private readonly rank: number;
  private readonly basesOnly: boolean;
  private readonly residual: Float64Array;
  private corral?: Corral;
  private weights: number[] = [1];

  /** The polytope is that of the bases if `basesOnly`, and else that of all independent sets. */
  constructor(matroid: Independence, rank: number, basesOnly: boolean) {
    this.matroid = matroid;
    this.rank = rank;
    this.basesOnly = basesOnly;
    this.residual = new Float64Array(matroid.size);
  }

  /** A constraint that z breaks by more than `tolerance`, if there is one: the worst, or if `hasty` the first seen. */
  separate(z: Float64Array, tolerance: number, hasty: boolean): Cut[] {
    let worst: Cut | undefined;
    let most = tolerance;
    this.approach(z, tolerance, (order, vertex) => {
      // The greedy rule has found the rank of every prefix of its order.
      let sum = 0;
      let rank = 0;
      for (let k = 0; k < order.length; k++) {
        sum += z[order[k]];
        if (vertex[rank] === order[k]) rank++;
        if (sum - rank <= most) continue;
        most = sum - rank;
        worst = { set: order.subarray(0, k + 1), rank };
      }
      return hasty && worst !== undefined;
    });
    return worst ? [worst] : [];
  }

  /** The polytope's point nearest to z, as a combination of at most size + 1 vertices. */
  decompose(z: Float64Array): Term[] {
    const { vertices } = this.approach(z, EXACT, () => false);
    return vertices.map((members, k) => ({ weight: this.weights[k], members }));
  }

  /** Wolfe's major cycles. Each must come strictly nearer, so no corral repeats. `inspect` may end them early. */
  private approach(
    z: Float64Array,
    tolerance: number,
    inspect: (order: Int32Array, vertex: Int32Array) => boolean,
  ): Corral {
    const { matroid, rank, residual } = this;
    this.corral ??= new Corral(matroid.size, greedy(matroid, this.orderBy(z), rank));
    const { corral } = this;
    for (let last = Infinity; ; ) {
      this.settle(corral, z);
      // z(S) − r(S) ≤ z(S) − b(S), so no set is broken by more than the residual's positive part.
      const bound = residual.reduce((sum, value) => sum + (this.basesOnly ? Math.max(0, value) : Math.abs(value)), 0);
      if (bound <= tolerance) return corral;
      const order = this.orderBy(residual);
      const vertex = greedy(matroid, order, rank);
      const distance = dot(residual, residual);
      if (inspect(order, vertex) || distance >= last || !corral.add(vertex)) return corral;
      this.weights.push(0);
      last = distance;
    }
  }

  /** The order in which the greedy rule finds the vertex of most gain. */
  private orderBy(gains: Float64Array): Int32Array {
    const order = range(gains.length).sort((a, b) => gains[b] - gains[a] || a - b);
    return this.basesOnly ? order : order.filter((element) => gains[element] > 0);
  }

  /** Wolfe's minor cycles: moves towards the affine hull's nearest point, and drops each vertex whose weight runs out. */
  private settle(corral: Corral, z: Float64Array): void {
    const { weights } = this;
    for (;;) {
      const target = corral.nearest(z, this.residual);
      let step = 1;
      let leaving = -1;
      for (let k = 0; k < target.length; k++) {
        if (target[k] >= 0 || weights[k] > step * (weights[k] - target[k])) continue;
        step = weights[k] / (weights[k] - target[k]);
        leaving = k;
      }
      for (let k = 0; k < target.length; k++) weights[k] = Math.max(0, weights[k] + step * (target[k] - weights[k]));
      if (leaving < 0) return;
      weights.splice(leaving, 1);
      corral.remove(leaving);
    }
  }
}
