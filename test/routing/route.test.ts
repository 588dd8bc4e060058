import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  CapacityError,
  fractionalRouting,
  roundRouting,
  routeShortPaths,
} from "../../src/applications/routing/index.js";
import { expanderNetwork, geometricNetwork, gridNetwork } from "../../src/instances/networks.js";
import { plantedRouting } from "../../src/instances/routing.js";
import { InfeasibleError, InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";
import { allPaths, isRoutable, judge, leastOverload, tinyLaminarProblems, tinyProblems } from "./judge.js";

const METHODS = ["bansal-nagarajan", "lottery", "independent", "iterated", "local-lemma"];
/** The lottery's promises hold at any effort, so these tests give it little. */
const quickly = (method, effort = 0.05) => (method === "lottery" ? { method, effort } : { method });
const edge = (from, to, capacity = 1) => ({ from, to, capacity });
const times = (count, item) => Array.from({ length: count }, () => item);
const ab = { source: "a", sink: "b" };
const spreadOut = (seed, pairs = 80) =>
  plantedRouting(gridNetwork(5), { pairs, maxHops: 6, spread: 4, detours: true }, createRandom(seed));

describe("against brute force", () => {
  test("every method gives a valid routing, and infeasible is said only when no routing fits", async () => {
    const property = fc.asyncProperty(tinyProblems([1, 1, 2, 0]).filter(isRoutable), async (problem) => {
      const least = leastOverload(problem);
      for (const method of METHODS) {
        const routing = await routeShortPaths(problem, { ...quickly(method), leastCongestion: true });
        const overload = judge(problem, routing);
        expect(routing.congestion).toBeGreaterThanOrEqual(routing.lpCongestion - 1e-9);
        if (routing.lpCongestion > 1) expect(least).toBeGreaterThan(0);
        else if (method === "iterated") expect(overload).toBeLessThan(problem.maxHops);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("polish reaches the least overload from a poor routing, by paths that it was not given", async () => {
    const property = fc.asyncProperty(tinyProblems([1, 1, 2, 0]).filter(isRoutable), async (problem) => {
      const start = problem.pairs.map((ends, pair) => ({ pair, edges: allPaths(problem, ends)[0], flow: 1 }));
      expect(judge(problem, await roundRouting(problem, start, { polish: true }))).toBe(leastOverload(problem));
    });
    await fc.assert(property, { seed: 2, numRuns: 80 });
  });

  test("every method meets laminar requirements, before and after polish", async () => {
    const property = fc.asyncProperty(tinyLaminarProblems([1, 2, 3, 0]).filter(isRoutable), async (problem) => {
      for (const method of METHODS) {
        judge(problem, await routeShortPaths(problem, { ...quickly(method), leastCongestion: true }));
      }
      judge(problem, await routeShortPaths(problem, { leastCongestion: true, polish: true, effort: 0.1 }));
    });
    await fc.assert(property, { seed: 3, numRuns: 50 });
  });
});

describe("on planted networks", () => {
  test.each([
    ["grid", () => gridNetwork(7)],
    ["expander", (random) => expanderNetwork(40, random)],
    ["geometric", (random) => geometricNetwork(40, random)],
  ])("a full %s network has congestion 1, and polish finds a routing that fits", async (_, build) => {
    const random = createRandom(5);
    const { problem } = plantedRouting(build(random), { pairs: 150, maxHops: 6 }, random);
    const routing = await routeShortPaths(problem, { polish: true });
    expect(routing.lpCongestion).toBe(1);
    expect(judge(problem, routing)).toBe(0);
  });

  test("from a spread-out routing the walk overloads less than half as much as independent rounding", async () => {
    const sums = { "bansal-nagarajan": 0, independent: 0 };
    for (let seed = 0; seed < 5; seed++) {
      const { problem, paths } = spreadOut(seed, 250);
      for (const method in sums) sums[method] += judge(problem, await roundRouting(problem, paths, { method, seed }));
    }
    expect(sums["bansal-nagarajan"]).toBeLessThan(sums.independent / 2);
  });

  test("a routing too large for one walk is rounded by regions, and one requirement holds across them", async () => {
    const { problem, paths } = plantedRouting(
      gridNetwork(18),
      { pairs: 650, maxHops: 6, spread: 2, detours: true },
      createRandom(9),
    );
    const laminar = { ...problem, requirements: [{ pairs: [...problem.pairs.keys()], min: 650 }] };
    const routing = await roundRouting(laminar, paths);
    expect(routing.paths).toHaveLength(650);
    expect(judge(laminar, routing)).toBeLessThan(
      judge(laminar, await roundRouting(laminar, paths, { method: "independent" })),
    );
  });

  test("iterated rounding overloads by less than the hop bound", async () => {
    for (let seed = 0; seed < 5; seed++) {
      const { problem, paths } = plantedRouting(
        gridNetwork(4),
        { pairs: 90, maxHops: 2, spread: 3 },
        createRandom(seed),
      );
      expect(judge(problem, await roundRouting(problem, paths, { method: "iterated" }))).toBeLessThanOrEqual(1);
    }
  });

  test("from a spread-out routing the lottery overloads less than the walk", async () => {
    const { problem, paths } = spreadOut(3);
    const sums = { "bansal-nagarajan": 0, lottery: 0 };
    for (const method of Object.keys(sums)) {
      for (let seed = 0; seed < 4; seed++) {
        const { loads } = await roundRouting(problem, paths, { ...quickly(method, 0.2), seed });
        sums[method] += problem.edges.reduce((sum, { capacity }, e) => sum + Math.max(0, loads[e] - capacity), 0);
      }
    }
    expect(sums.lottery).toBeLessThan(sums["bansal-nagarajan"]);
  });

  test.each(["bansal-nagarajan", "lottery", "independent"])("%s keeps each edge's mean load", async (method) => {
    const { problem, paths } = spreadOut(6, 10);
    const runs = [];
    for (let seed = 0; seed < 400; seed++) runs.push(await roundRouting(problem, paths, { ...quickly(method), seed }));
    for (const e of problem.edges.keys()) {
      const planted = paths.filter(({ edges }) => edges.includes(e)).length / 4;
      const mean = runs.reduce((sum, { loads }) => sum + loads[e], 0) / runs.length;
      expect(runs[0].fractionalLoads[e]).toBe(planted);
      expect(Math.abs(mean - planted)).toBeLessThanOrEqual(4 * Math.sqrt(planted / runs.length));
    }
  });

  test.each(METHODS)("%s meets nested requirements from spread-out flows, with no path to spare", async (method) => {
    const { problem, paths } = spreadOut(7, 24);
    const span = (from, count) => Array.from({ length: count }, (_, k) => from + k);
    const groups = [0, 6, 12, 18].flatMap((k) => [
      { pairs: span(k, 6), min: 7 },
      { pairs: span(k, 2), min: 2 },
    ]);
    const laminar = { ...problem, requirements: [{ pairs: span(0, 24), min: 31 }, ...groups] };
    const flows = paths.map((path) => ({ ...path, flow: path.flow * 1.3 }));
    for (let seed = 0; seed < 10; seed++) {
      const routing = await roundRouting(laminar, flows, { ...quickly(method), seed });
      judge(laminar, routing);
      expect(routing.paths).toHaveLength(31);
    }
  });

  test("one seed gives one answer, from the two halves too, and the problem is not changed", async () => {
    const { problem } = plantedRouting(gridNetwork(8), { pairs: 250, maxHops: 8 }, createRandom(8));
    const copy = structuredClone(problem);
    const { paths } = await routeShortPaths(problem, { seed: "x" });
    const fractional = await fractionalRouting(problem);
    expect((await roundRouting(problem, fractional.paths, { seed: "x" })).paths).toEqual(paths);
    expect((await roundRouting(problem, fractional.paths, { seed: "y" })).paths).not.toEqual(paths);
    expect(problem).toEqual(copy);
  });
});

describe("small cases", () => {
  test("repeated pairs fill parallel edges, and avoid a closed one", async () => {
    const edges = [edge("a", "b", 2), edge("a", "b", 0), edge("a", "b", 3)];
    const routing = await routeShortPaths({ edges, pairs: times(5, ab), maxHops: 1 });
    expect(Array.from(routing.loads)).toEqual([2, 0, 3]);
    expect(routing).toMatchObject({ maxOverload: 0, congestion: 1, lpCongestion: 1 });
  });

  test("a source that is its sink gets the empty path, even with no edges and no hops", async () => {
    const routing = await routeShortPaths(
      { edges: [], pairs: [{ source: 7, sink: "7" }], maxHops: 0 },
      { polish: true },
    );
    expect(routing).toMatchObject({ paths: [{ pair: 0, edges: [] }], maxOverload: 0, lpCongestion: 0 });
  });

  test("no pairs need no paths", async () => {
    expect((await routeShortPaths({ edges: [edge(0, 1)], pairs: [], maxHops: 3 })).paths).toEqual([]);
  });

  test("a requirement may use one path many times, and pass over a pair that has none", async () => {
    const pairs = [{ source: "b", sink: "a" }, ab];
    const problem = { edges: [edge("a", "b", 3)], pairs, maxHops: 1, requirements: [{ pairs: [0, 1], min: 3 }] };
    expect((await routeShortPaths(problem)).paths).toEqual(times(3, { pair: 1, edges: [0] }));
  });

  test("polish may serve a requirement by another of its pairs", async () => {
    const pairs = [ab, { source: "c", sink: "d" }];
    const problem = {
      edges: [edge("a", "b"), edge("c", "d")],
      pairs,
      maxHops: 1,
      requirements: [{ pairs: [0, 1], min: 2 }],
    };
    const routing = await roundRouting(problem, [{ pair: 0, edges: [0], flow: 2 }], { polish: true });
    expect(Array.from(routing.loads)).toEqual([1, 1]);
  });

  test("the two directions of an undirected edge share its capacity", async () => {
    const problem = {
      edges: [edge("a", "b", 4)],
      pairs: [ab, { source: "b", sink: "a" }],
      maxHops: 1,
      undirected: true,
    };
    expect((await routeShortPaths(problem)).lpCongestion).toBe(0.5);
  });
});

describe("refusals", () => {
  const line = { edges: [edge("a", "x", 2), edge("x", "b", 3)], pairs: [ab], maxHops: 2 };

  test("too small capacities give the least factor, which is enough, and an option routes anyway", async () => {
    const problem = { ...line, pairs: times(7, ab) };
    const error = await routeShortPaths(problem).catch((caught) => caught);
    expect(error).toBeInstanceOf(CapacityError);
    expect(error).toBeInstanceOf(InfeasibleError);
    expect(error).toMatchObject({ factor: 3.5, message: expect.stringContaining("3.5") });
    const edges = line.edges.map((link) => ({ ...link, capacity: link.capacity * error.factor }));
    expect((await routeShortPaths({ ...problem, edges })).maxOverload).toBe(0);
    expect(await routeShortPaths(problem, { leastCongestion: true })).toMatchObject({
      maxOverload: 5,
      congestion: 3.5,
    });
  });

  test.each([
    [{ maxHops: 1 }, /pairs\[0\], from "a" to "b", has no path of at most 1 hop \(its shortest has 2\)/],
    [{ edges: [edge("a", "b", 0)] }, /pairs\[0\].*no path at all, with edges of capacity 0 closed/],
    [{ pairs: [ab, { source: "a", sink: "z" }] }, /pairs\[1\], from "a" to "z"/],
    [{ maxHops: 1, requirements: [{ pairs: [0], min: 1 }] }, /requirements\[0\] cannot be met: even pairs\[0\]/],
    [{ requirements: [{ pairs: [], min: 1 }] }, /requirements\[0\] asks for paths, but has no pair/],
  ])("what no short path serves is named: %j", async (change, message) => {
    const routing = routeShortPaths({ ...line, ...change }, { leastCongestion: true });
    await expect(routing).rejects.toThrow(InfeasibleError);
    await expect(routing).rejects.toThrow(message);
  });

  const crossing = [[0, 1], [3], [1, 2]].map((pairs) => ({ pairs, min: 1 }));
  test.each([
    [
      { pairs: times(4, ab), requirements: crossing },
      {},
      /requirements\[0\] \{0, 1\} and requirements\[2\] \{1, 2\} cross/,
    ],
    [{ requirements: [{ pairs: [1], min: 1 }] }, {}, /requirements\[0\].pairs\[0\] is 1/],
    [{ requirements: [{ pairs: [0], min: 1.5 }] }, {}, /requirements\[0\].min is 1.5/],
    [{ requirements: [{ pairs: [0], min: 1e12 }] }, {}, /asks for 1000000000000 paths/],
    [{ edges: [edge("a", "b", Number.NaN)] }, {}, /edges\[0\].capacity is NaN/],
    [{ edges: [edge("a", "b", -1)] }, {}, /edges\[0\].capacity is -1/],
    [{ pairs: [{ from: "a", to: "b" }] }, {}, /pairs\[0\].source is undefined/],
    [{ maxHops: undefined }, {}, /maxHops is undefined/],
    [{}, { method: "swap" }, /method is "swap"; expected one of bansal-nagarajan, independent/],
    [{}, { effort: 2 }, /cannot take the option effort/],
    [{}, { polsh: true }, /"polsh"/],
  ])("bad input is refused by its place: %j %j", async (change, options, message) => {
    const routing = routeShortPaths({ ...line, ...change }, options);
    await expect(routing).rejects.toThrow(InputError);
    await expect(routing).rejects.toThrow(message);
  });

  test.each([
    [{ flow: 0.5 }, /the flow for pairs\[0\] is 0.5; expected at least 1/],
    [{ edges: [1] }, /paths\[0\].edges\[0\] is 1; expected an edge with capacity from "a"/],
    [{ edges: [0] }, /the end of paths\[0\] is "x"; expected "b"/],
    [{ pair: 1 }, /paths\[0\].pair is 1/],
  ])("a fractional routing that is none is refused: %j", async (change, message) => {
    await expect(roundRouting(line, [{ pair: 0, edges: [0, 1], flow: 1, ...change }])).rejects.toThrow(message);
  });
});
