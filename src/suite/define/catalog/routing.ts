// Corollary 2: the trial that rounds a fractional routing, and its families.

import { ROUTING_METHODS } from "../../../applications/routing/methods.js";
import {
  checkRoutingOptions,
  fractionalRouting,
  type RoundedRouting,
  type RoundRoutingOptions,
  roundRouting,
} from "../../../applications/routing/route.js";
import { expanderNetwork, geometricNetwork, gridNetwork, type Topology } from "../../../instances/networks.js";
import { type PlantedRouting, plantedRouting } from "../../../instances/routing.js";
import { checkBetween, checkChoice, checkWhole } from "../../../problem/checks.js";
import { unexpected } from "../../../problem/errors.js";
import type { Random } from "../../../problem/random.js";
import type { Catalog, Family, Kind, Solver } from "../kind.js";

interface Traffic {
  readonly nodes: number;
  /** The mean load of an edge, which sets the number of pairs. */
  readonly capacity: number;
  readonly hops: number;
  readonly start: string;
}

/** The paths that share a pair's planted flow. With one, the LP would often recover it, and leave nothing to round. */
const SPREAD = 4;

/** The pairs from which the mean length of a path is estimated. */
const PILOT_PAIRS = 200;

async function planted(
  topology: Topology,
  { capacity, hops, start }: Traffic,
  random: Random,
): Promise<PlantedRouting> {
  const isSpread = checkChoice(start, "start", ["spread", "vertex"]) === "spread";
  const planting = { maxHops: checkWhole(hops, "hops", 1), spread: SPREAD, detours: isSpread };
  const pilot = plantedRouting(topology, { ...planting, pairs: PILOT_PAIRS }, random).paths;
  const meanLength = pilot.reduce((sum, { edges }) => sum + edges.length, 0) / pilot.length;
  const pairs = Math.ceil((checkBetween(capacity, "capacity", 0, 1e4) * topology.links.length) / meanLength);
  const { problem, paths } = plantedRouting(topology, { ...planting, pairs }, random);
  return { problem, paths: isSpread ? paths : (await fractionalRouting(problem)).paths };
}

function family(name: string, network: string, build: (nodes: number, random: Random) => Topology): Family {
  return {
    name,
    summary: `routing on ${network}; start is "spread" (${SPREAD} random paths a pair) or "vertex" (of the LP)`,
    kind: "route",
    parameters: { nodes: 64, capacity: 8, hops: 6, start: "spread" },
    make: (traffic: Traffic, random: Random) => planted(build(traffic.nodes, random), traffic, random),
  };
}

function squareGrid(nodes: number): Topology {
  if (!Number.isInteger(Math.sqrt(nodes)) || nodes < 4) throw unexpected("nodes", nodes, "a square, at least 4");
  return gridNetwork(Math.sqrt(nodes));
}

function optionsOf({ method, options }: Solver, seed?: string): RoundRoutingOptions {
  return { ...options, method, seed } as RoundRoutingOptions;
}

const routing: Kind<PlantedRouting, RoundedRouting> = {
  name: "route",
  methods: ROUTING_METHODS.map(({ name }) => name),
  solve: ({ problem, paths }, solver, seed) => roundRouting(problem, paths, optionsOf(solver, seed)),
  check: (solver) => void checkRoutingOptions(optionsOf(solver)),
  unbiased: (solver) => !solver.options.polish && checkRoutingOptions(optionsOf(solver)).unbiased,
  metrics: {
    overload: (_, { maxOverload }) => maxOverload,
    "overloaded-share": ({ problem: { edges } }, { loads }) =>
      edges.filter(({ capacity }, e) => loads[e] > capacity).length / edges.length,
  },
};

export const catalog: Catalog = {
  kinds: [routing],
  families: [
    family("grid-network", "a square grid", squareGrid),
    family("expander-network", "a random 4-regular network", expanderNetwork),
    family("geometric-network", "random points linked to their nearest", geometricNetwork),
  ],
};
