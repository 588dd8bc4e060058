// `dround estimate`: reads a drawn sample with its measurements, and prints each column's total and mean.
import { basename } from "node:path";
import { nameOf } from "../../../applications/columns.js";
import { type Estimator, estimator } from "../../../applications/surveys/estimate.js";
import {
  type EstimatedColumn,
  estimatesText,
  figuresOf,
  MEASURES,
  subjectOf,
} from "../../../formats/tables/estimates.js";
import { type Measured, type ResponseNames, readResponses } from "../../../formats/tables/responses.js";
import { indicator } from "../../../problem/arrays.js";
import type { RoundingFlags } from "../../options.js";
import { counted, deliver, guardOutputs } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";
import { type Listing, printed } from "../sample/print.js";
import { notesOn, warnOfDominant, warnOfRoughErrors, warnOfUnseen } from "./cautions.js";

export interface EstimateFlags extends RoundingFlags, ResponseNames {}

const MOST_PANELS = 6;
const MOST_POINTS = 30;

const KEY =
  "A category's total is its count, and its mean is its share. d.f. are the degrees of freedom.\n" +
  "The 95% intervals hold less often than that when a few units make up much of a total.";

export async function estimate(file: string, flags: EstimateFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const responses = readResponses(file, flags);
  const { design, x, variables } = responses;
  const from = estimator(design, x);
  const estimates = withProgressBar("Estimating", (onProgress) =>
    variables.map((variable, k) => {
      onProgress(k / variables.length);
      return lineOf(variable, from, x.length);
    }),
  );
  const size = x.reduce((count, bit) => count + bit, 0);
  warnOfDominant(responses, from);
  warnOfUnseen(responses);
  warnOfRoughErrors(estimates);
  const verdict = [`Estimated from ${counted(size, "drawn unit")}.`, ...notesOn(from, responses, estimates)].join("\n");
  const tables = MEASURES.map((measure) => tableOf(estimates, measure));
  await deliver(flags, {
    summary: () => [verdict, ...tables.map(printed), KEY].join("\n\n"),
    json: () => ({ size, estimates, ...(from.collapsed.length > 0 && { collapsed: from.collapsed }) }),
    out: () => estimatesText(flags.out, estimates),
    report: () => reportOf(file, verdict, estimates, tables),
  });
}

function lineOf(variable: Measured, from: Estimator, n: number): EstimatedColumn {
  const { column, domain } = variable;
  const values = "values" in variable ? variable.values : indicator(n, variable.members);
  const inside = domain && indicator(n, domain.members);
  return { ...subjectOf(variable), total: from.total(values, column, inside), mean: from.mean(values, column, inside) };
}

function tableOf(lines: readonly EstimatedColumn[], measure: (typeof MEASURES)[number]): Listing {
  const domains = lines[0].domain === undefined ? [] : ["domain"];
  const rows = lines.map((line) => [
    nameOf(line),
    ...(line.domain === undefined ? [] : [line.domain]),
    ...figuresOf(line[measure]),
    Number(line[measure].degreesOfFreedom.toFixed(1)),
  ]);
  return { columns: ["column", ...domains, measure, "standard error", "95% from", "to", "d.f."], rows };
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
      x: shown.map((line) => [line.category, line.domain].filter(Boolean).join(", ") || column),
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
