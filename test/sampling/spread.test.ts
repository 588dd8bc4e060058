import fc from "fast-check";
import { expect, test } from "vitest";
import { balancedSample, inclusionProbabilities } from "../../src/applications/surveys/index.js";
import { sampler } from "../../src/applications/surveys/sampling.js";
import { createRandom } from "../../src/problem/random.js";

const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

/** Stevens and Olsen's measure, by trying every pair. */
function bruteBalance(p, axes, x) {
  const drawn = [...p.keys()].filter((i) => x[i]);
  const sums = drawn.map(() => 0);
  for (const i of p.keys()) {
    const distances = drawn.map((j) => sum(axes.map((axis) => (axis[i] - axis[j]) ** 2)));
    const least = Math.min(...distances);
    const nearest = [...drawn.keys()].filter((k) => distances[k] === least);
    for (const k of nearest) sums[k] += p[i] / nearest.length;
  }
  return sum(sums.map((mass) => (mass - 1) ** 2)) / (drawn.length || 1);
}

test("with ties, strata, certain units and any number of axes, the sizes hold and the measure is brute force's", () => {
  const unit = fc.tuple(fc.nat(8), fc.nat(2), fc.nat(6), fc.nat(6), fc.nat(6));
  const units = fc.array(unit, { maxLength: 150, size: "max" });
  const property = fc.property(units, fc.integer({ min: 1, max: 3 }), fc.nat(), (rows, d, seed) => {
    const [eighths, strata, ...all] = times(5, (k) => rows.map((row) => row[k]));
    const [probabilities, axes] = [eighths.map((value) => value / 8), all.slice(0, d)];
    const design = { probabilities, strata, balance: { v: all[2] }, spread: { ...axes } };
    const sample = balancedSample(design, { seed });
    for (const { size, expected } of [sample, ...sample.strata]) expect(Math.abs(size - expected)).toBeLessThan(1);
    expect(sample.spatialBalance).toBeCloseTo(bruteBalance(probabilities, axes, sample.x), 9);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("on a line, each run of units whose probabilities add up to 1 gets one draw", () => {
  const place = times(70, (i) => (i * 37) % 70);
  const { x } = balancedSample({ probabilities: place.map(() => 0.2), spread: { place } });
  const runs = place.filter((_, i) => x[i]).map((value) => Math.floor(value / 5));
  expect(runs.sort((a, b) => a - b)).toEqual(times(14, (k) => k));
});

test("a spread and balanced sample keeps every unit's probability", () => {
  const random = createRandom("marginals");
  const [size, east, north, v] = times(4, () => times(60, () => 0.1 + random()));
  const probabilities = inclusionProbabilities(size, 20);
  const design = { probabilities, balance: { v }, spread: { east, north } };
  const draw = sampler(design);
  const samples = times(600, (seed) => draw({ seed }).x);
  for (const [i, p] of probabilities.entries()) {
    expect(Math.abs(sum(samples.map((x) => x[i])) - 600 * p)).toBeLessThan(4 * Math.sqrt(600 * p * (1 - p)));
  }
});

test.each(["bansal-nagarajan", "lottery"])("%s spreads a sample, balances it and keeps its strata", (method) => {
  const random = createRandom("plane");
  const [east, north, a, b] = times(4, () => times(1500, random));
  const strata = east.map((value) => (value < 0.5 ? "west" : "east"));
  const design = { probabilities: times(1500, () => 0.1), balance: { a, b }, strata, spread: { east, north } };
  const sample = balancedSample(design, { method, effort: method === "lottery" ? 0.2 : undefined });
  expect(sample.size).toBe(150);
  for (const { size, expected } of sample.strata) expect(Math.abs(size - expected)).toBeLessThan(1);
  expect(sample.spatialBalance).toBeLessThan(0.21);
  expect(sample.maxScaledError).toBeLessThan(0.15);
});

test("probabilities in proportion to size are those of capping again and again", () => {
  const sizes = fc.array(fc.oneof(fc.nat(5), fc.nat(1000)), { maxLength: 30 });
  const property = fc.property(sizes, fc.nat(), (values, pick) => {
    const n = pick % (values.filter(Boolean).length + 1);
    let expected = values.map(() => 0);
    for (const _ of values) {
      const left = n - expected.filter((p) => p === 1).length;
      const mass = sum(values.filter((_, i) => expected[i] < 1));
      expected = expected.map((p, i) => (p === 1 ? 1 : values[i] && Math.min(1, (left * values[i]) / mass)));
    }
    expect(Array.from(inclusionProbabilities(values, n))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(Array.from(inclusionProbabilities([1e308, 1e308, 1e-300, 3e-300], 3))).toEqual([1, 1, 0.25, 0.75]);
  expect(Array.from(inclusionProbabilities([1.7e308, 1.7e308], 1))).toEqual([0.5, 0.5]);
  expect(() => inclusionProbabilities([1, 0, 2], 3)).toThrow(/a sample of 3 .* there are 2/);
  expect(() => inclusionProbabilities([1, -2], 1)).toThrow(/sizes\[1\] is -2/);
});
