import fc from "fast-check";
import { expect, test } from "vitest";
import { assignArms, checkArms, completeRandomisation, createRandom } from "../../src/index.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

/** For whole-number shares, so that the comparison is exact. */
function hasRightSizes({ shares, strata }, arms) {
  const sizes = new Map();
  for (const [i, arm] of arms.entries()) {
    for (const key of ["all", strata[i]]) {
      if (!sizes.has(key))
        sizes.set(
          key,
          times(shares.length, () => 0),
        );
      sizes.get(key)[arm]++;
    }
  }
  const whole = sum(shares);
  return [...sizes.values()].every((row) =>
    row.every((size, a) => Math.abs(size * whole - shares[a] * sum(row)) < whole),
  );
}

test("sizes are the floor or ceiling, overall and in each stratum, and the check agrees with the differences", () => {
  const shares = fc.array(fc.nat(5), { minLength: 2, maxLength: 7 }).filter((list) => sum(list) > 0);
  const counts = [fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 40 }), fc.nat(3)];
  const property = fc.property(shares, ...counts, fc.nat(), (shares, units, stratumCount, columns, seed) => {
    const random = createRandom(seed);
    const column = () => times(units, () => Math.floor(stratumCount * random()));
    const design = {
      units,
      shares,
      strata: column(),
      balance: Object.fromEntries(times(columns, (c) => [c, column()])),
    };
    const { arms, balance } = assignArms(design, { seed });
    expect(hasRightSizes(design, arms)).toBe(true);
    const { valid, measures } = checkArms(design, arms);
    expect(valid).toBe(true);
    for (const [j, line] of balance.entries())
      expect(line.difference).toBeCloseTo(measures[shares.length + j].value, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("with thousands of small strata the sizes hold, and what differs between strata or within them is balanced", () => {
  const random = createRandom("strata");
  const levels = times(3000, random);
  const strata = times(8000, () => Math.floor(3000 * random()));
  const design = {
    units: 8000,
    shares: [3, 2, 1, 1],
    strata,
    balance: { level: strata.map((s) => levels[s]), own: times(8000, random) },
  };
  for (const seed of [1, 2, 3]) {
    const { arms, maxDifference } = assignArms(design, { seed });
    expect(hasRightSizes(design, arms)).toBe(true);
    expect(maxDifference).toBeLessThan(0.008);
    expect(hasRightSizes(design, assignArms({ ...design, balance: {} }, { seed }).arms)).toBe(true);
  }
});

test.each([
  ["with a covariate", { size: times(17, (i) => i * i) }],
  ["with none", {}],
])("each unit has its stated chance of each arm, %s", (_, balance) => {
  const [shares, draws] = [[0.5, 0.3, 0.2], 1200];
  const design = { units: 17, shares, balance, strata: times(17, (i) => Math.floor(Math.sqrt(i))) };
  const all = times(draws, (seed) => assignArms(design, { seed }).arms);
  for (let i = 0; i < 17; i++) {
    for (const [a, share] of shares.entries()) {
      const count = all.filter((arms) => arms[i] === a).length;
      expect(Math.abs(count - draws * share)).toBeLessThan(4 * Math.sqrt(draws * share * (1 - share)));
    }
  }
});

test("numbers, categories and labels are far better balanced than by complete randomisation, in any units", () => {
  const random = createRandom("balance");
  const balance = {
    huge: times(600, () => 1e150 * random()),
    offset: times(600, () => 1e9 + random()),
    kind: times(600, () => (random() < 0.3 ? "x" : "y")),
    tags: times(600, () => ["a", "b", "c"].filter(() => random() < 0.2)),
  };
  const design = { units: 600, shares: [1, 1, 1], balance };
  const draws = times(8, (seed) => assignArms(design, { seed }));
  const byChance = completeRandomisation(design, { draws: 400 });
  expect(byChance.map(({ column }) => column)).toEqual(["huge", "offset", "kind", "kind", "tags", "tags", "tags"]);
  for (const [j, { mean }] of byChance.entries()) {
    // The mean range of three standard normal numbers is 3/√π.
    expect(mean / (3 / Math.sqrt(Math.PI * 200))).toBeCloseTo(1, 0.7);
    expect(sum(draws.map((draw) => draw.balance[j].difference)) / 8).toBeLessThan(0.3 * mean);
  }
});

test.each([
  { method: "lottery", effort: 0.1 },
  { polish: true, effort: 0.1 },
])("the sizes hold under %j", (options) => {
  const design = {
    units: 50,
    shares: [2, 1, 1],
    strata: times(50, (i) => i % 7),
    balance: { v: times(50, Math.sqrt) },
  };
  expect(hasRightSizes(design, assignArms(design, options).arms)).toBe(true);
});

test("an arm with no unit has no mean, and a constant has no difference", () => {
  const { balance, sizes } = assignArms({ units: 2, shares: [1, 0, 1], balance: { same: [0.1, 0.1] } });
  expect([sizes, balance]).toEqual([[1, 0, 1], [{ column: "same", means: [0.1, null, 0.1], difference: 0 }]]);
});

test.each([
  [{ units: 0 }, "units is 0"],
  [{ shares: [1] }, "from 2 to 10000 arms"],
  [{ shares: [1, -1] }, "shares[1] is -1"],
  [{ balance: { v: [1, 2] } }, 'balance["v"] has 2 entries; expected 3'],
  [{ balance: { v: [["a"], "b", []] } }, 'balance["v"][1] is "b"'],
  [{ units: 3000, balance: { id: times(3000, String) } }, '3000 of them from "id"'],
])("a bad design is named: %#", (change, message) => {
  expect(() => assignArms({ units: 3, shares: [1, 1], ...change })).toThrow(message);
});

test("the check names a wrong size, a wrong arm and a large difference", () => {
  const design = { units: 4, shares: [1, 1], strata: ["a", "a", "b", "b"], balance: { v: [0, 2, 0, 2] } };
  const faults = (arms, options?) => checkArms(design, arms, options).findings.flatMap((one) => one.faults);
  expect(faults([0, 1, 1, 0], { maxViolation: 0 })).toEqual([]);
  expect(faults([0, 1, 0, 1], { maxViolation: 1.9 })).toEqual(["that of v is 2"]);
  expect(faults([0, 0, 1, 1])).toContain("a has 2 in arm 0, whose share is 1");
  expect(faults([0, 1, 1, 1])).toContain("the trial has 3 in arm 1, whose share is 2");
  expect(faults([0, 1, 2, 1])).toEqual(["entry 3 is 2"]);
});
