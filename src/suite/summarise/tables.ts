// Results as short tables for people: one for each panel that shows measurements.

import type { Results } from "../store/results.js";
import { fittedSeries } from "./figures.js";
import { declaredFigures, isMeasured } from "./series.js";
import { significant } from "./statistics.js";

export interface SummaryTable {
  readonly title: string;
  readonly columns: readonly string[];
  /** A method's means. A dagger marks one that gives up E[x] = y. */
  readonly rows: readonly (readonly (string | number)[])[];
}

const WORST_NOTE = " (the worst trial, not the mean)";
const SHORT_NOTE = ". (k/n): only k of n trials gave a value; the others failed or are missing";

export async function summaryTables(results: Results): Promise<SummaryTable[]> {
  const tables: SummaryTable[] = [];
  for (const panel of declaredFigures(results).flatMap(({ panels }) => panels)) {
    // No two measurements are alike, so they would make poor columns.
    const of = isMeasured(results, panel.x.of) ? "method" : panel.x.of;
    const series = await fittedSeries(results, { ...panel, x: { ...panel.x, of } });
    if (series.length === 0) continue;
    const xs =
      of === "method" ? [] : [...new Set(series.flatMap(({ x }) => x))].sort((a, b) => Number(a) - Number(b) || 0);
    const fitted = series.some(({ fit }) => fit);
    const rows = series.map(({ label, unbiased, x, y, fit, tags, counted, planned }) => {
      const cells = y.map((mean, k) => {
        const short = counted && planned && counted[k] < planned[k] && `(${counted[k]}/${planned[k]})`;
        const marks = [tags?.[k], short].filter(Boolean);
        const value = Number.isNaN(mean) ? "–" : significant(mean, 3);
        return marks.length > 0 ? [value, ...marks].join(" ") : value;
      });
      const exponent = fit ? `${hundredths(fit.exponent)} (${hundredths(fit.low)} to ${hundredths(fit.high)})` : "";
      return [
        unbiased === false ? `${label} †` : label,
        ...(of === "method" ? cells : xs.map((at) => cells[x.indexOf(at)] ?? "")),
        ...(fitted ? [exponent] : []),
      ];
    });
    const note = `${panel.worst ? WORST_NOTE : ""}${series.some(({ counted }) => counted) ? SHORT_NOTE : ""}`;
    tables.push({
      title: `${[...new Set([panel.title, panel.y.label])].join(": ")}${of === "method" ? "" : `, by ${panel.x.label}`}${note}`,
      columns: [
        "method",
        ...(of === "method" ? [panel.worst ? "worst" : "mean"] : xs.map(String)),
        ...(fitted ? [`exponent of ${panel.fit}${panel.y.per ? ", before dividing" : ""}`] : []),
      ],
      rows,
    });
  }
  return tables;
}

function hundredths(value: number): string {
  return value.toFixed(2).replace("-0.00", "0.00");
}
