// Routing on short paths: the problem as a caller states it, and as the rest of this folder sees it.

import { createNetwork, type Network } from "../../lp/paths/network.js";
import type { Terminals } from "../../lp/paths/pricing.js";
import { checkArray, checkObject, checkWhole } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import type { RoutingRequirement } from "./requirements.js";
import { type Requirements, toRequirements } from "./requirements.js";

/** A name or a number. 7 and "7" are the same node. */
export type NetworkNode = string | number;

export interface NetworkEdge {
  readonly from: NetworkNode;
  readonly to: NetworkNode;
  /** The number of paths that it may carry. 0 closes it, and Infinity frees it. */
  readonly capacity: number;
}

export interface RoutingPair {
  readonly source: NetworkNode;
  readonly sink: NetworkNode;
}

export interface RoutingProblem {
  readonly edges: readonly NetworkEdge[];
  readonly pairs: readonly RoutingPair[];
  /** The most edges that a path may have. */
  readonly maxHops: number;
  /** A laminar family. It takes the place of the rule of one path for each pair. */
  readonly requirements?: readonly RoutingRequirement[];
  /** Whether an edge may be used either way. The two directions then share its capacity. */
  readonly undirected?: boolean;
}

export interface RoutedPath {
  readonly pair: number;
  /** Indices into the problem's edges, from source to sink. */
  readonly edges: number[];
}

export interface FractionalPath extends RoutedPath {
  readonly flow: number;
}

/** A problem after its checks, with its nodes numbered. */
export interface Instance {
  readonly problem: RoutingProblem;
  readonly network: Network;
  readonly pairs: readonly Terminals[];
  readonly requirements: Requirements;
}

export function toInstance(problem: RoutingProblem): Instance {
  checkObject(problem, "the problem", "an object { edges, pairs, maxHops }");
  checkArray(problem.edges, "edges");
  checkArray(problem.pairs, "pairs");
  const maxHops = checkWhole(problem.maxHops, "maxHops");
  const undirected = checkSwitch(problem.undirected, "undirected");
  const numbers = new Map<string, number>();
  const numberOf = (node: NetworkNode, place: string): number => {
    if (typeof node !== "string" && !Number.isFinite(node)) throw unexpected(place, node, "a name or a number");
    if (!numbers.has(String(node))) numbers.set(String(node), numbers.size);
    return numbers.get(String(node)) as number;
  };
  const edges = Array.from(problem.edges, (edge, e) => {
    checkObject(edge, `edges[${e}]`, "an object { from, to, capacity }");
    const { from, to, capacity } = edge;
    if (typeof capacity !== "number" || !(capacity >= 0)) {
      throw unexpected(`edges[${e}].capacity`, capacity, "a number, at least 0");
    }
    return { from: numberOf(from, `edges[${e}].from`), to: numberOf(to, `edges[${e}].to`), capacity };
  });
  const pairs = Array.from(problem.pairs, (pair, k) => {
    checkObject(pair, `pairs[${k}]`, "an object { source, sink }");
    return { source: numberOf(pair.source, `pairs[${k}].source`), sink: numberOf(pair.sink, `pairs[${k}].sink`) };
  });
  const network = createNetwork(numbers.size, edges, maxHops, undirected);
  return { problem, network, pairs, requirements: toRequirements(pairs.length, problem.requirements) };
}

export function checkSwitch(value: boolean | undefined, place: string): boolean {
  if (value !== undefined && typeof value !== "boolean") throw unexpected(place, value, "true or false");
  return value ?? false;
}
