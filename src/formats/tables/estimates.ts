// Estimates as a file: the table that `dround estimate --out` writes, and that or its JSON read back for `dround check`.
import { labelOf } from "../../applications/columns.js";
import type { Estimate } from "../../applications/surveys/estimate.js";
import { checkJson, looksLikeJson, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import type { Input } from "../text/options.js";
import { readSource } from "../text/source.js";
import { columnIndex, findColumn, numberColumn } from "./columns.js";
import { type Cell, defuse, delimiterFor, toCsv } from "./csv.js";
import type { Measured } from "./responses.js";
import { cellAt, parseTable } from "./table.js";

/** What an estimate is of. */
interface Named {
  readonly column: string;
  readonly category?: string;
  readonly domain?: string;
}

export interface EstimatedColumn extends Named {
  readonly total: Estimate;
  readonly mean: Estimate;
}

export const MEASURES = ["total", "mean"] as const;

const HEADER = ["column", "category", "measure", "estimate", "standard_error", "low", "high"];

/** A last column, there only for estimates by domain. */
const DOMAIN = "domain";

export function subjectOf(variable: Measured): Named {
  return { ...labelOf(variable), ...(variable.domain && { domain: variable.domain.label }) };
}

/** The mean of one drawn unit has no standard error, and leaves those cells empty. */
export function figuresOf({ estimate, standardError, low, high }: Estimate): Cell[] {
  return [estimate, standardError, low, high].map((figure) => (Number.isNaN(figure) ? "" : figure));
}

export function estimatesText(path: string | undefined, lines: readonly EstimatedColumn[]): string {
  const header = lines[0]?.domain === undefined ? HEADER : [...HEADER, DOMAIN];
  const rows = lines.flatMap(({ column, category = "", domain = "", ...line }) =>
    MEASURES.map((measure) => [column, category, measure, ...figuresOf(line[measure]), domain].slice(0, header.length)),
  );
  return toCsv([header, ...rows], delimiterFor(path));
}

/** The total and the mean that a file states for each of some variables. */
export function readEstimates(input: Input, variables: readonly Named[]): { total?: number; mean?: number }[] {
  const source = readSource(input, {});
  const keyOf = ({ column, category = "", domain = "" }: Named, measure: string): string =>
    JSON.stringify([column, category, domain, measure].map((text) => defuse(text.normalize())));
  const stated = new Map<string, number>();
  if (looksLikeJson(source)) {
    const { z } = zod();
    const figure = z.object({ estimate: z.number() });
    const label = z.string().optional();
    const line = z.object({ column: z.string(), category: label, domain: label, total: figure, mean: figure });
    for (const one of checkJson(source.name, parseJson(source), z.object({ estimates: z.array(line) })).estimates) {
      for (const measure of MEASURES) stated.set(keyOf(one, measure), one[measure].estimate);
    }
  } else {
    const table = parseTable(source, { expect: HEADER });
    const places = HEADER.slice(0, 3).map((name) => columnIndex(table, name));
    const domains = findColumn(table, DOMAIN);
    for (const [row, estimate] of numberColumn(table, "estimate").entries()) {
      const [column, category, measure] = places.map((k) => cellAt(table, row, k));
      const domain = domains === undefined ? undefined : cellAt(table, row, domains);
      stated.set(keyOf({ column, category, domain }, measure), estimate);
    }
  }
  return variables.map((name) => ({ total: stated.get(keyOf(name, "total")), mean: stated.get(keyOf(name, "mean")) }));
}
