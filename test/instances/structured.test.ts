import fc from "fast-check";
import { expect, test } from "vitest";
import { round } from "../../src/index.js";
import { hadamardProblem } from "../../src/instances/dense.js";
import type { HardProblem } from "../../src/instances/hard.js";
import { intervalsProblem, ordersProblem } from "../../src/instances/ordered.js";
import { exactLimits } from "../../src/lp/limits.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";
import { catalog } from "../../src/suite/define/catalog/hard.js";
import { LINEAR_METRICS } from "../../src/suite/define/metrics.js";

const members = (row): number[] => Array.from(row.indices);
const sum = (row, x) => members(row).reduce((total, i) => total + x[i], 0);
const make = (name, size, seed = 1) =>
  catalog.families.find((family) => family.name === name).make(size, createRandom(seed)) as HardProblem;

test.each(catalog.families.map(({ name }) => name))(
  "%s has n variables, each in at most Δ rows, and rows of value b",
  (name) => {
    const sizes = [
      fc.integer({ min: 100, max: 200 }),
      fc.constantFrom(8, 16, 32),
      fc.integer({ min: 1, max: 7 }),
    ] as const;
    const property = fc.property(...sizes, fc.nat(), (n, delta, b, seed) => {
      const { y, rows } = make(name, { n, delta, b }, seed);
      expect(y).toHaveLength(n);
      const degrees = new Int32Array(n);
      for (const row of rows) for (const i of members(row)) degrees[i]++;
      expect(Math.max(...degrees)).toBeLessThanOrEqual(delta);
      expect(rows.every((row) => new Set(members(row)).size === members(row).length)).toBe(true);
      expect(rows.some((row) => Math.abs(sum(row, y) - b) < 1e-9)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
    for (const size of [{ n: 3 }, { delta: 0 }, { b: 0 }, { b: 1000 }, { n: 260.5 }]) {
      expect(() => make(name, { n: 260, delta: 32, b: 8, ...size }), JSON.stringify(size)).toThrow(InputError);
    }
  },
);

test.each([8, 9])(
  "at Δ = %i, the published Beck–Fiala ends a sunflower's petals all alike, and so reaches Δ − b",
  (delta) => {
    const problem = make("sunflower", { n: 4 * delta + 2, delta, b: 2 });
    const worst = Array.from({ length: 30 }, (_, seed) => {
      const { x } = round({ y: problem.y, rows: problem.rows }, { method: "beck-fiala", schedule: "paper", seed });
      return Math.round(LINEAR_METRICS["violation-at-b"](problem, x, createRandom(1)) as number);
    });
    expect(new Set(worst)).toEqual(new Set([2, delta - 2]));
  },
);

test("violation-at-b sees only the rows of value b", () => {
  const problem = { y: [0.5, 0.5, 0.5, 0.5], rows: [{ indices: [0, 1] }, { indices: [0, 1, 2, 3] }] };
  const measure = (b) =>
    LINEAR_METRICS["violation-at-b"]({ ...problem, b }, Uint8Array.of(1, 1, 1, 1), createRandom(1));
  expect([1, 2, undefined].map(measure)).toEqual([1, 2, undefined]);
});

test("each order gives a chain of n running totals", () => {
  const { rows } = ordersProblem({ n: 9, orders: 3 }, createRandom(1));
  expect(rows).toHaveLength(27);
  for (const [j, row] of rows.entries()) {
    expect(members(row)).toHaveLength((j % 9) + 1);
    if (j % 9 > 0) expect(members(row)).toEqual(expect.arrayContaining(members(rows[j - 1])));
  }
  expect(() => ordersProblem({ n: 9, orders: 0 }, createRandom(1))).toThrow(InputError);
});

test("on one order, two orders and intervals, an unbiased rounding stays under 1", async () => {
  for (let seed = 0; seed < 3; seed++) {
    const random = createRandom(seed);
    const problems = [1, 2].map((orders) => ordersProblem({ n: 10, orders }, random));
    for (const problem of [...problems, intervalsProblem({ n: 10, m: 40 }, random)]) {
      expect((await exactLimits(problem)).unbiased).toBeLessThan(1);
    }
  }
});

test.each([2, 4, 8, 16])("no rounding of %i Hadamard rows beats √n/4", async (n) => {
  expect((await exactLimits(hadamardProblem({ n }))).optimum).toBeGreaterThanOrEqual(Math.sqrt(n) / 4);
});
