// Plain decimals read straight from a table's bytes, and the decimal marks that they show. Any other spelling of a
// number is left to `parseNumber`.
import { QUOTE, SPACE } from "../text/bytes.js";
import { type DecimalMark, markShownBy } from "../text/numbers.js";
import { cellEnd, cellStart, type Grid, remembering } from "./grid.js";
import { gridOf, type Table } from "./table.js";

/** What `readPlain` found. One is used for many cells. */
export interface Reading {
  value: number;
  mark: DecimalMark | undefined;
  /** Whether the mark could also group thousands, as in 1,234. */
  mayGroup: boolean;
}

const [PLUS, COMMA, MINUS, POINT, ZERO, LOWER_E] = Buffer.from("+,-.0e");
const LOWER_CASE: number = 0x20;
const MOST_BYTES: number = 40;

/** The powers of ten that a double holds exactly. */
const POWERS: Float64Array = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

export function newReading(): Reading {
  return { value: NaN, mark: undefined, mayGroup: false };
}

/** Whether a cell is like -12, 0.25, 0,25 or 2.5e-1. If so, `reading` gets its value, with its mark as the decimal one. */
export function readPlain(grid: Grid, row: number, column: number, reading: Reading): boolean {
  const { bytes } = grid;
  let start = cellStart(grid, row, column);
  let end = cellEnd(grid, row, column);
  while (start < end && bytes[start] === SPACE) start++;
  while (start < end && bytes[end - 1] === SPACE) end--;
  if (end - start > 2 && bytes[start] === QUOTE && bytes[end - 1] === QUOTE) {
    start++;
    end--;
  }
  if (start === end || end - start > MOST_BYTES) return false;
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let at = first;
  let digits = 0;
  let markAt = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (markAt < 0 && (bytes[at] === POINT || bytes[at] === COMMA)) markAt = at;
    else break;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return false;
  const decimals = markAt < 0 ? 0 : at - markAt - 1;
  const power = (at < end ? exponentOf(bytes, at, end) : 0) - decimals;
  if (Number.isNaN(power)) return false;
  reading.mark = markAt < 0 ? undefined : bytes[markAt] === POINT ? "point" : "comma";
  reading.mayGroup = decimals === 3 && at === end && markAt > first && markAt <= first + 3 && bytes[first] !== ZERO;
  if (digits <= Number.MAX_SAFE_INTEGER && Math.abs(power) < POWERS.length) {
    // Both numbers are exact, so one operation gives the nearest double (Clinger's fast path).
    const size = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
    reading.value = bytes[start] === MINUS ? -size : size;
    return true;
  }
  reading.value = Number(bytes.toString("latin1", start, end).replace(",", "."));
  return Number.isFinite(reading.value);
}

/** The exponent of an ending such as e-3, or NaN. */
function exponentOf(bytes: Buffer, start: number, end: number): number {
  const sign = bytes[start + 1];
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if ((bytes[start] | LOWER_CASE) !== LOWER_E || at >= end) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = 10 * exponent + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

const [SHOWS_POINT, SHOWS_COMMA, HAS_COMMA] = [1, 2, 4];

/** The marks that some cell of a column must have been written with, and whether any cell has a comma at all. */
export function marksOfColumn(table: Table, column: number): { shown: Set<DecimalMark>; hasComma: boolean } {
  const grid = gridOf(table);
  const signsOf = (shown: DecimalMark | undefined, hasComma: boolean): number =>
    (shown === "point" ? SHOWS_POINT : shown === "comma" ? SHOWS_COMMA : 0) | (hasComma ? HAS_COMMA : 0);
  const signsAt = remembering(grid, (text) => signsOf(markShownBy(text), text.includes(",")));
  const plain = newReading();
  let signs = 0;
  for (let row = 0; row < grid.lines.length; row++) {
    if (!hasMark(grid, row, column)) continue;
    if (!readPlain(grid, row, column, plain)) signs |= signsAt(row, column);
    else signs |= signsOf(plain.mayGroup ? undefined : plain.mark, plain.mark === "comma");
  }
  const shown = new Set<DecimalMark>();
  if (signs & SHOWS_POINT) shown.add("point");
  if (signs & SHOWS_COMMA) shown.add("comma");
  return { shown, hasComma: (signs & HAS_COMMA) !== 0 };
}

function hasMark(grid: Grid, row: number, column: number): boolean {
  const { bytes } = grid;
  const end = cellEnd(grid, row, column);
  for (let at = cellStart(grid, row, column); at < end; at++)
    if (bytes[at] === POINT || bytes[at] === COMMA) return true;
  return false;
}

const tableMarks: WeakMap<Table, ReadonlySet<DecimalMark>> = new WeakMap();

/** The marks that some cell of the table must have been written with. */
export function marksOfTable(table: Table): ReadonlySet<DecimalMark> {
  const marks = tableMarks.get(table) ?? new Set(table.columns.flatMap((_, k) => [...marksOfColumn(table, k).shown]));
  tableMarks.set(table, marks);
  return marks;
}
