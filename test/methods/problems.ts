// Small seeded problems, and arithmetic that shares nothing with the library.
import { createRandom } from "../../src/index.js";

export const times = (n, make = (i) => i) => Array.from({ length: n }, (_, i) => make(i));
export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const dot = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));
export const ones = (n) => times(n, () => 1);

export function denseOf(row, n) {
  if (!row.indices) return Array.from(row);
  const dense = times(n, () => 0);
  for (const [k, i] of Array.from(row.indices).entries()) dense[i] += row.coefficients?.[k] ?? 1;
  return dense;
}

export const errorsOf = ({ y, rows }, x) =>
  rows.map((row) =>
    dot(
      denseOf(row, y.length),
      Array.from(y, (value, i) => x[i] - value),
    ),
  );

/** 0/1 rows of this density, and y on several scales at both ends of [0, 1]. */
export function scaledProblem(n, m, seed, density = 0.4) {
  const random = createRandom("scaled", seed);
  const y = times(n, (i) => [random(), random() / 100, 1 - random() / 100, random()][i % 4]);
  return { y, rows: times(m, () => ({ indices: times(n).filter(() => random() < density) })) };
}

/** Everything awkward at once: real, negative, repeated, empty and ranged rows, wild units, whole and tiny entries of y. */
export function awkwardProblem(seed) {
  const random = createRandom("awkward", seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const n = pick([0, 1, 2, 3, 5, 9, 20, 45]);
  const y = times(n, () => pick([0, 1, 0.5, 1 / 3, 1e-8, 1 - 1e-6, random(), random(), random()]));
  const rows = [];
  for (let j = pick([0, 1, 2, 4, 12, 60]); j > 0; j--) {
    const unit = pick([1, 1, 1e-9, 1e9]);
    const indices = times(n).filter(() => random() < 0.5);
    const coefficients = indices.map(() => unit * pick([1, 1, -1, 0, 1e-18, random() - 0.5]));
    const value = dot(
      coefficients,
      indices.map((i) => y[i]),
    );
    const range = pick([{}, {}, { max: value }, { min: value - unit }, { min: value - unit / 2, max: value + unit }]);
    rows.push(rows.length > 0 && random() < 0.2 ? pick(rows) : { indices, coefficients, ...range });
  }
  return { y, rows };
}

/** The largest z-score of the draws' mean against y, with the variance of a coin as its bound. */
export function largestBias(y, draws, draw) {
  const totals = y.map(() => 0);
  for (let seed = 0; seed < draws; seed++) for (const [i, value] of draw(seed).entries()) totals[i] += value;
  return Math.max(...y.map((p, i) => Math.abs(totals[i] - draws * p) / Math.sqrt(draws * p * (1 - p))));
}

/** Every 0/1 vector of length n. */
export const corners = (n) => times(2 ** n, (bits) => times(n, (i) => (bits >> i) & 1));
