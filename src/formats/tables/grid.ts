// A table's cells as places in the file's own bytes. No string or object is kept for a cell or a line, so a table costs
// its file's size and a byte or two a cell, all outside the JavaScript heap.
import { type Bytes, NEWLINE, QUOTE, spaceLength } from "../text/bytes.js";

export interface TableRow {
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
  /** The number of the line where it starts, from 1. */
  readonly line: number;
  /** As the file has it. */
  readonly raw: string;
}

/** The narrowest that the longest row allows. */
export type Offsets = Uint8Array | Uint16Array | Int32Array;

export interface Grid {
  /** UTF-8. */
  readonly bytes: Bytes;
  readonly delimiter: string;
  /** The bytes between two cells: the delimiter's length, or 0 for spaces, which count as a cell's padding. */
  readonly gap: number;
  /** Where each cell starts, from the start of its row. After a row's last cell comes the place where one more would. */
  readonly offsets: Offsets;
  /** For each row: its start in `bytes`, its first cell's position in `offsets`, its number of cells, and its line. */
  readonly origins: Int32Array;
  readonly firsts: Int32Array;
  readonly widths: Int32Array;
  readonly lines: Int32Array;
}

/** A function of one cell. Rows and columns count from 0. */
export type CellReader<Value> = (row: number, column: number) => Value;

/** The most spellings that `remembering` holds. A power of two. */
const MOST_REMEMBERED: number = 1 << 16;

export function cellStart({ origins, offsets, firsts }: Grid, row: number, column: number): number {
  return origins[row] + offsets[firsts[row] + column];
}

export function cellEnd({ origins, offsets, firsts, gap }: Grid, row: number, column: number): number {
  return origins[row] + offsets[firsts[row] + column + 1] - gap;
}

export function rowEnd(grid: Grid, row: number): number {
  return cellEnd(grid, row, grid.widths[row] - 1);
}

export function cellText(grid: Grid, row: number, column: number): string {
  const text = grid.bytes.toString("utf8", cellStart(grid, row, column), cellEnd(grid, row, column)).trim();
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

export function isQuoted(grid: Grid, row: number, column: number): boolean {
  const start = cellStart(grid, row, column);
  return start < cellEnd(grid, row, column) && grid.bytes[start] === QUOTE;
}

/** Where a cell's text starts, behind any spaces and quotes. In a cell that has nothing else, that is its end. */
export function textStart(grid: Grid, row: number, column: number): number {
  const { bytes } = grid;
  const end = cellEnd(grid, row, column);
  let at = cellStart(grid, row, column);
  while (at < end) {
    const length = bytes[at] === QUOTE || bytes[at] === NEWLINE ? 1 : spaceLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

/** The number of a row's cells, without the empty ones at its end. */
export function usedWidth(grid: Grid, row: number): number {
  for (let k = grid.widths[row] - 1; k >= 0; k--) {
    const end = cellEnd(grid, row, k);
    if (textStart(grid, row, k) < end || (end > cellStart(grid, row, k) && cellText(grid, row, k))) return k + 1;
  }
  return 0;
}

/** A row as strings, with its first `width` cells. */
export function rowAt(grid: Grid, row: number, width: number = grid.widths[row]): TableRow {
  const raw = grid.bytes.toString("utf8", cellStart(grid, row, 0), rowEnd(grid, row));
  const cells =
    grid.delimiter === " " || raw.includes('"')
      ? Array.from({ length: width }, (_, k) => cellText(grid, row, k))
      : raw.split(grid.delimiter, width).map((cell) => cell.trim());
  return { cells, line: grid.lines[row], raw };
}

/** The first row that passes a test, or −1. */
export function findRow({ lines }: Grid, test: (row: number) => boolean): number {
  for (let row = 0; row < lines.length; row++) if (test(row)) return row;
  return -1;
}

/** The rows that pass a test. The grid that is given must not be used again. */
export function keepRows(grid: Grid, test: (row: number) => boolean): Grid {
  const { origins, firsts, widths, lines } = grid;
  let count = 0;
  for (let row = 0; row < lines.length; row++) {
    if (!test(row)) continue;
    origins[count] = origins[row];
    firsts[count] = firsts[row];
    widths[count] = widths[row];
    lines[count++] = lines[row];
  }
  const cut = (array: Int32Array): Int32Array => array.subarray(0, count);
  return { ...grid, origins: cut(origins), firsts: cut(firsts), widths: cut(widths), lines: cut(lines) };
}

/**
 * `compute` of a cell's text. A cell whose bytes were met lately gets its value from a cache, with no string made, so a
 * column of a few categories costs a few calls. `compute` must give one value for one text.
 */
export function remembering(grid: Grid, compute: (text: string, row: number) => number): CellReader<number> {
  const { bytes } = grid;
  const size = Math.min(MOST_REMEMBERED, 1 << (32 - Math.clz32(grid.lines.length)));
  let cache: Float64Array | undefined;
  return (row, column) => {
    // Each slot has the start of a cell, its length plus 1, and its value.
    cache ??= new Float64Array(3 * size);
    const start = cellStart(grid, row, column);
    const length = cellEnd(grid, row, column) - start;
    let hash = 0;
    for (let k = 0; k < length; k++) hash = Math.imul(hash ^ bytes[start + k], 0x9e3779b1);
    const slot = 3 * ((hash >>> 16) & (size - 1));
    if (cache[slot + 1] === length + 1) {
      const other = cache[slot] | 0;
      let same = 0;
      while (same < length && bytes[other + same] === bytes[start + same]) same++;
      if (same === length) return cache[slot + 2];
    }
    cache[slot + 2] = compute(cellText(grid, row, column), row);
    cache[slot] = start;
    cache[slot + 1] = length + 1;
    return cache[slot + 2];
  };
}

/** The grid of rows that are already strings. */
export function gridOfRows(rows: readonly TableRow[]): Grid {
  const cells = rows.flatMap((row) => [...row.cells.map((cell) => `"${cell.replaceAll('"', '""')}",`), ""]);
  const startsOf = (lengths: readonly number[]): Int32Array => {
    const sums = new Int32Array(lengths.length);
    for (let k = 1; k < sums.length; k++) sums[k] = sums[k - 1] + lengths[k - 1];
    return sums;
  };
  return {
    bytes: Buffer.from(cells.join("")),
    delimiter: ",",
    gap: 1,
    origins: new Int32Array(rows.length),
    offsets: startsOf(cells.map((cell) => Buffer.byteLength(cell))),
    firsts: startsOf(rows.map((row) => row.cells.length + 1)),
    widths: Int32Array.from(rows, (row) => row.cells.length),
    lines: Int32Array.from(rows, (row) => row.line),
  };
}
