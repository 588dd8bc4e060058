import fc from "fast-check";
import { expect, test } from "vitest";
import { solveFlowProgram } from "../../src/bench/flow-program.js";
import { loadHighs } from "../../src/lp/highs.js";
import { allPaths, isRoutable, leastOverload, tinyProblems } from "./judge.js";

test("the benchmark's integer flow program finds the least overload that brute force does", async () => {
  const highs = await loadHighs();
  const property = fc.property(tinyProblems([1, 1, 2, 0]).filter(isRoutable), (problem) => {
    const reports = [];
    solveFlowProgram(highs, problem, 1e6, (report) => reports.push(report));
    const { paths, ending } = reports.at(-1);
    expect(ending).toBe("proved optimal");
    expect(paths.map(({ pair }) => pair).sort()).toEqual([...problem.pairs.keys()]);
    for (const { pair, edges } of paths) expect(allPaths(problem, problem.pairs[pair])).toContainEqual(edges);
    const overloads = problem.edges.map(
      ({ capacity }, e) => paths.filter(({ edges }) => edges.includes(e)).length - capacity,
    );
    expect(Math.max(0, ...overloads)).toBe(leastOverload(problem));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
