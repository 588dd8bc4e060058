// `dround route`: reads a network and its demands, and says how they were routed.
import { basename } from "node:path";
import { type Routing, type RoutingProblem, routeShortPaths } from "../../../applications/routing/index.js";
import { readDemands, readLinks, readRequirements, routesCsv } from "../../../formats/graphs/network.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { largest } from "../../../problem/arrays.js";
import { InfeasibleError } from "../../../problem/errors.js";
import type { RoundingFlags } from "../../options.js";
import { counted, deliver, formatNumber, formatTable, guardOutputs } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";

export interface RouteFlags extends RoundingFlags {
  readonly maxHops: number;
  readonly capacity?: number;
  readonly undirected?: boolean;
  readonly requirements?: string;
  readonly leastCongestion?: boolean;
}

const LINK_COLUMNS = ["link", "from", "to", "load", "capacity", "overload", "load in the LP"];
const LINKS_PRINTED = 8;
const LINKS_REPORTED = 1000;

export async function route(linksFile: string, demandsFile: string, flags: RouteFlags): Promise<void> {
  guardOutputs(flags, [linksFile, demandsFile, flags.requirements]);
  const { maxHops, undirected, method, seed, polish, effort, leastCongestion } = flags;
  const edges = readLinks(linksFile, flags);
  const pairs = readDemands(demandsFile, { ...flags, links: edges });
  const requirements =
    flags.requirements === undefined ? undefined : readRequirements(flags.requirements, pairs, flags);
  const problem = { edges, pairs, maxHops, undirected, requirements };
  const routing = await withProgressBar("Routing", (onProgress) =>
    routeShortPaths(problem, { method, seed, polish, effort, leastCongestion, onProgress }),
  ).catch((error) => {
    if (error instanceof InfeasibleError && !undirected && error.message.includes("no path at all")) {
      error.message += "; each link is one-way unless you give --undirected";
    }
    throw error;
  });
  const lines = verdict(problem, routing, flags);
  const links = fullestLinks(problem, routing);
  await deliver(flags, {
    summary: () =>
      [...lines, "", "The fullest links:", formatTable(LINK_COLUMNS, links.slice(0, LINKS_PRINTED))].join("\n"),
    json: () => ({ feasible: routing.maxOverload === 0, ...routing }),
    out: () => routesCsv(edges, pairs, routing.paths, flags.out),
    async report(): Promise<string> {
      const [{ htmlPage }, { networkFigure }] = await Promise.all([
        import("../../../plots/output/page.js"),
        import("../../../plots/pictures/routing.js"),
      ]);
      return htmlPage(`Routes for ${basename(demandsFile)} on ${basename(linksFile)}`, [
        lines.join("\n"),
        networkFigure(problem, { "The routing": routing.loads }),
        { heading: links.length > LINKS_REPORTED ? `The ${LINKS_REPORTED} fullest links` : "The links, fullest first" },
        { columns: LINK_COLUMNS, rows: links.slice(0, LINKS_REPORTED) },
      ]);
    },
  });
}

/** Whether the capacities hold comes first, so that an overloaded routing cannot pass for a feasible one. */
function verdict({ edges, maxHops, requirements }: RoutingProblem, routing: Routing, flags: RouteFlags): string[] {
  const { paths, loads, maxOverload, congestion, lpCongestion } = routing;
  const over = edges.filter(({ capacity }, e) => loads[e] > capacity).length;
  const longest = largest(paths.map((path) => path.edges.length));
  const served = requirements ? `meet ${counted(requirements.length, "requirement")}` : "serve every demand";
  const lines = [
    over === 0
      ? "Feasible: every link is within its capacity."
      : `NOT feasible: ${counted(over, "link is", "links are")} over capacity, by at most ${formatNumber(maxOverload)}.`,
    `The routes ${served}: ${counted(paths.length, "path")}, the longest with ${counted(longest, "hop")} of ${maxHops} allowed.`,
    `Congestion, the largest load / capacity, is ${formatNumber(congestion)}. No routing has less than the LP's ${formatNumber(lpCongestion)}.`,
  ];
  if (!routing.lpVerified) lines.push("That bound holds, but could not be verified as the LP's optimum.");
  if (over > 0 && lpCongestion <= 1) {
    lines.push(
      flags.polish ? "A larger --effort searches longer." : "--polish searches for a routing with no overload.",
    );
  }
  return lines;
}

/** The overloaded links first, and then by the share of their capacity in use. Links are numbered from 1. */
function fullestLinks({ edges }: RoutingProblem, { loads, fractionalLoads }: Routing): Cell[][] {
  const overloads = edges.map(({ capacity }, e) => Math.max(0, loads[e] - capacity));
  const shares = edges.map(({ capacity }, e) => loads[e] && loads[e] / capacity);
  return [...edges.keys()]
    .sort((a, b) => overloads[b] - overloads[a] || shares[b] - shares[a])
    .map((e) => {
      const { from, to, capacity } = edges[e];
      return [e + 1, from, to, loads[e], capacity, overloads[e], Number(fractionalLoads[e].toFixed(3))];
    });
}
