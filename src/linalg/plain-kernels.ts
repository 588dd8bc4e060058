// The dense kernels in plain TypeScript: the reference for assembly/kernels.ts, which gives the same bits.
import { type LaneKernels, plainLanes } from "./plain-lanes.js";

/**
 * Operations on a matrix of `count` vectors of `length` doubles, `stride` doubles apart.
 * The other arguments are byte addresses in one heap, and `length` is even.
 */
export interface Kernels extends LaneKernels {
  /** out[r] = matrix[r] · vector */
  dots(matrix: number, stride: number, count: number, length: number, vector: number, out: number): void;
  /** out += Σ weights[r] · matrix[r] */
  combine(matrix: number, stride: number, count: number, length: number, weights: number, out: number): void;
  /** matrix[r] += weights[r] · vector */
  rankOne(matrix: number, stride: number, count: number, length: number, weights: number, vector: number): void;
  /** From the last r to the first: (carrier, matrix[r]) ← (c·carrier + s·matrix[r], c·matrix[r] − s·carrier). */
  rotate(
    matrix: number,
    stride: number,
    count: number,
    length: number,
    cosines: number,
    sines: number,
    carrier: number,
  ): void;
  /** Halving's objective, in single precision. assembly/kernels.ts has the layout. */
  cornerRise(entries: number, count: number, move: number, u: number, rooms: number): number;
}

export function plainKernels(heap: Float64Array): Kernels {
  const words = new Uint32Array(heap.buffer);
  const floats = new Float32Array(heap.buffer);
  const addScaled = (target: number, weight: number, source: number, length: number): void => {
    if (weight !== 0) for (let k = 0; k < length; k++) heap[target + k] += weight * heap[source + k];
  };
  return {
    ...plainLanes(heap.buffer),
    dots(matrix: number, stride: number, count: number, length: number, vector: number, out: number): void {
      for (let r = 0; r < count; r++) {
        const a = (matrix >>> 3) + r * stride;
        const b = vector >>> 3;
        // Two sums, as the two lanes of a SIMD register keep them.
        let even = 0;
        let odd = 0;
        for (let k = 0; k < length; k += 2) {
          even += heap[a + k] * heap[b + k];
          odd += heap[a + k + 1] * heap[b + k + 1];
        }
        heap[(out >>> 3) + r] = even + odd;
      }
    },
    combine(matrix: number, stride: number, count: number, length: number, weights: number, out: number): void {
      for (let r = 0; r < count; r++)
        addScaled(out >>> 3, heap[(weights >>> 3) + r], (matrix >>> 3) + r * stride, length);
    },
    rankOne(matrix: number, stride: number, count: number, length: number, weights: number, vector: number): void {
      for (let r = 0; r < count; r++) {
        addScaled((matrix >>> 3) + r * stride, heap[(weights >>> 3) + r], vector >>> 3, length);
      }
    },
    rotate(
      matrix: number,
      stride: number,
      count: number,
      length: number,
      cosines: number,
      sines: number,
      carrier: number,
    ): void {
      for (let r = count - 1; r >= 0; r--) {
        const cosine = heap[(cosines >>> 3) + r];
        const sine = heap[(sines >>> 3) + r];
        const a = (matrix >>> 3) + r * stride;
        const b = carrier >>> 3;
        for (let k = 0; k < length && sine !== 0; k++) {
          const value = heap[a + k];
          heap[a + k] = cosine * value - sine * heap[b + k];
          heap[b + k] = cosine * heap[b + k] + sine * value;
        }
      }
    },
    cornerRise(entries: number, count: number, move: number, u: number, rooms: number): number {
      const { fround } = Math;
      const [newP, newQ, oldP, oldQ] = [move, move, 0, 0].map((step, lane) => {
        let sum = 0;
        for (let at = entries >>> 2, end = at + 3 * count; at < end; at += 3) {
          const reach = fround(floats[(u >>> 2) + words[at]] + fround(floats[at + 1] * fround(step)));
          const value = fround(floats[at + 2] + (lane % 2 ? -reach : reach));
          const past = Math.max(0, fround(Math.abs(value) - (rooms === 0 ? 0 : floats[(rooms >>> 2) + words[at]])));
          const cube = fround(fround(past * past) * past);
          sum = fround(sum + fround(cube * cube));
        }
        return sum;
      });
      return fround(fround(newP - oldP) + fround(newQ - oldQ));
    },
  };
}
