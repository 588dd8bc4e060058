// A table from delimited text. It keeps each line as the file has it.
import { checkChoice, checkWhole } from "../../problem/checks.js";
import { InputError, show } from "../../problem/errors.js";
import { nextLine, QUOTE } from "../text/bytes.js";
import { type DecimalMark, isNumeric } from "../text/numbers.js";
import { type Input, type ReadOptions, warn } from "../text/options.js";
import { readSource, type Saving, type Source } from "../text/source.js";
import {
  cellStart,
  cellText,
  findRow,
  type Grid,
  gridOfRows,
  keepRows,
  rowAt,
  rowEnd,
  type TableRow,
  usedWidth,
} from "./grid.js";
import { countsRows, findDelimiter, findTop, isComment, isValue, nameKey, namesColumns } from "./layout.js";
import { delimiterNamed, fromLine, sampleRecords, splitRecords } from "./records.js";

export interface Table {
  readonly name: string;
  /** The columns' names. A column with no name, such as R's row names, has "". */
  readonly columns: readonly string[];
  /** The line of names, if the file has one. */
  readonly header?: TableRow;
  /** Each has a cell for every column. They are made on first use: reading a column does not need them. */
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

const HASH: number = 0x23;

const grids: WeakMap<Table, Grid> = new WeakMap();

/** Where a table's cells are kept. A table that a caller put together, say from some of another's rows, gets one too. */
export function gridOf(table: Table): Grid {
  let grid = grids.get(table);
  if (!grid) {
    grid = gridOfRows(table.rows);
    grids.set(table, grid);
  }
  return grid;
}

export function rowCount(table: Table): number {
  return gridOf(table).lines.length;
}

/** One cell, trimmed and without its quotes. Rows and columns count from 0. */
export function cellAt(table: Table, row: number, column: number): string {
  return cellText(gridOf(table), row, column);
}

/** The line of the file where a row starts, from 1. */
export function lineOf(table: Table, row: number): number {
  return gridOf(table).lines[row];
}

/** Whether the first column only names the rows, as R and pandas write it. */
export function hasIndexColumn({ header, columns }: Table): boolean {
  return header !== undefined && /^(?:|unnamed:0)$/.test(nameKey(columns[0]));
}

export function readTable(input: Input, options: TableOptions = {}): Table {
  return parseTable(readSource(input, options), options);
}

export function parseTable({ name, bytes, saving }: Source, options: TableOptions): Table {
  const decimal = options.decimal && checkChoice(options.decimal, "--decimal", ["point", "comma"]);
  let passage = fromLine({ name, bytes, start: 0, firstLine: 1 }, checkWhole(options.skip ?? 0, "--skip") + 1);
  const opening = bytes.toString("utf8", passage.start, nextLine(bytes, passage.start));
  const declared = /^"?sep=(.)"?[ ,;\t]*\n/i.exec(opening)?.[1];
  if (declared) passage = fromLine(passage, passage.firstLine + 1);
  const expected = new Set(options.expect?.map(nameKey));
  const given = options.delimiter ?? declared;
  const delimiter = given === undefined ? findDelimiter(passage, decimal, expected) : delimiterNamed(given);
  const sample = sampleRecords(passage, delimiter);
  const at = options.skip === undefined ? findTop(sample, expected) : 0;
  const top: TableRow | undefined = sample[at];
  const header = top && (options.header ?? namesColumns(sample.slice(at), expected)) ? top : undefined;
  const start = top ? top.line + (header ? header.raw.split("\n").length : 0) : passage.firstLine;
  const { grid, doubtfulLine } = dataRows(splitRecords(fromLine(passage, start), delimiter), top, header);
  if (grid.lines.length === 0) throw new InputError(`${name} has no lines of data${header ? " under its header" : ""}`);
  const tell = (message: string): void => warn(options, message);
  if (doubtfulLine)
    tell(`${name}, line ${doubtfulLine} is passed over as a comment; if it is data, put its first cell in quotes`);
  const columns = columnsOf(name, header, grid);
  let rows: readonly TableRow[] | undefined;
  const table: Table = {
    name,
    header,
    delimiter,
    decimal,
    saving,
    warn: tell,
    columns,
    get rows(): readonly TableRow[] {
      rows ??= Array.from(grid.lines, (_, row) => rowAt(grid, row, columns.length));
      return rows;
    },
  };
  grids.set(table, grid);
  if (!header && options.header === undefined && !rowAt(grid, 0).cells.some(isValue)) {
    tell(`${name}, line ${grid.lines[0]} is read as data; give --header if it names the columns, or else --no-header`);
  }
  // With no header between them, a title cannot be told from a first line that has lost its values.
  const title = header ? undefined : sample.slice(0, at).find((row) => !row.raw.startsWith("#"));
  if (title) tell(`${name}, line ${title.line} is passed over as a title; --skip says where the table starts`);
  const last = rowAt(grid, grid.lines.length - 1);
  if (!options.totals && /^(?:(?:grand )?totals?|sum):?$/i.test(last.cells.find(Boolean) ?? "")) {
    tell(`${name}, line ${last.line} looks like a line of totals, but is read as data`);
  }
  return table;
}

/** The records but for comments and repeated headers, and the line of the first comment that could be data. */
function dataRows(records: Grid, top?: TableRow, header?: TableRow): { grid: Grid; doubtfulLine?: number } {
  const { bytes } = records;
  // Files that were joined end to end repeat their header.
  const repeated = header && header.cells.length > 1 && !header.cells.some(isNumeric) && Buffer.from(header.raw);
  let doubtfulLine: number | undefined;
  const grid = keepRows(records, (row) => {
    const start = cellStart(records, row, 0);
    if (bytes[start] === HASH && isComment(rowAt(records, row), top)) {
      if (records.widths[row] > 1 && records.widths[row] === top?.cells.length) doubtfulLine ??= records.lines[row];
      return false;
    }
    if (!repeated || bytes[start] !== repeated[0] || rowEnd(records, row) - start !== repeated.length) return true;
    return repeated.compare(bytes, start, start + repeated.length) !== 0;
  });
  return { grid, doubtfulLine };
}

/** The columns' names. Every row must have a cell for each, and only empty ones past the last. */
function columnsOf(name: string, header: TableRow | undefined, grid: Grid): string[] {
  const { widths, lines } = grid;
  let columns: string[];
  if (header) {
    columns = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
    // R's write.table leaves out the name of its column of row names.
    const isShifted = findRow(grid, (row) => usedWidth(grid, row) !== header.cells.length + 1) < 0;
    if (isShifted && hasRowNames(grid)) columns.unshift("");
  } else {
    const filled = lines.reduce((most, _, row) => Math.max(most, usedWidth(grid, row)), 0);
    columns = new Array<string>(Math.min(filled, widths[0])).fill("");
  }
  const width = columns.length;
  const misfit = findRow(grid, (row) => widths[row] < width || (widths[row] > width && usedWidth(grid, row) > width));
  if (misfit < 0) return columns;
  const { cells, line, raw } = rowAt(grid, misfit);
  const found = `${cells.length} ${cells.length === 1 ? "cell" : "cells"} (${show(raw)})`;
  const isNote = cells.length === 1 && !isValue(cells[0]);
  const note = isNote ? 'If it is a note, start it with "# ". ' : "";
  const hint = `${note}If the table was misjudged, --delimiter, --decimal and --skip settle it`;
  throw new InputError(
    `${name}, line ${line} has ${found}; expected ${width}, as on line ${header?.line ?? lines[0]}. ${hint}`,
  );
}

/** Row names are distinct, and R quotes them unless told not to. Bare numbers could be halves of decimal commas. */
function hasRowNames(grid: Grid): boolean {
  const nameOf = (row: number): string => cellText(grid, row, 0);
  if (countsRows(grid.lines.length, nameOf)) return true;
  const isBare = (row: number): boolean => grid.bytes[cellStart(grid, row, 0)] !== QUOTE && isNumeric(nameOf(row));
  const seen = new Set<string>();
  return findRow(grid, (row) => isBare(row) || seen.add(nameOf(row)).size <= row) < 0;
}
