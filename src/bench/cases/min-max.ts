import { denseProblem } from "../../instances/dense.js";
import { geometricProblem } from "../../instances/geometric.js";
import { sparseProblem } from "../../instances/sparse.js";
import { loadHighs } from "../../lp/highs.js";
import { round } from "../../methods/round.js";
import type { Problem, SparseRow } from "../../problem/problem.js";
import { createRandom, type Random } from "../../problem/random.js";
import { rowValue } from "../../problem/violations.js";
import { checkedViolation } from "../checks.js";
import { byCpSat } from "../cp-sat.js";
import { atMost, type Benchmark, type BenchOptions, type Finding, noted, timed } from "../harness.js";

const HIGHS_SECONDS = 20;
const CP_SAT_SECONDS = 30;

function atUniformY(ranges: string, random: Random): Problem {
  const { rows } = geometricProblem({ n: 512, m: 512, ranges }, random);
  return { y: Float64Array.from({ length: 512 }, random), rows };
}

export const INSTANCES: Readonly<Record<string, (random: Random) => Problem>> = {
  "dense 200": (random) => denseProblem({ n: 200, m: 200 }, random),
  "dense 512": (random) => denseProblem({ n: 512, m: 512 }, random),
  "sparse 512, Δ = 32": (random) => sparseProblem({ n: 512, m: 512, delta: 32 }, random),
  "sparse 5,000, Δ = 16": (random) => sparseProblem({ n: 5000, m: 5000, delta: 16 }, random),
  "boxes 512": (random) => geometricProblem({ n: 512, m: 512, ranges: "boxes" }, random),
  "corners 512, uniform y": (random) => atUniformY("corners", random),
  "half-planes 512, uniform y": (random) => atUniformY("half-planes", random),
};

/** min t subject to |aⱼ·x − aⱼ·y| ≤ t and x binary, for 0/1 rows. Gives the best x found within the time. */
async function byHighs({ y, rows }: Problem): Promise<number[]> {
  const n = y.length;
  const lines = (rows as SparseRow[]).flatMap((row, j) => {
    const sum = Array.from(row.indices, (i) => `+ x${i}`).join(" ");
    return [` up${j}: ${sum} - t <= ${rowValue(row, y)}`, ` down${j}: ${sum} + t >= ${rowValue(row, y)}`];
  });
  const names = Array.from({ length: n }, (_, i) => `x${i}`);
  const text = ["Minimize", " largest: t", "Subject To", ...lines, "Binary", names.join(" "), "End"].join("\n");
  const { Columns } = (await loadHighs()).solve(text, { time_limit: HIGHS_SECONDS });
  return names.map((name) => Math.round((Columns[name] as { Primal: number }).Primal) + 0);
}

export const benchmark: Benchmark = {
  summary:
    `halving with polish, beside the min-max integer program in HiGHS for ${HIGHS_SECONDS} s, ` +
    `or with --python in CP-SAT for ${CP_SAT_SECONDS} s`,
  async run({ python }: BenchOptions): Promise<Finding[]> {
    const [peer, limit] = python ? ["CP-SAT", CP_SAT_SECONDS] : ["HiGHS", HIGHS_SECONDS];
    const findings: Finding[] = [];
    for (const [name, make] of Object.entries(INSTANCES)) {
      const problem = make(createRandom("min-max", name));
      const check = (x?: ArrayLike<number>): number => (x ? checkedViolation(problem, x) : Infinity);
      const ours = await timed(() => round(problem, { method: "halving", polish: true }).x, check);
      const theirs = await timed(() => (python ? byCpSat(python, problem, limit) : byHighs(problem)), check);
      findings.push(
        atMost(`${name}: our largest violation, against ${peer}'s`, check(ours.answer), check(theirs.answer) + 1e-9),
        atMost(`${name}: our time over ${peer}'s`, ours.seconds / Math.min(limit, theirs.seconds), 1 / 20),
      );
      if (theirs.seconds < limit) findings.push(noted(`${name}: ${peer} stopped early, in seconds`, theirs.seconds));
    }
    return findings;
  },
};
