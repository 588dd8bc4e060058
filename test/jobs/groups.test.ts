import fc from "fast-check";
import { expect, test } from "vitest";
import { assignArms, checkArms, completeRandomisation, createRandom } from "../../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

function grouped(sizes, random) {
  const groups = sizes.flatMap((size, g) => times(size, () => g));
  const balance = { label: groups.map(() => "aabc"[Math.floor(4 * random())]), v: groups.map((g) => g + random()) };
  return { units: groups.length, groups, balance };
}

test("groups stay whole and the sizes hold, with any shares, and with strata or without", () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 40 })), { minLength: 6 });
  const shares = fc.array(fc.nat(3), { minLength: 2, maxLength: 6 }).filter((list) => list.some(Boolean));
  const property = fc.property(sizes, shares, fc.nat(3), fc.nat(), (sizes, shares, stratumCount, seed) => {
    const units = grouped(sizes, createRandom(seed));
    const design = { ...units, shares, strata: stratumCount ? units.groups.map((g) => g % stratumCount) : undefined };
    const { arms, groups } = assignArms(design, { seed });
    expect(checkArms({ ...design, balance: {} }, arms).findings.flatMap(({ faults }) => faults)).toEqual([]);
    expect(groups).toEqual(shares.map((_, a) => new Set(units.groups.filter((_, i) => arms[i] === a)).size));
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("each group has its stated chance of each arm, though arms of equal share trade", () => {
  const [shares, draws] = [[0.2, 0.6, 0.2], 500];
  const design = { ...grouped([9, 1, 2, 5, 1, 3, 1, 4], createRandom(1)), shares };
  const all = times(draws, (seed) => assignArms(design, { seed }).arms);
  for (let i = 0; i < design.units; i++) {
    for (const [a, share] of shares.entries()) {
      const count = all.filter((arms) => arms[i] === a).length;
      expect(Math.abs(count - draws * share)).toBeLessThan(4 * Math.sqrt(draws * share * (1 - share)));
    }
  }
});

test("folds of groups are far closer than groups dealt at random", () => {
  const random = createRandom("folds");
  const sizes = times(60, () => 1 + Math.floor(11 * random()));
  const design = { ...grouped(sizes, random), shares: [1, 1, 1, 1, 1] };
  const drawn = assignArms(design);
  expect(Math.max(...drawn.sizes) - Math.min(...drawn.sizes)).toBeLessThan(6);
  for (const [j, { mean }] of completeRandomisation(design).entries()) {
    expect(drawn.balance[j].difference).toBeLessThan(0.35 * mean);
  }
});

test("a group in two strata is refused, and so are too few groups", () => {
  const design = { units: 4, shares: [1, 1], groups: ["p", "p", "q", "q"] };
  expect(() => assignArms({ ...design, strata: ["a", "b", "a", "a"] })).toThrow('the group "p" is in two strata');
  expect(() => assignArms({ ...design, shares: [1, 1, 1] })).toThrow("3 arms need as many groups; found 2");
});

test("the check names a split group, an arm far from its share, and a wrong number of groups", () => {
  const design = { units: 6, shares: [1, 1], groups: ["p", "p", "q", "r", "s", "s"] };
  const faults = (arms, more?) => checkArms({ ...design, ...more }, arms).findings.flatMap((one) => one.faults);
  expect(faults([0, 0, 1, 1, 1, 1])).toEqual([]);
  expect(faults([0, 1, 0, 0, 1, 1])).toEqual(["p is in the arms 0, 1"]);
  expect(faults([1, 1, 0, 1, 1, 1])).toContain("the trial has 1 in arm 0, whose share is 3");
  expect(faults([0, 0, 0, 1, 1, 1], { strata: [..."aaabbb"] })).toContain("a has 2 in arm 0, whose share is 1");
  expect(faults([0, 0, 1, 0, 1, 1], { strata: [..."abbbbb"] })).toContain("p is in the strata a, b");
});

test("a very large group with an outlying number is not offset by sorting the others", () => {
  const groups = times(30, (g) => times(g === 29 ? 40 : 3, () => g)).flat();
  const design = { units: groups.length, shares: [1, 1], groups, balance: { v: groups.map((g) => 1.05 ** g) } };
  const all = times(60, (seed) => assignArms(design, { seed }).arms);
  // The large group's arm has room for 8 of the other 29.
  const joins = times(29, (g) => all.filter((arms) => arms[3 * g] === arms.at(-1)).length / all.length);
  expect(Math.max(...joins)).toBeLessThan(0.55);
  expect(Math.min(...joins)).toBeGreaterThan(0.05);
  for (const arms of all) expect(Math.abs(arms.filter(Boolean).length - groups.length / 2)).toBeLessThan(4);
});
