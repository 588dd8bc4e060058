// Routing problems whose capacities just fit a planted routing, so that rounding has no slack to hide in.
import type { FractionalPath, RoutingPair, RoutingProblem } from "../applications/routing/problem.js";
import { createNetwork, hopsFrom, type Network } from "../lp/paths/network.js";
import { loadsOf } from "../lp/paths/pricing.js";
import { checkWhole } from "../problem/checks.js";
import { type Random, randomIndex } from "../problem/random.js";
import type { Topology } from "./networks.js";

export interface Planting {
  readonly pairs: number;
  readonly maxHops: number;
  /** The number of paths that share each pair's flow equally. 1 by default, which plants a true routing. */
  readonly spread?: number;
  /** Whether the paths wander, up to `maxHops`. By default they are shortest, and then the LP fills every edge. */
  readonly detours?: boolean;
}

export interface PlantedRouting {
  /** It is undirected, and each capacity is the planted load, rounded up. */
  readonly problem: RoutingProblem;
  readonly paths: FractionalPath[];
}

/** Each pair is a random node, and a random other node within `maxHops` of it. */
export function plantedRouting({ nodeCount, links }: Topology, planting: Planting, random: Random): PlantedRouting {
  const maxHops = checkWhole(planting.maxHops, "maxHops", 1);
  const spread = checkWhole(planting.spread ?? 1, "spread", 1);
  const open = links.map(([from, to]) => ({ from, to, capacity: 1 }));
  const network = createNetwork(nodeCount, open, maxHops, true);
  const paths: FractionalPath[] = [];
  const pairs = Array.from({ length: checkWhole(planting.pairs, "pairs") }, (_, pair): RoutingPair => {
    const sink = randomIndex(random, nodeCount);
    const hops = hopsFrom(network.incoming, sink);
    const near = [...hops.keys()].filter((v) => v !== sink && hops[v] <= maxHops);
    const source = near[randomIndex(random, near.length)];
    for (let k = 0; k < spread; k++) {
      const edges = wander(network, source, hops, planting.detours ? maxHops : hops[source], random);
      paths.push({ pair, edges, flow: 1 / spread });
    }
    return { source, sink };
  });
  const loads = loadsOf(links.length, [paths]);
  const edges = open.map((edge, e) => ({ ...edge, capacity: Math.ceil(Math.round(loads[e] * spread) / spread) }));
  return { problem: { edges, pairs, maxHops, undirected: true }, paths };
}

/**
 * A random walk to the node whose `hops` is 0, which always keeps it within reach, with its loops erased. It avoids
 * the nodes on its path while it can, so that few loops form.
 */
function wander({ outgoing }: Network, source: number, hops: Int32Array, maxHops: number, random: Random): number[] {
  const nodes = [source];
  const path: number[] = [];
  for (let at = source, left = maxHops - 1; hops[at] > 0; left--) {
    const arcs: number[] = [];
    for (let a = outgoing.starts[at]; a < outgoing.starts[at + 1]; a++)
      if (hops[outgoing.nodes[a]] <= left) arcs.push(a);
    const fresh = arcs.filter((a) => !nodes.includes(outgoing.nodes[a]));
    const choices = fresh.length > 0 ? fresh : arcs;
    const arc = choices[randomIndex(random, choices.length)];
    at = outgoing.nodes[arc];
    path.push(outgoing.edges[arc]);
    nodes.push(at);
    path.length = nodes.indexOf(at);
    nodes.length = path.length + 1;
  }
  return path;
}
