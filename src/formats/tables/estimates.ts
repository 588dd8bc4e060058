// Estimates as a file: the table that `dround estimate --out` writes, and that or its JSON read back for `dround check`.
import type { Estimate } from "../../applications/surveys/estimate.js";
import { checkJson, looksLikeJson, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import type { Input } from "../text/options.js";
import { readSource } from "../text/source.js";
import { columnIndex, numberColumn } from "./columns.js";
import { type Cell, defuse, delimiterFor, toCsv } from "./csv.js";
import { cellAt, parseTable } from "./table.js";

interface Named {
  readonly column: string;
  readonly category?: string;
}

export interface EstimatedColumn extends Named {
  readonly total: Estimate;
  readonly mean: Estimate;
}

export const MEASURES = ["total", "mean"] as const;

const HEADER = ["column", "category", "measure", "estimate", "standard_error", "low", "high"];

export function figuresOf({ estimate, standardError, low, high }: Estimate): number[] {
  return [estimate, standardError, low, high];
}

export function estimatesText(path: string | undefined, lines: readonly EstimatedColumn[]): string {
  const rows = lines.flatMap((line) =>
    MEASURES.map((measure): Cell[] => [line.column, line.category ?? "", measure, ...figuresOf(line[measure])]),
  );
  return toCsv([HEADER, ...rows], delimiterFor(path));
}

/** The total and the mean that a file states for each of some variables. */
export function readEstimates(input: Input, variables: readonly Named[]): { total?: number; mean?: number }[] {
  const source = readSource(input, {});
  const keyOf = ({ column, category = "" }: Named, measure: string): string =>
    JSON.stringify([column, category, measure].map((text) => defuse(text.normalize())));
  const stated = new Map<string, number>();
  if (looksLikeJson(source)) {
    const { z } = zod();
    const figure = z.object({ estimate: z.number() });
    const line = z.object({ column: z.string(), category: z.string().optional(), total: figure, mean: figure });
    for (const one of checkJson(source.name, parseJson(source), z.object({ estimates: z.array(line) })).estimates) {
      for (const measure of MEASURES) stated.set(keyOf(one, measure), one[measure].estimate);
    }
  } else {
    const table = parseTable(source, { expect: HEADER });
    const places = HEADER.slice(0, 3).map((name) => columnIndex(table, name));
    for (const [row, estimate] of numberColumn(table, "estimate").entries()) {
      const [column, category, measure] = places.map((k) => cellAt(table, row, k));
      stated.set(keyOf({ column, category }, measure), estimate);
    }
  }
  return variables.map((name) => ({ total: stated.get(keyOf(name, "total")), mean: stated.get(keyOf(name, "mean")) }));
}
