import fc from "fast-check";
import { expect, test } from "vitest";
import { cubeSampler } from "../../src/applications/surveys/cube.js";
import { balancedSample, sampler } from "../../src/applications/surveys/sampling.js";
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
  const draw = sampler(design);
  const samples = Array.from({ length: 800 }, (_, seed) => draw({ seed }).x);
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

test("a column of names is refused, and not balanced name by name", () => {
  const id = Array.from({ length: 10_001 }, (_, i) => `unit ${i}`);
  expect(() => balancedSample({ probabilities: id.map(() => 0.5), balance: { id } })).toThrow(/"id" has more than/);
});

test("one column is balanced all but exactly in most draws, though its values over the probabilities differ fivefold", () => {
  const random = createRandom("one column");
  const probabilities = Array.from({ length: 1000 }, (_, i) => 0.03 + (0.14 * i) / 999);
  const design = { probabilities, balance: { v: probabilities.map(() => 9 + 2 * random()) } };
  const errors = Array.from({ length: 11 }, (_, seed) => balancedSample(design, { seed }).maxScaledError);
  expect(errors.filter((error) => error < 0.01).length).toBeGreaterThan(5);
});

test("coded labels give the sample that their text gives", () => {
  const { probabilities, balance } = population(100);
  const names = ["home", "shop", "farm"];
  const kind = { names, codes: balance.kind.map((name) => names.indexOf(name)) };
  expect(balancedSample({ probabilities, balance: { kind }, strata: kind })).toEqual(
    balancedSample({ probabilities, balance: { kind: balance.kind }, strata: balance.kind }),
  );
});

test("the rival cube method keeps the probabilities and the size, and balances", () => {
  const design = population(100);
  const samples = Array.from({ length: 500 }, (_, seed) => seed).map(cubeSampler(design));
  expect(new Set(samples.map(sum))).toEqual(new Set([20]));
  for (const [i, p] of design.probabilities.entries()) {
    expect(Math.abs(sum(samples.map((x) => x[i])) - 500 * p)).toBeLessThan(4 * Math.sqrt(500 * p * (1 - p)));
  }
  const [{ total, deviation }] = balancedSample(design).balance;
  const errorOf = (x) => sum(design.balance.income.map((v, i) => (x[i] * v) / design.probabilities[i])) - total;
  expect(sum(samples.map((x) => Math.abs(errorOf(x)))) / 500).toBeLessThan(0.15 * deviation);
});

test.each([
  [{ spread: { east: [0, Number.NaN] } }, {}, /spread\["east"\]\[1\] is NaN/],
  [{ strata: { codes: [0, 1], names: ["a"] } }, {}, /strata.codes\[1\] is 1/],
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
