// A table from delimited text. It keeps each line as the file has it.
import { checkChoice, checkWhole } from "../../problem/checks.js";
import { InputError, show } from "../../problem/errors.js";
import { nextLine } from "../text/bytes.js";
import { type DecimalMark, isNumeric } from "../text/numbers.js";
import { type Input, type ReadOptions, warn } from "../text/options.js";
import { readSource, type Saving, type Source } from "../text/source.js";
import { type Description, type Judgement, openingLine, type Part, partsAt, warningsOf } from "./description.js";
import {
  cellStart,
  cellText,
  findRow,
  type Grid,
  gridOfRows,
  isQuoted,
  keepRows,
  rowAt,
  rowEnd,
  type TableRow,
  usedWidth,
} from "./grid.js";
import { judgeSubheadings, judgeTop } from "./header.js";
import { doubtfulNotes, findDelimiter, findNotes, findTop, isComment } from "./layout.js";
import { delimiterNamed, fromLine, type SampleRow, sampleRecords, splitRecords } from "./records.js";
import { countsRows, isValue, nameKey } from "./words.js";

export interface Table {
  readonly name: string;
  /** The columns' names. A column with no name, such as R's row names, has "". */
  readonly columns: readonly string[];
  /** The line of names, if the file has one. */
  readonly header?: TableRow;
  /** The further lines of a crosstab's header. */
  readonly subheadings?: readonly TableRow[];
  /** What each line that is not plain data was taken for. */
  readonly parts?: readonly Part[];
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
  /** Whether its headings may be numbers and take several lines, and the caller looks for its totals. */
  readonly crosstab?: boolean;
  /** The number of further lines in a crosstab's header, if that is known. */
  readonly subheadings?: number;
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

export function describe(table: Table): Description {
  return { name: table.name, columns: table.columns, size: rowCount(table), parts: table.parts ?? [] };
}

export function parseTable(source: Source, options: TableOptions): Table {
  const { name, bytes, saving } = source;
  const isSheet = source.sheet !== undefined;
  const decimal = isSheet ? "point" : options.decimal && checkChoice(options.decimal, "--decimal", ["point", "comma"]);
  let passage = fromLine({ name, bytes, start: 0, firstLine: 1 }, checkWhole(options.skip ?? 0, "--skip") + 1);
  const opening = bytes.toString("utf8", passage.start, nextLine(bytes, passage.start));
  const declared = /^"?sep=(.)"?[ ,;\t]*\n/i.exec(opening)?.[1];
  if (declared) passage = fromLine(passage, passage.firstLine + 1);
  const expected = new Set(options.expect?.map(nameKey));
  const given = isSheet ? "," : (options.delimiter ?? declared);
  const delimiter = given === undefined ? findDelimiter(passage, decimal, expected) : delimiterNamed(given);
  const sample = sampleRecords(passage, delimiter);
  const at = options.skip === undefined && sample.length > 0 ? findTop(sample, expected) : 0;
  const [above, proper] = [sample.slice(0, at), sample.slice(at)];
  const judgements = judgeFirstLines(proper, expected, options);
  const [header, ...subheadings] = proper
    .filter((_, k) => judgements[k]?.role === "the header")
    .map(({ cells, line, raw }): TableRow => ({ cells, line, raw }));
  const last = subheadings.at(-1) ?? header;
  const start = last ? last.line + last.raw.split("\n").length : (proper[0]?.line ?? passage.firstLine);
  const { grid, parts: within } = dataRows(splitRecords(fromLine(passage, start), delimiter), proper[0], header);
  if (grid.lines.length === 0) throw new InputError(`${name} has no lines of data${header ? " under its header" : ""}`);
  const columns = columnsOf(name, header, grid, options.crosstab);
  const linesAbove = (isHash: boolean): number[] =>
    above.filter((row) => row.raw.startsWith("#") === isHash).map((row) => row.line);
  const parts = [
    ...partsAt("line", linesAbove(false), { role: "a title", doubt: "--skip says where the table starts" }),
    ...partsAt("line", linesAbove(true), { role: "a comment" }),
    ...judgements.flatMap((judgement, k) => partsAt("line", [proper[k].line], judgement)),
    ...within,
    ...partsAt("line", doubtfulNotes(grid), { role: "data", doubt: 'if it is a note, start it with "# "' }),
    ...(options.crosstab ? [] : doubtfulUnits(grid, header)),
  ];
  let rows: readonly TableRow[] | undefined;
  const table: Table = {
    name,
    header,
    subheadings,
    parts,
    delimiter,
    decimal,
    saving,
    warn: (message) => warn(options, message),
    columns,
    get rows(): readonly TableRow[] {
      rows ??= Array.from(grid.lines, (_, row) => rowAt(grid, row, columns.length));
      return rows;
    },
  };
  grids.set(table, grid);
  for (const message of warningsOf(describe(table))) table.warn(message);
  options.onRead?.(openingLine(describe(table)));
  return table;
}

/** One judgement for each line of the header, or one for a first line of data. */
function judgeFirstLines(
  rows: readonly SampleRow[],
  expected: ReadonlySet<string>,
  options: TableOptions,
): Judgement[] {
  if (rows.length === 0 || options.header === false) return [];
  const given: Judgement = { role: "the header" };
  const top = options.header ? given : judgeTop(rows, expected, options.crosstab);
  if (!options.crosstab || top.role !== "the header") return [top];
  if (options.subheadings !== undefined) return rows.slice(0, options.subheadings + 1).map(() => top);
  return [top, ...judgeSubheadings(rows, options.header === true)];
}

/** The records but for comments, repeated headers and notes, and the lines of those. */
function dataRows(records: Grid, top?: TableRow, header?: TableRow): { grid: Grid; parts: Part[] } {
  const { bytes } = records;
  // Files that were joined end to end repeat their header.
  const repeated = header && header.cells.length > 1 && Buffer.from(header.raw);
  const [comments, hashed, headers]: number[][] = [[], [], []];
  const kept = keepRows(records, (row) => {
    const start = cellStart(records, row, 0);
    if (bytes[start] === HASH && isComment(rowAt(records, row), top)) {
      const mayBeData = records.widths[row] > 1 && records.widths[row] === top?.cells.length;
      (mayBeData ? hashed : comments).push(records.lines[row]);
      return false;
    }
    if (!repeated || bytes[start] !== repeated[0] || rowEnd(records, row) - start !== repeated.length) return true;
    if (repeated.compare(bytes, start, start + repeated.length) !== 0) return true;
    if (header.cells.every(isValue)) return true;
    headers.push(records.lines[row]);
    return false;
  });
  const end = findNotes(kept, kept.widths[0]);
  const notes = Array.from(kept.lines.subarray(end));
  const parts = [
    ...partsAt("line", comments, { role: "a comment" }),
    ...partsAt("line", hashed, { role: "a comment", doubt: "if it is data, put its first cell in quotes" }),
    ...partsAt("line", headers, { role: "a repeated header" }),
    ...partsAt("line", notes, { role: "a note", doubt: "if it is data, fill its other cells" }),
  ];
  return { grid: notes.length > 0 ? keepRows(kept, (row) => row < end) : kept, parts };
}

/** In a list of units, the first and last lines are kept even if they look like something else. */
function doubtfulUnits(grid: Grid, header: TableRow | undefined): Part[] {
  const count = grid.lines.length;
  const [first, last] = [rowAt(grid, 0), rowAt(grid, count - 1)];
  const over = first.cells.filter((_, k) => isNumeric(last.cells[k] ?? ""));
  const isHeading = header && count > 2 && over.filter((cell) => !isValue(cell)).length > over.length / 2;
  const isTotal = /^(?:(?:grand )?totals?|sum|all):?$/i.test(last.cells.find(Boolean) ?? "");
  const doubtful = (line: number, kind: string): Part[] =>
    partsAt("line", [line], { role: "data", doubt: `if it holds ${kind}, as it seems to, start it with "# "` });
  return [...(isHeading ? doubtful(first.line, "headings") : []), ...(isTotal ? doubtful(last.line, "totals") : [])];
}

/** The columns' names. Every row must have a cell for each, and only empty ones past the last. */
function columnsOf(name: string, header: TableRow | undefined, grid: Grid, maySpan?: boolean): string[] {
  const { widths, lines } = grid;
  let columns: string[];
  if (header) {
    // A heading that spans several columns leaves the others empty.
    const spanned = maySpan ? lines.reduce((most, _, row) => Math.max(most, usedWidth(grid, row)), 0) : 0;
    columns = header.cells.slice(0, Math.max(spanned, header.cells.findLastIndex(Boolean) + 1));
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
  const isBare = (row: number): boolean => grid.delimiter === "," && !isQuoted(grid, row, 0) && isNumeric(nameOf(row));
  const seen = new Set<string>();
  return findRow(grid, (row) => isBare(row) || seen.add(nameOf(row)).size <= row) < 0;
}
