// Steps 2 to 5 of Section 2: the subspace that keeps every tight constraint, in the scaled coordinates xᵢ / sᵢ.
import { OrthonormalBasis } from "../linalg/orthonormal-basis.js";
import type { Workspace } from "../linalg/workspace.js";
import type { Random } from "../problem/random.js";
import type { SparseMatrix } from "../problem/sparse.js";

/** A projection shorter than this has lost digits to cancellation. One dimension alone typically leaves 0.3. */
const SHORTEST_PROJECTION = 0.01;

export class Subspace {
  /** The free variables are the first `freeCount`. Variable `free[p]` is the basis's coordinate p. */
  readonly free: Int32Array;
  /** Each variable's coordinate, or −1 if it is not free. */
  private readonly places: Int32Array;
  private readonly basis: OrthonormalBasis;
  private scales: Float64Array = new Float64Array(0);

  /** For n variables, of which at most `width` are free, and at most `capacity` independent constraints. */
  constructor(space: Workspace, n: number, capacity: number, width: number) {
    this.free = new Int32Array(width);
    this.places = new Int32Array(n).fill(-1);
    this.basis = new OrthonormalBasis(space, capacity, width);
  }

  get freeCount(): number {
    return this.basis.width;
  }

  get dimension(): number {
    return this.basis.width - this.basis.rank;
  }

  /** The number of constraints held since the last reset, dependent ones included. */
  get heldCount(): number {
    return this.basis.added;
  }

  /** The dimension if only the first `count` constraints were held. */
  dimensionWithFirst(count: number): number {
    return this.basis.width - this.basis.rankOfFirst(count);
  }

  /** Lets go of all but the first `count` constraints, at no cost. */
  keepFirst(count: number): void {
    this.basis.keepFirst(count);
  }

  /** Frees exactly these variables, and holds nothing. */
  reset(variables: Int32Array, scales: Float64Array): void {
    for (let p = 0; p < this.freeCount; p++) this.places[this.free[p]] = -1;
    this.free.set(variables);
    for (let p = 0; p < variables.length; p++) this.places[variables[p]] = p;
    this.scales = scales;
    this.basis.reset(variables.length);
  }

  holdRow({ starts, indices, values }: SparseMatrix, j: number): void {
    this.hold(indices, values, starts[j], starts[j + 1]);
  }

  holdSum(set: Int32Array): void {
    this.hold(set, undefined, 0, set.length);
  }

  holdDense(coefficients: Float64Array): void {
    const { basis, free, scales } = this;
    for (let p = 0; p < basis.width; p++) basis.vector[p] = coefficients[free[p]] * scales[free[p]];
    basis.add();
  }

  freeze(variable: number): void {
    const { free, places, basis } = this;
    const p = places[variable];
    basis.removeCoordinate(p);
    free[p] = free[basis.width];
    places[free[p]] = p;
    places[variable] = -1;
  }

  /**
   * Writes a random direction of the subspace at the free variables, of length 1 in the scaled coordinates.
   * The dimension must be positive.
   */
  draw(random: Random, direction: Float64Array): void {
    const { basis } = this;
    const { vector, width } = basis;
    let length: number;
    do {
      for (let p = 0; p < width; p++) vector[p] = random() - 0.5;
      length = basis.project();
    } while (length < SHORTEST_PROJECTION);
    this.unscale(length, direction);
  }

  /** Writes the direction of length 1 that moves this variable most. Says whether it is free, and moves at all. */
  aim(variable: number, direction: Float64Array): boolean {
    const { basis, places } = this;
    if (places[variable] < 0) return false;
    basis.vector.fill(0, 0, basis.width)[places[variable]] = 1;
    const length = basis.project();
    if (length < SHORTEST_PROJECTION) return false;
    this.unscale(length, direction);
    return true;
  }

  private unscale(length: number, direction: Float64Array): void {
    const { basis, free, scales } = this;
    const { vector, width } = basis;
    for (let p = 0; p < width; p++) direction[free[p]] = (scales[free[p]] * vector[p]) / length;
  }

  /** A constraint a·x is (aᵢsᵢ) in the scaled coordinates. */
  private hold(indices: Int32Array, values: Float64Array | undefined, start: number, end: number): void {
    const { basis, places, scales } = this;
    const { vector } = basis;
    vector.fill(0, 0, basis.width);
    for (let k = start; k < end; k++) {
      const i = indices[k];
      if (places[i] >= 0) vector[places[i]] = values ? values[k] * scales[i] : scales[i];
    }
    basis.add();
  }
}
