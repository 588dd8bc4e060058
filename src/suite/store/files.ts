// Results as the text of their files.
import { toCsv } from "../../formats/tables/csv.js";
import { columnsOf, parameterNames } from "../summarise/cells.js";
import { fittedSeries } from "../summarise/figures.js";
import { RUN_COLUMNS, SUMMARY_COLUMNS, TIMING_COLUMNS } from "./columns.js";
import type { Manifest, Point, Results } from "./results.js";

export const MANIFEST: string = "manifest.json";
/** The folder of finished trials, inside a folder of results. While a run is unfinished, its manifest is here. */
export const TRIALS: string = ".trials";
export const RUNS: string = "runs.csv";
export const SUMMARY: string = "summary.csv";
export const TIMINGS: string = "timings.csv";
export const FITS: string = "fits.csv";

/** The text of each file, by name. The manifest is last, as it is written last. */
export async function filesOf(results: Results): Promise<Map<string, string>> {
  const { manifest, runs, summary, timings } = results;
  const first = ["family", ...parameterNames(manifest.configuration)];
  const table = (lines: readonly Point[], rest: readonly string[]): string => {
    const header = [...first, ...rest];
    return toCsv([header, ...lines.map(columnsOf).map((line) => header.map((name) => String(line[name] ?? "")))]);
  };
  const files = new Map([
    [RUNS, table(runs, RUN_COLUMNS)],
    [SUMMARY, table(summary, SUMMARY_COLUMNS)],
    [TIMINGS, table(timings, TIMING_COLUMNS)],
  ]);
  const fits = await fitLines(results);
  if (fits.length > 0)
    files.set(FITS, toCsv([["figure", "panel", "series", "against", "exponent", "low", "high"], ...fits]));
  return files.set(MANIFEST, manifestText(manifest));
}

/** JSON with one line for each point, method, figure and failure, which keeps it short and its diffs readable. */
export function manifestText(manifest: Manifest): string {
  const layOut = (value: unknown, indent: string): string => {
    const inner = `${indent}  `;
    if (typeof value !== "object" || value === null || Object.keys(value).length === 0) return JSON.stringify(value);
    if (Array.isArray(value)) return `[\n${value.map((item) => inner + JSON.stringify(item)).join(",\n")}\n${indent}]`;
    const fields = Object.entries(value).map(([name, field]) => `${inner}"${name}": ${layOut(field, inner)}`);
    return `{\n${fields.join(",\n")}\n${indent}}`;
  };
  return `${layOut(manifest, "")}\n`;
}

/** The fits of everything but times, which belong in timings.csv alone. */
async function fitLines(results: Results): Promise<(string | number)[][]> {
  const lines = [];
  for (const { name, panels } of results.manifest.figures) {
    for (const panel of panels.filter(({ x, y }) => x.of !== "seconds" && y.of !== "seconds")) {
      for (const { label, fit } of await fittedSeries(results, panel)) {
        if (fit) lines.push([name, panel.title, label, fit.against, fit.exponent, fit.low, fit.high]);
      }
    }
  }
  return lines;
}
