import { expect, test } from "vitest";
import { degreeBoundedBasis, degreeBounds, multiCriteriaBasis } from "../../src/applications/bases/index.js";
import { roundModel } from "../../src/applications/round-model.js";
import { routeShortPaths } from "../../src/applications/routing/index.js";
import { readModel } from "../../src/formats/models/model.js";
import { budgetedTrees, planeGraph } from "../../src/instances/bases.js";
import { gridNetwork } from "../../src/instances/networks.js";
import { plantedRouting } from "../../src/instances/routing.js";
import { graphicMatroid } from "../../src/matroids/index.js";
import { createRandom } from "../../src/problem/random.js";
import { example } from "../formats/files.js";

const { edges, lengths } = planeGraph(20, createRandom(1));
const tree = { matroid: graphicMatroid(20, edges), costs: lengths, bounds: degreeBounds(20, edges, 2) };
const { problem: network } = plantedRouting(gridNetwork(5), { pairs: 60, maxHops: 6 }, createRandom(1));
const polish = { polish: true, effort: 0.05 };

test.each([
  ["degreeBoundedBasis", degreeBoundedBasis, tree, polish],
  ["multiCriteriaBasis", multiCriteriaBasis, budgetedTrees({ vertices: 8, k: 2 }, createRandom(1)), {}],
  ["routeShortPaths", routeShortPaths, network, polish],
  ["roundModel", roundModel, readModel(example("cover.lp")), polish],
])("%s reports a progress that rises to 1, and changes no answer", async (_, solve, problem, options) => {
  const shares = [];
  const watched = await solve(problem, { ...options, onProgress: (share) => shares.push(share) });
  expect(watched).toEqual(await solve(problem, options));
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  expect([shares[0] < 0.2, shares.at(-1)]).toEqual([true, 1]);
});
