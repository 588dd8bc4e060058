import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mean, median } from "simple-statistics";
import { round } from "../../methods/round.js";
import { createRandom } from "../../problem/random.js";
import { checkedViolation } from "../checks.js";
import { atLeast, atMost, type Benchmark, type Finding, noted, skipped, timed } from "../harness.js";

const VARIABLES = 20_000;
const ROWS = 50;
const INSTANCES = 5;

interface WideProblem {
  readonly y: Float64Array;
  readonly rows: Float64Array[];
}

interface Outcome {
  readonly seconds: number;
  readonly violation: number;
}

// The cube method balances the totals of X / pik, so X is each row times y. R times the call alone, not its start-up.
const CUBE = `
args <- commandArgs(TRUE); n <- as.integer(args[2]); m <- as.integer(args[3])
values <- matrix(readBin(args[1], "double", n * (m + 1)), n); pik <- values[, 1]; X <- values[, -1] * pik
set.seed(as.integer(args[4])); cube <- sampling::samplecube
seconds <- system.time(x <- cube(X, pik, comment = FALSE, method = 2))[["elapsed"]]
cat(seconds, round(x))`;

function byCube(problem: WideProblem, seed: number): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "dround-bench-"));
  try {
    const file = join(folder, "problem.bin");
    writeFileSync(file, Buffer.concat([problem.y, ...problem.rows].map(({ buffer }) => new Uint8Array(buffer))));
    const args = ["-e", CUBE.trim().replaceAll("\n", "; "), file, ...[VARIABLES, ROWS, seed].map(String)];
    const [seconds, ...x] = execFileSync("Rscript", args, { encoding: "utf8" }).trim().split(" ").map(Number);
    return { seconds, violation: checkedViolation(problem, x) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function byUs(problem: WideProblem, seed: number): Promise<Outcome> {
  const { answer, seconds } = await timed(
    () => round(problem, { seed }),
    ({ x }) => checkedViolation(problem, x),
  );
  return { seconds, violation: checkedViolation(problem, answer.x) };
}

export const benchmark: Benchmark = {
  summary: `${VARIABLES} variables and ${ROWS} dense rows, beside R's sampling::samplecube(method = 2)`,
  async run(): Promise<Finding[]> {
    const random = createRandom("few-rows");
    const uniform = (): Float64Array => Float64Array.from({ length: VARIABLES }, random);
    const problems = Array.from({ length: INSTANCES }, () => ({
      y: uniform(),
      rows: Array.from({ length: ROWS }, uniform),
    }));
    const hasR = spawnSync("Rscript", ["-e", "library(sampling)"]).status === 0;
    const ours: Outcome[] = [];
    const cube: Outcome[] = [];
    // In turns, so that both meet the same changes in the machine's load.
    for (const [k, problem] of problems.entries()) {
      ours.push(await byUs(problem, k));
      if (hasR) cube.push(byCube(problem, k));
    }
    const time = (outcomes: Outcome[]): number => median(outcomes.map(({ seconds }) => seconds));
    const violation = (outcomes: Outcome[]): number => mean(outcomes.map((outcome) => outcome.violation));
    const findings = [noted("our median time, in seconds", time(ours))];
    if (!hasR) {
      return [...findings, skipped("R's sampling::samplecube", "R with the package sampling is not installed")];
    }
    return [
      ...findings,
      atLeast("R's time over ours", time(cube) / time(ours), 80),
      atMost("our mean largest violation, against R's", violation(ours), violation(cube)),
    ];
  },
};
