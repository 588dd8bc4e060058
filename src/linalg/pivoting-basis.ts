// The inverse of a square basis B, kept up to date in O(m²) as the simplex method keeps it.
import { type DenseMatrix, padded, type Workspace } from "./workspace.js";

export class PivotingBasis {
  size: number = 0;
  /** The entering column a, which the caller fills. `solve` and `pivot` leave it at zero. */
  readonly column: Float64Array;
  /** B⁻¹a, after `solve`. */
  readonly solution: Float64Array;
  /** Vector r is column r of B⁻¹. */
  private readonly inverse: DenseMatrix;

  static doubles(size: number): number {
    return (size + 2) * padded(size);
  }

  constructor(space: Workspace, size: number) {
    this.inverse = space.matrix(size, size);
    this.column = space.vector(size);
    this.solution = space.vector(size);
  }

  /** Makes B the identity, of a size no larger than the first. */
  reset(size: number): void {
    this.size = size;
    this.inverse.setDiagonal(size, 1);
    this.solution.fill(0);
  }

  solve(): void {
    const { inverse, size, column, solution } = this;
    solution.fill(0, 0, size);
    inverse.combine(size, size, column, solution);
    column.fill(0, 0, size);
  }

  /** Puts the column that was last solved for in place of B's column `leaving`. */
  pivot(leaving: number): void {
    const { inverse, size, column, solution } = this;
    const { data, stride } = inverse;
    // Row `leaving` of B⁻¹ is divided by the pivot, and row p loses solution[p] times the result.
    const factor = -1 / solution[leaving];
    for (let r = 0; r < size; r++) column[r] = factor * data[r * stride + leaving];
    inverse.rankOne(size, size, column, solution);
    for (let r = 0; r < size; r++) data[r * stride + leaving] = -column[r];
    column.fill(0, 0, size);
  }
}
