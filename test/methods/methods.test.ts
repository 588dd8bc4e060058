import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom, InputError, laminarPolytope, METHODS, round, uniformMatroid } from "../../src/index.js";
import { awkwardProblem, denseOf, dot, errorsOf, largestBias, ones, scaledProblem, sum, times } from "./problems.js";

const linear = METHODS.filter(({ name }) => name !== "swap");
const variants = [
  ...linear.map(({ name }) => ({ method: name })),
  ...["bansal-nagarajan", "beck-fiala", "lovett-meka"].map((method) => ({ method, schedule: "paper" })),
];
const forSeeds = (runs, check) => fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runs });

describe.each(variants)("%j", (options) => {
  test("rounds awkward problems, keeps whole variables, reports true violations and changes no input", () => {
    forSeeds(120, (seed) => {
      const problem = awkwardProblem(seed);
      const before = structuredClone(problem);
      const { x, violations, maxViolation } = round(problem, { seed, ...options });
      expect(problem).toEqual(before);
      expect(problem.y.every((value, i) => (value % 1 === 0 ? x[i] === value : x[i] <= 1))).toBe(true);
      for (const [j, row] of problem.rows.entries()) {
        const dense = denseOf(row, x.length);
        const target = "min" in row || "max" in row ? undefined : dot(dense, problem.y);
        const { min = target ?? -Infinity, max = target ?? Infinity } = row;
        const expected = Math.max(0, min - dot(dense, x), dot(dense, x) - max);
        expect(Math.abs(violations[j] - expected)).toBeLessThanOrEqual(1e-12 * sum(dense.map(Math.abs)));
      }
      expect(maxViolation).toBe(Math.max(0, ...violations));
    });
  });

  test("gives one answer for one seed, whatever the rows' form and units", () => {
    const problem = scaledProblem(40, 30, 1);
    const rescaled = {
      y: Float64Array.from(problem.y),
      rows: problem.rows.map((row, j) => denseOf(row, 40).map((a) => a * 2 ** (4 * j - 60))),
    };
    const answer = (given, seed) => round(given, { seed, ...options }).x;
    expect(answer(rescaled, "a")).toEqual(answer(problem, "a"));
    expect(answer(problem, "b")).not.toEqual(answer(problem, "a"));
  });

  const { unbiased } = METHODS.find(({ name }) => name === options.method);
  test(unbiased ? "has E[x] = y" : "is rightly listed as biased", () => {
    const y = times(10, (i) => [0.04, 0.5, 0.3, 0.9, 0.65][i % 5]);
    const problem = { y, rows: [...scaledProblem(10, 9, 4).rows, { indices: [0, 1, 2], max: 1 }] };
    expect(largestBias(y, 1500, (seed) => round(problem, { seed, ...options }).x) < 4).toBe(unbiased);
  });
});

test.each(linear.filter(({ name }) => name !== "independent"))("$name beats independent rounding", ({ name }) => {
  const problems = times(6, (seed) => ({ y: times(120, () => 0.5), rows: scaledProblem(120, 120, seed).rows }));
  const meanOf = (method, runs) =>
    sum(times(runs, (seed) => round(problems[seed % 6], { method, seed }).maxViolation)) / runs;
  expect(meanOf(name, 6)).toBeLessThan(0.75 * meanOf("independent", 60));
});

test("E[x] = y through the flight, strata and the landing", () => {
  const y = times(36, (i) => 0.1 + (i % 7) / 8);
  const sets = times(9, (s) => {
    const total = sum(y.slice(4 * s, 4 * s + 4));
    return { indices: times(4, (k) => 4 * s + k), min: Math.floor(total), max: Math.ceil(total) };
  });
  const problem = { y, rows: [ones(36), times(36)], matroid: laminarPolytope(36, sets) };
  const draw = (seed) => {
    const { x } = round(problem, { seed, exact: [0] });
    expect(Math.abs(sum(x) - sum(y))).toBeLessThan(1);
    return x;
  };
  expect(largestBias(y, 1500, draw)).toBeLessThan(4.2);
});

test("SIMD and plain kernels give the same answer", () => {
  for (const problem of [scaledProblem(90, 90, 1), scaledProblem(90, 90, 2, 0.05), scaledProblem(400, 9, 3)]) {
    expect(round(problem, { walk: { kernels: "plain" } }).x).toEqual(round(problem).x);
  }
});

describe("while a direction is left that moves no row, no row moves", () => {
  test("so a doubly stochastic matrix rounds to a permutation", () => {
    for (const size of [2, 3, 5, 12]) {
      const line = (index) => ({ indices: times(size, index) });
      const rows = times(size).flatMap((a) => [line((b) => a * size + b), line((b) => b * size + a)]);
      for (const seed of times(10))
        expect(round({ y: times(size * size, () => 1 / size), rows }, { seed }).maxViolation).toBeLessThan(1e-9);
    }
  });

  test("so repeated rows cost nothing", () => {
    const rows = times(500, (j) => ({ indices: times(20, (k) => 20 * (j % 3) + k) }));
    expect(round({ y: times(60, () => 0.35), rows }).maxViolation).toBeLessThan(1e-9);
  });
});

test("Beck–Fiala stays under Δ on 0/1 rows", () => {
  forSeeds(200, (seed) => {
    const random = createRandom(seed);
    const [n, m, delta] = [10 + (seed % 50), 4 + (seed % 23), 1 + (seed % 4)];
    const rows = times(m, () => ({ indices: [] }));
    for (const i of times(n))
      for (const j of new Set(times(delta, () => Math.floor(random() * m)))) rows[j].indices.push(i);
    for (const schedule of ["calibrated", "paper"]) {
      expect(round({ y: times(n, random), rows }, { method: "beck-fiala", schedule, seed }).maxViolation).toBeLessThan(
        delta,
      );
    }
  });
});

describe("priorities", () => {
  const halves = (seed) => ({ y: times(80, () => 0.5), rows: scaledProblem(80, 120, seed).rows });

  test("exact rows hold where a 0/1 answer can keep them, and the first listed gives way last", () => {
    for (const seed of times(20)) {
      const { y, rows } = halves(seed);
      const problem = { y, rows: [...rows, times(80, (i) => Math.sqrt(i)), ones(80)] };
      expect(round(problem, { seed, exact: [121, 120] }).violations[121]).toBe(0);
      expect(round(problem, { seed, tolerances: [...ones(121), 0] }).violations[121]).toBe(0);
    }
  });

  test("awkward problems round with any rows exact, and cost no more than y", () => {
    forSeeds(300, (seed) => {
      const { y, rows } = awkwardProblem(seed);
      const costs = y.map((_, i) => ((i * seed) % 11) - 3);
      const { x } = round({ y, rows, costs }, { seed, exact: times(rows.length).filter((j) => (j + seed) % 3 === 0) });
      expect(dot(costs, x)).toBeLessThanOrEqual(dot(costs, y) + 1e-7);
    });
  });

  test.each(["bansal-nagarajan", "rescaled-lovett-meka", "gram-schmidt", "halving"])(
    "%s honours tolerances",
    (method) => {
      const tolerances = times(120, (j) => (j >= 110 ? 1 : j % 2 ? 8 : Infinity));
      const runs = times(8, (seed) => round(halves(seed), { method, seed, tolerances }).violations);
      const mean = (from, to) => sum(runs.map((run) => sum(run.slice(from, to)))) / (to - from);
      expect(mean(110, 120)).toBeLessThan(0.5 * mean(0, 110));
    },
  );

  test.each(["bansal-nagarajan", "beck-fiala", "halving"])("%s spends nothing on rows with room", (method) => {
    const worst = (slack) =>
      sum(
        times(8, (seed) => {
          const { y, rows } = halves(seed);
          const ranged = rows.map((row, j) => (j < 112 ? { ...row, max: row.indices.length / 2 + slack } : row));
          return Math.max(
            ...errorsOf({ y, rows }, round({ y, rows: ranged }, { method, seed }).x)
              .slice(112)
              .map(Math.abs),
          );
        }),
      );
    expect(worst(100)).toBeLessThan(0.7 * worst(0));
  });
});

test.each([
  [
    { matroid: uniformMatroid(2, 1) },
    { method: "lovett-meka" },
    "lovett-meka cannot keep a matroid; use bansal-nagarajan",
  ],
  [
    { matroid: uniformMatroid(2, 1) },
    { method: "halving", tolerances: [1] },
    "halving cannot keep a matroid; use bansal-nagarajan or lottery",
  ],
  [{ costs: [1, 2] }, { robustness: 0.5 }, "no method can keep the cost from rising and take the option robustness"],
  [{ costs: [1, 2] }, { method: "halving" }, "halving cannot keep the cost from rising"],
  [{}, { method: "halving", exact: [0] }, "halving cannot hold exact rows"],
  [{}, { method: "beck-fiala", tolerances: [1] }, "beck-fiala cannot honour tolerances"],
  [{}, { robustness: 0.5 }, "cannot take the option robustness; use gram-schmidt"],
  [{}, { method: "gram-schmidt", robustness: 2 }, "robustness is 2"],
  [{}, { schedule: "paper", groups: [0, 1] }, "groups has 2 entries; expected 1"],
  [{}, { walk: { maxStep: 0 } }, "walk.maxStep is 0"],
  [{}, { polish: "yes" }, 'polish is "yes"'],
])("what cannot be honoured is refused (%#)", (extra, options, message) => {
  const call = () => round({ y: [0.5, 0.5], rows: [[1, 1]], ...extra }, options);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("a dense basis that would not fit is refused, naming the method that would", () => {
  const problem = { y: times(40_000, () => 0.5), rows: times(40_000, (j) => ({ indices: [j] })) };
  for (const method of ["bansal-nagarajan", "beck-fiala", "gram-schmidt"])
    expect(() => round(problem, { method })).toThrow('"halving"');
});

test("with few rows, a dominant variable is settled without moving a row, and keeps its mean", () => {
  const y = times(200, (i) => (i === 0 ? 0.4 : 0.2 + (i % 7) / 10));
  // Independent moves of the others have a deviation of about 6, so one at a time they could not make up for it.
  const rows = [ones(200), times(200, (i) => (i === 0 ? 30 : (i % 2) * 2 - 1))];
  const runs = times(600, (seed) => round({ y, rows }, { seed }));
  expect(Math.max(...runs.map(({ violations }) => violations[1]))).toBeLessThan(3);
  expect(largestBias(y, 600, (seed) => runs[seed].x)).toBeLessThan(4.2);
});
