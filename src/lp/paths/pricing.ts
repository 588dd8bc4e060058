// The columns of the path LP, and the search for better ones.
import { addTo, sumOver } from "../../problem/arrays.js";
import type { Network } from "./network.js";
import { ShortPaths } from "./short-paths.js";

export interface Terminals {
  readonly source: number;
  readonly sink: number;
}

/** A whole number of paths, each of which may join any one of `pairs`. */
export interface Commodity {
  readonly pairs: readonly number[];
  readonly demand: number;
}

/** min λ, where each commodity's flows add up to its demand and each edge's load is at most λ times its capacity. */
export interface PathProgram {
  readonly network: Network;
  readonly pairs: readonly Terminals[];
  /** Each has a pair with a short path. */
  readonly commodities: readonly Commodity[];
}

export interface Column {
  readonly pair: number;
  readonly edges: readonly number[];
  flow: number;
}

/** The paths in use, for each commodity. */
export type Pool = Column[][];

export function loadsOf(edgeCount: number, pool: readonly (readonly Column[])[]): Float64Array {
  const loads = new Float64Array(edgeCount);
  for (const columns of pool) for (const { edges, flow } of columns) for (const e of edges) loads[e] += flow;
  return loads;
}

/** The least λ lies between these: prices prove the lower, and the pool's flows reach the upper. */
export interface Bounds {
  lower: number;
  upper: number;
}

export function isWithin({ lower, upper }: Bounds, gap: number): boolean {
  return upper - lower <= gap * upper;
}

/** A new path must be cheaper than the known ones by this share of their price. */
const LEAST_GAIN = 1e-10;

/**
 * Gives each commodity its cheapest short path, with no flow, if that beats all that it has. Returns the lower bound
 * on λ that the prices prove: any routing pays at least Σ demand · distance, and at most λ · Σ price · capacity.
 */
export type Pricer = (pool: Pool, prices: Float64Array) => number;

export function createPricer({ network, pairs, commodities }: PathProgram): Pricer {
  const paths = new ShortPaths(network);
  const bySource = new Map<number, [commodity: number, pair: number][]>();
  commodities.forEach((commodity, k) => {
    for (const pair of commodity.pairs) {
      const { source } = pairs[pair];
      addTo(bySource, source, [k, pair]);
    }
  });
  return (pool: Pool, prices: Float64Array): number => {
    const cheapest = pool.map((known) =>
      known.reduce((low, { edges }) => Math.min(low, sumOver(edges, prices)), Infinity),
    );
    const found = new Map<number, Column>();
    for (const [source, served] of bySource) {
      const ceiling = served.reduce((high, [k]) => Math.max(high, cheapest[k]), 0);
      if (ceiling === 0) continue;
      paths.search(source, prices, ceiling);
      for (const [k, pair] of served) {
        const { sink } = pairs[pair];
        const distance = paths.distances[sink];
        if (distance < cheapest[k] * (1 - LEAST_GAIN)) found.set(k, { pair, edges: paths.pathTo(sink), flow: 0 });
        cheapest[k] = Math.min(cheapest[k], distance);
      }
    }
    for (const [k, column] of found) pool[k].push(column);
    const paid = commodities.reduce((sum, { demand }, k) => sum + demand * cheapest[k], 0);
    const worth = prices.reduce((sum, price, e) => (price > 0 ? sum + price * network.capacities[e] : sum), 0);
    return worth > 0 ? paid / worth : 0;
  };
}
