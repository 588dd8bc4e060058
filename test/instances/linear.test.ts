import fc from "fast-check";
import { expect, test } from "vitest";
import { conflictingTrees } from "../../src/instances/bases.js";
import { denseProblem, firstMomentBound, hadamardProblem } from "../../src/instances/dense.js";
import { geometricProblem } from "../../src/instances/geometric.js";
import { groupSparseProblem, sparseProblem } from "../../src/instances/sparse.js";
import { gradedProblem, mixedProblem, regularProblem } from "../../src/instances/whole-b.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";

const members = (row): number[] => Array.from(row.indices);
const valuesAtY = ({ rows, y }) => rows.map((row) => members(row).reduce((sum, i) => sum + y[i], 0));
const degrees = (rows, n) => Array.from({ length: n }, (_, i) => rows.filter((row) => members(row).includes(i)).length);

test("a mixed instance has Ay = b exactly, for every power of 2 up to n/8, and wide rows of small b", () => {
  const property = fc.property(fc.integer({ min: 128, max: 600 }), fc.nat(), (n, seed) => {
    const problem = mixedProblem({ n, m: 60 }, createRandom(seed));
    const b = valuesAtY(problem);
    expect([...new Set(b)].sort((p, q) => p - q)).toEqual([1, 2, 4, 8, 16, 32, 64].filter((scale) => scale <= n / 8));
    expect(problem.rows.filter((row, j) => members(row).length >= 16 * b[j])).toHaveLength(30);
    for (const row of problem.rows) expect(new Set(members(row)).size).toBe(members(row).length);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a graded instance has Ay = b exactly, with equally many rows for every power of 2 up to n/8", () => {
  const property = fc.property(fc.integer({ min: 128, max: 255 }), fc.nat(), (n, seed) => {
    const b = valuesAtY(gradedProblem({ n, m: 15 }, createRandom(seed)));
    expect(b.sort((p, q) => p - q)).toEqual([1, 2, 4, 8, 16].flatMap((scale) => [scale, scale, scale]));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("every edge of a conflicting tree costs the same in all, so the budgets leave no room", () => {
  const { matroid, costs, budgets } = conflictingTrees({ vertices: 9, k: 3 }, createRandom(1));
  for (let e = 0; e < matroid.size; e++) expect(costs[0][e] + costs[1][e] + costs[2][e]).toBe(300);
  expect(costs.every((cost) => Math.min(...Array.from(cost)) >= 0 && new Set(Array.from(cost)).size > 9)).toBe(true);
  expect(budgets[0] + budgets[1] + budgets[2]).toBe(300 * 8);
});

test("every row of a regular instance has the value b exactly", () => {
  expect(valuesAtY(regularProblem({ n: 50, m: 9, b: 3, width: 16 }, createRandom(1)))).toEqual(Array(9).fill(3));
});

test("each variable lies in exactly Δ rows, and in exactly Δₖ rows of each group", () => {
  expect(degrees(sparseProblem({ n: 30, m: 12, delta: 5 }, createRandom(1)).rows, 30)).toEqual(Array(30).fill(5));
  const { rows, groups } = groupSparseProblem({ n: 30, m: 12, delta: 8, groups: 3 }, createRandom(1));
  for (const delta of [8, 4, 2]) {
    const group = rows.filter((_, j) => groups[j] === delta);
    expect(degrees(group, 30)).toEqual(Array(30).fill(delta));
  }
});

test("the Hadamard rows are orthogonal as ±1 vectors", () => {
  const signs = hadamardProblem({ n: 16 }).rows.map((row) =>
    Array.from({ length: 16 }, (_, i) => (members(row).includes(i) ? 1 : -1)),
  );
  const products = signs.map((a) => signs.map((b) => a.reduce((sum, value, i) => sum + value * b[i], 0)));
  expect(products).toEqual(signs.map((_, j) => signs.map((_, k) => (j === k ? 16 : 0))));
});

test.each([
  ["dense", (random) => denseProblem({ n: 400, m: 600 }, random), 1 / 2],
  ["boxes", (random) => geometricProblem({ n: 400, m: 600, ranges: "boxes" }, random), 1 / 9],
  ["half-planes", (random) => geometricProblem({ n: 400, m: 600, ranges: "half-planes" }, random), 1 / 2],
  // The chance that three random points of a square make an obtuse triangle, 97/150 + π/40, over its three corners.
  ["discs", (random) => geometricProblem({ n: 400, m: 600, ranges: "discs" }, random), (97 / 150 + Math.PI / 40) / 3],
])("rows of the %s kind hold the share of the variables that probability predicts", (_, make, share) => {
  const { rows } = make(createRandom(1));
  expect(Math.abs(rows.flatMap(members).length / (400 * 600) - share)).toBeLessThan(0.03);
});

test("the first-moment bound is where the count of good roundings, averaged over all matrices, reaches 1", () => {
  const n = 8;
  const ones = (bits) => bits.toString(2).replaceAll("0", "").length;
  const all = Array.from({ length: 2 ** n }, (_, bits) => bits);
  const shareWithin = (x, t) => all.filter((row) => Math.abs(ones(row & x) - ones(row) / 2) <= t).length / 2 ** n;
  const shares = [0, 0.5, 1, 1.5, 2, 2.5].map((t) => all.map((x) => shareWithin(x, t)));
  const bounds = [1, 4, 8, 30, 200].map((m) => {
    const brute = shares.findIndex((each) => each.reduce((sum, share) => sum + share ** m, 0) >= 1) / 2;
    expect(firstMomentBound(n, m)).toBe(brute);
    return brute;
  });
  expect(new Set(bounds).size).toBeGreaterThan(3);
});

test("sizes that cannot be met are refused by name", () => {
  const random = createRandom(1);
  for (const [make, message] of [
    [() => denseProblem({ n: 1.5, m: 2 }, random), "n is 1.5"],
    [() => denseProblem({ n: 4, m: 2, y: 1 }, random), "y is 1"],
    [() => hadamardProblem({ n: 12 }), "n is 12; expected a power of 2"],
    [() => sparseProblem({ n: 4, m: 2, delta: 3 }, random), "delta is 3; expected at most m = 2"],
    [() => mixedProblem({ n: 64, m: 2 }, random), "at least 128"],
    [() => regularProblem({ n: 8, m: 2, b: 3, width: 4 }, random), "b is 3; expected at most n / width = 2"],
    [() => groupSparseProblem({ n: 8, m: 8, delta: 6, groups: 3 }, random), "a multiple of 4"],
    [() => geometricProblem({ n: 8, m: 8, ranges: "stars" }, random), "one of boxes, half-planes, discs"],
  ] as const) {
    expect(make).toThrow(InputError);
    expect(make).toThrow(message);
  }
});
