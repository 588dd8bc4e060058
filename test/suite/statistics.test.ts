import { expect, test } from "vitest";
import { createRandom } from "../../src/problem/random.js";
import { tQuantile } from "../../src/problem/student.js";
import { LINEAR_METRICS } from "../../src/suite/define/metrics.js";
import { fitExponent, meanInterval } from "../../src/suite/summarise/statistics.js";

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

test("Student's density, integrated numerically up to the quantile, holds 95%", () => {
  // With t = √ν·tan θ the density is in proportion to cos^(ν−1) θ.
  const area = (freedom, to) =>
    Array.from({ length: 4000 }, (_, k) => Math.cos(((k + 0.5) * to) / 4000) ** (freedom - 1)).reduce((a, b) => a + b) *
    to;
  for (const freedom of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 30, 500]) {
    const angle = Math.atan(tQuantile(freedom) / Math.sqrt(freedom));
    expect(area(freedom, angle) / area(freedom, Math.PI / 2)).toBeCloseTo(0.95, 5);
  }
});

test("the intervals for a mean and for an exponent cover the truth 95 times in 100", () => {
  const random = createRandom("coverage");
  const coverage = (draw, truth) =>
    Array.from({ length: 4000 }, draw).filter(({ low, high }) => low <= truth && truth <= high).length / 4000;
  const noisyRoot = (u): [number, number] => [u, 3 * Math.sqrt(u) * Math.exp(0.1 * normal(random))];
  const ofMean = coverage(() => meanInterval([0, 1, 2, 3].map(() => 7 + normal(random))), 7);
  const ofExponent = coverage(() => fitExponent([16, 32, 64, 128, 256].map(noisyRoot)), 0.5);
  for (const share of [ofMean, ofExponent]) expect(Math.abs(share - 0.95)).toBeLessThan(0.012);
});

test("a fit leaves out zeros, and needs three points", () => {
  const squares = [0, 1, 2, 4].map((u): [number, number] => [u, u * u]);
  expect(fitExponent(squares).exponent).toBeCloseTo(2, 12);
  expect(fitExponent(squares.slice(0, 3))).toBeUndefined();
});

test("the metrics agree with a hand calculation", () => {
  // b = 0.5, 1, 3, 1.5 and 0; the violations are 0.5, 1, 1, 1.5 and 0.
  const rows = [[0], [0, 1], [0, 1, 2, 3, 4, 5], [0, 1, 2], []].map((indices) => ({ indices }));
  const instance = { y: Array(6).fill(0.5), rows, groups: [7, 7, 9, 9, 7] };
  const measure = (name) => LINEAR_METRICS[name](instance, Uint8Array.of(1, 1, 1, 1, 0, 0));
  const levels = (name) => Object.fromEntries(measure(name) as Map<number, number>);
  expect(measure("violation")).toBe(1.5);
  expect(measure("rms")).toBeCloseTo(Math.sqrt(4.5 / 5), 12);
  expect(levels("violation-by-b")).toEqual({ 0: 0, 0.5: 0.5, 1: 1, 2: 1.5, 4: 1 });
  expect(levels("violation-by-index")).toEqual({ 1: 0.5, 2: 1, 4: 1.5, 8: 0 });
  expect(levels("violation-by-group")).toEqual({ 7: 1, 9: 1.5 });
  // Any rounding of one variable at ½ is off by ½.
  expect(LINEAR_METRICS["vs-independent"]({ y: [0.5], rows: [[3]] }, Uint8Array.of(1))).toBe(1);
});
