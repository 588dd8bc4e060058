import { realProblem } from "../../instances/dense.js";
import { geometricProblem } from "../../instances/geometric.js";
import { ordersProblem } from "../../instances/ordered.js";
import { round } from "../../methods/round.js";
import { range } from "../../problem/arrays.js";
import type { Problem, Row } from "../../problem/problem.js";
import { createRandom, type Random, shuffle } from "../../problem/random.js";
import { checkedViolation } from "../checks.js";
import { atMost, type Benchmark, brief, type Finding, noted, timed } from "../harness.js";

const WINDOW = 16;

interface Family {
  /** The second has ten times the nonzeros of the first. */
  readonly sizes: readonly [number, number];
  readonly make: (size: number, random: Random) => Problem;
  /** Whether the rows are two laminar families, so that each must end within 1. */
  readonly isNetwork?: boolean;
}

function atUniformY(n: number, rows: readonly Row[], random: Random): Problem {
  return { y: Float64Array.from({ length: n }, () => random()), rows };
}

function margins(side: number, random: Random): Problem {
  const line = range(side);
  const rows = Array.from(line).flatMap((a) => [line.map((b) => a * side + b), line.map((b) => b * side + a)]);
  return atUniformY(
    side * side,
    rows.map((indices) => ({ indices })),
    random,
  );
}

function windows(n: number, random: Random): Problem {
  const order = shuffle(random, range(n));
  const rows = Array.from({ length: n - WINDOW + 1 }, (_, j) => ({ indices: order.subarray(j, j + WINDOW) }));
  return atUniformY(n, rows, random);
}

const FAMILIES: Readonly<Record<string, Family>> = {
  "a square table's margins": { sizes: [300, 949], make: margins, isNetwork: true },
  "running totals in two orders": {
    sizes: [1000, 3163],
    make: (n, random) => ordersProblem({ n, orders: 2 }, random),
    isNetwork: true,
  },
  corners: {
    sizes: [2000, 6325],
    make: (n, random) => atUniformY(n, geometricProblem({ n, m: n, ranges: "corners" }, random).rows, random),
  },
  "10 real rows": { sizes: [30_000, 300_000], make: (n, random) => realProblem({ n, m: 10 }, random) },
  [`windows of ${WINDOW} in a hidden order`]: { sizes: [20_000, 200_000], make: windows },
};

export const benchmark: Benchmark = {
  summary: "the lottery on rows with structure, at one size and at ten times the nonzeros",
  async run(): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const [name, { sizes, make, isNetwork }] of Object.entries(FAMILIES)) {
      const times: number[] = [];
      for (const size of sizes) {
        const problem = make(size, createRandom("structure", name));
        const check = (x: Uint8Array): number => checkedViolation(problem, x);
        const { answer, seconds } = await timed(() => round(problem, { method: "lottery" }).x, check);
        const chance = check(round(problem, { method: "independent" }).x);
        times.push(seconds);
        findings.push(
          noted(
            `${name}, ${size}`,
            `${brief(check(answer))} against independent's ${brief(chance)}, in ${brief(seconds)} s`,
          ),
        );
        if (isNetwork) findings.push(atMost("its largest violation", check(answer), 1));
      }
      findings.push(atMost("the larger one's time over the smaller one's", times[1] / times[0], 15));
    }
    return findings;
  },
};
