// `dround round` on a matrix or a JSON problem: the answer beside independent rounding's.
import { answerText } from "../../../formats/answer.js";
import { drawsText } from "../../../formats/matrices/draws.js";
import type { ProblemFile } from "../../../formats/matrices/problem.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { warn } from "../../../formats/text/options.js";
import { tossCoins } from "../../../methods/independent.js";
import { type Rounding, type RoundOptions, round } from "../../../methods/round.js";
import { METHODS } from "../../../methods/table.js";
import { fractionalOf, largest } from "../../../problem/arrays.js";
import type { Problem } from "../../../problem/problem.js";
import { createRandom } from "../../../problem/random.js";
import { isSparse } from "../../../problem/rows.js";
import { rowValue, violationsOf } from "../../../problem/violations.js";
import { drawColumns, drawSeeds, runDraws } from "../../draws.js";
import { counted, formatNumber, formatTable, type Outcome } from "../../output.js";
import type { RoundFlags } from "./flags.js";
import { heldLine, outsideWarning } from "./held.js";
import { methodLabel, REPORT_ROWS, SUMMARY_ROWS, violationPage, worstRows } from "./violations.js";

interface Control {
  readonly draws: number;
  /** The means over the draws. */
  readonly maxViolation: number;
  readonly violations: Float64Array;
  /** The first draw's violations. */
  readonly example: Float64Array;
}

/** The summary shows x itself up to this length. */
const SHOWN_VARIABLES = 100;

/** The walk is cubic in the fewer of the rows and the fractional variables. */
const SLOW_SIZE = 2500;

export function matrixOutcome(file: ProblemFile, options: RoundOptions, flags: RoundFlags): Outcome {
  const { name, problem, names, rowNames } = file;
  const size = Math.min(problem.rows.length, fractionalOf(Float64Array.from(problem.y)).length);
  if (size > SLOW_SIZE && flags.method === undefined && !problem.matroid) {
    warn({}, "at this size the walk takes minutes or more; --method lottery or --method halving takes seconds");
  }
  const draws = runDraws("rounding", flags, (seed, onProgress) =>
    round(problem, { ...options, ...file.priorities, seed, onProgress }),
  );
  const [{ x, violations, maxViolation, broken, outsideAtY }] = draws;
  if (outsideAtY.length > 0) warn({}, outsideWarning(file, outsideAtY));
  const held = heldLine(file, draws);
  const control = independentControl(problem, flags.seed);
  const label = methodLabel(flags);
  const columns = ["row", "value at y", "value at x", "violation", "independent (mean)"];
  const table = (count: number): Cell[][] =>
    worstRows(violations, count).map((j) => {
      const values = [rowValue(problem.rows[j], problem.y), rowValue(problem.rows[j], x)];
      return [rowNames[j], ...values, violations[j], control.violations[j]];
    });
  const ones = x.reduce((sum, bit) => sum + bit, 0);
  const { costs, matroid } = problem;
  const ignored = [...(matroid ? ["the matroid"] : []), ...(costs ? ["the costs"] : [])].join(" and ");
  const cost = costs && { cost: rowValue(costs, x), pointCost: rowValue(costs, problem.y) };
  const lines = [
    ...(held ? [held] : []),
    `${name}: ${counted(rowNames.length, "row")}, ${counted(x.length, "variable")}` +
      (file.matroid ? `, in a ${file.matroid.kind} matroid` : ""),
    `Largest violation: ${formatNumber(maxViolation)} (${label}, seed ${flags.seed})`,
    `Independent rounding: ${formatNumber(control.maxViolation)} (the mean of ${control.draws} draws` +
      `${ignored && `, ignoring ${ignored}`})`,
    ...(cost ? [`Cost: ${formatNumber(cost.cost)}, and ${formatNumber(cost.pointCost)} at y`] : []),
    ...(draws.length > 1 ? [drawsLine(draws)] : []),
  ];
  return {
    summary: (): string => {
      const worst = table(SUMMARY_ROWS);
      const shown = x.length <= SHOWN_VARIABLES ? `: ${x.join("")}` : flags.out ? "" : "; --out FILE writes it";
      const rows = worst.length > 0 ? ["", "The worst rows:", formatTable(columns, worst)] : [];
      return [...lines, ...rows, "", `x has ${counted(ones, "one")}${shown}`].join("\n");
    },
    json: () => ({
      method: flags.method ?? METHODS[0].name,
      seed: flags.seed,
      maxViolation,
      independent: { draws: control.draws, maxViolation: control.maxViolation },
      ...cost,
      names,
      x,
      violations,
      broken,
      outsideAtY,
      draws:
        flags.draws &&
        drawSeeds(flags).map((seed, k) => ({
          seed,
          x: draws[k].x,
          maxViolation: draws[k].maxViolation,
          broken: draws[k].broken,
        })),
    }),
    out: () => {
      const path = flags.out ?? "";
      if (flags.draws === undefined) return answerText(path, x, names);
      return drawsText(
        path,
        drawColumns("x", flags),
        draws.map((draw) => draw.x),
        names,
      );
    },
    report: () => {
      const answers = { independent: { violations: control.example }, [label]: { violations } };
      return violationPage({ name, lines, answers, columns, rows: table(REPORT_ROWS) });
    },
  };
}

function drawsLine(draws: readonly Rounding[]): string {
  const sizes = draws.map(({ maxViolation }) => maxViolation);
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  return (
    `Over ${counted(draws.length, "draw")}, the largest violation is ${formatNumber(mean)} on average and at most ` +
    `${formatNumber(largest(sizes))}. The other figures are the first draw's.`
  );
}

function independentControl({ y, rows }: Problem, seed: string): Control {
  const size = rows.reduce((sum, row) => sum + 1 + (isSparse(row) ? row.indices : row).length, y.length);
  const draws = size > 2e6 ? 3 : 20;
  const random = createRandom(seed, "independent control");
  const all = Array.from({ length: draws }, () => violationsOf({ y, rows }, tossCoins(y, random)));
  const mean = (measure: (violations: Float64Array) => number): number =>
    all.reduce((sum, violations) => sum + measure(violations), 0) / draws;
  const violations = all[0].map((_, j) => mean((draw) => draw[j]));
  return { draws, maxViolation: mean(largest), violations, example: all[0] };
}
