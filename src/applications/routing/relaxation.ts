// From a routing problem to the path LP, and from its answer back to the caller's pairs.

import { hopsFrom, UNREACHABLE } from "../../lp/paths/network.js";
import { solvePathLp } from "../../lp/paths/path-lp.js";
import { addTo } from "../../problem/arrays.js";
import { InfeasibleError, show } from "../../problem/errors.js";
import type { OnProgress } from "../../problem/progress.js";
import { takeUnits } from "./flows.js";
import type { FractionalPath, Instance } from "./problem.js";

export interface FractionalRouting {
  /** An optimal vertex of the LP. */
  readonly paths: FractionalPath[];
  /** The least factor on all the capacities at which a fractional routing exists. */
  readonly congestion: number;
  /** Whether `paths` reach that factor. If not, it is only a lower bound. */
  readonly verified: boolean;
}

export async function relax(instance: Instance, onProgress?: OnProgress): Promise<FractionalRouting> {
  const { network, pairs, requirements } = instance;
  const hops = hopsOfPairs(instance);
  const isShort = (pair: number): boolean => hops[pair] <= network.maxHops;
  const needy = [...requirements.sets.keys()].filter((s) => requirements.own[s] > 0);
  const stranded = needy.filter((s) => !requirements.sets[s].some(isShort));
  if (stranded.length > 0) throw noShortPath(instance, stranded, hops);

  // Sets of one pair each that have the same two ends are one commodity.
  const groups = new Map<string | number, number[]>();
  for (const s of needy) {
    const set = requirements.sets[s];
    const key = set.length === 1 ? `${pairs[set[0]].source} ${pairs[set[0]].sink}` : s;
    addTo(groups, key, s);
  }
  const commodities = Array.from(groups.values(), (group) => ({
    pairs: Array.from(requirements.sets[group[0]]).filter(isShort),
    demand: group.reduce((sum, s) => sum + requirements.own[s], 0),
  }));
  const { pool, congestion, verified } = await solvePathLp({ network, pairs, commodities }, onProgress);
  const paths = [...groups.values()].flatMap((group, k) =>
    group.flatMap((s) => {
      const set = requirements.sets[s];
      const columns = group.length === 1 ? pool[k] : takeUnits(pool[k], requirements.own[s]).flat();
      return columns
        .filter(({ flow }) => flow > 0)
        .map(({ pair, edges, flow }) => ({ pair: set.length === 1 ? set[0] : pair, edges: [...edges], flow }));
    }),
  );
  return { paths, congestion, verified };
}

/** The fewest hops that join each pair, with one search for each source. */
function hopsOfPairs({ network, pairs }: Instance): Int32Array {
  const hops = new Int32Array(pairs.length);
  let source = -1;
  let reach: Int32Array = hops;
  for (const k of [...pairs.keys()].sort((a, b) => pairs[a].source - pairs[b].source)) {
    if (pairs[k].source !== source) {
      source = pairs[k].source;
      reach = hopsFrom(network.outgoing, source);
    }
    hops[k] = reach[pairs[k].sink];
  }
  return hops;
}

/** Names the first set that no short path can serve, by its nearest pair, and says what would help. */
function noShortPath(instance: Instance, stranded: readonly number[], hops: Int32Array): InfeasibleError {
  const { problem, requirements } = instance;
  const nearest = (s: number): number => requirements.sets[s].reduce((a, b) => (hops[b] < hops[a] ? b : a));
  const empty = stranded.find((s) => requirements.sets[s].length === 0);
  if (empty !== undefined) return new InfeasibleError(`requirements[${empty}] asks for paths, but has no pair`);
  const k = nearest(stranded[0]);
  const { source, sink } = problem.pairs[k];
  const pair = `pairs[${k}], from ${show(source)} to ${show(sink)},`;
  const subject = problem.requirements ? `requirements[${stranded[0]}] cannot be met: even ${pair}` : pair;
  const reason = hops[k] < UNREACHABLE ? `its shortest has ${hops[k]}` : "it has no path at all";
  const closed = problem.edges.some(({ capacity }) => capacity === 0) ? ", with edges of capacity 0 closed" : "";
  const enough = stranded.reduce((most, s) => Math.max(most, hops[nearest(s)]), 0);
  const others = stranded.length > 1 ? `; ${stranded.length - 1} more cannot be served either` : "";
  const cure = others && enough < UNREACHABLE ? `, and ${enough} hops would serve all` : "";
  return new InfeasibleError(
    `${subject} has no path of at most ${problem.maxHops} ${problem.maxHops === 1 ? "hop" : "hops"} (${reason}${closed})${others}${cure}`,
  );
}
