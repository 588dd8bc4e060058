// A bound or a verdict on a matroid's bases is the same in any units.
import { describe, expect, test } from "vitest";
import { degreeBoundedBasis, degreeBounds, multiCriteriaBasis } from "../../src/applications/bases/index.js";
import { graphicMatroid, partitionMatroid, uniformMatroid } from "../../src/matroids/index.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { createRandom, randomIndex } from "../../src/problem/random.js";
import { KINDS, smallCase, sweep, times, total } from "../matroids/cases.js";

const orInfeasible = (solving) =>
  solving.catch((error) => (error instanceof InfeasibleError ? undefined : Promise.reject(error)));
const POWERS = [-200, -12, -8, -1, 7, 12, 25, 200];
const METHODS = ["bansal-nagarajan", "iterated", "swap", "lottery", "bansal-nagarajan"];

function boundedCase(seed) {
  if (seed % 2) {
    const random = createRandom(seed);
    const edges = times(7).flatMap((v) => times(v, (u) => [u, v]));
    const costs = edges.map(([u]) => 1 + randomIndex(random, u === 0 ? 9 : 99));
    return { matroid: graphicMatroid(7, edges), costs, bounds: degreeBounds(7, edges, 2) };
  }
  const { n, random, matroid } = smallCase(KINDS[(seed / 2) % KINDS.length], seed + 1);
  const bounds = times(6, () => times(n).filter(() => random() < 0.4)).map((indices) => ({
    indices,
    max: Math.round((indices.length * matroid.rank) / n + 0.2),
  }));
  return { matroid, costs: times(n, () => randomIndex(random, 50) - 5), bounds };
}

describe("under degree bounds", () => {
  test("scaling or shifting the costs, or forbidding unused elements, changes no bound and no verdict", async () => {
    for (const seed of sweep(24)) {
      const problem = boundedCase(seed);
      const { costs, matroid } = problem;
      const options = { seed, method: METHODS[seed % METHODS.length], ...(seed % 7 || { polish: true, effort: 0.02 }) };
      const solve = (others) => orInfeasible(degreeBoundedBasis({ ...problem, costs: others }, options));
      const plain = await solve(costs);
      const unit = 10 ** POWERS[(seed >> 1) % POWERS.length];
      const offset = [1e7, 1e12, -1e12][seed % 3];
      const forbid = (cost, e) => (plain?.y[e] === 0 && (e + seed) % 4 ? 10 ** (9 + ((e * seed) % 40)) : cost);
      const variants = [
        [costs.map((cost) => cost * unit), (bound) => bound / unit, 1e-9],
        [costs.map((cost) => cost + offset), (bound) => bound - offset * matroid.rank, 2e-3],
        [costs.map(forbid), (bound) => bound, 1e-6],
      ];
      for (const [k, [others, restore, tolerance]] of variants.entries()) {
        const answer = await solve(others);
        const place = `seed ${seed}, variant ${k}`;
        expect(answer?.lpVerified, place).toBe(plain && true);
        if (!plain) continue;
        expect(Math.abs(restore(answer.lpBound) - plain.lpBound), place).toBeLessThan(tolerance);
        expect(total(answer.basis, costs), place).toBeLessThan(plain.lpBound + 1e-6);
      }
    }
  });

  test("a huge cost that cannot be avoided is in the bound, and the least such is chosen", async () => {
    const edges = times(4).flatMap((v) => times(v, (u) => [u, v]));
    const problem = { matroid: graphicMatroid(4, edges), bounds: degreeBounds(4, edges, 2) };
    const answer = await degreeBoundedBasis({ ...problem, costs: [1, 2, 1e30, 3, 1e20, 1e25] });
    expect(answer).toMatchObject({ lpBound: 1e20, cost: 1e20, lpVerified: true });
    expect(await degreeBoundedBasis({ ...problem, costs: [9, 8, 1e30, 7, 1, 2] })).toMatchObject({ lpBound: 11 });
  });

  test("beside costs of 1e14, the bound is not above a base that is cheaper by 5", async () => {
    const costs = [8, 7, 2, 2, 8, 7, 0, 0, 1, 5].map((cost, e) => cost + (e % 5 ? 1e14 : 0));
    const sets = [[0, 3, 7], [0, 1, 4], [3, 9], [0, 4, 9], [7]];
    const bounds = sets.map((indices, j) => ({ indices, max: [1, 0, 1, 2, 2][j] }));
    const { lpBound } = await degreeBoundedBasis({ matroid: uniformMatroid(10, 4), costs, bounds });
    expect(lpBound).toBeLessThanOrEqual(total([5, 6, 7, 8], costs));
  });

  test("costs in tenths give a tenth of what whole ones do, and never a cost above the bound", async () => {
    const edges = times(10).flatMap((v) => times(v, (u) => [u, v]));
    const tree = { matroid: graphicMatroid(10, edges), bounds: degreeBounds(10, edges, 2) };
    for (const seed of sweep(80)) {
      const random = createRandom(seed);
      const costs = edges.map(([u]) => 1 + randomIndex(random, u === 0 ? 3 : 9));
      const whole = await degreeBoundedBasis({ ...tree, costs });
      const { basis, cost, lpBound } = await degreeBoundedBasis({ ...tree, costs: costs.map((cost) => cost / 10) });
      expect(lpBound).toBeCloseTo(whole.lpBound / 10, 12);
      expect(cost).toBeCloseTo(total(basis, costs) / 10, 12);
      expect(cost, `seed ${seed}`).toBeLessThanOrEqual(lpBound);
    }
  });

  test("each block of a partition may have an offset of its own", async () => {
    const matroid = partitionMatroid(
      [
        [0, 1, 2],
        [3, 4, 5],
        [6, 7, 8],
      ],
      [1, 1, 1],
    );
    const costs = [1, 5, 9, 1, 3, 9, 1, 8, 7].map((cost, e) => cost + [0, 1e12, 1e14][Math.floor(e / 3)]);
    const answer = await degreeBoundedBasis({ matroid, costs, bounds: [{ indices: [0, 3, 6], max: 1 }] });
    expect(answer).toMatchObject({ basis: [1, 4, 6], lpBound: 1e14 + 1e12 + 9, lpVerified: true });
  });
});

describe("under budgets", () => {
  test.each([
    [
      [6e12, 8e-12, 7e-15, 5e-14, 90, 3e-6, 7e-5, 9e-8, 3e14, 6e8],
      [8e9, 0.009000000000000001, 6e-4, 2e-7, 3e-7, 0.02, 7e8, 8e14, 0.002, 5e-7],
      [6000000000090, 8000000000.02],
    ],
    [
      [7e-7, 5e-5, 300, 5000, 3e-10, 2e10, 3e12, 5, 0.4, 1e-6],
      [6, 7e-14, 1, 1e-15, 8e7, 3e11, 4e13, 8e-14, 9000, 8e10],
      [3000000000300.4, 40000000009001],
    ],
    [
      [8e7, 4, 10, 7e-13, 0.03, 5e6, 8e-13, 0.09, 7e-7, 4e14],
      [5e13, 7e12, 0.9, 2e4, 9e-10, 2e-10, 4e-4, 2e-13, 7e-5, 4e-5],
      [80000004.0000007, 57e12],
    ],
  ])("costs of every size in one budget still give a base (%#)", async (first, second, budgets) => {
    const costs = [first, second];
    for (const method of ["bansal-nagarajan", "iterated"]) {
      const { basis } = await multiCriteriaBasis(
        { matroid: uniformMatroid(10, 4), costs, budgets },
        { method, epsilon: 0 },
      );
      expect(basis).toHaveLength(4);
      for (const j of [0, 1]) expect(total(basis, costs[j])).toBeLessThanOrEqual(budgets[j]);
    }
  });

  test("a base is found exactly when one fits, whatever the units, the offsets and the forbidden elements", async () => {
    const verdicts = new Set();
    for (const seed of sweep(36)) {
      const { n, random, matroid, bases } = smallCase(KINDS[seed % KINDS.length], 10 * seed + 3);
      const costs = times(1 + (seed % 3), () => times(n, () => randomIndex(random, 10)));
      const budgets = costs.map((cost) =>
        Math.max(0, total(bases[seed % bases.length], cost) - randomIndex(random, 3)),
      );
      const fits = (basis) => costs.every((cost, j) => total(basis, cost) <= budgets[j]);
      const witness = bases.find(fits);
      verdicts.add(witness !== undefined);
      const options = { seed, epsilon: 0, method: seed % 2 ? "iterated" : "bansal-nagarajan" };
      const scaled = (value, j) => Number(`${value}e${POWERS[(seed + j) % POWERS.length]}`);
      const offset = (j) => [1e7, 1e12, 0, 1e7][(seed + j * (seed >> 2)) % 4];
      const variants = [
        [scaled, scaled],
        [(cost, j) => cost + offset(j), (budget, j) => budget + matroid.rank * offset(j)],
        [(cost, _, e) => (e === seed % n && !witness?.includes(e) ? 1e20 : cost), (budget) => budget],
      ];
      for (const [k, [costOf, budgetOf]] of variants.entries()) {
        const others = costs.map((row, j) => row.map((cost, e) => costOf(cost, j, e)));
        const problem = { matroid, costs: others, budgets: budgets.map(budgetOf) };
        const answer = await orInfeasible(multiCriteriaBasis(problem, options));
        expect(answer && fits(answer.basis), `seed ${seed}, variant ${k}`).toBe(witness && true);
        if (!answer) continue;
        expect(answer.lpFactor).toBeLessThanOrEqual(answer.factor + 1e-15);
        if (k > 0) continue;
        const plain = await multiCriteriaBasis({ matroid, costs, budgets }, options);
        expect(answer.lpFactor).toBeCloseTo(plain.lpFactor, 8);
      }
    }
    expect(verdicts.size).toBe(2);
  });

  test.each([
    [3, "bansal-nagarajan", ["229292", "805906"], [13, 14]],
    [4, "iterated", ["568337", "076272", "568633"], [22, 15, 25]],
  ])("rank %i of 6 with ten million added to every cost has a base", async (rank, method, digits, rooms) => {
    const costs = digits.map((row) => Array.from(row, (digit) => 1e7 + Number(digit)));
    const problem = { matroid: uniformMatroid(6, rank), costs, budgets: rooms.map((room) => rank * 1e7 + room) };
    expect((await multiCriteriaBasis(problem, { method })).basis).toHaveLength(rank);
    expect((await multiCriteriaBasis(problem, { method, epsilon: 0 })).factor).toBeLessThanOrEqual(1);
  });
});
