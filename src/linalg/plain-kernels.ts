// The dense kernels in plain TypeScript: the reference for assembly/kernels.ts, which gives the same bits.

/**
 * Operations on a matrix of `count` vectors of `length` doubles, `stride` doubles apart.
 * The other arguments are byte addresses in one heap, and `length` is even.
 */
export interface Kernels {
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
}

export function plainKernels(heap: Float64Array): Kernels {
  const addScaled = (target: number, weight: number, source: number, length: number): void => {
    if (weight !== 0) for (let k = 0; k < length; k++) heap[target + k] += weight * heap[source + k];
  };
  return {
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
  };
}
