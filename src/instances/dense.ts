// Spencer's setting: each row holds about half of the variables.
import { indicesWhere } from "../problem/arrays.js";
import { unexpected } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import type { Random } from "../problem/random.js";
import { checkPowerOfTwo, checkSize, type Size } from "./draw.js";

/** Each entry of A is a fair coin, and every variable has the value y. */
export function denseProblem({ n, m, y = 0.5 }: Size & { readonly y?: number }, random: Random): Problem {
  checkSize({ n, m });
  if (!(y > 0 && y < 1)) throw unexpected("y", y, "a number between 0 and 1");
  const rows = Array.from({ length: m }, () => ({ indices: indicesWhere(n, () => random() < 0.5) }));
  return { y: new Float64Array(n).fill(y), rows };
}

/** Every entry of A and of y is uniform between 0 and 1. */
export function realProblem({ n, m }: Size, random: Random): Problem {
  checkSize({ n, m });
  const uniform = (): Float64Array => Float64Array.from({ length: n }, () => random());
  return { y: uniform(), rows: Array.from({ length: m }, uniform) };
}

/**
 * The +1 entries of Sylvester's Hadamard matrix, at y = ½. Every rounding violates some row by at least √n/4: with
 * z = x − y and s = Σz, the squared errors add up to n/4 · (n/4 + (s + z₀)² − ¼), and s + z₀ is half an odd number.
 */
export function hadamardProblem({ n }: { readonly n: number }): Problem {
  checkPowerOfTwo(n, "n");
  const rows = Array.from({ length: n }, (_, j) => ({ indices: indicesWhere(n, (i) => hasEvenParity(i & j)) }));
  return { y: new Float64Array(n).fill(0.5), rows };
}

export function hasEvenParity(bits: number): boolean {
  let even = true;
  for (let rest = bits; rest > 0; rest &= rest - 1) even = !even;
  return even;
}

/**
 * The first-moment lower bound for `denseProblem` at y = ½: the least t at which the expected number of roundings
 * with no violation above t reaches 1. Below t, Markov's inequality makes that number a bound on the chance of any.
 *
 * If x has k zeros, then twice a row's error is distributed as Binomial(n, ½) − k, and the rows are independent.
 */
export function firstMomentBound(n: number, m: number): number {
  checkSize({ n, m });
  const logChoose = new Float64Array(n + 1);
  for (let k = 1; k <= n; k++) logChoose[k] = logChoose[k - 1] + Math.log((n - k + 1) / k);
  const chance = (k: number): number => (k < 0 || k > n ? 0 : Math.exp(logChoose[k] - n * Math.LN2));
  const within = logChoose.map((_, k) => chance(k));
  for (let halves = 0; ; halves++) {
    let expected = 0;
    for (let k = 0; k <= n; k++) {
      expected += Math.exp(logChoose[k] + m * Math.log(within[k]));
      within[k] += chance(k - halves - 1) + chance(k + halves + 1);
    }
    if (expected >= 1) return halves / 2;
  }
}
