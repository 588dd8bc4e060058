import { expect, test } from "vitest";
import { createRandom, laminarPolytope, round } from "../../src/index.js";
import { entryRuns } from "../../src/walk/entry-order.js";
import { dot, ones, sum, times } from "../methods/problems.js";

const N = 6000;

/** The steps of the flight, and the point where it ends. */
function flightOf(problem, options) {
  const steps = [];
  const { x } = round(problem, { ...options, trace: (step) => step.phase === 0 && steps.push(step.errors) });
  return { x, steps };
}

test.each([1, 0.2])("bundles move no row of density %d, in far fewer steps, and tracing changes nothing", (density) => {
  const random = createRandom("bundles", density);
  const y = times(N, random);
  const problem = { y, rows: times(2, () => times(N, () => (random() < density ? 1 + random() : 0))) };
  const { x, steps } = flightOf(problem, { walk: { dominantFirst: false } });
  expect(steps.length).toBeLessThan(0.7 * N);
  expect(Math.max(...steps.flatMap((errors) => Array.from(errors, Math.abs)))).toBeLessThan(1e-7);
  expect(x).toEqual(round(problem, { walk: { dominantFirst: false } }).x);
});

test.each([0.5, 0.01, 1e-5])("they keep strata, exact counts and the cost, with y up to %d", (top) => {
  for (const seed of times(4)) {
    const random = createRandom("kept", top, seed);
    const y = times(N, () => top * random());
    const blocks = [times(5), times(3500, (i) => 5 + i), times(N - 3505, (i) => 3505 + i)];
    const totalOf = (indices, x) => sum(indices.map((i) => x[i]));
    const sets = blocks.map((indices) => ({
      indices,
      min: Math.floor(totalOf(indices, y)),
      max: Math.ceil(totalOf(indices, y)),
    }));
    const crossing = times(2, (side) => ({ indices: times(N / 2, (i) => 2 * i + side) }));
    const costs = times(N, random);
    const problem = { y, rows: [...crossing, times(N, random)], costs, matroid: laminarPolytope(N, sets) };
    const { x } = round(problem, { seed, exact: [0, 1] });
    for (const { indices } of [...sets, ...crossing])
      expect(Math.abs(totalOf(indices, x) - totalOf(indices, y))).toBeLessThan(1);
    expect(dot(costs, x)).toBeLessThanOrEqual(dot(costs, y) + 1e-7);
  }
});

test("they keep E[x] = y, and a sum of neighbours varies no more than under independent rounding", () => {
  const [n, draws] = [2400, 150];
  const y = times(n, (i) => [0.05, 0.3, 0.5, 0.9][i % 4]);
  const answers = times(draws, (seed) => round({ y, rows: [ones(n)] }, { seed }).x);
  const groups = [...times(4, (kind) => times(n / 8, (i) => 4 * i + kind)), times(64), times(64, (i) => n - 1 - i)];
  for (const group of groups) {
    const variance = sum(group.map((i) => y[i] * (1 - y[i])));
    const errors = answers.map((x) => sum(group.map((i) => x[i] - y[i])));
    expect(Math.abs(sum(errors)) / Math.sqrt(draws * variance)).toBeLessThan(4);
    expect(dot(errors, errors) / (draws * variance)).toBeLessThan(1.4);
  }
});

test("a long stratum is cut into octaves of size from the top, and its smallest come last", () => {
  const sizes = Float64Array.of(3, 9, 0.1, 2.5, 2.1, 1, 20, 2.2);
  const strata = Int32Array.of(7, 7, 7, 7, 7, -1, -1, 7);
  const { order, ends } = entryRuns(Int32Array.from(times(8)), sizes, strata, 3, createRandom());
  expect(ends.map((end, k) => Array.from(order.subarray(ends[k - 1], end)))).toEqual([[5, 6], [1], [0, 3, 7], [2, 4]]);
});
