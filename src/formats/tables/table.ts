// A table from delimited text. It keeps each line as the file has it.
import { checkChoice, checkWhole } from "../../problem/checks.js";
import { InputError, show } from "../../problem/errors.js";
import { type DecimalMark, isNumeric } from "../text/numbers.js";
import { type Input, type ReadOptions, warn } from "../text/options.js";
import { readSource, type Saving, type Source } from "../text/source.js";
import { countsRows, findDelimiter, findTop, isComment, isValue, nameKey, namesColumns } from "./layout.js";
import { delimiterNamed, fromLine, sampleRecords, splitRecords, type TableRow } from "./records.js";

export interface Table {
  readonly name: string;
  /** The columns' names. A column with no name, such as R's row names, has "". */
  readonly columns: readonly string[];
  /** The line of names, if the file has one. */
  readonly header?: TableRow;
  /** Each has a cell for every column. */
  readonly rows: readonly TableRow[];
  readonly delimiter: string;
  /** As the caller gave it. Otherwise the cells decide. */
  readonly decimal?: DecimalMark;
  readonly saving: Saving;
  /** Where warnings about it go. */
  warn(message: string): void;
}

export interface TableOptions extends ReadOptions {
  /** Names that the header may hold. They find the header under a title of any shape. */
  readonly expect?: readonly string[];
  /** Whether a last line of totals is looked for by the caller, and so needs no warning. */
  readonly totals?: boolean;
}

export function rowCount(table: Table): number {
  return table.rows.length;
}

/** One cell, trimmed and without its quotes. Rows and columns count from 0. */
export function cellAt(table: Table, row: number, column: number): string {
  return table.rows[row].cells[column];
}

/** The line of the file where a row starts, from 1. */
export function lineOf(table: Table, row: number): number {
  return table.rows[row].line;
}

/** Whether the first column only names the rows, as R and pandas write it. */
export function hasIndexColumn({ header, columns }: Table): boolean {
  return header !== undefined && /^(?:|unnamed:0)$/.test(nameKey(columns[0]));
}

export function readTable(input: Input, options: TableOptions = {}): Table {
  return parseTable(readSource(input, options), options);
}

export function parseTable({ name, text, saving }: Source, options: TableOptions): Table {
  const decimal = options.decimal && checkChoice(options.decimal, "--decimal", ["point", "comma"]);
  let passage = fromLine({ name, text, firstLine: 1 }, checkWhole(options.skip ?? 0, "--skip") + 1);
  const declared = /^"?sep=(.)"?[ ,;\t]*\n/i.exec(passage.text)?.[1];
  if (declared) passage = fromLine(passage, passage.firstLine + 1);
  const expected = new Set(options.expect?.map(nameKey));
  const given = options.delimiter ?? declared;
  const delimiter = given === undefined ? findDelimiter(passage, decimal, expected) : delimiterNamed(given);
  const sample = sampleRecords(passage, delimiter);
  const at = options.skip === undefined ? findTop(sample, expected) : 0;
  const top: TableRow | undefined = sample[at];
  const header = top && (options.header ?? namesColumns(sample.slice(at), expected)) ? top : undefined;
  const start = top ? top.line + (header ? header.raw.split("\n").length : 0) : passage.firstLine;
  // Files that were joined end to end repeat their header.
  const isData = (row: TableRow): boolean =>
    !isComment(row, top) && (row.raw !== header?.raw || row.cells.some(isNumeric) || row.cells.length === 1);
  const records = splitRecords(fromLine(passage, start), delimiter);
  const rows = records.filter(isData);
  if (rows.length === 0) throw new InputError(`${name} has no lines of data${header ? " under its header" : ""}`);
  const tell = (message: string): void => warn(options, message);
  const doubtful = records.find(
    (row) => isComment(row, top) && row.cells.length > 1 && row.cells.length === top?.cells.length,
  );
  if (doubtful)
    tell(`${name}, line ${doubtful.line} is passed over as a comment; if it is data, put its first cell in quotes`);
  const table = { name, header, delimiter, decimal, saving, warn: tell, ...squareUp(name, header, rows) };
  if (!header && options.header === undefined && !rows[0].cells.some(isValue)) {
    tell(`${name}, line ${rows[0].line} is read as data; give --header if it names the columns, or else --no-header`);
  }
  // With no header between them, a title cannot be told from a first line that has lost its values.
  const title = header ? undefined : sample.slice(0, at).find((row) => !row.raw.startsWith("#"));
  if (title) tell(`${name}, line ${title.line} is passed over as a title; --skip says where the table starts`);
  const last = rows[rows.length - 1];
  if (!options.totals && /^(?:(?:grand )?totals?|sum):?$/i.test(last.cells.find(Boolean) ?? "")) {
    tell(`${name}, line ${last.line} looks like a line of totals, but is read as data`);
  }
  return table;
}

/** Gives every row one cell a column. Empty cells past the last column are dropped, and any other misfit is refused. */
function squareUp(name: string, header: TableRow | undefined, rows: TableRow[]): Pick<Table, "columns" | "rows"> {
  const used = ({ cells }: TableRow): number => cells.findLastIndex(Boolean) + 1;
  let columns = header ? header.cells.slice(0, used(header)) : [];
  // R's write.table leaves out the name of its column of row names.
  if (header && rows.every((row) => used(row) === header.cells.length + 1) && hasRowNames(rows)) columns.unshift("");
  if (!header) {
    const filled = rows.reduce((most, row) => Math.max(most, used(row)), 0);
    columns = new Array<string>(Math.min(filled, rows[0].cells.length)).fill("");
  }
  const width = columns.length;
  const square = rows.map((row) => {
    if (row.cells.length === width) return row;
    if (row.cells.length > width && used(row) <= width) return { ...row, cells: row.cells.slice(0, width) };
    const found = `${row.cells.length} ${row.cells.length === 1 ? "cell" : "cells"} (${show(row.raw)})`;
    const hint = "If the table was misjudged, --delimiter, --decimal and --skip settle it";
    throw new InputError(
      `${name}, line ${row.line} has ${found}; expected ${width}, as on line ${(header ?? rows[0]).line}. ${hint}`,
    );
  });
  return { columns, rows: square };
}

/** Row names are distinct, and R quotes them unless told not to. Bare numbers could be halves of decimal commas. */
function hasRowNames(rows: readonly TableRow[]): boolean {
  const named = rows.every(({ cells, raw }) => raw.startsWith('"') || !isNumeric(cells[0]));
  return (named || countsRows(rows)) && new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
}
