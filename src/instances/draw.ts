// What the linear families share.
import { checkWhole } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import { type Random, randomIndex } from "../problem/random.js";

export interface Size {
  readonly n: number;
  readonly m: number;
}

export function checkSize({ n, m }: Size, leastN: number = 1): void {
  checkWhole(n, "n", leastN);
  checkWhole(m, "m", 1);
}

export function checkPowerOfTwo(value: number, place: string): void {
  if (!Number.isInteger(value) || value < 1 || value > 2 ** 30 || (value & (value - 1)) !== 0) {
    throw unexpected(place, value, "a power of 2");
  }
}

/** Swaps a random one of `pool[k]`, `pool[k + 1]`, … into place k and gives it: one step of a shuffle. */
export function drawNext(random: Random, pool: Int32Array, k: number): number {
  const other = k + randomIndex(random, pool.length - k);
  const drawn = pool[other];
  pool[other] = pool[k];
  pool[k] = drawn;
  return drawn;
}

/** `size` distinct members of the pool, in ascending order. The pool is reordered. */
export function drawSubset(random: Random, pool: Int32Array, size: number): Int32Array {
  for (let k = 0; k < size; k++) drawNext(random, pool, k);
  return pool.slice(0, size).sort();
}
