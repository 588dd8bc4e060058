// Wolfe's corral: affinely independent 0/1 vertices v₀, v₁, …, with the factors QR of the differences vᵢ − v₀.
// Adding or removing a vertex updates the factors in O(size × vertices).
import { dot } from "../problem/arrays.js";

/** A vertex this close to the affine hull of the others adds nothing to it. */
const DEPENDENT: number = 1e-9;

export class Corral {
  /** Each vertex, by the places of its ones. */
  readonly vertices: Int32Array[];
  private readonly size: number;
  /** The columns of Q. */
  private readonly axes: Float64Array[] = [];
  /** The columns of R. Column i has i + 1 entries that count. */
  private readonly columns: Float64Array[] = [];

  constructor(size: number, first: Int32Array) {
    this.size = size;
    this.vertices = [first];
  }

  /** Adds a vertex, unless it lies in the affine hull. */
  add(vertex: Int32Array): boolean {
    const axis = new Float64Array(this.size);
    for (const i of vertex) axis[i] = 1;
    for (const i of this.vertices[0]) axis[i] -= 1;
    const column = new Float64Array(this.axes.length + 1);
    this.project(axis, column);
    this.project(axis, column);
    const length = Math.sqrt(dot(axis, axis));
    if (length < DEPENDENT) return false;
    for (let i = 0; i < axis.length; i++) axis[i] /= length;
    column[this.axes.length] = length;
    this.axes.push(axis);
    this.columns.push(column);
    this.vertices.push(vertex);
    return true;
  }

  remove(index: number): void {
    const { axes, columns } = this;
    // If v₀ goes, v₁ becomes the origin. Its column has one entry, so only the first row of R changes.
    if (index === 0) for (let c = 1; c < columns.length; c++) columns[c][0] -= columns[0][0];
    const gap = Math.max(0, index - 1);
    this.vertices.splice(index, 1);
    columns.splice(gap, 1);
    // Givens rotations clear the entries that are now below the diagonal.
    for (let k = gap; k < columns.length; k++) {
      const length = Math.sqrt(columns[k][k] * columns[k][k] + columns[k][k + 1] * columns[k][k + 1]);
      const cos = columns[k][k] / length;
      const sin = columns[k][k + 1] / length;
      for (let c = k; c < columns.length; c++) {
        const column = columns[c];
        const upper = column[k];
        column[k] = cos * upper + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * upper;
      }
      const first = axes[k];
      const second = axes[k + 1];
      for (let i = 0; i < first.length; i++) {
        const upper = first[i];
        first[i] = cos * upper + sin * second[i];
        second[i] = cos * second[i] - sin * upper;
      }
    }
    axes.pop();
  }

  /** The weights, summing to 1, of the affine hull's point nearest to z. It leaves z minus that point in `residual`. */
  nearest(z: Float64Array, residual: Float64Array): Float64Array {
    const { columns } = this;
    const weights = new Float64Array(this.vertices.length);
    const shares = weights.subarray(1);
    residual.set(z);
    for (const i of this.vertices[0]) residual[i] -= 1;
    this.project(residual, shares);
    weights[0] = 1;
    for (let c = columns.length - 1; c >= 0; c--) {
      const column = columns[c];
      const share = shares[c] / column[c];
      shares[c] = share;
      weights[0] -= share;
      for (let k = 0; k < c; k++) shares[k] -= share * column[k];
    }
    return weights;
  }

  /** Takes from `vector` its part along each axis, and adds the parts' lengths to `parts`. */
  private project(vector: Float64Array, parts: Float64Array): void {
    for (let k = 0; k < this.axes.length; k++) parts[k] += removeAlong(this.axes[k], vector);
  }
}

/** Takes from `vector` its part along a unit vector, and gives that part's length. */
export function removeAlong(axis: Float64Array, vector: Float64Array): number {
  const part = dot(axis, vector);
  for (let i = 0; i < vector.length; i++) vector[i] -= part * axis[i];
  return part;
}
