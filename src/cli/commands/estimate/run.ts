// `dround estimate`: reads a drawn sample with its measurements, and prints each column's total and mean.
import { basename } from "node:path";
import { labelOf, nameOf, type Variable } from "../../../applications/columns.js";
import { type Estimator, estimator } from "../../../applications/surveys/estimate.js";
import { type EstimatedColumn, estimatesText, figuresOf, MEASURES } from "../../../formats/tables/estimates.js";
import { type ResponseNames, readResponses } from "../../../formats/tables/responses.js";
import { warn } from "../../../formats/text/options.js";
import { indicator } from "../../../problem/arrays.js";
import type { RoundingFlags } from "../../options.js";
import { counted, deliver, guardOutputs } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";
import { type Listing, printed } from "../sample/print.js";

export interface EstimateFlags extends RoundingFlags, ResponseNames {}

const MOST_PANELS = 6;
const MOST_POINTS = 30;

/** With fewer degrees of freedom than this, the standard error is itself a rough guess. */
const FEW_DEGREES = 10;

const KEY =
  "A category's total is its count, and its mean is its share. The standard errors are Deville and Tillé's.\n" +
  "The 95% intervals hold less often than that when a few units make up much of a total.";

export async function estimate(file: string, flags: EstimateFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { design, x, variables } = readResponses(file, flags);
  const from = estimator(design, x);
  const estimates = withProgressBar("Estimating", (onProgress) =>
    variables.map((variable, k) => {
      onProgress(k / variables.length);
      return lineOf(variable, from, x.length);
    }),
  );
  const size = x.reduce((count, bit) => count + bit, 0);
  const { degreesOfFreedom, imbalance } = estimates[0].total;
  if (degreesOfFreedom > 0 && degreesOfFreedom < FEW_DEGREES) {
    warn({}, `the standard errors are rough, with ${counted(degreesOfFreedom, "degree")} of freedom`);
  }
  const verdict = [
    `Estimated from ${counted(size, "drawn unit")}, with ${counted(degreesOfFreedom, "degree")} of freedom.`,
    ...(imbalance === undefined ? ["Without the whole population, the intervals take the balance as exact."] : []),
  ].join("\n");
  const tables = MEASURES.map((measure) => tableOf(estimates, measure));
  await deliver(flags, {
    summary: () => [verdict, ...tables.map(printed), KEY].join("\n\n"),
    json: () => ({ size, estimates }),
    out: () => estimatesText(flags.out, estimates),
    report: () => reportOf(file, verdict, estimates, tables),
  });
}

function lineOf(variable: Variable, from: Estimator, n: number): EstimatedColumn {
  const { column } = variable;
  const values = "values" in variable ? variable.values : indicator(n, variable.members);
  return { ...labelOf(variable), total: from.total(values, column), mean: from.mean(values, column) };
}

function tableOf(lines: readonly EstimatedColumn[], measure: (typeof MEASURES)[number]): Listing {
  const rows = lines.map((line) => [nameOf(line), ...figuresOf(line[measure])]);
  return { columns: ["column", measure, "standard error", "95% from", "to"], rows };
}

async function reportOf(
  file: string,
  verdict: string,
  lines: readonly EstimatedColumn[],
  tables: Listing[],
): Promise<string> {
  const [{ htmlPage }, { chart }] = await Promise.all([
    import("../../../plots/output/page.js"),
    import("../../../plots/chart.js"),
  ]);
  // Columns differ in their units, so each has a panel.
  const panels = [...new Set(lines.map(({ column }) => column))].slice(0, MOST_PANELS).map((column) => {
    const own = lines.filter((line) => line.column === column);
    const shown = own.sort((a, b) => b.total.estimate - a.total.estimate).slice(0, MOST_POINTS);
    const [y, low, high] = (["estimate", "low", "high"] as const).map((key) => shown.map(({ total }) => total[key]));
    const series = {
      name: "estimate",
      kind: "bars",
      x: shown.map((line) => line.category ?? column),
      y,
      low,
      high,
    } as const;
    return {
      title: column,
      x: { title: "" },
      y: { title: own[0].category === undefined ? "total" : "units" },
      series: [series],
      sideways: true,
    };
  });
  return htmlPage(`Estimates from ${basename(file)}`, [
    verdict,
    chart({ title: "Estimated totals, with their 95% intervals", panels }),
    KEY,
    { heading: "Totals" },
    tables[0],
    { heading: "Means" },
    tables[1],
  ]);
}
