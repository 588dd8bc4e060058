// Checks the caller's rows and packs them into one sparse matrix.
import { badIndex, checkArray, isArrayLike } from "./checks.js";
import { InputError, unexpected } from "./errors.js";
import type { Row, SparseRow } from "./problem.js";
import type { SparseMatrix } from "./sparse.js";

/** The largest coefficient that a whole variable is left with, so that no square overflows. */
const LARGEST_ENTRY = 1e100;

export interface PackedRows {
  /** Each row divided by its unit, so that its largest coefficient on a fractional variable is ±1. */
  readonly matrix: SparseMatrix;
  /** That coefficient's size. A variable at 0 or 1 never moves, so a big-M coefficient on it must not dwarf the rest. */
  readonly units: Float64Array;
}

export function isSparse(row: Row): row is SparseRow {
  return !isArrayLike(row);
}

/** `fractional` marks the variables that can move, which by default all can. */
export function packRows(
  rows: readonly Row[],
  n: number,
  fractional: Uint8Array = new Uint8Array(n).fill(1),
): PackedRows {
  checkArray(rows, "rows");
  let room = 0;
  for (let j = 0; j < rows.length; j++) room += countEntries(rows[j], j, n);
  return packInTurn(Array.from(rows), { rows: rows.length, entries: room }, fractional);
}

/** The most that a matrix may come to hold. Room that is never written takes no memory. */
export interface Room {
  readonly rows: number;
  readonly entries: number;
}

/** Packs each row as it comes, so the next may reuse its array. The rows must be of the right form, and fit the room. */
export function packInTurn(rows: Iterable<Row>, room: Room, fractional: Uint8Array): PackedRows {
  const width = fractional.length;
  const starts = new Int32Array(room.rows + 1);
  const indices = new Int32Array(room.entries);
  const values = new Float64Array(room.entries);
  const matrix = { lineCount: room.rows, width, starts, indices, values };
  const units = new Float64Array(room.rows);
  const places = new Int32Array(width);
  let m = 0;
  for (const row of rows) {
    units[m] = isSparse(row)
      ? normalise(matrix, m, copySparse(row, m, matrix, places), fractional)
      : packDense(row, m, matrix, fractional);
    m++;
  }
  return {
    matrix: {
      lineCount: m,
      width,
      starts: starts.subarray(0, m + 1),
      indices: indices.subarray(0, starts[m]),
      values: values.subarray(0, starts[m]),
    },
    units: units.subarray(0, m),
  };
}

/** Divides row j, which runs up to `end`, by its unit, drops its zeros and closes it. Gives the unit. */
function normalise({ starts, indices, values }: SparseMatrix, j: number, end: number, fractional: Uint8Array): number {
  let most = 0;
  let mostMoving = 0;
  for (let p = starts[j]; p < end; p++) {
    const size = Math.abs(values[p]);
    if (size <= mostMoving) continue;
    if (size > most) most = size;
    if (fractional[indices[p]]) mostMoving = size;
  }
  if (most === Infinity) throw new InputError(`rows[${j}] repeats an index whose coefficients add up to Infinity`);
  const unit = unitFor(most, mostMoving);
  let kept = starts[j];
  for (let p = kept; p < end; p++) {
    const value = values[p] / unit;
    if (value === 0) continue;
    indices[kept] = indices[p];
    values[kept++] = value;
  }
  starts[j + 1] = kept;
  return unit;
}

/** A row's unit, from its largest coefficient and its largest on a fractional variable. */
function unitFor(most: number, mostMoving: number): number {
  return mostMoving > 0 ? Math.max(mostMoving, most / LARGEST_ENTRY) : most || 1;
}

/** Checks the row's form, and gives the room that it needs. */
function countEntries(row: Row, j: number, n: number): number {
  if (!isSparse(row)) {
    if (row.length !== n) throw new InputError(`rows[${j}] has ${row.length} coefficients; expected ${n}, as y has`);
    let count = 0;
    for (let i = 0; i < n; i++) if (row[i] !== 0) count++;
    return count;
  }
  if (!isArrayLike(row?.indices)) throw unexpected(`rows[${j}]`, row, "an array of numbers, or { indices, … }");
  if (row.coefficients !== undefined) checkArray(row.coefficients, `rows[${j}].coefficients`, row.indices.length);
  return row.indices.length;
}

/** Copies and normalises in one, since a dense row may be long and has no repeats. Gives the unit. */
function packDense(
  row: ArrayLike<number>,
  j: number,
  { starts, indices, values }: SparseMatrix,
  fractional: Uint8Array,
): number {
  const n = fractional.length;
  let most = 0;
  let mostMoving = 0;
  for (let i = 0; i < n; i++) {
    const value = row[i];
    if (typeof value === "number" && Math.abs(value) <= mostMoving) continue;
    if (!Number.isFinite(value)) throw unexpected(`rows[${j}][${i}]`, value, "a finite number");
    most = Math.max(most, Math.abs(value));
    if (fractional[i]) mostMoving = Math.abs(value);
  }
  const unit = unitFor(most, mostMoving);
  let end = starts[j];
  for (let i = 0; i < n; i++) {
    const value = row[i] / unit;
    if (value === 0) continue;
    indices[end] = i;
    values[end++] = value;
  }
  starts[j + 1] = end;
  return unit;
}

function copySparse(row: SparseRow, j: number, matrix: SparseMatrix, places: Int32Array): number {
  const { width, starts, indices, values } = matrix;
  let end = starts[j];
  let ascending = true;
  for (let k = 0; k < row.indices.length; k++) {
    const i = row.indices[k];
    const value = row.coefficients === undefined ? 1 : row.coefficients[k];
    if (!Number.isInteger(i) || i < 0 || i >= width) throw badIndex(`rows[${j}].indices[${k}]`, i, width);
    if (!Number.isFinite(value)) throw unexpected(`rows[${j}].coefficients[${k}]`, value, "a finite number");
    if (k > 0 && i <= indices[end - 1]) ascending = false;
    indices[end] = i;
    values[end++] = value;
  }
  return ascending ? end : mergeRepeats(matrix, starts[j], end, places);
}

/** Adds up the entries of each repeated index, and gives the new end. `places[i]` is where index i was last stored. */
function mergeRepeats({ indices, values }: SparseMatrix, start: number, end: number, places: Int32Array): number {
  let kept = start;
  for (let p = start; p < end; p++) {
    const i = indices[p];
    if (places[i] >= start && places[i] < kept && indices[places[i]] === i) {
      values[places[i]] += values[p];
    } else {
      places[i] = kept;
      indices[kept] = i;
      values[kept++] = values[p];
    }
  }
  return kept;
}
