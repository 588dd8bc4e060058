// Separation for the forest polytope, z(E(S)) ≤ |S| − 1, by one minimum cut for each vertex (Padberg and Wolsey).
// Each edge shares its weight between its ends. The constraints on the sets through a root hold exactly when the shares
// can leave at most 1 on each vertex and 0 on the root. The shares carry over between roots, so each cut moves one unit.
import { sumOver } from "../problem/arrays.js";
import { type Graph, incidenceOf } from "./graph.js";
import type { Cut } from "./independence.js";

/** Less weight than this is rounding error. */
const DUST: number = 1e-14;

/** The mark of a vertex that has been the root, and has left the graph. */
const GONE: number = 2 ** 30;

export function brokenForestConstraints(graph: Graph, z: Float64Array, tolerance: number): Cut[] {
  const { vertexCount, ends } = graph;
  const { starts, halves } = incidenceOf(graph, z);
  const shares = new Float64Array(ends.length);
  const loads = new Float64Array(vertexCount);
  const marks = new Int32Array(vertexCount);
  const arrivals = new Int32Array(vertexCount);
  const queue = new Int32Array(vertexCount);
  const cuts: Cut[] = [];
  let search = 0;

  /** Moves load from the source to v along the search's path, and says whether any moved. */
  function push(source: number, v: number, wanted: number): boolean {
    let amount = Math.min(wanted, 1 - loads[v]);
    for (let at = v; at !== source; at = ends[arrivals[at]]) amount = Math.min(amount, shares[arrivals[at]]);
    if (amount <= DUST) return false;
    for (let at = v; at !== source; at = ends[arrivals[at]]) {
      shares[arrivals[at]] -= amount;
      shares[arrivals[at] ^ 1] += amount;
    }
    loads[source] -= amount;
    loads[v] += amount;
    return true;
  }

  /** Lowers a load to `capacity` by shortest augmenting paths. If it cannot, it gives how many vertices it reached. */
  function relieve(source: number, capacity: number): number {
    while (loads[source] - capacity > DUST) {
      let moved = false;
      let reached = 1;
      queue[0] = source;
      marks[source] = ++search;
      for (let next = 0; next < reached; next++) {
        for (let p = starts[queue[next]], end = starts[queue[next] + 1]; p < end; p++) {
          const half = halves[p];
          const v = ends[half ^ 1];
          if (marks[v] >= search || shares[half] <= DUST) continue;
          marks[v] = search;
          arrivals[v] = half;
          queue[reached++] = v;
          if (1 - loads[v] <= DUST || !push(source, v, loads[source] - capacity)) continue;
          if (loads[source] - capacity <= DUST) return 0;
          moved = true;
        }
      }
      if (!moved) return reached;
    }
    return 0;
  }

  /** The vertices of a failed search are full, and bear only the edges among them. */
  function record(reached: number): void {
    const edges: number[] = [];
    for (const v of queue.subarray(0, reached)) {
      for (let p = starts[v]; p < starts[v + 1]; p++) {
        if (halves[p] % 2 === 0 && marks[ends[halves[p] ^ 1]] === search) edges.push(halves[p] >> 1);
      }
    }
    if (sumOver(edges, z) > reached - 1 + tolerance) cuts.push({ set: Int32Array.from(edges), rank: reached - 1 });
  }

  for (let e = 0; e < z.length; e++) {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    shares[2 * e] = Math.min(z[e], Math.max(0, (z[e] + loads[v] - loads[u]) / 2));
    shares[2 * e + 1] = z[e] - shares[2 * e];
    loads[u] += shares[2 * e];
    loads[v] += shares[2 * e + 1];
  }
  for (let v = 0; v < vertexCount; v++) {
    const reached = relieve(v, 1);
    if (reached > 0) record(reached);
  }
  for (let root = 0; root < vertexCount; root++) {
    const reached = relieve(root, 0);
    if (reached > 0 && loads[root] > tolerance) record(reached);
    marks[root] = GONE;
    for (let p = starts[root]; p < starts[root + 1]; p++) loads[ends[halves[p] ^ 1]] -= shares[halves[p] ^ 1];
  }
  return cuts;
}
