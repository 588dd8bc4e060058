import fc from "fast-check";
import { expect, test } from "vitest";
import { fractionalRouting } from "../../src/applications/routing/index.js";
import { gridNetwork } from "../../src/instances/networks.js";
import { plantedRouting } from "../../src/instances/routing.js";
import { loadHighs } from "../../src/lp/highs.js";
import { solveMaster } from "../../src/lp/paths/master.js";
import { createNetwork } from "../../src/lp/paths/network.js";
import { createPricer } from "../../src/lp/paths/pricing.js";
import { ShortPaths } from "../../src/lp/paths/short-paths.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";
import { allPaths, enumeratedLp, requirementsOf, tinyLaminarProblems, tinyProblems } from "./judge.js";

const CAPACITIES = [1, 2, 3, 0, 0.25, 1000, Infinity];

async function expectOptimal(problem) {
  const optimum = await enumeratedLp(problem);
  if (optimum === undefined) {
    await expect(fractionalRouting(problem)).rejects.toThrow(InfeasibleError);
    return;
  }
  const { paths, congestion } = await fractionalRouting(problem);
  expect(congestion).toBeCloseTo(optimum, 7);
  const flow = (test) => paths.filter(test).reduce((sum, path) => sum + path.flow, 0);
  for (const { pairs, min } of requirementsOf(problem)) {
    expect(flow(({ pair }) => pairs.includes(pair))).toBeGreaterThan(min - 1e-6);
  }
  for (const [e, { capacity }] of problem.edges.entries()) {
    if (capacity < Infinity) expect(flow(({ edges }) => edges.includes(e))).toBeLessThan(optimum * capacity + 1e-6);
  }
}

test("the search finds the cheapest of all the short simple paths, also where edges are free", () => {
  const prices = fc.array(fc.constantFrom(0, 1, 2, 7), { minLength: 14, maxLength: 14 });
  const property = fc.property(tinyProblems([1, 0]), prices, (problem, price) => {
    const search = new ShortPaths(createNetwork(5, problem.edges, problem.maxHops, problem.undirected));
    const cost = (path) => path.reduce((sum, e) => sum + price[e], 0);
    for (const pair of problem.pairs) {
      const paths = allPaths(problem, pair);
      search.search(pair.source, Float64Array.from(price));
      expect(search.distances[pair.sink]).toBe(Math.min(...paths.map(cost)));
      if (paths.length === 0) continue;
      expect(paths).toContainEqual(search.pathTo(pair.sink));
      expect(cost(search.pathTo(pair.sink))).toBe(search.distances[pair.sink]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the LP's value is that of the LP over all enumerated paths", async () => {
  await fc.assert(fc.asyncProperty(tinyProblems(CAPACITIES), expectOptimal), { seed: 2, numRuns: 150 });
});

test("with requirements, the LP's value is that of the paper's laminar LP over all enumerated paths", async () => {
  await fc.assert(fc.asyncProperty(tinyLaminarProblems(CAPACITIES), expectOptimal), { seed: 3, numRuns: 150 });
});

const grid = () => plantedRouting(gridNetwork(4), { pairs: 40, maxHops: 6, detours: true }, createRandom(4)).problem;

test("the LP's value is right on a grid with hundreds of paths", () => expectOptimal(grid()));

test("column generation alone gets from one path for each pair to the optimum", async () => {
  const problem = grid();
  const network = createNetwork(16, problem.edges, problem.maxHops, true);
  const program = {
    network,
    pairs: problem.pairs,
    commodities: problem.pairs.map((_, k) => ({ pairs: [k], demand: 1 })),
  };
  const pool = problem.pairs.map((ends, pair) => [{ pair, edges: allPaths(problem, ends)[0], flow: 1 }]);
  const { lower, upper } = solveMaster(await loadHighs(), program, pool, createPricer(program), {
    lower: 0,
    upper: 40,
  });
  expect(lower).toBeCloseTo(await enumeratedLp(problem), 7);
  expect(upper).toBeCloseTo(lower, 7);
});

test.each([1e-9, 1e12])("capacities in units of %d only scale the congestion", async (unit) => {
  const problem = grid();
  const edges = problem.edges.map((edge) => ({ ...edge, capacity: edge.capacity * unit }));
  const { congestion } = await fractionalRouting({ ...problem, edges });
  expect(congestion * unit).toBeCloseTo(await enumeratedLp(problem), 7);
});

test("a network with 2⁶⁰ short paths is solved without listing them", async () => {
  const edges = Array.from({ length: 120 }, (_, e) => ({ from: e >> 1, to: (e >> 1) + 1, capacity: 1 + (e % 2) }));
  const pairs = Array.from({ length: 6 }, () => ({ source: 0, sink: 60 }));
  expect((await fractionalRouting({ edges, pairs, maxHops: 60 })).congestion).toBe(2);
});
