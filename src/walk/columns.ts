// How a flight reads the matrix by columns. A mostly full one is read where it lies, which saves its transpose: the
// largest part of the time and the memory of a flight in bundles.
import { addLine, type SparseMatrix } from "../problem/sparse.js";
import type { System } from "../problem/system.js";

/** From this share of nonzeros on, the rows are read as dense ones. */
const DENSE_SHARE = 0.5;

/** out += Σ weights[k] · the column of variables[k], for k from `from` up to `to`. */
export type AddColumns = (
  variables: Int32Array,
  weights: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
) => void;

export function columnReader(system: System): AddColumns {
  const { n, m, rows } = system;
  if (rows.starts[m] < DENSE_SHARE * n * m) {
    const { columns } = system;
    return (variables, weights, from, to, out): void => {
      for (let k = from; k < to; k++) addLine(columns, variables[k], weights[k], out);
    };
  }
  const lines = Array.from({ length: m }, (_, j) => denseLine(rows, j));
  return (variables, weights, from, to, out): void => {
    let j = 0;
    // Four rows at a time, so that the processor waits for their memory together.
    for (; j + 4 <= lines.length; j += 4) addFour(lines, j, variables, weights, from, to, out);
    for (; j < lines.length; j++) {
      const line = lines[j];
      let sum = 0;
      for (let k = from; k < to; k++) sum += weights[k] * line[variables[k]];
      out[j] += sum;
    }
  };
}

function addFour(
  lines: readonly Float64Array[],
  j: number,
  variables: Int32Array,
  weights: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
): void {
  const a = lines[j];
  const b = lines[j + 1];
  const c = lines[j + 2];
  const d = lines[j + 3];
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
  out[j] += sumA;
  out[j + 1] += sumB;
  out[j + 2] += sumC;
  out[j + 3] += sumD;
}

function denseLine(matrix: SparseMatrix, j: number): Float64Array {
  const { width, starts, indices, values } = matrix;
  const [start, end] = [starts[j], starts[j + 1]];
  let inPlace = 0;
  while (start + inPlace < end && indices[start + inPlace] === inPlace) inPlace++;
  if (inPlace === width) return values.subarray(start, end);
  const line = new Float64Array(width);
  addLine(matrix, j, 1, line);
  return line;
}
