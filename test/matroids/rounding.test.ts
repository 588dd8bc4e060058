import { describe, expect, test } from "vitest";
import { graphicMatroid, oracleMatroid, uniformMatroid } from "../../src/matroids/index.js";
import { laminarPolytope } from "../../src/matroids/laminar-polytope.js";
import { partialRound } from "../../src/methods/partial-round.js";
import { round } from "../../src/methods/round.js";
import { swap } from "../../src/methods/swap.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom, randomIndex, shuffle } from "../../src/problem/random.js";
import {
  isForest,
  KINDS,
  maskOf,
  pointOf,
  smallCase,
  subsetSums,
  support,
  sweep,
  times,
  total,
  worstExcess,
} from "./cases.js";

const METHODS = ["bansal-nagarajan", swap];
const rowsFor = ({ n, random }) => times(randomIndex(random, 8), () => times(n, () => randomIndex(random, 3) - 1));

describe.each(KINDS)("inside a %s matroid", (kind) => {
  test("the answer is independent, is tight wherever y is, and costs no more than y", () => {
    for (const seed of sweep(80)) {
      const small = smallCase(kind, seed);
      const y = pointOf(small);
      const sums = subsetSums(y);
      // An entry of 1 − 10⁻⁸ is fractional, and a cost may take it to 0. The whole set must stay tight even so.
      const hasResidue = y.some((value) => value > 1 - 1e-7 && value < 1 - 1e-9);
      if (hasResidue) sums.fill(-1, 0, -1);
      const costs = seed % 2 ? times(small.n, () => randomIndex(small.random, 9) - 3) : undefined;
      for (const method of METHODS) {
        const set = support(round({ y, rows: rowsFor(small), matroid: small.matroid, costs }, { method, seed }).x);
        const isLoosened = (sum, mask) => sum > small.ranks[mask] - 1e-7 && small.ranks[mask & maskOf(set)] < sum - 0.5;
        expect(small.isIndependent(set), `seed ${seed}`).toBe(true);
        expect(sums.some(isLoosened), `seed ${seed}`).toBe(false);
        if (costs) expect(total(set, costs)).toBeLessThan(costs.reduce((sum, cost, i) => sum + cost * y[i], 1e-6));
      }
    }
  });

  test("every step of the walk stays in the polytope", () => {
    for (const seed of sweep(20)) {
      const small = smallCase(kind, seed);
      const problem = { y: pointOf(small), rows: rowsFor(small), matroid: small.matroid };
      const points = [];
      round(problem, { seed, trace: ({ x }) => points.push(x) });
      for (const x of points) expect(worstExcess(small, x), `seed ${seed}`).toBeLessThan(1e-7);
    }
  });

  test.each(METHODS)("sampled marginals match y: method %#", (method) => {
    const small = times(20, (seed) => smallCase(kind, seed)).find(({ bases }) => bases.length > 10);
    const sets = times(8, (k) => (k < 6 ? small.bases : small.independent)).map(
      (pool) => pool[randomIndex(small.random, pool.length)],
    );
    const y = times(small.n, (i) => sets.filter((set) => set.includes(i)).length / sets.length);
    const problem = { y, rows: rowsFor(small), matroid: small.matroid };
    const draws = 300;
    const counts = y.map(() => 0);
    for (const seed of times(draws)) for (const i of support(round(problem, { method, seed }).x)) counts[i]++;
    expect(y.filter((p) => p > 0 && p < 1).length).toBeGreaterThan(2);
    y.forEach((p, i) => {
      expect(Math.abs(counts[i] - draws * p)).toBeLessThanOrEqual(4 * Math.sqrt(draws * p * (1 - p)));
    });
  });
});

/** The mean of a few random spanning trees of a wheel with doubled spokes. */
function wheel(rim, seed) {
  const random = createRandom(seed);
  const edges = times(3 * rim, (e) => [e % rim, e < rim ? (e + 1) % rim : rim]);
  const trees = times(6, () => {
    const tree = [];
    for (const e of shuffle(random, times(edges.length))) if (isForest(edges, [...tree, e])) tree.push(e);
    return tree;
  });
  const y = times(edges.length, (e) => trees.filter((tree) => tree.includes(e)).length / trees.length);
  const rows = times(10, () => ({ indices: times(edges.length).filter(() => random() < 0.5) }));
  return { edges, y, rows, matroid: graphicMatroid(rim + 1, edges) };
}

test("a fractional spanning tree rounds to a spanning tree, by minimum cuts and through an oracle", () => {
  for (const seed of sweep(3)) {
    const { edges, matroid, ...problem } = wheel(14, seed);
    for (const form of [matroid, oracleMatroid(edges.length, (set) => isForest(edges, set))]) {
      for (const method of METHODS) {
        const tree = support(round({ ...problem, matroid: form }, { method, seed }).x);
        expect([tree.length, isForest(edges, tree)]).toEqual([14, true]);
      }
    }
  }
});

test("a partial rounding makes progress and stays a fractional spanning tree", () => {
  const { y, rows, matroid } = wheel(30, 1);
  const next = partialRound({ y, rows, matroid }, { lambda: rows.map(() => 2), seed: 1 }).y;
  const fractional = (point) => point.filter((value) => value > 0 && value < 1).length;
  expect(fractional(next)).toBeLessThan(fractional(y));
  expect(total(times(y.length), next)).toBeCloseTo(30, 7);
  expect(() => matroid.enter(next)).not.toThrow();
});

test("a point outside is refused with the triangle that it overfills", () => {
  const edges = [
    [3, 0],
    [0, 1],
    [1, 2],
    [0, 2],
  ];
  for (const matroid of [graphicMatroid(4, edges), oracleMatroid(4, (set) => isForest(edges, set))]) {
    for (const method of METHODS) {
      expect(() => round({ y: [1, 1, 0.9, 0.8], rows: [], matroid }, { method })).toThrow(
        "it sums to 2.7 on the set {1, 2, 3}; expected at most 2",
      );
    }
  }
});

test("an oracle that is no matroid's gives an error or a set that it accepts, and never a hang", () => {
  let refused = 0;
  for (const seed of sweep(30)) {
    // The matchings of a complete graph on five vertices, at the point that is 0.2 on each edge.
    const edges = shuffle(
      createRandom(seed),
      times(5).flatMap((v) => times(v, (u) => [u, v])),
    );
    const isMatching = (set) => new Set(set.flatMap((e) => edges[e])).size === 2 * set.length;
    const problem = { y: edges.map(() => 0.2), rows: [], matroid: oracleMatroid(10, isMatching) };
    for (const method of METHODS) {
      let x: Uint8Array;
      try {
        x = round(problem, { method, seed }).x;
      } catch (error) {
        expect(error.message, `seed ${seed}`).toMatch(/matroid|polytope/);
        refused++;
        continue;
      }
      expect(isMatching(support(x)), `seed ${seed}`).toBe(true);
    }
  }
  expect(refused).toBeGreaterThan(0);
});

test("a method that cannot keep a matroid says so", () => {
  const problem = { y: [0.5, 0.5], rows: [], matroid: uniformMatroid(2, 1) };
  expect(() => round(problem, { method: "independent" })).toThrow("cannot keep a matroid");
  const requirements = laminarPolytope(2, [{ indices: [0, 1], min: 1 }]);
  expect(() => round({ ...problem, matroid: requirements }, { method: swap })).toThrow(InputError);
});

test("swap rounding with no matroid still keeps a cost from rising", () => {
  for (const seed of times(20)) {
    const { x } = round({ y: [0.999, 0.5], rows: [], costs: [1, 0] }, { method: swap, seed });
    expect(x[0]).toBe(0);
  }
});
