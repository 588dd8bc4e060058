// The inverse of a square basis B, kept up to date in O(m²) as the simplex method keeps it.
import { type DenseMatrix, padded, type Workspace } from "./workspace.js";

/** An entry of B⁻¹ this large has cost digits, and from then on each solution is refined against B itself. */
const ILL_CONDITIONED = 1e4;

export class PivotingBasis {
  size: number = 0;
  /** The entering column a, which the caller fills. `solve` leaves it at zero. */
  readonly column: Float64Array;
  /** B⁻¹a, after `solve`. */
  readonly solution: Float64Array;
  /** Vector r is column r of B⁻¹. */
  private readonly inverse: DenseMatrix;
  /** Vector p is column p of −B, and `entering` is the last −a. */
  private readonly negated: DenseMatrix;
  private readonly entering: Float64Array;
  private refines: boolean = false;

  static doubles(size: number): number {
    return (2 * size + 3) * padded(size);
  }

  constructor(space: Workspace, size: number) {
    this.inverse = space.matrix(size, size);
    this.negated = space.matrix(size, size);
    this.column = space.vector(size);
    this.solution = space.vector(size);
    this.entering = space.vector(size);
  }

  /** Makes B the identity, of a size no larger than the first. */
  reset(size: number): void {
    this.size = size;
    this.refines = false;
    this.inverse.setDiagonal(size, 1);
    this.negated.setDiagonal(size, -1);
    this.solution.fill(0);
  }

  solve(): void {
    const { inverse, size, column, solution, entering } = this;
    for (let r = 0; r < size; r++) {
      entering[r] = -column[r];
      solution[r] = 0;
    }
    inverse.combine(size, size, column, solution);
    if (this.refines) {
      // w += B⁻¹(a − Bw)
      this.negated.combine(size, size, solution, column);
      inverse.combine(size, size, column, solution);
    }
    for (let r = 0; r < size; r++) column[r] = 0;
  }

  /** Puts the column that was last solved for in place of B's column `leaving`. */
  pivot(leaving: number): void {
    const { inverse, negated, size, column, solution, entering } = this;
    const { data, stride } = inverse;
    // Row `leaving` of B⁻¹ is divided by the pivot, and row p loses solution[p] times the result.
    const factor = -1 / solution[leaving];
    for (let r = 0; r < size; r++) column[r] = factor * data[r * stride + leaving];
    inverse.rankOne(size, size, column, solution);
    for (let r = 0; r < size; r++) {
      if (Math.abs(column[r]) > ILL_CONDITIONED) this.refines = true;
      data[r * stride + leaving] = -column[r];
      negated.data[leaving * stride + r] = entering[r];
      column[r] = 0;
    }
  }
}
