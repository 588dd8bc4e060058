// An orthonormal basis of k vectors of width f, kept up to date in O(kf) as vectors come and coordinates go.
// It is nested: its first vectors span the first vectors that were added, so the later ones can be dropped for free.
import { type DenseMatrix, padded, type Workspace } from "./workspace.js";

/** A unit vector with less than this outside the span lies in it. */
const DEPENDENT = 1e-10;

/** A unit vector with less than this outside the span has lost digits to cancellation, and is projected again. */
const CANCELLED = 0.2;

function norm(vector: Float64Array, length: number): number {
  let sum = 0;
  for (let p = 0; p < length; p++) sum += vector[p] * vector[p];
  return Math.sqrt(sum);
}

export class OrthonormalBasis {
  rank: number = 0;
  width: number = 0;
  /** The number of calls of `add`. */
  added: number = 0;
  /** The operand of `add` and `project`, which the caller fills up to `width`. */
  readonly vector: Float64Array;
  private readonly vectors: DenseMatrix;
  /** Which call of `add` gave each basis vector, in rising order. */
  private readonly origins: Int32Array;
  private readonly weights: Float64Array;
  private readonly cosines: Float64Array;

  static doubles(capacity: number, width: number): number {
    return (capacity + 1) * padded(width) + 2 * padded(capacity);
  }

  constructor(space: Workspace, capacity: number, width: number) {
    this.vectors = space.matrix(capacity, width);
    this.vector = space.vector(width);
    this.weights = space.vector(capacity);
    this.cosines = space.vector(capacity);
    this.origins = new Int32Array(capacity);
  }

  /** Empties the basis, and sets a width no larger than the first. */
  reset(width: number): void {
    this.keepFirst(0);
    this.width = width;
    this.vectors.stride = padded(width);
    this.vector.fill(0);
  }

  /** The rank of the first `count` vectors that were added. */
  rankOfFirst(count: number): number {
    let rank = this.rank;
    while (rank > 0 && this.origins[rank - 1] >= count) rank--;
    return rank;
  }

  keepFirst(count: number): void {
    this.rank = this.rankOfFirst(count);
    this.added = count;
  }

  /** Takes from `vector` its part in the span, and gives the norm of the rest. */
  project(): number {
    this.vectors.dots(this.rank, this.width, this.vector, this.weights);
    return this.subtractWeighted();
  }

  /** One Gram–Schmidt step: widens the span by `vector`, unless it lies there already. */
  add(): void {
    const { vector, width, origins } = this;
    const origin = this.added++;
    let most = 0;
    for (let p = 0; p < width; p++) if (Math.abs(vector[p]) > most) most = Math.abs(vector[p]);
    if (most === 0 || this.rank === width) return;
    // Dividing by the largest entry first keeps the squares from underflowing.
    for (let p = 0; p < width; p++) vector[p] /= most;
    const length = norm(vector, width);
    if (this.normaliseRest(this.project(), length) === 0) return;
    if (this.rank === origins.length) throw new RangeError(`the basis has room for only ${origins.length} vectors`);
    const { data, stride } = this.vectors;
    const start = this.rank * stride;
    for (let p = 0; p < stride; p++) data[start + p] = vector[p];
    origins[this.rank++] = origin;
  }

  /**
   * Deletes coordinate p from the span; the last coordinate takes its place. The basis and the rest of eₚ span eₚ, so
   * Givens rotations turn that rest into eₚ, which leaves every basis vector zero at p.
   */
  removeCoordinate(p: number): void {
    const { vectors, vector, rank, width, origins, weights: sines, cosines } = this;
    const { data, stride } = vectors;
    vector.fill(0, 0, width);
    vector[p] = 1;
    for (let r = 0; r < rank; r++) this.weights[r] = data[r * stride + p];
    let gathered = rank === width ? 0 : this.normaliseRest(this.subtractWeighted(), 1);
    // If eₚ was in the span, the first rotation empties a vector: that constraint has become dependent.
    if (gathered === 0) vector.fill(0, 0, width);
    let emptied = -1;
    for (let r = rank - 1; r >= 0; r--) {
      const entry = data[r * stride + p];
      sines[r] = 0;
      if (Math.abs(entry) <= (gathered === 0 ? DEPENDENT : 0)) continue;
      if (gathered === 0) emptied = r;
      const length = Math.sqrt(gathered * gathered + entry * entry);
      cosines[r] = gathered / length;
      sines[r] = entry / length;
      gathered = length;
    }
    vectors.rotate(rank, width, cosines, sines, vector);
    if (emptied >= 0) {
      data.copyWithin(emptied * stride, (emptied + 1) * stride, rank * stride);
      origins.copyWithin(emptied, emptied + 1, this.rank--);
    }
    const last = --this.width;
    for (let at = 0, end = this.rank * stride; at < end; at += stride) {
      data[at + p] = data[at + last];
      data[at + last] = 0;
    }
    vector[last] = 0;
  }

  /** vector −= Σ weights[r] · basis[r]. Gives its new norm. */
  private subtractWeighted(): number {
    const { vectors, rank, width, vector, weights } = this;
    for (let r = 0; r < rank; r++) weights[r] = -weights[r];
    vectors.combine(rank, width, weights, vector);
    return norm(vector, width);
  }

  /** Scales to length 1 the projected `vector`, of norm `rest` and once `length`. Gives its norm, or 0 if it is noise. */
  private normaliseRest(rest: number, length: number): number {
    const size = rest > DEPENDENT * length && rest < CANCELLED * length ? this.project() : rest;
    if (size <= DEPENDENT * length) return 0;
    for (let p = 0, inverse = 1 / size; p < this.width; p++) this.vector[p] *= inverse;
    return size;
  }
}
