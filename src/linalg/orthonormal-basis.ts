// An orthonormal basis of k vectors of width f, kept up to date in O(kf) as vectors come and coordinates go.
import { type DenseMatrix, padded, type Workspace } from "./workspace.js";

/** A unit vector with less than this outside the span lies in it. */
const DEPENDENT = 1e-10;

/** A unit vector with less than this outside the span has lost digits to cancellation, and is projected again. */
const CANCELLED = 0.5;

export function norm(vector: Float64Array, length: number): number {
  let sum = 0;
  for (let p = 0; p < length; p++) sum += vector[p] * vector[p];
  return Math.sqrt(sum);
}

export class OrthonormalBasis {
  rank: number = 0;
  width: number = 0;
  /** The operand of `add` and `project`, which the caller fills up to `width`. */
  readonly vector: Float64Array;
  private readonly vectors: DenseMatrix;
  private readonly weights: Float64Array;
  private readonly capacity: number;

  static doubles(capacity: number, width: number): number {
    return (capacity + 1) * padded(width) + padded(capacity);
  }

  constructor(space: Workspace, capacity: number, width: number) {
    this.capacity = capacity;
    this.vectors = space.matrix(capacity, width);
    this.vector = space.vector(width);
    this.weights = space.vector(capacity);
  }

  /** Empties the basis, and sets a width no larger than the first. */
  reset(width: number): void {
    this.rank = 0;
    this.width = width;
    this.vectors.stride = padded(width);
    this.vector.fill(0);
  }

  /** Takes from `vector` its part in the span, and gives the norm of the rest. */
  project(): number {
    const { vectors, rank, width, vector, weights } = this;
    vectors.dots(rank, width, vector, weights);
    for (let r = 0; r < rank; r++) weights[r] = -weights[r];
    vectors.combine(rank, width, weights, vector);
    return norm(vector, width);
  }

  /** One Gram–Schmidt step: widens the span by `vector`, unless it lies there already. */
  add(): void {
    const { vector, width } = this;
    // Dividing by the largest entry first keeps the squares from underflowing.
    let most = 0;
    for (let p = 0; p < width; p++) most = Math.max(most, Math.abs(vector[p]));
    if (most === 0 || this.rank === width) return;
    for (let p = 0; p < width; p++) vector[p] /= most;
    const length = norm(vector, width);
    const rest = this.project();
    this.append(rest, length);
  }

  /** Deletes coordinate p from the span. The last coordinate takes its place. */
  removeCoordinate(p: number): void {
    const { vectors, vector, rank } = this;
    const { data, stride } = vectors;
    const carrier = this.gatherColumn(p);
    const last = --this.width;
    for (let at = 0, end = rank * stride; at < end; at += stride) {
      data[at + p] = data[at + last];
      data[at + last] = 0;
    }
    vector[last] = 0;
    if (carrier < 0) return;
    // The other vectors were zero there, so only the carrier has changed: take it out, and put back what is left of it.
    for (let q = 0; q < last; q++) vector[q] = data[carrier * stride + q];
    vectors.copy(carrier, --this.rank);
    this.append(norm(vector, last), 1);
  }

  /** Appends `vector`, whose norm `rest` is what remains outside the span of one whose norm was `length`. */
  private append(rest: number, length: number): void {
    const { vectors, vector, width } = this;
    if (rest <= DEPENDENT * length || this.rank === width) return;
    const size = rest < CANCELLED * length ? this.project() : rest;
    if (size <= DEPENDENT * length) return;
    if (this.rank === this.capacity) throw new RangeError(`the basis has room for only ${this.capacity} vectors`);
    const { data, stride } = vectors;
    const start = this.rank++ * stride;
    const inverse = 1 / size;
    for (let p = 0; p < width; p++) data[start + p] = vector[p] * inverse;
    data.fill(0, start + width, start + stride);
  }

  /** One Householder reflection, after which only one vector is nonzero at p. Gives that vector, or −1 if none is. */
  private gatherColumn(p: number): number {
    const { vectors, rank, width, vector, weights } = this;
    const { data, stride } = vectors;
    let carrier = 0;
    for (let r = 0; r < rank; r++) {
      weights[r] = data[r * stride + p];
      if (Math.abs(weights[r]) > Math.abs(weights[carrier])) carrier = r;
    }
    const length = norm(weights, rank);
    if (length < Number.EPSILON) return -1;
    // With c the column and u = c ± ‖c‖·e, the reflection is Q ← Q − u·(uᵀQ) / (‖c‖·|uₑ|).
    weights[carrier] += Math.sign(weights[carrier]) * length;
    vector.fill(0, 0, width);
    vectors.combine(rank, width, weights, vector);
    const factor = -1 / (length * Math.abs(weights[carrier]));
    for (let r = 0; r < rank; r++) weights[r] *= factor;
    vectors.rankOne(rank, width, weights, vector);
    return carrier;
  }
}
