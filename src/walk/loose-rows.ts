// The rows that a phase must watch because they have not yet met a wall, and how fast a direction moves each.
import { type DenseMatrix, padded, type Workspace } from "../linalg/workspace.js";
import { dotLine, type SparseMatrix } from "../problem/sparse.js";

/** From this share of nonzeros on, the SIMD product with a dense copy beats the sparse one. */
const DENSE_SHARE = 0.15;

/** The size of the dense copy past which its memory matters more than its speed. */
const LARGEST_COPY = 2 ** 26;

function worthCopying({ lineCount, starts }: SparseMatrix, width: number): boolean {
  return starts[lineCount] >= DENSE_SHARE * lineCount * width && lineCount * padded(width) <= LARGEST_COPY;
}

export class LooseRows {
  count: number = 0;
  /** The loose rows are the first `count`, and `rates[k]` is a·direction for row `rows[k]`. */
  readonly rows: Int32Array;
  readonly rates: Float64Array;
  private matrix: SparseMatrix;
  private variables: Int32Array = new Int32Array(0);
  private readonly dense?: { copy: DenseMatrix; direction: Float64Array; places: Int32Array };

  static doubles(matrix: SparseMatrix, width: number): number {
    return padded(matrix.lineCount) + (worthCopying(matrix, width) ? (matrix.lineCount + 1) * padded(width) : 0);
  }

  /** For a matrix with entries on at most `width` variables. */
  constructor(space: Workspace, matrix: SparseMatrix, width: number) {
    this.matrix = matrix;
    this.rows = new Int32Array(matrix.lineCount);
    this.rates = space.vector(matrix.lineCount);
    if (worthCopying(matrix, width)) {
      const copy = space.matrix(matrix.lineCount, width);
      this.dense = { copy, direction: space.vector(width), places: new Int32Array(matrix.width) };
    }
  }

  /** Starts with no row, for a matrix whose entries are all on these variables. */
  reset(matrix: SparseMatrix, variables: Int32Array): void {
    this.count = 0;
    this.matrix = matrix;
    this.variables = variables;
    if (!this.dense) return;
    this.dense.copy.stride = padded(variables.length);
    this.dense.direction.fill(0);
    for (let p = 0; p < variables.length; p++) this.dense.places[variables[p]] = p;
  }

  add(j: number): void {
    if (this.dense) {
      const { starts, indices, values } = this.matrix;
      const { copy, places } = this.dense;
      const { data, stride } = copy;
      const start = this.count * stride;
      data.fill(0, start, start + stride);
      for (let p = starts[j], end = starts[j + 1]; p < end; p++) data[start + places[indices[p]]] = values[p];
    }
    this.rows[this.count++] = j;
  }

  /** Stops watching `rows[k]`. The last loose row takes its place. */
  remove(k: number): void {
    this.rows[k] = this.rows[--this.count];
    this.dense?.copy.copy(k, this.count);
  }

  measure(direction: Float64Array): void {
    const { dense, count, rows, rates, matrix, variables } = this;
    if (dense) {
      for (let p = 0; p < variables.length; p++) dense.direction[p] = direction[variables[p]];
      dense.copy.dots(count, variables.length, dense.direction, rates);
    } else {
      for (let k = 0; k < count; k++) rates[k] = dotLine(matrix, rows[k], direction);
    }
  }
}
