// Theorem 7's setting: Ay = b for whole numbers b. Every yᵢ is a multiple of a power of 2, so the sums are exact.
import { range } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { type Random, shuffle } from "../problem/random.js";
import { checkPowerOfTwo, checkSize, drawNext, drawSubset, type Size } from "./draw.js";

const LARGE_VALUES = [1 / 4, 1 / 2, 3 / 4];
const TINY_VALUES = [1 / 16, 1 / 32, 1 / 64, 1 / 128];

/** With fewer variables, the tiny ones are too few to make a row. */
const LEAST_MIXED = 128;

/** Every variable is 1/`width`, and every row holds b·`width` of them. */
export function regularProblem(size: Size & { readonly b: number; readonly width: number }, random: Random): Problem {
  const { n, m, b, width } = size;
  checkSize(size);
  checkPowerOfTwo(width, "width");
  if (checkWhole(b, "b", 1) * width > n) throw unexpected("b", b, `at most n / width = ${n / width}`);
  const pool = range(n);
  const rows = Array.from({ length: m }, () => ({ indices: drawSubset(random, pool, b * width) }));
  return { y: new Float64Array(n).fill(1 / width), rows };
}

/**
 * Figure 1's instance: equally many rows for each of b = 1, 2, 4, … up to n/8, in a random order. Every row draws from
 * all the variables, of which half are large and half are tiny, so rows differ in b alone.
 */
export function gradedProblem({ n, m }: Size, random: Random): Problem {
  checkSize({ n, m }, LEAST_MIXED);
  const y = largeAndTiny(n);
  const [pool, scales] = [range(n), powersOfTwoUpTo(n / 8)];
  const rows = Array.from({ length: m }, (_, j) => ({
    indices: subsetSummingTo(scales[j % scales.length], y, pool, random),
  }));
  return { y, rows: shuffle(random, rows) };
}

/**
 * Every scale of b at once, in rows of two kinds. Half of the rows are over large variables, with b = 1, 2, 4, …
 * up to n/8. The others are wide rows over tiny variables, with b up to about n/128: a large norm but a small b.
 * The rows come in a random order, so that a row's index says nothing of its b.
 */
export function mixedProblem({ n, m }: Size, random: Random): Problem {
  checkSize({ n, m }, LEAST_MIXED);
  const half = Math.floor(n / 2);
  const y = largeAndTiny(n);
  const sides = [
    { pool: range(n).slice(0, half), scales: powersOfTwoUpTo(n / 8) },
    { pool: range(n).slice(half), scales: powersOfTwoUpTo(n / 128) },
  ];
  const rows = Array.from({ length: m }, (_, j) => {
    const { pool, scales } = sides[j % 2];
    return { indices: subsetSummingTo(scales[(j >> 1) % scales.length], y, pool, random) };
  });
  return { y, rows: shuffle(random, rows) };
}

function largeAndTiny(n: number): Float64Array {
  return new Float64Array(n).map((_, i) => (i < Math.floor(n / 2) ? LARGE_VALUES[i % 3] : TINY_VALUES[i % 4]));
}

function powersOfTwoUpTo(limit: number): number[] {
  const powers = [];
  for (let power = 1; power <= limit; power *= 2) powers.push(power);
  return powers;
}

/**
 * Goes through the pool in a random order, and takes each variable that still fits. As b is little more than half of
 * the pool's sum at most, the small change to finish with is nearly always left; if it is not, it starts again.
 */
function subsetSummingTo(b: number, y: Float64Array, pool: Int32Array, random: Random): Int32Array {
  for (;;) {
    const taken = [];
    let left = b;
    for (let k = 0; k < pool.length && left > 0; k++) {
      const i = drawNext(random, pool, k);
      if (y[i] > left) continue;
      taken.push(i);
      left -= y[i];
    }
    if (left === 0) return Int32Array.from(taken).sort();
  }
}
