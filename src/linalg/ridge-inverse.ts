// The inverse of μI + Σ aaᵀ, kept up to date in O(size²) by Sherman and Morrison's formula.
import { addLine, dotLine, type SparseMatrix } from "../problem/sparse.js";
import { type DenseMatrix, padded, type Workspace } from "./workspace.js";

export class RidgeInverse {
  /** The result of `times` or `column`, until the next call of any method. */
  readonly product: Float64Array;
  private readonly inverse: DenseMatrix;
  private readonly weights: Float64Array;
  private readonly size: number;

  static doubles(size: number): number {
    return (size + 2) * padded(size);
  }

  constructor(space: Workspace, size: number, ridge: number) {
    this.size = size;
    this.inverse = space.matrix(size, size);
    this.inverse.setDiagonal(size, 1 / ridge);
    this.product = space.vector(size);
    this.weights = space.vector(size);
  }

  /** The inverse times line j. */
  times(matrix: SparseMatrix, j: number): Float64Array {
    addLine(matrix, j, 1, this.weights.fill(0));
    this.inverse.combine(this.size, this.size, this.weights, this.product.fill(0));
    return this.product;
  }

  /** Adds aaᵀ to the sum, or with a sign of −1 takes it out, where a is line j. */
  update(matrix: SparseMatrix, j: number, sign: number): void {
    this.times(matrix, j);
    this.addOuterProduct(-sign / (1 + sign * dotLine(matrix, j, this.product)));
  }

  column(i: number): Float64Array {
    const { data, stride } = this.inverse;
    for (let r = 0; r < this.size; r++) this.product[r] = data[i * stride + r];
    return this.product;
  }

  /** Strikes row and column i from the matrix, by a Schur complement. The inverse is then zero there. */
  strike(i: number): void {
    const { data, stride } = this.inverse;
    this.addOuterProduct(-1 / this.column(i)[i]);
    for (let r = 0; r < this.size; r++) data[r * stride + i] = data[i * stride + r] = 0;
  }

  private addOuterProduct(factor: number): void {
    const { size, weights, product } = this;
    for (let r = 0; r < size; r++) weights[r] = factor * product[r];
    this.inverse.rankOne(size, size, weights, product);
  }
}
