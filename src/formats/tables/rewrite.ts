// A user's own table written back, with columns added or cells replaced. Every other cell keeps the bytes that it had,
// unless a spreadsheet would run it as a formula.
import type { Delimited } from "../text/endings.js";
import { Pieces } from "../text/pieces.js";
import { type Cell, checkNewColumn, defuse, toCsv } from "./csv.js";
import { marksOfTable, newReading, type Reading, readPlain } from "./decimals.js";
import { cellEnd, cellStart, cellText, type Grid, rowEnd, textStart, usedWidth } from "./grid.js";
import { fromLine, splitRecords } from "./records.js";
import { gridOf, type Table } from "./table.js";

export interface NewColumn {
  readonly name: string;
  /** One for each row. With `labels`, these are codes: row i gets `labels[values[i]]`. */
  readonly values: ArrayLike<Cell>;
  readonly labels?: readonly string[];
}

export interface Changes {
  readonly add?: readonly NewColumn[];
  /** A cell's new value, or undefined to leave it. Rows and columns count from 0. */
  readonly replace?: (row: number, column: number) => Cell | undefined;
  /** Leaves a cell that looks like a formula as it is. */
  readonly verbatim?: boolean;
}

/** Marks the bytes that a formula's cell can start with: a space, a quote, =, +, -, @, or the lead of a wide one of them. */
const SUSPECTS: Uint8Array = new Uint8Array(256).map((_, byte) =>
  Number(byte <= 0x20 || '"=+-@\xc2\xe1\xe2\xe3\xef'.includes(String.fromCharCode(byte))),
);

/**
 * The table in pieces, saved as it was: the same delimiter, decimal mark, encoding and line endings. Titles, comments and
 * blank lines are kept unless a column is added, which they would not have.
 */
export function rewriteTable(table: Table, changes: Changes): Delimited {
  return Object.assign(piecesOf(table, changes), { delimiter: table.delimiter, saving: table.saving });
}

function* piecesOf(table: Table, { add = [], replace, verbatim }: Changes): Generator<Uint8Array, void> {
  for (const { name } of add) checkNewColumn(table, name);
  const { header, delimiter, saving } = table;
  const grid = gridOf(table);
  const spell = speller(table, verbatim);
  const out = new Pieces(grid.bytes, saving);
  const plain = newReading();
  const formulas = { count: 0, firstLine: 0, lastLine: 0 };
  const noteFormula = (line: number): void => {
    formulas.firstLine ||= line;
    if (line !== formulas.lastLine) formulas.count++;
    formulas.lastLine = line;
  };
  let [done, doneLine] = [0, 1];
  const copyOtherLines = (end: number): void => {
    if (add.length > 0 || done >= end) return;
    for (const [k, line] of grid.bytes
      .toString("utf8", done, end)
      .split(/(?<=\n)/)
      .entries()) {
      const safe = verbatim ? line : defuseLine(line, delimiter);
      if (safe !== line) noteFormula(doneLine + k);
      out.write(safe);
    }
  };
  const copyRow = (from: Grid, row: number, width: number, change: Changes["replace"]): void => {
    let start = cellStart(from, row, 0);
    copyOtherLines(start);
    const isTouched = change !== undefined || (!verbatim && hasSuspect(from, row, width));
    for (let k = 0; isTouched && k < width; k++) {
      let cell = change?.(row, k);
      if (cell === undefined && !verbatim && isFormula(from, row, k, plain)) {
        cell = cellText(from, row, k);
        noteFormula(from.lines[row]);
      }
      if (cell === undefined) continue;
      out.copy(start, cellStart(from, row, k));
      out.write(from.gap === 0 && k + 1 < width ? `${spell(cell)} ` : spell(cell));
      start = cellEnd(from, row, k);
    }
    out.copy(start, cellEnd(from, row, width - 1));
    [done, doneLine] = [rowEnd(from, row) + 1, from.lines[row] + 1];
  };

  if (saving.byteOrderMark) out.write("\uFEFF");
  if (header) {
    const passage = fromLine({ name: table.name, bytes: grid.bytes, start: 0, firstLine: 1 }, header.line);
    const bytes = grid.bytes.subarray(0, passage.start + Buffer.byteLength(header.raw));
    const names = splitRecords({ ...passage, bytes }, delimiter);
    copyRow(names, 0, Math.max(usedWidth(names, 0), Math.min(names.widths[0], table.columns.length)), undefined);
    out.write(`${add.map(({ name }) => delimiter + spell(name)).join("")}\n`);
  }
  const spelled = add.map(({ labels }) => labels?.map(spell));
  for (let row = 0; row < grid.lines.length; row++) {
    copyRow(grid, row, table.columns.length, replace);
    for (let k = 0; k < add.length; k++) {
      const value = add[k].values[row];
      out.write(delimiter);
      out.write(spelled[k]?.[value as number] ?? spell(value));
    }
    out.write("\n");
    if (out.isFull) yield out.take();
  }
  copyOtherLines(grid.bytes.length);
  yield out.take();
  if (formulas.count > 0) {
    const place = `${table.name}, line ${formulas.firstLine}${formulas.count > 1 ? ` (and ${formulas.count - 1} more)` : ""}`;
    table.warn(`${place} has a formula, which is written as text with ' in front; --verbatim changes no cell`);
  }
}

function hasSuspect(grid: Grid, row: number, width: number): boolean {
  for (let k = 0; k < width; k++) if (SUSPECTS[grid.bytes[cellStart(grid, row, k)]]) return true;
  return false;
}

function isFormula(grid: Grid, row: number, column: number, plain: Reading): boolean {
  const at = textStart(grid, row, column);
  if (at + 1 >= cellEnd(grid, row, column) || !SUSPECTS[grid.bytes[at]]) return false;
  if (readPlain(grid, row, column, plain)) return false;
  const text = cellText(grid, row, column);
  return defuse(text) !== text;
}

/** A title or a comment need not be well-formed CSV, so whatever follows a delimiter is taken for a cell. */
function defuseLine(line: string, delimiter: string): string {
  const defusePart = (part: string): string => {
    const start = part.search(/[^\s"]|$/);
    const text = part.slice(start).trimEnd().replace(/"$/, "");
    return defuse(text) === text ? part : `${part.slice(0, start)}'${part.slice(start)}`;
  };
  return line.split(delimiter).map(defusePart).join(delimiter);
}

/** Writes a value as a cell of this table. */
function speller(table: Table, verbatim: boolean | undefined): (cell: Cell) => string {
  const { delimiter } = table;
  const hasCommas = (): boolean => (table.decimal ?? [...marksOfTable(table)].join()) === "comma";
  return (cell) => {
    if (typeof cell === "number") {
      const text = Number.isInteger(cell) || !hasCommas() ? String(cell) : String(cell).replace(".", ",");
      return text.includes(delimiter) ? `"${text}"` : text;
    }
    if (cell === "") return delimiter === " " ? '""' : "";
    return /^\w+$/.test(cell) && !cell.includes(delimiter) ? cell : toCsv([[cell]], delimiter, verbatim).slice(0, -1);
  };
}
