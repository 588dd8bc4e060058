import fc from "fast-check";
import { expect, test } from "vitest";
import { checkWeights, createRandom, roundIntegers, roundWeights } from "../../src/index.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

test("each weight, their total and each stratum's end at the floor or ceiling", () => {
  const unit = fc.record({ cents: fc.integer({ min: -200, max: 2000 }), stratum: fc.nat(6), size: fc.nat(9) });
  const property = fc.property(
    fc.array(unit, { minLength: 1, maxLength: 80, size: "max" }),
    fc.nat(),
    (units, seed) => {
      const [strata, size] = [units.map((one) => one.stratum), units.map((one) => one.size)];
      const design = { weights: units.map(({ cents }) => cents / 100), strata, balance: { size } };
      const { x, balance } = roundWeights(design, { seed });
      const all = [...units.keys()];
      for (const set of [all, ...all.map((i) => [i]), ...times(7, (s) => all.filter((i) => strata[i] === s))]) {
        expect(Math.abs(sum(set.map((i) => 100 * x[i] - units[i].cents)))).toBeLessThan(100);
      }
      expect(balance[0].after).toBe(sum(all.map((i) => x[i] * size[i])));
      expect(checkWeights(design, x).valid).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("weights have no bias, and balanced totals move much less than under coins", () => {
  const random = createRandom("weights");
  const weights = times(120, () => 6 * random());
  const balance = { income: times(120, () => 9e4 * random()), kind: times(120, (i) => "abc"[i % 3]) };
  const draws = times(400, (seed) => roundWeights({ weights, balance, strata: times(120, (i) => i % 5) }, { seed }));
  for (const [i, weight] of weights.entries()) {
    const error = sum(draws.map(({ x }) => x[i] - weight));
    expect(Math.abs(error)).toBeLessThan(4 * Math.sqrt(400 * (weight % 1) * (1 - (weight % 1))) + 1);
  }
  const coins = sum(weights.map((weight, i) => balance.income[i] ** 2 * (weight % 1) * (1 - (weight % 1))));
  const ours = sum(draws.map(({ x }) => sum(weights.map((weight, i) => (x[i] - weight) * balance.income[i])) ** 2));
  expect(Math.sqrt(ours / 400 / coins)).toBeLessThan(0.25);
  expect(draws[0].balance[0].deviation).toBeCloseTo(Math.sqrt(coins), 4);
});

test("roundIntegers reads ranges and violations in the values' own terms", () => {
  const values = [3.7, -0.4, 12.25, 1.65, 5];
  const rows = [values.map(() => 1), { indices: [0, 2], coefficients: [1, 1], min: 16, max: 16 }, [2, 1, 4, 3, 9]];
  for (let seed = 0; seed < 30; seed++) {
    const { x, violations } = roundIntegers({ values, rows }, { exact: [0], seed });
    expect(values.every((value, i) => [Math.floor(value), Math.ceil(value)].includes(x[i]))).toBe(true);
    expect([22, 23]).toContain(sum(x));
    expect(violations[1]).toBe(Math.abs(x[0] + x[2] - 16));
    expect(violations[2]).toBeCloseTo(Math.abs(sum(values.map((value, i) => rows[2][i] * (x[i] - value)))), 9);
  }
});

test("a whole value stays, even when the search for feasibility would gain by moving it", () => {
  const problem = { values: [2, 0.5, 2.9999999999999996], rows: [{ indices: [0, 1, 2], min: 8 }] };
  const { x, maxViolation } = roundIntegers(problem, { polish: "feasible" });
  expect([Array.from(x), maxViolation]).toEqual([[2, 1, 3], 2]);
});

test("with costs, the answer costs no more than the values do", () => {
  const [values, costs] = [times(20, (i) => i / 7), times(20, (i) => 1 + (i % 4))];
  const cost = (x) => sum(costs.map((each, i) => each * x[i]));
  for (let seed = 0; seed < 10; seed++) {
    expect(cost(roundIntegers({ values, rows: [], costs }, { seed }).x)).toBeLessThanOrEqual(cost(values) + 1e-9);
  }
});

test("bad input is named", () => {
  expect(() => roundIntegers({ values: [1, NaN], rows: [] })).toThrow("values[1] is NaN");
  expect(() => roundIntegers({ values: [1], rows: [{ indices: [4], max: 1 }] })).toThrow("rows[0].indices[0] is 4");
  expect(() => roundWeights({ weights: [1, 2], strata: ["a"] })).toThrow("strata has 1 entry");
  expect(() => roundWeights({ weights: [2.5], balance: { big: [1e308] } })).toThrow('"big" overflows');
});

test("the check names a weight, a total and a stratum that moved too far", () => {
  const design = { weights: [0.5, 0.5, 1.5, 1.5], strata: ["a", "a", "b", "b"], balance: { v: [1, 3, 0, 0] } };
  const faults = (x, options?) => checkWeights(design, x, options).findings.flatMap((one) => one.faults);
  expect(faults([1, 0, 2, 1])).toEqual([]);
  expect(faults([1, 0, 3, 0])).toEqual(["weight 3 went from 1.5 to 3", "weight 4 went from 1.5 to 0"]);
  expect(faults([1, 1, 2, 1])).toEqual(["the total went from 4 to 5", "a went from 1 to 2"]);
  expect(faults([1, 0, 2, 1], { maxViolation: 0.4 })).toEqual(["v is out by 1/2"]);
});
