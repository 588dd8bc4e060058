// Local search towards a routing with no overload. It takes a path off an overloaded edge and routes it afresh through
// the whole network, so it is not held to the LP's paths. An edge that stays overloaded grows dearer, which pushes
// paths onto other full edges, whose own paths then move in turn.
import { hopsFrom } from "../../lp/paths/network.js";
import { type Column, loadsOf } from "../../lp/paths/pricing.js";
import { ShortPaths } from "../../lp/paths/short-paths.js";
import { sumOver } from "../../problem/arrays.js";
import type { OnProgress } from "../../problem/progress.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { Instance } from "./problem.js";
import { setsHolding } from "./requirements.js";

/** The default budget, in arcs looked at, for each path and each edge of the problem. */
const WORK = 10_000;

/** What a move costs besides its search, in arcs. */
const MOVE_WORK = 100;

/** What an edge's weight, 1 at first, gains each time that a path is taken off it for an overload. */
const WEIGHT_STEP = 0.02;

/** The share of its weight that an edge costs while it has room. It keeps paths short, and off the scarce edges. */
const IDLE_SHARE = 0.5;

/** Where requirements leave a choice of pair, a move tries this many besides the path's own. */
const OTHER_PAIRS = 3;

/** The most entries kept in the tables of hops to each sink. */
const MOST_CACHED = 2 ** 24;

/** Gives the best routing that it met: by the largest overload over `limits`, and then by the sum of the overloads. */
export function polishRoutes(
  instance: Instance,
  start: readonly Column[],
  limits: Float64Array,
  { random, effort, onProgress }: { random: Random; effort: number; onProgress?: OnProgress },
): Column[] {
  const routes = [...start];
  const loads = loadsOf(limits.length, [routes]);
  const users = Array.from(limits, (): number[] => []);
  for (const [i, { edges }] of routes.entries()) for (const e of edges) users[e].push(i);
  const crowded = new Set([...limits.keys()].filter((e) => loads[e] > limits[e]));
  const weights = new Float64Array(limits.length).fill(1);
  const priceOf = (e: number): number => weights[e] * (IDLE_SHARE + Math.max(0, loads[e] + 1 - limits[e]));
  const prices = weights.map((_, e) => priceOf(e));
  const carry = (i: number, change: 1 | -1): void => {
    for (const e of routes[i].edges) {
      if (change > 0) users[e].push(i);
      else users[e].splice(users[e].indexOf(i), 1);
      loads[e] += change;
      prices[e] = priceOf(e);
      if (loads[e] > limits[e]) crowded.add(e);
      else crowded.delete(e);
    }
  };

  const paths = new ShortPaths(instance.network);
  const reroute = createRerouter(instance, routes, paths, prices, random);
  const budget = effort * WORK * (routes.length + limits.length);
  // The routes that the best routing had, where they have changed since.
  const undo = new Map<number, Column>();
  let best = { most: Infinity, sum: Infinity };
  for (let work = 0; ; ) {
    const edges = [...crowded];
    const now = { most: 0, sum: 0 };
    for (const e of edges) {
      now.most = Math.max(now.most, loads[e] - limits[e]);
      now.sum += loads[e] - limits[e];
    }
    if (now.most < best.most || (now.most === best.most && now.sum < best.sum)) {
      best = now;
      undo.clear();
    }
    work += MOVE_WORK + edges.length + instance.network.nodeCount / 16;
    if (edges.length === 0 || work + paths.work > budget) break;
    onProgress?.((work + paths.work) / budget);
    const e = edges[randomIndex(random, edges.length)];
    const i = users[e][randomIndex(random, users[e].length)];
    if (!undo.has(i)) undo.set(i, routes[i]);
    weights[e] += WEIGHT_STEP;
    carry(i, -1);
    routes[i] = reroute(routes[i]);
    carry(i, 1);
  }
  for (const [i, route] of undo) routes[i] = route;
  return routes;
}

/** Gives the cheapest path that it finds to take a route's place, with every requirement still met. */
function createRerouter(
  { network, pairs, requirements }: Instance,
  routes: readonly Column[],
  paths: ShortPaths,
  prices: Float64Array,
  random: Random,
): (route: Column) => Column {
  const spare = requirements.needs.map((need) => -need);
  for (const { pair } of routes) for (const s of setsHolding(requirements, pair)) spare[s]++;
  const tables = new Map<number, Int32Array>();
  const hopsTo = (sink: number): Int32Array => {
    const hops = tables.get(sink) ?? hopsFrom(network.incoming, sink);
    if (tables.size * network.nodeCount < MOST_CACHED) tables.set(sink, hops);
    return hops;
  };
  return (route: Column): Column => {
    // The sets that now lack a path are nested, so any pair of the smallest serves them all. The largest has no spare.
    const lacking = [...setsHolding(requirements, route.pair)].filter((s) => --spare[s] < 0);
    const choices = requirements.sets[lacking[0]];
    const candidates = new Set([route.pair]);
    for (let k = 0; k < OTHER_PAIRS; k++) candidates.add(choices[randomIndex(random, choices.length)]);
    let best = route;
    for (const pair of candidates) {
      const { source, sink } = pairs[pair];
      const ceiling = sumOver(best.edges, prices);
      paths.search(source, prices, ceiling, hopsTo(sink));
      if (paths.distances[sink] < ceiling) best = { pair, edges: paths.pathTo(sink), flow: 1 };
    }
    for (const s of setsHolding(requirements, best.pair)) spare[s]++;
    return best;
  };
}
