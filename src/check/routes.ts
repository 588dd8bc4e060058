// Checks a routing: each path, what was asked for, and the links' loads.
import type { Demand, Link, Route } from "../formats/graphs/network.js";
import { greatest, loadExact, outside } from "./exact.js";
import { type Allowance, finding, measure, type Verdict, verdict, within } from "./verdict.js";

export interface RouteRequest {
  readonly edges: readonly Link[];
  readonly pairs: readonly Demand[];
  readonly maxHops: number;
  /** Whether a link may be used either way. Both ways then share its capacity. */
  readonly undirected?: boolean;
  /** If given, only they ask for paths. */
  readonly requirements?: readonly { readonly pairs: readonly number[]; readonly min: number }[];
}

export function checkRoutes(request: RouteRequest, paths: readonly Route[], options: Allowance = {}): Verdict {
  const { edges, pairs, maxHops, requirements } = request;
  const eachPath = (fault: (path: Route) => string | undefined): string[] =>
    paths.flatMap((path, k) => {
      const found = fault(path);
      return found ? [`path ${k + 1} ${found}`] : [];
    });
  const joined = finding(
    "each path is simple, and leads from its source to its sink",
    eachPath((path) => walkFault(request, path)),
  );
  if (!joined.holds) return verdict([joined]);
  const exact = loadExact();
  const [served, loads] = [pairs.map(() => 0), edges.map(() => 0)];
  for (const path of paths) {
    served[path.pair]++;
    for (const e of path.edges) loads[e]++;
  }
  const unmet =
    requirements?.flatMap((requirement, r) => {
      const count = requirement.pairs.reduce((sum, k) => sum + served[k], 0);
      return count < requirement.min ? [`requirements[${r}] has ${count} of ${requirement.min}`] : [];
    }) ??
    pairs.flatMap(({ source, sink }, k) =>
      served[k] === 1 ? [] : [`pair ${k + 1} (${source} to ${sink}) has ${served[k]}`],
    );
  const overloads = loads.map((load, e) => outside(exact, exact(load), 0, edges[e].capacity));
  const linkName = (e: number): string => `link ${e + 1} (${edges[e].from} to ${edges[e].to})`;
  const long = eachPath((path) => (path.edges.length > maxHops ? `has ${path.edges.length}` : undefined));
  return verdict(
    [
      joined,
      finding(`no path has more than ${maxHops} hops`, long),
      finding(requirements ? "each requirement has its paths" : "each pair has one path", unmet),
      within(exact, "no link is over its capacity", overloads, linkName, options),
    ],
    [measure("paths", exact(paths.length)), measure("largest overload", greatest(exact, overloads))],
  );
}

function walkFault({ edges, pairs, undirected }: RouteRequest, path: Route): string | undefined {
  if (!pairs[path.pair]) return `is for pair ${path.pair + 1}, and there are ${pairs.length}`;
  const { source, sink } = pairs[path.pair];
  const visited = new Set([source]);
  let at = source;
  for (const e of path.edges) {
    if (!edges[e]) return `takes link ${e + 1}, and there are ${edges.length}`;
    const { from, to } = edges[e];
    if (from !== at && !(undirected && to === at)) return `is at ${at}, but link ${e + 1} goes from ${from} to ${to}`;
    at = from === at ? to : from;
    if (visited.has(at)) return `comes back to ${at}`;
    visited.add(at);
  }
  return at === sink ? undefined : `ends at ${at}, not ${sink}`;
}
