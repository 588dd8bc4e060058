import { describe, expect, test } from "vitest";
import {
  degreeBoundedBasis,
  degreeBounds,
  multiCriteriaBasis,
  WorkLimitError,
} from "../../src/applications/bases/index.js";
import { budgetedTrees, chordedCycle, crossingProblem, planeGraph } from "../../src/instances/bases.js";
import { loadHighs } from "../../src/lp/highs.js";
import { graphicMatroid, partitionMatroid, uniformMatroid } from "../../src/matroids/index.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { createRandom, randomIndex } from "../../src/problem/random.js";
import { isForest, KINDS, smallCase, sweep, times, total } from "./cases.js";

const countIn = (basis, { indices }) => basis.filter((e) => indices.includes(e)).length;

/** The LP over mixtures of all the bases, which needs no rank constraint. Infinity if it is infeasible. */
async function optimumOverMixtures(bases, costs, bounds) {
  return (await loadHighs()).withModel({ format: "lp", data: "Minimize\n obj:\nSubject To\nEnd" }, (model) => {
    model.options.set("output_flag", false);
    model.addRow(1, 1, { indices: [], values: [] });
    for (const { max } of bounds) model.addRow(-Infinity, max, { indices: [], values: [] });
    for (const base of bases) {
      const values = [1, ...bounds.map((bound) => countIn(base, bound))];
      model.addCol(total(base, costs), 0, 1, { indices: times(values.length), values });
    }
    return model.run().modelStatus === 7 ? model.getObjectiveValue() : Infinity;
  });
}

describe.each(KINDS)("in a %s matroid", (kind) => {
  test("a degree-bounded base costs at most the LP's optimum, which equals that over all bases", async () => {
    let solved = 0;
    for (const seed of sweep(30)) {
      const { n, random, matroid, bases } = smallCase(kind, seed);
      const scale = [1, 1e-4, 1e6][seed % 3];
      const costs = times(n, () => scale * (randomIndex(random, seed % 4 ? 50 : 2) - 5));
      const bounds = times(randomIndex(random, 9), () => times(n).filter(() => random() < 0.4)).map((indices) => ({
        indices,
        max: Math.round((indices.length * matroid.rank) / (n || 1) + 0.3),
      }));
      const optimum = await optimumOverMixtures(bases, costs, bounds);
      const sparsity = Math.max(1, ...times(n, (e) => bounds.filter(({ indices }) => indices.includes(e)).length));
      for (const method of ["bansal-nagarajan", "iterated", "swap", "lottery"]) {
        const solving = degreeBoundedBasis({ matroid, costs, bounds }, { method, seed });
        if (optimum === Infinity) {
          await expect(solving).rejects.toThrow(InfeasibleError);
          continue;
        }
        const { basis, cost, lpBound, maxExcess } = await solving;
        solved++;
        expect(bases).toContainEqual(basis);
        expect(lpBound / scale, `seed ${seed}`).toBeCloseTo(optimum / scale, 6);
        expect(cost).toBe(total(basis, costs));
        expect(cost).toBeLessThanOrEqual(lpBound);
        expect(maxExcess).toBe(Math.max(0, ...bounds.map((bound) => countIn(basis, bound) - bound.max)));
        if (method === "iterated") expect(maxExcess).toBeLessThan(sparsity);
      }
    }
    expect(solved).toBeGreaterThan(30);
  });

  test("budgets are met within 1 + ε, and are called infeasible only if no base meets them", async () => {
    const outcomes = new Set();
    for (const seed of sweep(30)) {
      const { n, random, matroid, bases } = smallCase(kind, seed);
      const costs = times(randomIndex(random, 5), () => times(n, () => randomIndex(random, 20)));
      const budgets = costs.map((cost) => Math.round(total(bases[seed % bases.length], cost) * (0.8 + 0.3 * random())));
      const epsilon = [0, 0.02, 0.2][seed % 3];
      const fits = (basis, factor) => costs.every((cost, j) => total(basis, cost) <= factor * budgets[j]);
      for (const method of ["bansal-nagarajan", "iterated"]) {
        const answer = await multiCriteriaBasis({ matroid, costs, budgets }, { epsilon, method, seed }).catch(
          (error) => error,
        );
        outcomes.add(answer instanceof Error);
        if (answer instanceof Error) {
          if (!(answer instanceof InfeasibleError)) throw answer;
          expect(
            bases.filter((base) => fits(base, 1)),
            `seed ${seed}`,
          ).toEqual([]);
        } else {
          expect(bases).toContainEqual(answer.basis);
          expect(fits(answer.basis, 1 + epsilon), `seed ${seed}`).toBe(true);
        }
      }
    }
    expect(outcomes.size).toBe(2);
  });
});

test("iterated relaxation exceeds a vertex's degree by at most 1, with spread, equal and prohibitive costs", async () => {
  for (const seed of sweep(6)) {
    const random = createRandom(seed);
    const edges = times(25).flatMap((u) => times(u, (v) => [u, v]));
    const spread = ([u, v]) => 10 * Math.min(u, v) + randomIndex(random, 30);
    const costs = edges.map([spread, () => 7, (edge) => (random() < 0.5 ? 1e9 : spread(edge))][seed % 3]);
    const bounds = times(25, (v) => ({ indices: times(edges.length).filter((e) => edges[e].includes(v)), max: 2 }));
    const { basis } = await degreeBoundedBasis(
      { matroid: graphicMatroid(25, edges), costs, bounds },
      { method: "iterated" },
    );
    expect([basis.length, isForest(edges, basis)]).toEqual([24, true]);
    expect(Math.max(...bounds.map((bound) => countIn(basis, bound)))).toBeLessThanOrEqual(3);
  }
});

test("polish keeps a base and the cost bound, and never raises the excess", async () => {
  let gain = 0;
  for (const seed of times(6)) {
    const random = createRandom(seed);
    const edges = chordedCycle(25, random);
    const problem = crossingProblem(graphicMatroid(25, edges), { b: 4, delta: 8 }, random);
    const plain = await degreeBoundedBasis(problem, { seed, method: "swap" });
    const polished = await degreeBoundedBasis(problem, { seed, method: "swap", polish: true, effort: 0.02 });
    expect([polished.basis.length, isForest(edges, polished.basis)]).toEqual([24, true]);
    expect(total(polished.basis, problem.costs)).toBeLessThanOrEqual(plain.lpBound + 1e-9);
    expect(polished.maxExcess).toBeLessThanOrEqual(plain.maxExcess);
    gain += plain.maxExcess - polished.maxExcess;
  }
  expect(gain).toBeGreaterThan(0);
});

test("polish for feasibility finds a path through all vertices, and leaves the LP's bound as it was", async () => {
  let dearer = 0;
  for (const seed of times(4)) {
    const { edges, lengths } = planeGraph(30, createRandom(seed));
    const problem = { matroid: graphicMatroid(30, edges), costs: lengths, bounds: degreeBounds(30, edges, 2) };
    const { basis, cost, lpBound } = await degreeBoundedBasis(problem, { polish: "feasible", effort: 0.1 });
    expect([basis.length, isForest(edges, basis)]).toEqual([29, true]);
    expect(Math.max(...problem.bounds.map((bound) => countIn(basis, bound)))).toBe(2);
    expect(lpBound).toBeCloseTo((await degreeBoundedBasis(problem)).lpBound, 6);
    if (cost > lpBound) dearer++;
  }
  expect(dearer).toBeGreaterThan(0);
});

test("polish meets tight budgets with fewer guesses", async () => {
  const guesses = [0, 0];
  for (const seed of times(4)) {
    const problem = budgetedTrees({ vertices: 20, k: 5 }, createRandom(seed));
    for (const polish of [false, true]) {
      const answer = await multiCriteriaBasis(problem, { epsilon: 0.005, seed, polish });
      problem.costs.forEach((cost, j) => {
        expect(total(answer.basis, cost)).toBeLessThanOrEqual(1.005 * problem.budgets[j]);
      });
      guesses[Number(polish)] += answer.guesses;
    }
  }
  expect(guesses[1]).toBeLessThan(guesses[0]);
});

test("a program with no costs, whose every point is optimal, is solved even where a warm start fails", async () => {
  const matroid = partitionMatroid(
    times(40, (b) => times(3, (k) => 3 * b + k)),
    times(40, () => 1),
  );
  const problem = crossingProblem(matroid, { b: 2, delta: 8 }, createRandom(1));
  const { basis, maxExcess } = await degreeBoundedBasis(
    { ...problem, costs: times(120, () => 0) },
    { method: "iterated" },
  );
  expect(basis.map((element) => Math.floor(element / 3))).toEqual(times(40));
  expect(maxExcess).toBeLessThan(8);
});

test("infeasible bounds are named", async () => {
  const bounds = [
    { indices: [0, 1], max: 2 },
    { indices: [0, 2], max: 0 },
  ];
  const problem = { matroid: uniformMatroid(3, 2), costs: [1, 2, 3], bounds };
  await expect(degreeBoundedBasis(problem)).rejects.toMatchObject({ name: "InfeasibleError", bounds: [1] });
});

// Five of ten items, each costing 2 in one budget or in the other: the LP splits them evenly, and no base can.
const parity = {
  matroid: uniformMatroid(10, 5),
  costs: times(2, (j) => times(10, (e) => (e % 2 === j ? 2 : 0))),
  budgets: [5, 5],
};

test("a search that the LP cannot settle proves infeasibility by guessing", async () => {
  await expect(multiCriteriaBasis(parity, { epsilon: 0.1 })).rejects.toThrow(/a complete search of \d+ guesses/);
  expect(await multiCriteriaBasis(parity, { epsilon: 0.2 })).toMatchObject({ factor: 1.2, guesses: 0 });
});

test("a work limit that runs out is not infeasibility, and brings the best base", async () => {
  const error = await multiCriteriaBasis(parity, { epsilon: 0.1, maxGuesses: 3 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WorkLimitError);
  expect(error).not.toBeInstanceOf(InfeasibleError);
  expect(error.best).toMatchObject({ factor: 1.2, guesses: 3 });
  expect(error.best.basis).toHaveLength(5);
});
