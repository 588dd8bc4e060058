// How a flight reads the matrix by columns. A mostly full one is read where it lies, which saves its transpose: the
// largest part of the time and the memory of a flight in bundles.
import { addLine, type SparseMatrix } from "../problem/sparse.js";
import type { System } from "../problem/system.js";

/** From this share of nonzeros on, the rows are read as dense ones. */
const DENSE_SHARE = 0.5;

/** The rows that one byte can tell apart. */
const MOST_OWNERS = 256;

/** out += Σ weights[k] · the column of variables[k], for k from `from` up to `to`. */
export type AddColumns = (
  variables: Int32Array,
  weights: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
) => void;

/** A row with a value for every variable. */
interface OwnLine {
  readonly row: number;
  readonly values: Float64Array;
}

/** Rows in a run that share no variable, as a column's categories do. Variable i is in row `first + owners[i]`. */
interface SharedLine {
  readonly first: number;
  readonly owners: Uint8Array;
  readonly values: Float64Array;
}

export function columnReader(system: System): AddColumns {
  const { n, m, rows } = system;
  if (rows.starts[m] < DENSE_SHARE * n * m) {
    const { columns } = system;
    return (variables, weights, from, to, out): void => {
      for (let k = from; k < to; k++) addLine(columns, variables[k], weights[k], out);
    };
  }
  const { own, shared } = linesOf(rows);
  return (variables, weights, from, to, out): void => {
    let j = 0;
    // Four rows at a time, so that the processor waits for their memory together.
    for (; j + 4 <= own.length; j += 4) addFour(own, j, variables, weights, from, to, out);
    for (; j < own.length; j++) {
      const { row, values } = own[j];
      let sum = 0;
      for (let k = from; k < to; k++) sum += weights[k] * values[variables[k]];
      out[row] += sum;
    }
    for (const { first, owners, values } of shared) {
      for (let k = from; k < to; k++) out[first + owners[variables[k]]] += weights[k] * values[variables[k]];
    }
  };
}

function addFour(
  lines: readonly OwnLine[],
  j: number,
  variables: Int32Array,
  weights: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
): void {
  const a = lines[j].values;
  const b = lines[j + 1].values;
  const c = lines[j + 2].values;
  const d = lines[j + 3].values;
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let k = from; k < to; k++) {
    const i = variables[k];
    const weight = weights[k];
    sumA += weight * a[i];
    sumB += weight * b[i];
    sumC += weight * c[i];
    sumD += weight * d[i];
  }
  out[lines[j].row] += sumA;
  out[lines[j + 1].row] += sumB;
  out[lines[j + 2].row] += sumC;
  out[lines[j + 3].row] += sumD;
}

function linesOf(matrix: SparseMatrix): { own: OwnLine[]; shared: SharedLine[] } {
  const { lineCount, width, starts, indices, values } = matrix;
  const own: OwnLine[] = [];
  const shared: SharedLine[] = [];
  const isClear = (line: Float64Array, j: number): boolean => {
    for (let p = starts[j]; p < starts[j + 1]; p++) if (line[indices[p]] !== 0) return false;
    return true;
  };
  for (let j = 0; j < lineCount; j++) {
    if (isInPlace(matrix, j)) {
      own.push({ row: j, values: values.subarray(starts[j], starts[j + 1]) });
      continue;
    }
    const first = j;
    const line = new Float64Array(width);
    const owners = new Uint8Array(width);
    addLine(matrix, j, 1, line);
    while (j + 1 < Math.min(lineCount, first + MOST_OWNERS) && isClear(line, j + 1)) {
      addLine(matrix, ++j, 1, line);
      for (let p = starts[j]; p < starts[j + 1]; p++) owners[indices[p]] = j - first;
    }
    if (j > first) shared.push({ first, owners, values: line });
    else own.push({ row: j, values: line });
  }
  return { own, shared };
}

function isInPlace({ width, starts, indices }: SparseMatrix, j: number): boolean {
  if (starts[j + 1] - starts[j] < width) return false;
  for (let i = 0, start = starts[j]; i < width; i++) if (indices[start + i] !== i) return false;
  return true;
}
