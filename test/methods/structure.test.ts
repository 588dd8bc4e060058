import { describe, expect, test } from "vitest";
import { twoFamiliesOf } from "../../src/flows/two-families.js";
import {
  createRandom,
  graphicMatroid,
  laminarPolytope,
  lottery,
  partitionMatroid,
  round,
  uniformMatroid,
} from "../../src/index.js";
import { tradesIn } from "../../src/methods/search/trades.js";
import { randomIndex, shuffle } from "../../src/problem/random.js";
import { toSystem } from "../../src/problem/system.js";
import { isForest, support, sweep } from "../matroids/cases.js";
import { corners, dot, errorsOf, largestBias, scaledProblem, sum, times } from "./problems.js";

const over = (indices, values) => sum(indices.map((i) => values[i]));
const mean = (values) => sum(values) / values.length;
const asRows = (sets) => sets.map((indices) => ({ indices }));
const prefixes = (order) => order.map((_, k) => order.slice(0, k + 1));
const countsOf = (answers) => times(answers[0].length, (i) => sum(answers.map((x) => x[i])));
const realRows = (n, m, random) => times(m, () => times(n, random));
const adjacent = (y) => (indices) => ({ indices, min: Math.floor(over(indices, y)), max: Math.ceil(over(indices, y)) });
const holds = (x) => (set) => set.min <= over(set.indices, x) && over(set.indices, x) <= set.max;

/** A chain, or some nodes of a random binary tree, over a random order. */
function family(n, random) {
  const nodes = (line) => {
    if (line.length < 2) return [];
    const cut = 1 + randomIndex(random, line.length - 1);
    return [line, ...nodes(line.slice(0, cut)), ...nodes(line.slice(cut))];
  };
  return (random() < 0.3 ? prefixes : nodes)(shuffle(random, times(n))).filter(() => random() < 0.7);
}

describe("two laminar families", () => {
  test("are found just if the sets that cross can be given two colours", () => {
    const cross = (a, b) => ![0, a.length, b.length].includes(a.filter((i) => b.includes(i)).length);
    const isColourable = (sets) => {
      const colours = [];
      const paint = (s, colour) => {
        if (s in colours) return colours[s] === colour;
        colours[s] = colour;
        return sets.every((other, t) => !cross(sets[s], other) || paint(t, !colour));
      };
      return sets.every((_, s) => s in colours || paint(s, true));
    };
    const verdicts = sweep(600).map((seed) => {
      const random = createRandom("colours", seed);
      const n = 3 + (seed % 12);
      const strays = times(seed % 3, () => times(n).filter(() => random() < 0.3));
      const sets = shuffle(random, [...family(n, random), ...family(n, random), ...strays]);
      const found = twoFamiliesOf(
        n,
        sets.map((set) => Int32Array.from(set)),
      );
      expect(found !== undefined, `seed ${seed}`).toBe(isColourable(sets));
      return found !== undefined;
    });
    expect(Math.abs(mean(verdicts) - 0.6)).toBeLessThan(0.3);
  });

  test("end at their floors or ceilings unasked, in any units, with costs, tolerances or a polytope", () => {
    for (const seed of sweep(90)) {
      const random = createRandom("families", seed);
      const n = 4 + (seed % 23);
      const y = times(n, (i) => (seed % 10 === 0 ? 0.5 : i % 9 === 8 ? seed % 2 : random()));
      const [first, second] = [family(n, random), family(n, random)];
      const matroid = seed % 3 === 0 ? laminarPolytope(n, first.map(adjacent(y))) : undefined;
      const rows = shuffle(random, matroid ? [...second] : [...first, ...second]).map((indices, j) => ({
        indices,
        coefficients: indices.map(() => [1, -3, 0.01][j % 3]),
      }));
      const costs = seed % 4 === 1 ? times(n, random) : undefined;
      const tolerances = seed % 5 === 2 ? rows.map(() => 0.1 + random()) : undefined;
      const { answers, eligible } = lottery({ y, rows, matroid, costs }, { seed, tolerances, effort: 0.1 });
      const sets = [...first, ...second].map(adjacent(y));
      expect(
        answers.every((x) => sets.every(holds(x))),
        `seed ${seed}`,
      ).toBe(true);
      expect(countsOf(answers).every((count, i) => Math.abs(count - 16 * y[i]) < 1)).toBe(true);
      if (costs) expect(dot(costs, answers[eligible[0]])).toBeLessThanOrEqual(dot(costs, y) + 1e-9);
    }
  });

  test("keep E[x] = y", () => {
    const random = createRandom("two orders");
    const y = times(9, random);
    const rows = asRows(times(2, () => prefixes(shuffle(random, times(9)))).flat());
    const draw = (seed) => round({ y, rows }, { method: "lottery", seed, size: 2, effort: 0.1 }).x;
    expect(largestBias(y, 600, draw)).toBeLessThan(3.5);
  });

  test("do not set neighbours against each other", () => {
    const problem = { y: times(20, () => 0.5), rows: asRows([times(20)]) };
    const answers = times(20, (seed) => lottery(problem, { seed }).answers).flat();
    expect(mean(answers.map((x) => Number(x[0] === x[1])))).toBeCloseTo(9 / 19, 0.7);
  });

  test("of counts hold where y is within 10⁻⁷ of whole", () => {
    for (const seed of sweep(120)) {
      const random = createRandom("residue", seed);
      const pick = (choices) => choices[randomIndex(random, choices.length)];
      const y = times(20, () => pick([0.25, 0.5, 0.75, 1e-8, 1.5e-7, 1 - 1e-8, 1 - 1.5e-7]));
      const [first, second] = times(2, () => family(20, random).map(adjacent(y)));
      const matroid = seed % 4 ? laminarPolytope(20, first) : uniformMatroid(20, Math.ceil(sum(y)));
      const isExact = seed % 3 === 0;
      const counts = isExact ? asRows(second.map(({ indices }) => indices)) : second;
      const rows = [...counts, ...realRows(20, seed % 2, random)];
      const exact = isExact ? times(seed % 9 ? counts.length : rows.length) : [];
      const { answers } = lottery({ y, rows, matroid, costs: times(20, random) }, { seed, exact, effort: 0.02 });
      const sets = [...(seed % 4 ? first : []), ...second];
      expect(
        answers.every((x) => sets.every(holds(x))),
        `seed ${seed}`,
      ).toBe(true);
    }
  });
});

describe("trades", () => {
  const tradesOf = (problem) => {
    const { rows, n, m } = toSystem(problem);
    const market = { rows, shapes: new Float64Array(m).fill(1), variables: Int32Array.from(times(n)), held: [] };
    return tradesIn(market, createRandom(1));
  };

  test("join nearly all the neighbours of a hidden order, and none among random rows", () => {
    const order = shuffle(createRandom("windows"), times(2000));
    const rows = asRows(times(1989, (j) => order.slice(j, j + 12)));
    const { firsts, seconds } = tradesOf({ y: order.map(() => 0.3), rows });
    const pairs = new Set(Array.from(firsts, (i, t) => [i, seconds[t]].sort().join()));
    expect(
      mean(
        times(1999, (k) =>
          Number(
            pairs.has(
              order
                .slice(k, k + 2)
                .sort()
                .join(),
            ),
          ),
        ),
      ),
    ).toBeGreaterThan(0.97);
    expect(tradesOf(scaledProblem(100, 100, 1))).toBeUndefined();
  });

  const edges = times(12).flatMap((v) => times(v, (u) => [u, v]));
  const blocks = times(3, (b) => times(22, (k) => 22 * b + k));
  const total = { indices: times(66) };
  test.each([
    ["no constraint", {}, () => true, 0.06],
    ["an exact count", { exact: [2] }, (x) => sum(x) === 11, 0.06],
    ["strata", { matroid: partitionMatroid(blocks, [4, 4, 4]) }, (x) => blocks.every((b) => over(b, x) <= 4), 0.06],
    [
      "spanning trees",
      { matroid: graphicMatroid(12, edges) },
      (x) => sum(x) === 11 && isForest(edges, support(x)),
      0.12,
    ],
  ])("keep the answers' sum and go far below one coefficient, under %s", (_, { matroid, exact }, isValid, level) => {
    const rows = [...realRows(66, 2, createRandom("real")), ...(exact ? [total] : [])];
    const problem = { y: times(66, () => 1 / 6), rows, matroid };
    const seen = [];
    const options = { exact, size: 24, effort: 0.2 };
    const { answers } = lottery(problem, { ...options, watch: (now) => seen.push(now) });
    expect(countsOf(answers)).toEqual(countsOf(seen[0]));
    expect(answers.every(isValid)).toBe(true);
    const centre = countsOf(answers).map((count) => count / 24);
    const worstAboutCentre = (x) => Math.max(...errorsOf({ y: centre, rows }, x).map(Math.abs));
    expect(mean(answers.map(worstAboutCentre))).toBeLessThan(level);
    expect(lottery(problem, { ...options, search: { kernels: "plain" } }).answers).toEqual(answers);
  });

  test("keep E[x] = y", () => {
    const random = createRandom("fair trades");
    const problem = { y: times(10, random), rows: realRows(10, 2, random) };
    const draw = (seed) => round(problem, { method: "lottery", seed, size: 4, effort: 0.2 }).x;
    expect(largestBias(problem.y, 600, draw)).toBeLessThan(3.5);
  });

  test("take the polish to the optimum of three orders", () => {
    for (const seed of times(4)) {
      const random = createRandom("orders", seed);
      const rows = asRows(times(3, () => prefixes(shuffle(random, times(9)))).flat());
      const problem = { y: times(9, random), rows };
      const worstOf = (x) =>
        Math.max(...rows.map(({ indices }) => Math.abs(over(indices, x) - over(indices, problem.y))));
      const { maxViolation } = round(problem, { method: "independent", polish: true, seed, effort: 0.05 });
      expect(maxViolation).toBeLessThan(Math.min(...corners(9).map(worstOf)) / 0.98 + 1e-9);
    }
  });
});
