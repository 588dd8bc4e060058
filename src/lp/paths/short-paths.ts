// Cheapest paths of at most maxHops edges, by Bellman and Ford's method with one round for each hop.
import type { Network } from "./network.js";

/** Searches from one source at a time, and holds the last search's answers. */
export class ShortPaths {
  /** The price of the cheapest short path to each node, or Infinity. */
  readonly distances: Float64Array;
  /** The arcs looked at so far, over all searches. */
  work: number = 0;
  private readonly network: Network;
  // A label is a path: its last edge, and the label of what comes before. Label 0 is the empty path.
  private readonly labelEdges: number[] = [-1];
  private readonly labelParents: number[] = [-1];
  private readonly labels: Int32Array;
  private readonly reached: Int32Array;
  private readonly frontier: Int32Array;
  private readonly frontierLabels: Int32Array;
  private readonly frontierDistances: Float64Array;

  constructor(network: Network) {
    const { nodeCount } = network;
    this.network = network;
    this.distances = new Float64Array(nodeCount);
    this.labels = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
    this.frontier = new Int32Array(nodeCount);
    this.frontierLabels = new Int32Array(nodeCount);
    this.frontierDistances = new Float64Array(nodeCount);
  }

  /**
   * Finds the paths that cost less than `ceiling`. Prices are at least 0 and only a strictly cheaper path replaces
   * another, so each path is simple, and has the fewest hops for its price. Given each node's hops to the sinks that
   * matter, it skips the paths that could not reach one in time.
   */
  search(source: number, prices: Float64Array, ceiling: number = Infinity, hopsToSinks?: Int32Array): void {
    const { distances, labels, labelEdges, labelParents, reached, frontier, frontierLabels, frontierDistances } = this;
    const { starts, nodes, edges } = this.network.outgoing;
    distances.fill(Infinity)[source] = 0;
    labels.fill(0);
    reached[0] = source;
    let reachedCount = 1;
    let labelCount = 1;
    for (let hopsLeft = this.network.maxHops - 1; hopsLeft >= 0 && reachedCount > 0; hopsLeft--) {
      // A round extends only the paths of the round before, so it copies them before it improves any.
      const frontierCount = reachedCount;
      for (let k = 0; k < frontierCount; k++) {
        frontier[k] = reached[k];
        frontierLabels[k] = labels[reached[k]];
        frontierDistances[k] = distances[reached[k]];
      }
      const firstNewLabel = labelCount;
      reachedCount = 0;
      for (let k = 0; k < frontierCount; k++) {
        const end = starts[frontier[k] + 1];
        this.work += end - starts[frontier[k]];
        for (let a = starts[frontier[k]]; a < end; a++) {
          const v = nodes[a];
          const distance = frontierDistances[k] + prices[edges[a]];
          if (distance >= distances[v] || distance >= ceiling) continue;
          if (hopsToSinks !== undefined && hopsToSinks[v] > hopsLeft) continue;
          if (labels[v] < firstNewLabel) {
            labels[v] = labelCount++;
            reached[reachedCount++] = v;
          }
          distances[v] = distance;
          labelEdges[labels[v]] = edges[a];
          labelParents[labels[v]] = frontierLabels[k];
        }
      }
    }
  }

  /** The edges, in order, of the cheapest path to a node that the search reached. */
  pathTo(sink: number): number[] {
    const path: number[] = [];
    for (let label = this.labels[sink]; label > 0; label = this.labelParents[label]) path.push(this.labelEdges[label]);
    return path.reverse();
  }
}
