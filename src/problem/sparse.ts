/**
 * A sparse matrix stored line by line, where a line is a row or, in a transpose, a column.
 * Line j has the entries `starts[j]` up to `starts[j + 1]`. No index repeats in a line, and no value is zero.
 */
export interface SparseMatrix {
  readonly lineCount: number;
  /** The indices are below this. */
  readonly width: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export function transpose({ lineCount, width, starts, indices, values }: SparseMatrix): SparseMatrix {
  const size = starts[lineCount];
  const next = new Int32Array(width + 1);
  for (let p = 0; p < size; p++) next[indices[p] + 1]++;
  for (let i = 0; i < width; i++) next[i + 1] += next[i];
  const turnedStarts = next.slice();
  const turnedIndices = new Int32Array(size);
  const turnedValues = new Float64Array(size);
  for (let j = 0; j < lineCount; j++) {
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      const q = next[indices[p]]++;
      turnedIndices[q] = j;
      turnedValues[q] = values[p];
    }
  }
  return { lineCount: width, width: lineCount, starts: turnedStarts, indices: turnedIndices, values: turnedValues };
}

/** Line j times x. */
export function dotLine({ starts, indices, values }: SparseMatrix, j: number, x: ArrayLike<number>): number {
  let sum = 0;
  for (let p = starts[j], end = starts[j + 1]; p < end; p++) sum += values[p] * x[indices[p]];
  return sum;
}

/** out += weight · line j. */
export function addLine({ starts, indices, values }: SparseMatrix, j: number, weight: number, out: Float64Array): void {
  for (let p = starts[j], end = starts[j + 1]; p < end; p++) out[indices[p]] += weight * values[p];
}

/** Each line times x. */
export function multiply(matrix: SparseMatrix, x: ArrayLike<number>): Float64Array {
  const products = new Float64Array(matrix.lineCount);
  for (let j = 0; j < products.length; j++) products[j] = dotLine(matrix, j, x);
  return products;
}

/** Σᵢ aⱼᵢ² · weights[i] for each line j: a variance, a squared norm or the paper's Wⱼ, by the choice of weights. */
export function weightedSquares(matrix: SparseMatrix, weights: ArrayLike<number>): Float64Array {
  const { lineCount, starts, indices, values } = matrix;
  const sums = new Float64Array(lineCount);
  for (let j = 0; j < lineCount; j++) {
    let sum = 0;
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) sum += values[p] * values[p] * weights[indices[p]];
    sums[j] = sum;
  }
  return sums;
}

/** The same lines, with only the entries whose index is marked. */
export function restrict(
  { lineCount, width, starts, indices, values }: SparseMatrix,
  marked: Uint8Array,
): SparseMatrix {
  let size = 0;
  for (let p = 0, end = starts[lineCount]; p < end; p++) size += marked[indices[p]];
  const kept = {
    lineCount,
    width,
    starts: new Int32Array(lineCount + 1),
    indices: new Int32Array(size),
    values: new Float64Array(size),
  };
  for (let j = 0, q = 0; j < lineCount; j++) {
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      if (!marked[indices[p]]) continue;
      kept.indices[q] = indices[p];
      kept.values[q++] = values[p];
    }
    kept.starts[j + 1] = q;
  }
  return kept;
}

export function lineLength({ starts }: SparseMatrix, j: number): number {
  return starts[j + 1] - starts[j];
}

/** The matrix of these lines, in this order. */
export function selectLines(matrix: SparseMatrix, lines: Int32Array): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  for (let k = 0; k < lines.length; k++) starts[k + 1] = starts[k] + lineLength(matrix, lines[k]);
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  for (let k = 0; k < lines.length; k++) {
    for (let p = matrix.starts[lines[k]], q = starts[k]; q < starts[k + 1]; p++, q++) {
      indices[q] = matrix.indices[p];
      values[q] = matrix.values[p];
    }
  }
  return { lineCount: lines.length, width: matrix.width, starts, indices, values };
}
