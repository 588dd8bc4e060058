import { expect, test } from "vitest";
import { createRandom, laminarPolytope, partitionMatroid, round, uniformMatroid } from "../../src/index.js";
import { dot, ones, sum, times } from "./problems.js";

const triples = (count) => times(count, (b) => times(3, (k) => 3 * b + k));

test.each([4, 6, 8, 10])(
  "rows that are dependent to %i decimals leave a matroid and an exact row intact",
  (decimals) => {
    for (const seed of times(10)) {
      const random = createRandom(seed);
      const [a, b] = times(2, () => times(600, random));
      const mixtures = times(6, random).map((t) =>
        a.map((value, i) => Number((t * value + (1 - t) * b[i]).toFixed(decimals))),
      );
      const [y, rows] = [times(600, () => 0.5), [a, b, ...mixtures]];
      expect(sum(round({ y, rows, matroid: uniformMatroid(600, 300) }, { seed }).x)).toBe(300);
      expect(sum(round({ y, rows: [...rows, ones(600)], costs: a }, { seed, exact: [8] }).x)).toBe(300);
    }
  },
);

test("powers of one variable, which are nearly dependent, leave a matroid intact", () => {
  const problem = { y: times(2000, () => 0.5), rows: times(14, (j) => times(2000, (i) => (i / 2000) ** j)) };
  for (const seed of times(5)) {
    const { x, maxViolation } = round({ ...problem, matroid: uniformMatroid(2000, 1000) }, { seed });
    expect(sum(x)).toBe(1000);
    expect(maxViolation).toBeLessThan(1.5);
  }
});

test("an LP's residue does not break an exact row when there is a cost", () => {
  const problem = { y: times(3, () => 0.33333333), rows: [{ indices: [0, 1, 2], min: 1, max: 1 }], costs: [1, 2, 3] };
  for (const seed of times(10)) expect(round(problem, { seed, exact: [0] }).maxViolation).toBe(0);
});

test("a value near 1 that a row means is not snapped at the cost's expense", () => {
  const y = [0.99999995, 0.5];
  const at = (coefficients) => ({
    indices: [0, 1],
    coefficients,
    min: dot(coefficients, y),
    max: dot(coefficients, y),
  });
  const problem = { y, rows: [at([2e7, 1]), at([1, 3])], costs: [1e14, 0] };
  for (const seed of times(5)) expect(round(problem, { seed }).x[0]).toBe(0);
});

test.each([0, 1])("a big-M coefficient on a variable at %i does not dwarf the rest", (settled) => {
  const y = [settled, ...times(200, () => 0.5)];
  const costs = [1e11, ...times(200, (i) => 1 + (i % 9))];
  for (const seed of times(5)) {
    const { x, maxViolation } = round(
      { y, rows: [[1e12, ...ones(200)]], costs },
      { seed, exact: [0], polish: seed > 2 },
    );
    expect(maxViolation).toBe(0);
    expect(dot(costs, x)).toBeLessThanOrEqual(dot(costs, y));
  }
});

test.each([0.33333333, 0.3])("20,000 strata of three times %d need no dense basis", (value) => {
  const blocks = triples(20_000);
  const problem = {
    y: times(60_000, () => value),
    rows: [times(60_000, (i) => i % 5)],
    matroid: partitionMatroid(blocks, ones(20_000)),
  };
  const { x, maxViolation } = round(problem);
  expect(blocks.every((block) => sum(block.map((i) => x[i])) <= 1)).toBe(true);
  expect(maxViolation).toBeLessThan(10);
});

test("the residue of many tight sets may gather in one variable", () => {
  const y = [...times(300, () => 0.5 - 4.5e-8), 1.35e-5];
  const pairs = times(150, (s) => ({ indices: [2 * s, 2 * s + 1], min: 1, max: 1 }));
  const matroid = laminarPolytope(301, [...pairs, { indices: times(301), min: 150, max: 150 }]);
  expect(sum(round({ y, rows: [times(301)], matroid }).x)).toBe(150);
});

test("a coefficient whose square underflows does not block the walk", () => {
  for (const y of [
    [0, 0.5],
    [0.5, 0.5],
  ])
    expect(round({ y, rows: [[1, 1e-170]] }).maxViolation).toBeLessThanOrEqual(0.5);
});

test("where feasibility comes first, the polish mends exact rows too", () => {
  const rows = [
    [0, 1],
    [1, 2],
    [0, 2],
  ].map((indices) => ({ indices, min: 1 }));
  for (const seed of times(12)) {
    expect(round({ y: [0.5, 0.5, 0.5], rows }, { seed, exact: [0, 1, 2], polish: "feasible" }).maxViolation).toBe(0);
  }
});
