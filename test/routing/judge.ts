// References that share no code with the product: every short path by enumeration, and the paper's LP written out.
import fc from "fast-check";
import { expect } from "vitest";
import { loadHighs } from "../../src/lp/highs.js";

export function allPaths({ edges, maxHops, undirected }, { source, sink }) {
  const extend = (at, visited, path) => {
    if (at === sink) return [path];
    if (path.length === maxHops) return [];
    return edges.flatMap(({ from, to, capacity }, e) => {
      const next = from === at ? to : undirected && to === at ? from : undefined;
      const blocked = next === undefined || capacity === 0 || visited.includes(next);
      return blocked ? [] : extend(next, [...visited, next], [...path, e]);
    });
  };
  return extend(source, [source], []);
}

export const requirementsOf = (problem) =>
  problem.requirements ?? problem.pairs.map((_, k) => ({ pairs: [k], min: 1 }));

/** The least congestion of the LP over all paths, or undefined if some requirement has no path. */
export async function enumeratedLp(problem) {
  const columns = problem.pairs.flatMap((ends, pair) => allPaths(problem, ends).map((edges) => ({ pair, edges })));
  const sum = (test) => columns.flatMap((column, j) => (test(column) ? [`+ x${j}`] : [])).join(" ");
  const rows = ["t >= 0"];
  for (const { pairs, min } of requirementsOf(problem)) {
    const flow = sum(({ pair }) => pairs.includes(pair));
    if (flow) rows.push(`${flow} >= ${min}`);
    else if (min > 0) return undefined;
  }
  for (const [e, { capacity }] of problem.edges.entries()) {
    const load = sum(({ edges }) => edges.includes(e));
    if (load && capacity < Infinity) rows.push(`${load} - ${capacity} t <= 0`);
  }
  const text = `Minimize\n t\nSubject To\n${rows.map((row, j) => ` r${j}: ${row}`).join("\n")}\nEnd`;
  const solution = (await loadHighs()).solve(text, { output_flag: false });
  expect(solution.Status).toBe("Optimal");
  return solution.ObjectiveValue;
}

/** The least value of the largest overload, over every choice of one path for each pair. */
export function leastOverload(problem) {
  const choices = problem.pairs.map((pair) => allPaths(problem, pair));
  const best = (k, loads) =>
    k === choices.length
      ? Math.max(0, ...loads.map((load, e) => load - problem.edges[e].capacity))
      : Math.min(
          ...choices[k].map((path) =>
            best(
              k + 1,
              loads.map((load, e) => load + path.includes(e)),
            ),
          ),
        );
  return best(
    0,
    problem.edges.map(() => 0),
  );
}

/** Checks every promise of a routing, and gives its largest overload. */
export function judge(problem, routing) {
  const loads = problem.edges.map(() => 0);
  const faults = [];
  for (const { pair, edges } of routing.paths) {
    const nodes = [problem.pairs[pair].source];
    for (const e of edges) {
      const { from, to, capacity } = problem.edges[e];
      const forward = from === nodes.at(-1);
      if (capacity === 0 || !(forward || (problem.undirected && to === nodes.at(-1)))) faults.push(["broken", pair]);
      nodes.push(forward ? to : from);
      loads[e]++;
    }
    if (nodes.at(-1) !== problem.pairs[pair].sink) faults.push(["wrong end", pair]);
    if (new Set(nodes).size < nodes.length || edges.length > problem.maxHops)
      faults.push(["not short and simple", pair]);
  }
  for (const { pairs, min } of requirementsOf(problem)) {
    if (routing.paths.filter(({ pair }) => pairs.includes(pair)).length < min) faults.push(["unmet", pairs]);
  }
  expect(faults).toEqual([]);
  if (!problem.requirements) expect(routing.paths.map(({ pair }) => pair)).toEqual([...problem.pairs.keys()]);
  expect(Array.from(routing.loads)).toEqual(loads);
  const overload = Math.max(0, ...loads.map((load, e) => load - problem.edges[e].capacity));
  expect(routing.maxOverload).toBe(overload);
  return overload;
}

const node = fc.integer({ min: 0, max: 4 });

/** Five nodes, with loops, parallel edges, repeated pairs and pairs whose ends are equal. */
export const tinyProblems = (capacities) =>
  fc.record({
    edges: fc.array(fc.record({ from: node, to: node, capacity: fc.constantFrom(...capacities) }), {
      minLength: 10,
      maxLength: 14,
    }),
    pairs: fc.array(fc.record({ source: node, sink: node }), { minLength: 3, maxLength: 5 }),
    maxHops: fc.integer({ min: 2, max: 4 }),
    undirected: fc.boolean(),
  });

/** The same, with requirements on nested sets of the first three pairs and on all of them. */
export const tinyLaminarProblems = (capacities) =>
  fc
    .tuple(tinyProblems(capacities), fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 5, maxLength: 5 }))
    .map(([problem, mins]) => {
      const sets = [[0], [0, 1], [...problem.pairs.keys()], [2], [1, 0]];
      return { ...problem, requirements: sets.map((pairs, s) => ({ pairs, min: mins[s] + (s === 2 ? 3 : 0) })) };
    });

export const isRoutable = (problem) => problem.pairs.every((pair) => allPaths(problem, pair).length > 0);
