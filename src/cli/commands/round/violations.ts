// What `dround round` shows of the violations, for a matrix and a model alike.
import type { Cell } from "../../../formats/tables/csv.js";
import { METHODS } from "../../../methods/table.js";
import { indicesWhere } from "../../../problem/arrays.js";
import type { RoundFlags } from "./flags.js";

/** How many rows are listed. */
export const SUMMARY_ROWS: number = 10;
export const REPORT_ROWS: number = 1000;

export interface PageParts {
  readonly name: string;
  readonly lines: readonly string[];
  /** By the method's name. */
  readonly answers: Readonly<Record<string, { readonly violations: Float64Array }>>;
  /** The table of the worst rows. */
  readonly columns: readonly string[];
  readonly rows: readonly Cell[][];
}

export function methodLabel({ method = METHODS[0].name, polish, feasible }: RoundFlags): string {
  return polish || feasible ? `${method} + polish` : method;
}

/** The violated rows, the worst first. */
export function worstRows(violations: Float64Array, count: number): number[] {
  const violated = indicesWhere(violations.length, (j) => violations[j] > 0);
  return Array.from(violated.sort((a, b) => violations[b] - violations[a] || a - b).subarray(0, count));
}

export async function violationPage({ name, lines, answers, columns, rows }: PageParts): Promise<string> {
  const [{ htmlPage }, { violationFigure }] = await Promise.all([
    import("../../../plots/output/page.js"),
    import("../../../plots/pictures/violations.js"),
  ]);
  return htmlPage(`Rounding of ${name}`, [
    lines.join("\n"),
    violationFigure(answers),
    ...(rows.length > 0 ? [{ heading: "The worst rows" }, { columns, rows }] : []),
  ]);
}
