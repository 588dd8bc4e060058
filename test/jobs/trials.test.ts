// Arms, judged by the analysis that follows them.
import { mean, median, sampleVariance } from "simple-statistics";
import { expect, test } from "vitest";
import { repeatChance } from "../../src/applications/jobs/arms/repeats.js";
import { assignArms, createRandom, roundWeights } from "../../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const body = times(58, (k) => Math.exp((3 * k) / 58 - 1.5));
const drawsOf = (balance, count, options = {}) => {
  const units = Object.values(balance)[0].length;
  return times(count, (seed) => assignArms({ units, shares: [1, 1], balance }, { ...options, seed }).arms);
};
const byArm = (arms, values) => [0, 1].map((arm) => values.filter((_, i) => arms[i] === arm));
const together = (draws, i, j) => mean(draws.map((arms) => +(arms[i] === arms[j])));

/** The share of the draws in which Welch's test finds an effect on an outcome that follows the marker's logarithm. */
function rejections(marker, count, options?) {
  const random = createRandom("noise");
  const rejects = (arms) => {
    const [a, b] = byArm(
      arms,
      marker.map((value) => Math.log(value) + 2 * random()),
    );
    return Math.abs(mean(a) - mean(b)) > 2 * Math.sqrt(sampleVariance(a) / a.length + sampleVariance(b) / b.length);
  };
  return mean(drawsOf({ marker }, count, options).map((arms) => +rejects(arms)));
}

test("an outlier misleads a t-test only if the dominant stage is asked for", () => {
  const marker = [...body, 1, 50];
  expect(rejections(marker, 150)).toBeLessThan(0.05);
  expect(rejections(marker, 20, { method: "lottery", effort: 0.1 })).toBeLessThan(0.11);
  expect(rejections(marker, 40, { dominantFirst: true })).toBeGreaterThan(0.5);
  expect(() => drawsOf({ marker }, 1, { method: "lottery", dominantFirst: true })).toThrow("no stage for dominant");
});

test("two outliers are named, and mostly parted, while the arms' medians are alike", () => {
  const marker = [...body, 80, 90];
  const { tails } = assignArms({ units: 61, shares: [1, 1], balance: { marker: [NaN, ...marker] }, missing: true });
  expect(tails).toEqual([{ column: "marker", ranked: true, dominant: [60, 59] }]);
  const draws = drawsOf({ marker }, 200);
  expect(together(draws, 58, 59)).toBeGreaterThan(0.03);
  expect(together(draws, 58, 59)).toBeLessThan(0.2);
  const ratios = draws.map((arms) => byArm(arms, marker).map(median)).map(([a, b]) => Math.abs(Math.log(a / b)));
  expect(mean(ratios)).toBeLessThan(0.25);
});

test("every pair of units has a real chance of sharing an arm", () => {
  const draws = drawsOf({ age: times(20, (i) => 20 + ((i * i) % 59)), sex: times(20, (i) => "fm"[i % 2]) }, 500);
  expect(Math.min(...times(20, (i) => times(i, (j) => together(draws, i, j))).flat())).toBeGreaterThan(0.05);
});

test("the chance of a repeated split is that of counting, and is high under the lottery", () => {
  const chanceFor = (design, options = {}) => repeatChance(design, options, assignArms(design, options));
  // Six units make 10 pairs of halves, and 15 triples of pairs. Five make 10 splits of 2 and 3.
  expect(chanceFor({ units: 6, shares: [1, 1] })).toBeCloseTo(1 / 10, 1.5);
  expect(chanceFor({ units: 6, shares: [1, 1, 1] })).toBeCloseTo(1 / 15, 1.5);
  expect(chanceFor({ units: 5, shares: [2, 3] })).toBeCloseTo(1 / 10, 1.5);
  expect(chanceFor({ units: 100, shares: [1, 1] })).toBeUndefined();
  const design = { units: 12, shares: [1, 1], balance: { u: times(12, Math.sin), v: times(12, Math.sqrt) } };
  expect(chanceFor(design)).toBeLessThan(0.05);
  expect(chanceFor(design, { method: "lottery" })).toBeGreaterThan(0.05);
});

test("with four arms, the two largest values still meet", () => {
  const design = { units: 24, shares: [1, 1, 1, 1], balance: { v: [...times(22, Math.sin), 2.2, 2.4] } };
  const draws = times(300, (seed) => assignArms(design, { seed }).arms);
  expect(together(draws, 22, 23)).toBeGreaterThan(0.01);
});

test("weights offset an outlier by sorting the others, unless told not to", () => {
  const marker = [...body, 1, 80];
  const design = { weights: marker.map(() => 1.5), balance: { marker } };
  const errorOfLogs = (options) => {
    const draws = times(40, (seed) => roundWeights(design, { ...options, seed }).x);
    return mean(draws.map((x) => Math.abs(mean(marker.map((value, i) => (x[i] - 1.5) * Math.log(value))))));
  };
  expect(errorOfLogs({ dominantFirst: false })).toBeLessThan(0.3 * errorOfLogs({}));
});
