import { expect, test } from "vitest";
import { checkProblem, createRandom, laminarPolytope, lottery, round } from "../../src/index.js";
import { ontoCounts } from "../../src/problem/near-counts.js";
import { shuffle } from "../../src/problem/random.js";
import { toSystem } from "../../src/problem/system.js";
import { dot, sum, times } from "../methods/problems.js";

const marginsOf = (k) => [
  ...times(k, (r) => times(k, (c) => r * k + c)),
  ...times(k, (c) => times(k, (r) => r * k + c)),
];
const ofOne = (indices) => ({ indices, min: 1, max: 1 });
const moved = (problem, options) => ontoCounts(problem, toSystem(problem, options));

/** The mean of some permutation matrices. */
function mixture(k, parts, random) {
  const y = times(k * k, () => 0);
  for (const _ of times(parts)) for (const [r, c] of shuffle(random, times(k)).entries()) y[r * k + c] += 1 / parts;
  return y;
}

const ERRORS = {
  "typed to six decimals": (value) => Number(value.toFixed(6)),
  "cut to six decimals": (value) => Math.floor(1e6 * value + 1e-4) / 1e6,
  "typed to ten decimals": (value) => Number(value.toFixed(10)),
  "in single precision": Math.fround,
  "with residue": (value, random) => Math.min(1, Math.max(0, value + 2e-8 * (random() - 0.5))),
};

test.each(Object.keys(ERRORS))("a doubly stochastic point %s becomes a permutation, whatever the costs", (kind) => {
  for (const seed of times(60)) {
    const random = createRandom(kind, seed);
    const k = 3 + (seed % 4);
    const y = mixture(k, [3, 7, 9][seed % 3], random).map((value) => ERRORS[kind](value, random));
    const sets = marginsOf(k);
    const [rows, exact, matroid] = [
      [sets.map(ofOne)],
      [sets.map((indices) => ({ indices })), times(2 * k)],
      [sets.map((indices) => ({ indices, min: 1 }))],
      [sets.map((indices) => ({ indices, max: 1 }))],
      [sets.slice(k).map(ofOne), undefined, laminarPolytope(k * k, sets.slice(0, k).map(ofOne))],
    ][seed % 5];
    const costs = y.map([() => 1, () => -1, () => 1 + Math.round(random())][Math.floor(seed / 20)]);
    const method = seed % 7 === 0 ? { method: "lottery", effort: 0.002 } : {};
    const { x, broken, outsideAtY } = round({ y, rows, costs, matroid }, { seed, exact, ...method });
    expect([...broken, ...outsideAtY]).toEqual([]);
    expect(dot(costs, x)).toBeLessThan(dot(costs, y) + 1e-4);
    // One side alone leaves the point free to be a little short, or over.
    if (seed % 5 < 2 || matroid) expect(sets.map((set) => sum(set.map((i) => x[i])))).toEqual(sets.map(() => 1));
    const file = { problem: { y, rows, costs }, rowNames: times(2 * k, String), priorities: { exact } };
    expect(checkProblem(file, x).findings.filter(({ holds }) => !holds)).toEqual([]);
  }
});

test("every answer of a lottery takes one of three times 0.333333", () => {
  const problem = { y: [0.333333, 0.333333, 0.333333], rows: [ofOne([0, 1, 2])], costs: [1, 1, 1] };
  expect(lottery(problem, { effort: 0.002 }).answers.every((x) => sum(x) === 1)).toBe(true);
});

test("a long chain of counts is met, by small moves", () => {
  const random = createRandom("chain");
  const y = times(600, (i) => (1 + (i % 2)) / 3 + 1e-7 * (random() - 0.5));
  const point = moved({ y, rows: times(600, (i) => ofOne([i, (i + 1) % 600])) });
  expect(Math.max(...times(600, (i) => Math.abs(point[i] + point[(i + 1) % 600] - 1)))).toBeLessThan(1e-12);
  expect(Math.max(...times(600, (i) => Math.abs(point[i] - y[i])))).toBeLessThan(1e-7);
});

test.each([
  ["meets its counts", { y: [1 / 3, 1 / 3, 1 / 3], rows: [ofOne([0, 1, 2])] }],
  ["has only rounding error", { y: [0.5, 0.5 - 1e-12], rows: [ofOne([0, 1])] }],
  ["has short decimals", { y: [0.333, 0.333, 0.333], rows: [ofOne([0, 1, 2])] }],
  ["is inside its range", { y: [0.333333, 0.333333, 0.333333], rows: [{ indices: [0, 1, 2], max: 1 }] }],
  ["is on an end that is not whole", { y: [0.9999999], rows: [{ indices: [0], min: 0.9999999 }] }],
  ["has no row that must hold", { y: [0.333333, 0.333333, 0.333333], rows: [[1, 1, 1]] }],
])("a point that %s stays", (_, problem) => {
  expect(moved(problem)).toBeUndefined();
});

test("check allows no more cost than the move explains", () => {
  const problem = { y: [0.333333, 0.333333, 0.333333], rows: [ofOne([0, 1, 2])], costs: [1, 1, 1.001] };
  const isValid = (x) => checkProblem({ problem, rowNames: ["one"], priorities: {} }, x).valid;
  expect([isValid([1, 0, 0]), isValid([0, 0, 1])]).toEqual([true, false]);
});
