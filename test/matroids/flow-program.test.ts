import { expect, test } from "vitest";
import { solveFlowProgram } from "../../src/bench/tree-program.js";
import { planeGraph } from "../../src/instances/bases.js";
import { createRandom } from "../../src/problem/random.js";
import { isForest, times, total } from "./cases.js";

test("the benchmark's integer program finds the shortest path through seven points, as brute force does", async () => {
  for (const seed of times(3)) {
    const { edges, lengths } = planeGraph(7, createRandom(seed));
    const length = (u, v) => (u < 0 ? 0 : lengths[edges.findIndex((edge) => edge.includes(u) && edge.includes(v))]);
    const without = (rest, v) => rest.filter((other) => other !== v);
    const shortest = (at, rest) =>
      rest.length && Math.min(...rest.map((v) => length(at, v) + shortest(v, without(rest, v))));
    const { tree, isOptimal } = await solveFlowProgram({ vertexCount: 7, edges, costs: lengths, maxDegree: 2 }, 100);
    expect([isOptimal, tree.length, isForest(edges, tree)]).toEqual([true, 6, true]);
    expect(total(tree, lengths)).toBe(shortest(-1, times(7)));
  }
});
