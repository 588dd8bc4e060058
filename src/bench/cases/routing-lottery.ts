import { mean } from "simple-statistics";
import { fractionalRouting, roundRouting } from "../../applications/routing/index.js";
import { atLeast, atMost, type Benchmark, brief, type Finding, noted, timed } from "../harness.js";
import { fullGrid, overloadOf } from "../routing-problems.js";

const SEEDS = 5;

export const benchmark: Benchmark = {
  summary: "the lottery beside the walk, on one fractional routing of a 30 × 30 grid with 5,000 pairs, with no polish",
  async run(): Promise<Finding[]> {
    const problem = fullGrid(30, 5000, 12);
    const start = performance.now();
    const { paths } = await fractionalRouting(problem);
    const findings = [noted("the LP, which both share", `${brief((performance.now() - start) / 1000)} s`)];
    const measure = async (method: string): Promise<{ overload: number; seconds: number }> => {
      const overloads: number[] = [];
      const { seconds } = await timed(
        (repeat) => roundRouting(problem, paths, { method, seed: repeat + 1 }),
        (routing) => void overloads.push(overloadOf(problem, routing.paths)),
        SEEDS,
      );
      findings.push(noted(method, `overloads ${overloads.join(", ")}, rounded in ${brief(seconds)} s`));
      return { overload: mean(overloads), seconds };
    };
    const [walk, lottery] = [await measure("bansal-nagarajan"), await measure("lottery")];
    return [
      ...findings,
      atMost("the lottery's mean overload over the walk's", lottery.overload / walk.overload, 0.9),
      atLeast("the walk's time over the lottery's", walk.seconds / lottery.seconds, 1),
    ];
  },
};
