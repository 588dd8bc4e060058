// One solver on one routing problem, in a process of its own so that its peak memory is its own. It reads a
// `RoutingJob` and keeps its latest `RoutingReport` in the file that its argument names.
import { readFileSync } from "node:fs";
import { type RoutingProblem, routeShortPaths } from "../applications/routing/index.js";
import { writeOutput } from "../formats/text/files.js";
import { loadHighs } from "../lp/highs.js";
import { type FlowAnswer, solveFlowProgram } from "./flow-program.js";
import { peakBytes } from "./memory.js";

export interface RoutingJob {
  readonly problem: RoutingProblem;
  /** With a limit in seconds, HiGHS solves the integer flow program. With none, `routeShortPaths` runs. */
  readonly timeLimit?: number;
  readonly polish?: boolean;
}

export interface RoutingReport extends Partial<FlowAnswer> {
  readonly seconds: number;
  readonly megabytes: number;
}

function report(answer: Omit<RoutingReport, "megabytes">): void {
  writeOutput(process.argv[2], JSON.stringify({ ...answer, megabytes: peakBytes() / 1e6 }));
}

const { problem, timeLimit, polish }: RoutingJob = JSON.parse(readFileSync(0, "utf8"));
// Both sides need HiGHS, and neither is charged for loading it.
const highs = await loadHighs();
if (timeLimit === undefined) {
  const start = performance.now();
  const { paths } = await routeShortPaths(problem, { polish });
  report({ paths, seconds: (performance.now() - start) / 1000 });
} else {
  solveFlowProgram(highs, problem, timeLimit, report);
}
