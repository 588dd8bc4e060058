// CSV out. A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe in front.

import { InputError, show } from "../../problem/errors.js";
import { csvStringify, iconv } from "../text/libraries.js";
import { isNumeric } from "../text/numbers.js";
import { extensionOf } from "../text/source.js";
import type { TableRow } from "./grid.js";
import { nameKey } from "./layout.js";
import type { Table } from "./table.js";

export type Cell = string | number;

/** Text that a spreadsheet shows as it is. */
export function defuse(text: string): string {
  return /^\s*[=+\-@＝＋－＠]./s.test(text) && !isNumeric(text) ? `'${text}` : text;
}

/** Comma-separated lines. The first row is usually the header. */
export function toCsv(rows: readonly (readonly Cell[])[], delimiter: string = ",", verbatim: boolean = false): string {
  // Semicolons and tabs are quoted too, since a spreadsheet in another language splits there.
  const quoting = { quoted_match: /[,;\t\r]/, cast: verbatim ? {} : { string: defuse } };
  return csvStringify().stringify(rows as Cell[][], { delimiter, ...quoting });
}

/** Tabs for a .tsv file, and commas for any other. */
export function delimiterFor(path: string = ""): string {
  return extensionOf(path) === "tsv" ? "\t" : ",";
}

/** Refuses a table that already has the column which is to be added. */
export function checkNewColumn(table: Table, name: string): void {
  if (!table.columns.some((column) => nameKey(column) === nameKey(name))) return;
  throw new InputError(`${table.name} already has a column ${show(name)}; rename it, so that the output has only one`);
}

/**
 * The table's own lines with one more column, saved as the table was: the same delimiter, encoding and line endings.
 * Only a line with a formula in it, or with stray delimiters at its end, is written afresh.
 */
export function withColumn(table: Table, name: string, values: ArrayLike<Cell>): Uint8Array {
  checkNewColumn(table, name);
  const { header, rows, delimiter, saving } = table;
  const write = (cells: readonly Cell[]): string => toCsv([cells], delimiter).slice(0, -1);
  const formulas: number[] = [];
  const extend = ({ cells, line, raw }: TableRow, value: Cell): string => {
    const isSafe = cells.every((cell) => defuse(cell) === cell);
    if (!isSafe) formulas.push(line);
    const isPadded = raw.replace(/ /g, "").endsWith(delimiter) || (delimiter !== " " && /""\s*$/.test(raw));
    const own = isSafe && !isPadded ? raw : write(cells.slice(0, table.columns.length));
    return own + delimiter + (typeof value === "number" ? value : write([value]));
  };
  const lines = (header ? [extend(header, name)] : []).concat(rows.map((row, k) => extend(row, values[k])));
  if (formulas.length > 0) {
    const more = formulas.length > 1 ? ` (and ${formulas.length - 1} more)` : "";
    table.warn(`${table.name}, line ${formulas[0]}${more} has a formula, which is written as text with ' in front`);
  }
  const text = `${saving.byteOrderMark ? "\uFEFF" : ""}${lines.join("\n")}\n`.replaceAll("\n", saving.newline);
  return saving.encoding === "utf-8" ? Buffer.from(text) : iconv().encode(text, saving.encoding, { addBOM: false });
}
