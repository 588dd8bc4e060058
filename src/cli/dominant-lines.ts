// How a warning names the dominant units of a column.
import { columnIndex } from "../formats/tables/columns.js";
import { cellAt, lineOf, type Table } from "../formats/tables/table.js";
import { show } from "../problem/errors.js";

const NAMED_LINES = 8;

/** 'a.csv, line 4 (80), line 9 (61) dominate the column "crp"'. */
export function dominantLines(table: Table, column: string, units: readonly number[]): string {
  const k = columnIndex(table, column);
  const named = units.slice(0, NAMED_LINES).map((i) => `line ${lineOf(table, i)} (${cellAt(table, i, k)})`);
  const more = units.length > NAMED_LINES ? ` and ${units.length - NAMED_LINES} more` : "";
  const verb = units.length > 1 ? "dominate" : "dominates";
  return `${table.name}, ${named.join(", ")}${more} ${verb} the column ${show(column)}`;
}
