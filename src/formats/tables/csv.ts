// CSV out. A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe in front.

import { InputError, show } from "../../problem/errors.js";
import { csvStringify } from "../text/libraries.js";
import { isNumeric } from "../text/numbers.js";
import { extensionOf } from "../text/source.js";
import type { Table } from "./table.js";
import { nameKey } from "./words.js";

export type Cell = string | number;

/** Text that a spreadsheet shows as it is. */
export function defuse(text: string): string {
  return /^\s*[=+\-@＝＋－＠]./s.test(text) && !isNumeric(text) ? `'${text}` : text;
}

/** The text that `defuse` was given. */
export function undefuse(text: string): string {
  return text.startsWith("'") && defuse(text.slice(1)) === text ? text.slice(1) : text;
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
