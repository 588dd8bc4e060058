import { expect, test } from "vitest";
import { createRandom, partitionMatroid, round } from "../../src/index.js";
import { awkwardProblem, corners, denseOf, dot, errorsOf, ones, scaledProblem, sum, times } from "./problems.js";

const worstOf = (problem, x) => Math.max(...errorsOf(problem, x).map(Math.abs));

test("it finds the optimum of small problems, from independent rounding", () => {
  for (const seed of times(8)) {
    const problem = scaledProblem(10, 14, seed);
    const optimum = Math.min(...corners(10).map((x) => worstOf(problem, x)));
    expect(round(problem, { method: "independent", polish: true, seed, effort: 0.1 }).maxViolation).toBeLessThan(
      optimum / 0.98 + 1e-9,
    );
  }
});

test("it never raises the largest violation, an exact row's or the cost, and moves no whole variable", () => {
  for (const seed of times(150)) {
    const { y, rows } = awkwardProblem(seed);
    const problem = { y, rows, costs: seed % 2 ? y.map((_, i) => (i % 5) - 1) : undefined };
    const options = { seed, exact: seed % 3 === 0 && rows.length > 0 ? [0] : [] };
    const plain = round(problem, options);
    const polished = round(problem, { ...options, polish: true, effort: 0.01 });
    const noise = (j) => 1e-8 * Math.max(0, ...denseOf(rows[j], y.length).map(Math.abs));
    for (const j of times(rows.length))
      expect(polished.violations[j]).toBeLessThanOrEqual(plain.maxViolation + noise(j));
    for (const j of options.exact) expect(polished.violations[j]).toBeLessThanOrEqual(plain.violations[j] + noise(j));
    if (problem.costs) expect(dot(problem.costs, polished.x)).toBeLessThanOrEqual(dot(problem.costs, y) + 1e-7);
    expect(y.every((value, i) => value % 1 > 0 || polished.x[i] === value)).toBe(true);
  }
});

test("its exchanges keep a base, an exact row and the cost, and still gain", () => {
  const blocks = times(20, (b) => times(4, (k) => 4 * b + k));
  const costs = times(80, (i) => (i * 7) % 13);
  const gains = times(5, (seed) => {
    const rows = [{ indices: times(40, (k) => 2 * k) }, ...scaledProblem(80, 80, seed).rows];
    const problem = { y: times(80, () => 0.25), rows, costs, matroid: partitionMatroid(blocks, ones(20)) };
    const plain = round(problem, { seed, exact: [0] });
    const { x, violations, maxViolation } = round(problem, { seed, exact: [0], polish: true, effort: 0.1 });
    expect(blocks.map((block) => sum(block.map((i) => x[i])))).toEqual(ones(20));
    expect(violations[0]).toBeLessThanOrEqual(plain.violations[0]);
    expect(dot(costs, x)).toBeLessThanOrEqual(dot(costs, problem.y));
    return maxViolation / plain.maxViolation;
  });
  expect(sum(gains) / 5).toBeLessThan(0.8);
});

test("putting feasibility first, it finds the cheapest cover of small instances", () => {
  for (const seed of times(8)) {
    const random = createRandom(seed);
    const rows = times(25, (j) => ({ indices: times(12).filter((i) => i === j % 12 || random() < 0.25), min: 1 }));
    const costs = times(12, () => 1 + Math.floor(9 * random()));
    const covers = corners(12).filter((x) => rows.every(({ indices }) => indices.some((i) => x[i])));
    const { x, maxViolation } = round(
      { y: times(12, (i) => (i % 2) / 2), rows, costs },
      { polish: "feasible", seed, effort: 0.1 },
    );
    expect(maxViolation).toBe(0);
    expect(dot(costs, x)).toBe(Math.min(...covers.map((cover) => dot(costs, cover))));
  }
});

test("an effort of 0 changes nothing, and more effort never ends worse", () => {
  const problem = scaledProblem(100, 100, 1);
  const at = (effort) => round(problem, { method: "independent", polish: true, effort });
  expect(at(0).x).toEqual(round(problem, { method: "independent" }).x);
  expect(at(0.001).maxViolation).toBeLessThan(at(0).maxViolation);
  expect(at(0.1).maxViolation).toBeLessThanOrEqual(at(0.001).maxViolation);
});
