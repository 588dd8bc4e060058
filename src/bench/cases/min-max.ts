import { denseProblem } from "../../instances/dense.js";
import { geometricProblem } from "../../instances/geometric.js";
import { sparseProblem } from "../../instances/sparse.js";
import { loadHighs } from "../../lp/highs.js";
import { round } from "../../methods/round.js";
import type { Problem, SparseRow } from "../../problem/problem.js";
import { createRandom, type Random } from "../../problem/random.js";
import { rowValue } from "../../problem/violations.js";
import { checkedViolation } from "../checks.js";
import { atMost, type Benchmark, type Finding, timed } from "../harness.js";

const HIGHS_SECONDS = 20;

const INSTANCES: Readonly<Record<string, (random: Random) => Problem>> = {
  "dense 200": (random) => denseProblem({ n: 200, m: 200 }, random),
  "dense 512": (random) => denseProblem({ n: 512, m: 512 }, random),
  "sparse 512, Δ = 32": (random) => sparseProblem({ n: 512, m: 512, delta: 32 }, random),
  "sparse 5,000, Δ = 16": (random) => sparseProblem({ n: 5000, m: 5000, delta: 16 }, random),
  "boxes 512": (random) => geometricProblem({ n: 512, m: 512, ranges: "boxes" }, random),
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
  summary: `halving with polish, beside HiGHS given ${HIGHS_SECONDS} s on the min-max integer program`,
  async run(): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const [name, make] of Object.entries(INSTANCES)) {
      const problem = make(createRandom("min-max", name));
      const check = (x: ArrayLike<number>): number => checkedViolation(problem, x);
      const ours = await timed(() => round(problem, { method: "halving", polish: true }).x, check);
      const highs = await timed(() => byHighs(problem), check);
      findings.push(
        atMost(`${name}: our largest violation, against HiGHS's`, check(ours.answer), check(highs.answer) + 1e-9),
        atMost(`${name}: our time over HiGHS's`, ours.seconds / highs.seconds, 1 / 20),
      );
    }
    return findings;
  },
};
