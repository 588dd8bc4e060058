// Gathers a matrix's entries in any order, and gives them back by rows.
import { checkLimit, LIMITS } from "../text/limits.js";

export interface Matrix {
  readonly name: string;
  /** The number of columns, which are the variables. */
  readonly n: number;
  readonly rows: readonly MatrixRow[];
  /** The variables' names, if the file has any. */
  readonly names?: readonly string[];
  readonly rowNames?: readonly string[];
}

export interface MatrixRow {
  readonly indices: Int32Array;
  readonly coefficients: Float64Array;
}

export interface Entries {
  /** Counted from 0. A zero is left out, and an entry that comes twice counts twice. */
  add(row: number, column: number, value: number): void;
  toRows(rowCount: number): MatrixRow[];
}

const EMPTY: MatrixRow = { indices: new Int32Array(0), coefficients: new Float64Array(0) };

/** Storage grows with the entries that come, never with what a header claims. */
export function gatherEntries(name: string): Entries {
  let triples = new Float64Array(3 * 256);
  let count = 0;
  return {
    add(row: number, column: number, value: number): void {
      if (value === 0) return;
      checkLimit(name, count + 1, "entries or more", LIMITS.entries);
      if (3 * count === triples.length) {
        const full = triples;
        triples = new Float64Array(2 * full.length);
        triples.set(full);
      }
      triples[3 * count] = row;
      triples[3 * count + 1] = column;
      triples[3 * count++ + 2] = value;
    },
    toRows(rowCount: number): MatrixRow[] {
      const starts = new Int32Array(rowCount + 1);
      for (let k = 0; k < count; k++) starts[triples[3 * k] + 1]++;
      for (let j = 0; j < rowCount; j++) starts[j + 1] += starts[j];
      const next = starts.slice();
      const indices = new Int32Array(count);
      const values = new Float64Array(count);
      for (let k = 0; k < count; k++) {
        const place = next[triples[3 * k]]++;
        indices[place] = triples[3 * k + 1];
        values[place] = triples[3 * k + 2];
      }
      return Array.from({ length: rowCount }, (_, j) => {
        const [start, end] = [starts[j], starts[j + 1]];
        return start < end
          ? { indices: indices.subarray(start, end), coefficients: values.subarray(start, end) }
          : EMPTY;
      });
    },
  };
}
