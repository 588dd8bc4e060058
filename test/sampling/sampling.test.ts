import fc from "fast-check";
import { expect, test } from "vitest";
import { balancedSample } from "../../src/applications/surveys/sampling.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";

const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);

function population(n) {
  const random = createRandom("population");
  const size = Array.from({ length: n }, () => Math.exp(2 * random()));
  const probabilities = size.map((value) => (value * n) / (5 * sum(size)));
  const income = size.map((value) => 1000 * value * random());
  const kind = size.map(() => ["farm", "shop", "home"][Math.floor(3 * random())]);
  return { probabilities, balance: { income, kind } };
}

test("each unit is drawn as often as its probability says", () => {
  const probabilities = [0, 1, 0.05, 0.95, 0.5, 0.3, 0.3, 0.65, 0.2, 0.4, 0.1, 0.85];
  const balance = { size: probabilities.map((_, i) => i * i), kind: [..."abababababab"] };
  const design = { probabilities, balance, strata: [..."nnnnnnssssss"] };
  const samples = Array.from({ length: 800 }, (_, seed) => balancedSample(design, { seed }).x);
  for (const [i, p] of probabilities.entries()) {
    const share = sum(samples.map((x) => x[i])) / samples.length;
    expect(Math.abs(share - p)).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / samples.length));
  }
});

test("the sample's size and each stratum's are the floor or the ceiling of their sums, and exact where those are whole", () => {
  const unit = fc.record({
    ninths: fc.integer({ min: 0, max: 9 }),
    stratum: fc.nat(4),
    value: fc.integer({ min: -50, max: 50 }),
  });
  const property = fc.property(fc.array(unit, { maxLength: 80, size: "max" }), fc.nat(), (units, seed) => {
    const probabilities = units.map(({ ninths }) => ninths / 9);
    const design = {
      probabilities,
      balance: { value: units.map(({ value }) => value) },
      strata: units.map(({ stratum }) => stratum),
    };
    const { x, size } = balancedSample(design, { seed });
    expect(size).toBe(sum(x));
    for (const stratum of [undefined, 0, 1, 2, 3, 4]) {
      const members = [...units.keys()].filter((i) => stratum === undefined || units[i].stratum === stratum);
      const expected = sum(members.map((i) => units[i].ninths)) / 9;
      expect([Math.floor(expected), Math.ceil(expected)]).toContain(sum(members.map((i) => x[i])));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the balance table holds the Horvitz–Thompson totals, for numbers and for each category", () => {
  const design = population(300);
  const { probabilities: p, balance: columns } = design;
  const { x, balance, maxViolation } = balancedSample(design);
  expect(balance.map(({ column, category }) => category ?? column).sort()).toEqual(["farm", "home", "income", "shop"]);
  for (const { category, total, estimate, deviation } of balance) {
    const values = category ? columns.kind.map((kind) => Number(kind === category)) : columns.income;
    expect(total).toBeCloseTo(sum(values), 6);
    expect(estimate).toBeCloseTo(sum(values.map((value, i) => (x[i] * value) / p[i])), 6);
    expect(deviation).toBeCloseTo(Math.sqrt(sum(values.map((value, i) => (value * value * (1 - p[i])) / p[i]))), 6);
  }
  expect(maxViolation).toBe(Math.max(...balance.map(({ total, estimate }) => Math.abs(total - estimate))));
});

test("every total is far closer than Poisson sampling would leave it, whatever its units", () => {
  const { probabilities, balance } = population(2000);
  const tiny = balance.income.map((_, i) => 1e-12 * (i % 7));
  for (let seed = 0; seed < 5; seed++) {
    const sample = balancedSample({ probabilities, balance: { ...balance, tiny } }, { seed });
    expect(sample.size).toBe(400);
    for (const line of sample.balance) expect(Math.abs(line.estimate - line.total)).toBeLessThan(0.35 * line.deviation);
  }
});

test("units of probability 0 are in no total, and a column that cannot vary has no error", () => {
  const sample = balancedSample({ probabilities: [0, 1, 0.5, 0.5], balance: { v: [100, 7, 0, 0] } });
  expect(sample.balance).toEqual([{ column: "v", total: 7, estimate: 7, deviation: 0 }]);
  expect(sample).toMatchObject({ size: 2, expected: 2, maxScaledError: 0 });
});

test.each([
  [{ probabilities: [0.5, 1.5] }, {}, /probabilities\[1\] is 1.5/],
  [{ balance: { v: [1] } }, {}, /balance\["v"\] has 1 entry; expected 2/],
  [{ balance: { v: [1, Number.NaN] } }, {}, /balance\["v"\]\[1\] is NaN/],
  [{ balance: { v: ["a", 2] } }, {}, /balance\["v"\]\[1\] is 2; expected text/],
  [{ balance: { v: [1e308, 1] } }, {}, /"v" overflows/],
  [{ strata: ["a", null] }, {}, /strata\[1\] is null/],
  [{}, { method: "independent" }, /fix the sample's size and balance it: bansal-nagarajan/],
])("bad input is refused by its place: %j %j", (change, options, message) => {
  const draw = () => balancedSample({ probabilities: [0.5, 0.5], balance: {}, ...change }, options);
  expect(draw).toThrow(InputError);
  expect(draw).toThrow(message);
});
