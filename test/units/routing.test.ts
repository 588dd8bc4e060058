// The least congestion is the same in any units of capacity.
import { expect, test } from "vitest";
import { CapacityError, fractionalRouting, routeShortPaths } from "../../src/applications/routing/index.js";
import { gridNetwork } from "../../src/instances/networks.js";
import { plantedRouting } from "../../src/instances/routing.js";
import { createRandom } from "../../src/problem/random.js";
import { sweep } from "../matroids/cases.js";

const POWERS = [-100, -11, -8, -1, 3, 12, 20, 100];

test("scaling the capacities, or all but closing or freeing an edge that does not bind, changes no bound", async () => {
  for (const seed of sweep(16)) {
    const { problem } = plantedRouting(gridNetwork(4), { pairs: 14, maxHops: 5, spread: 2 }, createRandom(seed));
    const solve = (capacityOf) => {
      const edges = problem.edges.map((edge, e) => ({ ...edge, capacity: capacityOf(edge.capacity, e) }));
      return routeShortPaths({ ...problem, edges }, { leastCongestion: true, seed });
    };
    const plain = await solve((capacity) => capacity);
    const unit = 10 ** POWERS[seed % POWERS.length];
    const free = (huge) => (capacity, e) => (e % 7 === seed % 7 ? huge : capacity);
    const variants = [
      [(capacity) => capacity * unit, plain.lpCongestion / unit],
      [(capacity, e) => (plain.fractionalLoads[e] === 0 ? 10 ** -(12 + (seed % 20)) : capacity), plain.lpCongestion],
      [free(10 ** (12 + (seed % 20))), (await solve(free(Infinity))).lpCongestion],
    ];
    for (const [k, [capacityOf, expected]] of variants.entries()) {
      const { lpCongestion, lpVerified, congestion } = await solve(capacityOf);
      const place = `seed ${seed}, variant ${k}`;
      expect(lpCongestion / expected, place).toBeCloseTo(1, 7);
      expect([lpVerified, lpCongestion <= congestion], place).toEqual([true, true]);
    }
  }
});

test("the bound is not rounded past a routing that meets it", async () => {
  const ab = { source: "a", sink: "b" };
  const problem = (capacity) => ({ edges: [{ from: "a", to: "b", capacity }], pairs: [ab, ab], maxHops: 1 });
  expect((await fractionalRouting(problem(3))).congestion).toBe(2 / 3);
  await expect(routeShortPaths(problem(1e-11))).rejects.toThrow(CapacityError);
});
