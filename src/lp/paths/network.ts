/** Arcs grouped by one of their ends: node v has the arcs from `starts[v]` up to `starts[v + 1]`. */
export interface Adjacency {
  readonly starts: Int32Array;
  /** Each arc's other end. */
  readonly nodes: Int32Array;
  /** The edge whose capacity each arc uses. */
  readonly edges: Int32Array;
}

/** A network with numbered nodes. Loops and edges of capacity 0 have no arc, as no path may use them. */
export interface Network {
  readonly nodeCount: number;
  readonly capacities: Float64Array;
  readonly outgoing: Adjacency;
  readonly incoming: Adjacency;
  readonly maxHops: number;
}

export interface NumberedEdge {
  readonly from: number;
  readonly to: number;
  readonly capacity: number;
}

type Arc = readonly [node: number, other: number, edge: number];

export function createNetwork(
  nodeCount: number,
  edges: readonly NumberedEdge[],
  maxHops: number,
  undirected: boolean,
): Network {
  const arcs: Arc[] = [];
  edges.forEach(({ from, to, capacity }, edge) => {
    if (from === to || capacity === 0) return;
    arcs.push([from, to, edge]);
    if (undirected) arcs.push([to, from, edge]);
  });
  const reversed = arcs.map(([from, to, edge]): Arc => [to, from, edge]);
  return {
    nodeCount,
    capacities: Float64Array.from(edges, ({ capacity }) => capacity),
    outgoing: groupArcs(nodeCount, arcs),
    incoming: groupArcs(nodeCount, reversed),
    maxHops: Math.min(maxHops, nodeCount),
  };
}

function groupArcs(nodeCount: number, arcs: readonly Arc[]): Adjacency {
  const sorted = arcs.toSorted((a, b) => a[0] - b[0]);
  const starts = new Int32Array(nodeCount + 1);
  for (const [node] of arcs) starts[node + 1]++;
  for (let v = 0; v < nodeCount; v++) starts[v + 1] += starts[v];
  return { starts, nodes: Int32Array.from(sorted, (arc) => arc[1]), edges: Int32Array.from(sorted, (arc) => arc[2]) };
}

/** Stands for the hops to a node that cannot be reached. */
export const UNREACHABLE: number = 2 ** 30;

/** The fewest arcs from `origin` to each node, by breadth-first search. */
export function hopsFrom({ starts, nodes }: Adjacency, origin: number): Int32Array {
  const hops = new Int32Array(starts.length - 1).fill(UNREACHABLE);
  const queue = [origin];
  hops[origin] = 0;
  for (const v of queue) {
    for (let a = starts[v]; a < starts[v + 1]; a++) {
      if (hops[nodes[a]] !== UNREACHABLE) continue;
      hops[nodes[a]] = hops[v] + 1;
      queue.push(nodes[a]);
    }
  }
  return hops;
}

/** The largest load over capacity, among the edges that carry any. */
export function congestionOf(capacities: ArrayLike<number>, loads: ArrayLike<number>): number {
  let most = 0;
  for (let e = 0; e < loads.length; e++) if (loads[e] > 0) most = Math.max(most, loads[e] / capacities[e]);
  return most;
}

/** The least ratio of a whole load to a capacity that is at least `congestion`. No whole routing lies in between. */
export function nextRatio(capacities: Float64Array, congestion: number): number {
  const ratioOf = (capacity: number): number => Math.ceil(capacity * congestion) / capacity;
  return capacities.reduce((least, c) => (c > 0 && c < Infinity ? Math.min(least, ratioOf(c)) : least), Infinity);
}
