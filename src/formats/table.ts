// A table from delimited text: finds the delimiter, passes over titles, and keeps each line as the file has it.
import { checkChoice, checkWhole } from "../problem/checks.js";
import { InputError, show } from "../problem/errors.js";
import { type DecimalMark, isMissing, isNumeric } from "./numbers.js";
import type { Input, ReadOptions } from "./options.js";
import {
  DELIMITERS,
  delimiterNamed,
  fromLine,
  type Passage,
  sampleRecords,
  splitRecords,
  type TableRow,
  usualWidth,
} from "./records.js";
import { readSource, type Saving, type Source } from "./text.js";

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
}

export interface TableOptions extends ReadOptions {
  /** Names that the header may hold. They find the header under a title of any shape. */
  readonly expect?: readonly string[];
}

/** A name without its case, accents' encoding, spaces and punctuation: "Max load" is "max_load" and R's "max.load". */
export function nameKey(name: string): string {
  const lower = name.normalize("NFKC").toLowerCase();
  return lower.replace(/[\s_.#-]/g, "") || lower;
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
  const candidates = DELIMITERS.filter((candidate) => candidate !== "," || decimal !== "comma");
  const delimiter = given === undefined ? findDelimiter(passage, candidates, expected) : delimiterNamed(given);
  const sample = sampleRecords(passage, delimiter);
  const top = sample[options.skip === undefined ? findTop(sample, expected) : 0];
  const hasHeader = top !== undefined && (options.header ?? namesColumns(top, sample, expected));
  const header = hasHeader ? top : undefined;
  const start = top ? top.line + (header ? header.raw.split("\n").length : 0) : passage.firstLine;
  const rows = splitRecords(fromLine(passage, start), delimiter).filter(
    (row) => !isComment(row, top) && (row.raw !== header?.raw || !namesExpected(row, expected)),
  );
  if (rows.length === 0) throw new InputError(`${name} has no lines of data${header ? " under its header" : ""}`);
  return { name, header, delimiter, decimal, saving, ...squareUp(name, header, rows) };
}

function findDelimiter(passage: Passage, candidates: readonly string[], expected: ReadonlySet<string>): string {
  let best = { delimiter: candidates.includes(",") ? "," : ";", score: 0 };
  for (const delimiter of candidates) {
    const rows = sampleRecords(passage, delimiter).filter((row) => !row.raw.startsWith("#"));
    const { width, count } = usualWidth(rows);
    const named = rows.reduce((most, row) => Math.max(most, row.cells.length > 1 ? hits(row, expected) : 0), 0);
    // Spaces are also in titles, names and numbers, so they must split the last line too and lose every tie.
    const even = width > 1 && (delimiter !== " " || rows.at(-1)?.cells.length === width);
    const splits = rows.filter((row) => row.cells.length > 1).length;
    const share = even ? count / rows.length : 0;
    const score = (splits > 1 && delimiter !== " " ? named : 0) + (share >= 0.5 ? 1 : share);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** The first record of the table proper: the one with the most expected names, or else the first that is no title. */
function findTop(sample: readonly TableRow[], expected: ReadonlySet<string>): number {
  const { width } = usualWidth(sample);
  const first = sample.findIndex((row) => !isTitle(row, width));
  let best = { at: Math.max(0, first), count: 0 };
  for (const [at, row] of sample.entries()) {
    const count = width === 1 || row.cells.filter(Boolean).length > 1 ? hits(row, expected) : 0;
    if (count > best.count) best = { at, count };
    if (at >= first && row.cells.filter(isNumeric).length * 2 > width) break;
  }
  // In a single column, only the last line of text above the numbers is their name.
  if (width === 1 && best.count === 0) return Math.max(0, sample.findIndex((row) => isValue(row.cells[0])) - 1);
  return best.at;
}

/** A title is text, and much narrower than the table even if a spreadsheet has padded it. */
function isTitle({ cells, raw }: TableRow, width: number): boolean {
  if (raw.startsWith("#")) return true;
  if (isValue(cells[0]) && cells[0] !== "") return false;
  const filled = cells.filter(Boolean).length;
  if (cells[0] !== "" && filled === 1 && width > 1) return !(width === 2 && cells.length === 1 && raw.startsWith('"'));
  return cells.length < width - 1 && filled < width / 2;
}

function isComment({ cells, raw }: TableRow, top: TableRow | undefined): boolean {
  return raw.startsWith("#") && (cells.length !== top?.cells.length || raw.startsWith("# ")) && !cells.some(isNumeric);
}

/** Whether the top record is a header: it has an expected name, or text over a column of numbers, or R's corner. */
function namesColumns(top: TableRow, sample: readonly TableRow[], expected: ReadonlySet<string>): boolean {
  const next = sample[sample.indexOf(top) + 1];
  if (hits(top, expected) > 0) return true;
  if (!next) return !top.cells.some(isNumeric);
  if (top.cells[0] === "" && next.cells[0] !== "" && top.cells.length > 1) {
    // An empty corner over numbers is a missing value, unless those numbers count the rows.
    if (!isNumeric(next.cells[0]) || countsRows(sample.slice(sample.indexOf(top) + 1))) return true;
  }
  const shift = Math.max(0, next.cells.length - top.cells.length);
  return top.cells.some((cell, k) => !isValue(cell) && isNumeric(next.cells[k + shift] ?? ""));
}

/** Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R number their rows. */
function countsRows(rows: readonly TableRow[]): boolean {
  return [0, 1].some((first) => rows.every(({ cells }, k) => cells[0] === String(first + k)));
}

function isValue(cell: string): boolean {
  return isNumeric(cell) || isMissing(cell);
}

function hits({ cells }: TableRow, expected: ReadonlySet<string>): number {
  return expected.size === 0 ? 0 : new Set(cells.map(nameKey).filter((key) => expected.has(key))).size;
}

function namesExpected(row: TableRow, expected: ReadonlySet<string>): boolean {
  return hits(row, expected) > 1;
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
