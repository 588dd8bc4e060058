import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fractionalRouting, type RoutingProblem } from "../../applications/routing/index.js";
import { readDemands, readLinks } from "../../formats/graphs/network.js";
import { atLeast, atMost, type Benchmark, brief, type Finding, noted, skipped } from "../harness.js";
import { fullGrid, overloadOf } from "../routing-problems.js";
import type { RoutingJob, RoutingReport } from "../routing-worker.js";

/** HiGHS looks at its clock only now and then. It is stopped this many seconds after its limit. */
const GRACE = 15;

export const benchmark: Benchmark = {
  summary: "routeShortPaths beside HiGHS on the integer flow program",
  async run({ data }): Promise<Finding[]> {
    return [
      ...(data ? compare("germany50", await germany50(data), 60) : [skipped("germany50", "no --data folder")]),
      ...compare("10 × 10 grid, 500 pairs", fullGrid(10, 500, 8), 30),
      ...compare("30 × 30 grid, 5,000 pairs", fullGrid(30, 5000, 12), 150),
    ];
  },
};

/** SNDlib gives no capacities, so every link gets the least whole number that the LP allows. */
async function germany50(data: string): Promise<RoutingProblem> {
  const links = readLinks(join(data, "networks", "germany50-links.csv"), { capacity: 1 });
  const pairs = readDemands(join(data, "networks", "germany50-demands.csv"));
  const problem = { edges: links, pairs, maxHops: 10, undirected: true };
  const capacity = Math.ceil((await fractionalRouting(problem)).congestion);
  return { ...problem, edges: links.map((link) => ({ ...link, capacity })) };
}

function compare(name: string, problem: RoutingProblem, timeLimit: number): Finding[] {
  const [plain, polished] = [false, true].map((polish) => solve({ problem, polish }));
  const peer = solve({ problem, timeLimit });
  const overload = ({ paths }: RoutingReport): number => overloadOf(problem, paths ?? []);
  const describe = (report: RoutingReport): string =>
    `${report.paths ? `overload ${overload(report)}` : "no routing"} in ${brief(report.seconds)} s, ${brief(report.megabytes)} MB`;
  const found = peer.foundAfter === undefined ? "" : `found after ${brief(peer.foundAfter)} s, `;
  const ending = peer.ending === "running" ? "stopped past its limit, with memory as last reported" : peer.ending;
  // With no routing from HiGHS, ours is held against the best that it could have found.
  const [rival, target] = peer.paths ? ["HiGHS's", overload(peer)] : ["0", 0];
  return [
    noted(`${name}, the walk`, describe(plain)),
    noted(`${name}, with polish`, describe(polished)),
    noted(
      `${name}, HiGHS with a limit of ${timeLimit} s`,
      `${describe(peer)} (${found}${peer.variables} variables, ${ending})`,
    ),
    atMost(`${name}, overload with polish minus ${rival}`, overload(polished) - target, 1),
    atLeast(`${name}, HiGHS's time over ours with polish`, peer.seconds / polished.seconds, 10),
  ];
}

function solve(job: RoutingJob): RoutingReport {
  const worker = fileURLToPath(new URL("../routing-worker.js", import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "dround-bench-"));
  const file = join(folder, "report.json");
  try {
    const timeout = job.timeLimit && 1000 * (job.timeLimit + GRACE);
    const run = spawnSync(process.execPath, [worker, file], { input: JSON.stringify(job), timeout });
    const isStopped = (run.error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
    assert.ok(isStopped || run.status === 0, `the solver failed: ${String(run.stderr).slice(-500)}`);
    const report: RoutingReport = JSON.parse(readFileSync(file, "utf8"));
    return isStopped ? { ...report, seconds: job.timeLimit as number } : report;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
