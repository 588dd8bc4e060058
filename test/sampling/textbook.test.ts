// The frozen figures are those of R's package `survey`, as survey.R prints them.
import { expect, test } from "vitest";
import { estimateMean, estimateTotal, estimator } from "../../src/applications/surveys/estimate.js";
import { betaQuantile } from "../../src/problem/beta.js";
import { createRandom } from "../../src/problem/random.js";
import { tQuantile } from "../../src/problem/student.js";

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

/** The drawn units alone, nₕ from each stratum of Nₕ. */
function sampleOf(N, n) {
  const strata = n.flatMap((count, h) => times(count, () => h));
  return {
    design: { probabilities: strata.map((h) => n[h] / N[h]), strata },
    x: strata.map(() => 1),
    v: strata.map((h, i) => ((i * i * 7 + 3 * i) % 41) + 10 * (h + 1)),
    town: strata.map((_, i) => i % 3 === 0),
    hit: strata.map((_, i) => Number(i % 13 === 0)),
  };
}

const near = (estimate, standardError) => ({
  estimate: expect.closeTo(estimate, 6),
  standardError: expect.closeTo(standardError, 6),
});

test("a stratified sample has R's totals, means and standard errors, whole and by domain", () => {
  const { design, x, v, town, hit } = sampleOf([400, 90, 60, 12], [20, 9, 2, 12]);
  expect(estimateTotal(design, x, v)).toMatchObject(near(20593, 1071.41611898));
  expect(estimateMean(design, x, v)).toMatchObject(near(36.6423487544, 1.9064343754));
  expect(estimateTotal(design, x, v, { domain: town })).toMatchObject(near(7573, 2430.58017765));
  expect(estimateMean(design, x, v, { domain: town })).toMatchObject(near(37.1225490196, 5.00106066948));
  expect(estimateMean(design, x, hit)).toMatchObject(near(0.0907473309609, 0.0506414571913));
  expect(estimateTotal(design, x, v)).toMatchObject({
    degreesOfFreedom: expect.closeTo(24.6429708242, 6),
    low: expect.closeTo(18384.7550197, 2),
    high: expect.closeTo(22801.2449803, 2),
  });
});

test("strata with one draw are collapsed with each other, and a single one joins the stratum most like it", () => {
  const { design, x, v } = sampleOf([200, 50, 50, 50], [10, 1, 1, 1]);
  expect(estimateTotal(design, x, v)).toMatchObject(near(14110, 902.033505167));
  expect(estimator(design, x).collapsed).toEqual(["1", "2", "3"]);
  const single = sampleOf([20, 200, 50], [10, 5, 1]);
  expect(estimator(single.design, single.x).collapsed).toEqual(["2", "1"]);
});

test("a share has Korn and Graubard's interval, and no cases leave room for some", () => {
  const { design, x, hit } = sampleOf([4000], [40]);
  const share = estimateMean(design, x, hit);
  expect(share).toMatchObject({ low: expect.closeTo(0.0275594165091, 6), high: expect.closeTo(0.238014482342, 6) });
  const none = hit.map(() => 0);
  // Clopper and Pearson's limit, for 40 draws that are worth 40/0.99 in so small a population.
  const limit = 1 - 0.025 ** (0.99 / 40);
  expect(estimateMean(design, x, none)).toMatchObject({ low: 0, high: expect.closeTo(limit, 9) });
  expect(estimateTotal(design, x, none)).toMatchObject({ low: 0, high: expect.closeTo(4000 * limit, 6) });
  expect(estimateMean(design, x, x)).toMatchObject({ low: expect.closeTo(1 - limit, 9), high: 1 });
});

test("whatever the design and the domain, a share stays in [0, 1], and a count holds the cases that were seen", () => {
  const random = createRandom("shares");
  for (let trial = 0; trial < 200; trial++) {
    const n = times(3, () => 2 + Math.floor(8 * random()));
    const { design, x, town } = sampleOf(
      n.map((count, h) => count + Math.floor((h === 0 ? 1 : 0) + 300 * random() ** 3)),
      n,
    );
    const rate = random() ** 2;
    const values = x.map(() => Number(random() < rate));
    const domain = trial % 2 ? town : x;
    const [count, share] = [estimateTotal, estimateMean].map((of) => of(design, x, values, { domain }));
    const seen = values.filter((value, i) => value && domain[i]).length;
    const rising = [
      [0, share.low, share.estimate, share.high, 1],
      [seen, count.low, count.estimate, count.high],
    ];
    for (const list of rising) expect(list.every((v, k) => k === 0 || v >= list[k - 1] - 1e-9)).toBe(true);
    expect(share.high).toBeGreaterThan(share.low);
  }
});

test("the mean of one drawn unit has no interval, and an empty domain no estimate", () => {
  const { design, x, v } = sampleOf([100], [10]);
  const only = (unit) => ({ domain: x.map((_, i) => i === unit) });
  expect(estimateMean(design, x, v, only(3))).toMatchObject({ estimate: v[3], low: Number.NaN });
  expect(() => estimateTotal(design, x, v, only(-1))).toThrow(/no drawn unit is in the domain/);
});

test("the quantiles are those of closed forms", () => {
  expect(tQuantile(1)).toBeCloseTo(Math.tan(0.475 * Math.PI), 6);
  expect(tQuantile(2)).toBeCloseTo(0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)), 6);
  expect(betaQuantile(0.025, 300, 1)).toBeCloseTo(0.025 ** (1 / 300), 9);
});

test("cases of small weight never lower a share's upper end, and a rare count's interval holds", () => {
  const { design, x } = sampleOf([100, 100, 100], [3, 10, 50]);
  const highOf = (cases) =>
    estimateMean(
      design,
      x,
      x.map((_, i) => Number(i >= 63 - cases)),
    ).high;
  for (const cases of [1, 2, 5]) expect(highOf(cases)).toBeGreaterThan(highOf(0));
  // Six in each hundred are cases, and the two heavy strata often show none.
  const seen = x.map((_, i) => Number(i >= 60));
  expect(estimateTotal(design, x, seen).high).toBeGreaterThan(18);
});

test("a count of one seen case reaches down to about one, whatever is balanced", () => {
  const strata = times(30, (i) => i >> 1);
  const design = {
    probabilities: strata.map(() => 0.1),
    strata,
    balance: { a: times(30, (i) => i / 3 + Math.sin(i)) },
  };
  const x = strata.map(() => 1);
  for (let k = 0; k < 30; k += 3) {
    const one = x.map((_, i) => Number(i === k));
    expect(estimateTotal(design, x, one, { domain: x.map((_, i) => i % 3 === 0) }).low).toBeLessThan(2.5);
  }
});

test("a domain whose drawn units were all certain has no degrees of freedom, as a census has none", () => {
  const { design, x, v } = sampleOf([400, 12], [20, 12]);
  for (const estimate of [estimateTotal, estimateMean]) {
    const exact = estimate(design, x, v, { domain: design.strata });
    expect(exact).toMatchObject({ standardError: 0, degreesOfFreedom: 0, low: exact.estimate, high: exact.estimate });
  }
});
