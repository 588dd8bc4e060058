// What the routing benchmarks share: their grids, and a count of the overload that trusts no solver.
import assert from "node:assert/strict";
import type { RoutedPath, RoutingProblem } from "../applications/routing/index.js";
import { gridNetwork } from "../instances/networks.js";
import { plantedRouting } from "../instances/routing.js";
import { largest } from "../problem/arrays.js";
import { createRandom } from "../problem/random.js";

/** The capacities are the loads of random shortest paths: an overload of 0 is possible, and fills every edge. */
export function fullGrid(side: number, pairs: number, maxHops: number): RoutingProblem {
  return plantedRouting(gridNetwork(side), { pairs, maxHops }, createRandom("bench", side)).problem;
}

/** Checks that the paths serve the pairs of an undirected problem, and counts their loads afresh. */
export function overloadOf({ edges, pairs, maxHops }: RoutingProblem, paths: readonly RoutedPath[]): number {
  assert.deepEqual(
    paths.map(({ pair }) => pair).sort((a, b) => a - b),
    [...pairs.keys()],
  );
  const overloads = edges.map(({ capacity }) => -capacity);
  for (const path of paths) {
    assert.ok(path.edges.length <= maxHops, "a path is too long");
    let at = pairs[path.pair].source;
    for (const e of path.edges) {
      const { from, to } = edges[e];
      assert.ok(at === from || at === to, "a path is broken");
      at = at === from ? to : from;
      overloads[e]++;
    }
    assert.equal(at, pairs[path.pair].sink);
  }
  return largest(overloads);
}
