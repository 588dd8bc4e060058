import { describe, expect, test } from "vitest";
import {
  createRandom,
  graphicMatroid,
  InputError,
  laminarPolytope,
  lottery,
  partitionMatroid,
  round,
} from "../../src/index.js";
import { KINDS, pointOf, smallCase, support, sweep } from "../matroids/cases.js";
import { awkwardProblem, dot, errorsOf, largestBias, ones, scaledProblem, sum, times } from "./problems.js";

const isAdjacent = (count, exact) => Math.abs(count - exact) < 1 - 1e-9;
const countsOf = (answers) => times(answers[0].length, (i) => sum(answers.map((x) => x[i])));
const hasFairCounts = (y, answers) => countsOf(answers).every((count, i) => isAdjacent(count, answers.length * y[i]));
const mean = (values) => sum(values) / values.length;
const over = (indices, values) => sum(indices.map((i) => values[i]));

/** The rows and then the columns of a table, and some rows that cross them all. */
function table(height, width, seed) {
  const margins = [
    ...times(height, (a) => ({ indices: times(width, (b) => a * width + b) })),
    ...times(width, (b) => ({ indices: times(height, (a) => a * width + b) })),
  ];
  const y = times(height * width, createRandom("table", seed));
  return { y, margins, others: scaledProblem(y.length, 20, seed).rows };
}

test("each variable is 1 in the floor or the ceiling of K·y answers, for any K and any exact rows", () => {
  for (const seed of sweep(80)) {
    const problem = awkwardProblem(seed);
    const size = [1, 2, 3, 10, 16, 17, 40][seed % 7];
    const exact = times(problem.rows.length).filter((j) => seed % 2 && j % 3 === 0);
    const { answers } = lottery(problem, { size, seed, exact, effort: 0.05 });
    expect(answers).toHaveLength(size);
    expect(hasFairCounts(problem.y, answers), `seed ${seed}`).toBe(true);
  }
});

test("the search improves the answers, and no sweep changes their sum", () => {
  const problem = scaledProblem(60, 60, 1);
  const seen = [];
  const { answers, maxViolations } = lottery(problem, { size: 12, watch: (now) => seen.push(now) });
  const worstOf = (x) => Math.max(...errorsOf(problem, x).map(Math.abs));
  expect(seen.length).toBeGreaterThan(40);
  for (const now of seen) expect(countsOf(now)).toEqual(countsOf(answers));
  expect(mean(maxViolations)).toBeLessThan(0.7 * mean(seen[0].map(worstOf)));
  for (const [k, x] of answers.entries()) expect(maxViolations[k]).toBeCloseTo(worstOf(x), 9);
  expect(lottery(problem, { size: 12 }).answers).toEqual(answers);
});

test("round draws each of the lottery's answers equally often", () => {
  const problem = { ...scaledProblem(30, 8, 2), y: times(30, () => 0.25) };
  const options = (seed) => ({ size: 4, seed, effort: 0.02 });
  const drawn = (seed) => {
    const { x } = round(problem, { method: "lottery", ...options(seed) });
    return lottery(problem, options(seed)).answers.map((answer) => Number(answer.join() === x.join()));
  };
  expect(largestBias([0.25, 0.25, 0.25, 0.25], 300, drawn)).toBeLessThan(3.5);
});

test("at y = ½ it is one answer and its mirror image", () => {
  const problem = { ...scaledProblem(40, 40, 3), y: times(40, (i) => (i < 2 ? i : 0.5)) };
  const { answers, maxViolations } = lottery(problem, { effort: 0.05 });
  expect(countsOf(answers)).toEqual(problem.y.map((value) => 2 * value));
  expect(maxViolations[1]).toBe(maxViolations[0]);
});

test("SIMD and plain kernels give the same answers", () => {
  const { y, rows } = scaledProblem(30, 24, 5);
  const ranged = rows.map((row, j) => (j % 2 ? { ...row, max: over(row.indices, y) + 0.3 } : row));
  const blocks = times(10, (b) => times(3, (k) => 3 * b + k));
  const choices = { y: times(30, () => 0.3), rows, matroid: partitionMatroid(blocks, ones(10)) };
  for (const [problem, size] of [
    [{ y, rows }, 5],
    [{ y, rows: ranged }, 20],
    [choices, 32],
  ]) {
    const run = (kernels) => lottery(problem, { size, effort: 0.1, search: { kernels } }).answers;
    expect(run("plain")).toEqual(run("simd"));
  }
  const halve = (kernels) => round({ y, rows: ranged }, { method: "halving", search: { kernels } }).x;
  expect(halve("plain")).toEqual(halve("simd"));
});

describe.each(KINDS)("inside a %s matroid", (kind) => {
  test("every answer is independent, and a base if y is a mixture of bases", () => {
    for (const seed of sweep(40)) {
      const small = smallCase(kind, seed);
      const y = pointOf(small);
      const rows = scaledProblem(small.n, 6, seed).rows;
      const exact = seed % 3 === 0 ? [0, 1] : [];
      const { answers } = lottery(
        { y, rows, matroid: small.matroid },
        { seed, exact, size: 2 + (seed % 9), effort: 0.2 },
      );
      for (const x of answers) {
        expect(small.isIndependent(support(x)), `seed ${seed}`).toBe(true);
        if (sum(y) > small.matroid.rank - 1e-7) expect(sum(x)).toBe(small.matroid.rank);
      }
      if (["uniform", "partition", "laminar"].includes(kind)) expect(hasFairCounts(y, answers)).toBe(true);
    }
  });

  test("the mean of the answers has the expectation y", () => {
    const small = times(20, (seed) => smallCase(kind, seed)).find(({ bases }) => bases.length > 10);
    const sets = [0, 3, 5, 6, 8, 9, 10].map((k) => small.bases[k]);
    const y = times(small.n, (i) => sets.filter((set) => set.includes(i)).length / sets.length);
    const problem = { y, rows: scaledProblem(small.n, 5, 1).rows, matroid: small.matroid };
    const draws = times(200, (seed) => round(problem, { method: "lottery", seed, size: 3, effort: 0.2 }).x);
    for (const [i, count] of countsOf(draws).entries()) {
      expect(Math.abs(count - 200 * y[i])).toBeLessThanOrEqual(4 * Math.sqrt(200 * y[i] * (1 - y[i])));
    }
  });
});

test("lower bounds of a laminar polytope hold in every answer", () => {
  const { y, rows } = scaledProblem(48, 20, 7);
  const sets = [4, 12, 48].flatMap((width) =>
    times(48 / width, (s) => times(width, (k) => width * s + k)).map((indices) => ({
      indices,
      min: Math.floor(over(indices, y)),
    })),
  );
  const { answers } = lottery({ y, rows, matroid: laminarPolytope(48, sets) });
  expect(hasFairCounts(y, answers)).toBe(true);
  for (const x of answers) for (const { indices, min } of sets) expect(over(indices, x)).toBeGreaterThanOrEqual(min);
});

test("a polytope of the caller's own needs only its interface", () => {
  const { size, mostTightSets, enter, neighbours } = laminarPolytope(12, [{ indices: times(12), min: 4, max: 4 }]);
  const problem = {
    ...scaledProblem(12, 8, 1),
    y: times(12, () => 1 / 3),
    matroid: { size, mostTightSets, enter, neighbours },
  };
  expect(lottery(problem, { size: 5 }).answers.map(sum)).toEqual([4, 4, 4, 4, 4]);
});

test("exchanges make spanning trees much tighter than swap rounding", () => {
  const edges = times(9).flatMap((v) => times(v, (u) => [u, v]));
  const problem = { ...scaledProblem(36, 16, 1), y: times(36, () => 2 / 9), matroid: graphicMatroid(9, edges) };
  const swaps = times(30, (seed) => round(problem, { method: "swap", seed }).maxViolation);
  expect(mean(lottery(problem).maxViolations)).toBeLessThan(0.6 * mean(swaps));
});

describe("two laminar families hold in every answer, while the other rows improve", () => {
  const check = (problem, margins, options) => {
    const run = (effort) => lottery(problem, { ...options, effort });
    const { answers, maxViolations } = run(0.5);
    expect(hasFairCounts(problem.y, answers)).toBe(true);
    for (const x of answers) {
      expect(margins.every(({ indices }) => isAdjacent(over(indices, x), over(indices, problem.y)))).toBe(true);
    }
    expect(mean(maxViolations)).toBeLessThan(0.7 * mean(run(0).maxViolations));
  };

  test.each([1, 2, 3])("as exact rows (%i)", (seed) => {
    const { y, margins, others } = table(6, 7, seed);
    check({ y, rows: [...margins, ...others] }, margins, { seed, exact: times(13) });
  });

  test.each([1, 2, 3])("as ranges (%i)", (seed) => {
    const { y, margins, others } = table(6, 7, seed);
    const ranges = margins.map(({ indices }) => ({
      indices,
      min: Math.floor(over(indices, y)),
      max: Math.ceil(over(indices, y)),
    }));
    check({ y, rows: [...others, ...ranges] }, margins, { seed });
  });

  test.each([1, 2, 3])("as a partition matroid and exact rows (%i)", (seed) => {
    const { margins, others } = table(14, 3, seed);
    const matroid = partitionMatroid(
      margins.slice(0, 14).map(({ indices }) => indices),
      ones(14),
    );
    check({ y: times(42, () => 1 / 3), rows: [...margins.slice(14), ...others], matroid }, margins, {
      seed,
      exact: [0, 1, 2],
    });
  });
});

test.each([0, 1e12])("the eligible answers are those that cost no more than y, with an offset of %d", (offset) => {
  const edges = times(5).flatMap((v) => times(v, (u) => [u, v]));
  const blocks = times(2, (b) => times(5, (k) => 5 * b + k));
  const matroids = [graphicMatroid(5, edges), partitionMatroid(blocks, [2, 2]), ...(offset ? [] : [undefined])];
  for (const seed of times(30)) {
    const extra = times(10, (i) => (i * (seed + 3)) % 11);
    const y = times(10, () => 0.4);
    const costs = extra.map((cost) => cost + offset);
    const problem = { y, rows: scaledProblem(10, 6, seed).rows, costs, matroid: matroids[seed % matroids.length] };
    const { answers, eligible } = lottery(problem, { seed, size: 7, effort: 0.2 });
    const budget = dot(extra, y);
    expect(eligible.length).toBeGreaterThan(0);
    for (const [k, x] of answers.entries()) {
      if (Math.abs(dot(extra, x) - budget) > 1e-9) expect(eligible.includes(k)).toBe(dot(extra, x) < budget);
    }
    expect(dot(extra, round(problem, { method: "lottery", seed }).x)).toBeLessThanOrEqual(budget + 1e-9);
  }
});

test.each([
  [16, -2e-8],
  [16, 2e-8],
  [1024, -9e-8],
])("with costs, %i answers stay on the face of a y that is off it by %d", (size, residue) => {
  const blocks = times(40, (b) => [2 * b, 2 * b + 1]);
  const y = times(80, (i) => 0.5 + (i % 2) * residue);
  const costs = times(80, (i) => Math.sign(-residue) * (1 + (i % 3)));
  const sets = blocks.map((indices) => ({ indices, [residue < 0 ? "max" : "min"]: 1 }));
  const { answers } = lottery({ y, rows: [], costs, matroid: laminarPolytope(80, sets) }, { size, effort: 0 });
  expect(countsOf(answers)).toEqual(times(80, () => size / 2));
  for (const x of answers) expect(blocks.map((block) => over(block, x))).toEqual(ones(40));
});

test("tolerances say which rows are held tighter", () => {
  const problem = { y: times(80, () => 0.3), rows: scaledProblem(80, 120, 1).rows };
  const tolerances = times(120, (j) => (j >= 110 ? 1 : j % 2 ? 8 : Infinity));
  const errors = lottery(problem, { tolerances, size: 16 }).answers.map((x) => errorsOf(problem, x).map(Math.abs));
  const meanOf = (from, to) => mean(errors.flatMap((row) => row.slice(from, to)));
  expect(meanOf(110, 120)).toBeLessThan(0.5 * meanOf(0, 110));
});

test.each([
  [{ size: 0 }, "size is 0"],
  [{ size: 2.5 }, "size is 2.5"],
  [{ size: 5000 }, "size is 5000; expected a number from 1 to 4096"],
  [{ method: "halving" }, 'method is "halving"'],
  [{ watch: 3 }, "watch is 3"],
  [{ search: { heat: -1 } }, "search.heat is -1"],
  [{ search: { knee: 0.5 } }, 'a field of search is "knee"'],
  [{ robustness: 0.5 }, "cannot take the option robustness"],
])("%j is refused", (options, message) => {
  const call = () => lottery({ y: [0.3, 0.5], rows: [[1, 1]] }, options);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
