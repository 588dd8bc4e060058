import { fraction, lusolve } from "mathjs";
import { expect, test } from "vitest";
import { balancedSample, estimateMean, estimateTotal } from "../../src/applications/surveys/index.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";

const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const variance = (values) => sum(values.map((v) => (v - sum(values) / values.length) ** 2)) / (values.length - 1);

test("a simple random sample gets the textbook's standard errors, and Student's interval", () => {
  const seen = [3, 9, 4, 12, 7];
  const design = { probabilities: times(20, () => 0.25) };
  const [x, values] = [times(20, (i) => Number(i < 5)), times(20, (i) => seen[i] ?? Number.NaN)];
  const ofMean = Math.sqrt((0.75 * variance(seen)) / 5);
  const total = estimateTotal(design, x, values);
  expect(total).toMatchObject({ estimate: 140, imbalance: 0, degreesOfFreedom: 4 });
  expect(total.standardError).toBeCloseTo(20 * ofMean, 9);
  expect(total.high).toBeCloseTo(140 + 2.776445 * 20 * ofMean, 4);
  expect(estimateMean(design, x, values).estimate).toBe(7);
  expect(estimateMean(design, x, values).standardError).toBeCloseTo(ofMean, 9);
});

test("over all samples of 2 + 2 from two strata, the squared standard error has the true variance as its mean", () => {
  const values = [1, 5, 2, 9, 30, 41, 33, 60];
  const design = { probabilities: times(8, () => 0.5), strata: [..."aaaabbbb"] };
  const samples = times(256, (bits) => times(8, (i) => (bits >> i) & 1));
  const runs = samples
    .filter((x) => sum(x.slice(0, 4)) === 2 && sum(x.slice(4)) === 2)
    .map((x) => estimateTotal(design, x, values));
  const truth = sum(runs.map(({ estimate }) => (estimate - sum(values)) ** 2)) / 36;
  expect(sum(runs.map(({ standardError }) => standardError ** 2)) / 36).toBeCloseTo(truth, 8);
});

function survey() {
  const random = createRandom("estimate");
  const p = times(60, (i) => [0.25, 0.5, 0.75, 0.125, 1][i % 5]);
  const known = p.map(() => Math.floor(50 * random()));
  const values = known.map((value) => 2 * value + Math.floor(30 * random()));
  const design = { probabilities: p, balance: { known }, strata: times(60, (i) => i % 2) };
  return { p, known, values, design, x: balancedSample(design).x };
}

test("the standard error sums each squared residual over 1 − its leverage, as the normal equations give it in exact fractions", () => {
  const { p, known, values, design, x } = survey();
  const open = [...p.keys()].filter((i) => x[i] && p[i] < 1);
  const z = (i) => [
    fraction(known[i]).div(p[i]),
    fraction(i % 2),
    fraction(1 - (i % 2)),
    fraction(values[i]).div(p[i]),
  ];
  const moment = (a, b) =>
    open.reduce(
      (s, i) =>
        s.add(
          z(i)
            [a].mul(z(i)[b])
            .mul(1 - p[i]),
        ),
      fraction(0),
    );
  const gram = times(3, (a) => times(3, (b) => moment(a, b)));
  /** zᵢ·G⁻¹·right. */
  const fitted = (i, right) => lusolve(gram, right).reduce((s, [slope], a) => s.add(slope.mul(z(i)[a])), fraction(0));
  const crossed = times(3, (a) => moment(a, 3));
  const parts = open.map((i) => {
    const residual = Number(z(i)[3].sub(fitted(i, crossed)));
    const leverage = (1 - p[i]) * Number(fitted(i, z(i).slice(0, 3)));
    return ((1 - p[i]) * residual ** 2) / (1 - leverage);
  });
  const expected = Math.sqrt(sum(parts));
  expect(estimateTotal(design, x, values).standardError).toBeCloseTo(expected, 8);
  // Neither a column that depends on the others, nor the columns' units, change it.
  const balance = { known: known.map((v) => 1e150 * v), twice: known.map((v) => 2e-150 * v), size: p };
  expect(estimateTotal({ ...design, balance }, x, values).standardError).toBeCloseTo(expected, 8);
});

test("a balanced column's whole error is its imbalance, which the drawn lines alone cannot show", () => {
  const { p, known, values, design, x } = survey();
  const wanted = known.map((value, i) => 3 * value + 40 * p[i] * (i % 2));
  const { estimate, standardError, imbalance, low, high } = estimateTotal(design, x, wanted);
  expect(standardError).toBe(0);
  expect(imbalance).toBeCloseTo(estimate - sum(wanted), 8);
  expect(low < sum(wanted) && sum(wanted) < high).toBe(true);

  const kept = (column) => Array.from(column).filter((_, i) => x[i]);
  const drawn = { probabilities: kept(p), balance: { known: kept(known) }, strata: kept(design.strata) };
  const alone = estimateTotal(drawn, kept(x), kept(values));
  expect(alone.imbalance).toBeUndefined();
  expect(alone.standardError).toBeCloseTo(estimateTotal(design, x, values).standardError, 9);
});

test("strata with one draw each are collapsed, and a census has no error", () => {
  const [x, values] = [times(6, (i) => i % 2), [0, 4, 0, 9, 0, 20]];
  const probabilities = times(6, () => 0.5);
  expect(estimateTotal({ probabilities, strata: [..."aabbcc"] }, x, values).standardError).toBeCloseTo(
    Math.sqrt(3 * 0.5 * variance([8, 18, 40])),
  );
  expect(estimateTotal({ probabilities: x }, x, values)).toMatchObject({ low: 33, high: 33, standardError: 0 });
});

test("a spread sample's intervals hold, and are narrow for a variable that follows the map", () => {
  const random = createRandom("map");
  const [east, north] = times(2, () => times(600, random));
  const values = east.map((value, i) => 10 * value + 5 * north[i] + random());
  const probabilities = times(600, () => 0.1);
  const design = { probabilities, spread: { east, north } };
  const samples = times(100, (seed) => balancedSample(design, { seed }).x);
  const runs = samples.map((x) => estimateTotal(design, x, values));
  expect(runs.filter(({ low, high }) => low < sum(values) && sum(values) < high).length).toBeGreaterThan(90);
  expect(runs[0].standardError).toBeLessThan(0.4 * estimateTotal({ probabilities }, samples[0], values).standardError);
});

test.each([
  [[1, 1, 0, 0, 2], [1, 2, 3, 4, 5], /x\[4\] is 2; expected 0 or 1/],
  [[1, 1, 0, 0, 0], [1, 2, 3, 4, 5], /x\[4\] is 0; expected 1/],
  [[1, 1, 0, 0, 1], [1, null, 3, 4, 5], /values\[1\] is null/],
  [[1, 1, 0, 0, 1], [1, 2], /values has 2 entries/],
  [[1, 1, 0, 0, 1], [1e308, 1e308, 0, 0, 0], /overflows/],
  [[1, 0, 0, 0, 1], [1, 2, 3, 4, 5], /needs at least 2 drawn units that were not certain.* has 1/],
])("bad input is refused by its place: %j %j", (x, values, message) => {
  const estimate = () => estimateTotal({ probabilities: [0.5, 0.5, 0.5, 0.5, 1] }, x, values);
  expect(estimate).toThrow(InputError);
  expect(estimate).toThrow(message);
});

test("a domain that is one stratum keeps its degrees of freedom, though the balance ties it to the others", () => {
  const random = createRandom("domain");
  const known = times(400, random);
  const design = { probabilities: known.map(() => 0.25), strata: times(400, (i) => i % 2), balance: { known } };
  const values = known.map((value) => value + 0.1 * random());
  const { degreesOfFreedom } = estimateTotal(design, balancedSample(design).x, values, { domain: design.strata });
  expect(degreesOfFreedom).toBeCloseTo(48.5, -0.5);
});
