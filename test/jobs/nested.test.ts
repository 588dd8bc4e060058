import fc from "fast-check";
import { expect, test } from "vitest";
import { checkNested, checkTable, createRandom, InputError, roundNested, roundTable } from "../../src/index.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const over = (set, values) => sum(set.map((i) => values[i]));

/** Nested sets of any depth, in any order. Some repeat, some are empty, and some members are in none. */
function laminar(random, members) {
  const mixed = members
    .map((i) => [random(), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);
  const cut = Math.floor(random() * (members.length + 1));
  const below =
    members.length > 1 ? [...laminar(random, mixed.slice(0, cut)), ...laminar(random, mixed.slice(cut))] : [];
  return random() < 0.6 ? below.toSpliced(Math.floor(random() * below.length), 0, mixed) : below;
}

function instance(seed, n) {
  const random = createRandom(seed);
  const values = upTo(n).map(() => Math.floor(60 * random()) - 15);
  return { values, families: [laminar(random, upTo(n)), laminar(random, upTo(n))] };
}

const setsOf = ({ values, families }) => [
  ...upTo(values.length).map((i) => [i]),
  ...families.flat(),
  upTo(values.length),
];
const isControlled = (given, x, base) =>
  setsOf(given).every((set) => over(set, x) % base === 0 && Math.abs(over(set, x) - over(set, given.values)) < base);

test("each value and each sum of two laminar families ends at a neighbouring multiple", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 60 }), fc.boolean(), (seed, n, nearest) => {
    const given = instance(seed, n);
    const { values, sums, total } = roundNested(given, { base: 7, seed, nearest });
    expect(isControlled(given, values, 7)).toBe(true);
    expect(sums.map((list) => [...list])).toEqual(given.families.map((sets) => sets.map((set) => over(set, values))));
    expect(total).toBe(sum(values));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("nearest, its ties and its check agree with brute force", () => {
  let tied = 0;
  for (let seed = 0; seed < 60; seed++) {
    const given = instance(seed, 7);
    const change = (x) => sum(given.values.map((value, i) => Math.abs(x[i] - value)));
    const all = upTo(128)
      .map((bits) => given.values.map((value, i) => 4 * (Math.floor(value / 4) + ((bits >> i) & 1))))
      .filter((x) => isControlled(given, x, 4));
    const best = all.filter((x) => change(x) === Math.min(...all.map(change)));
    const { values, ties } = roundNested(given, { base: 4, nearest: true });
    expect(best).toContainEqual([...values]);
    expect([...ties]).toEqual(upTo(7).filter((i) => best.some((x) => x[i] !== values[i])));
    expect(all.filter((x) => checkNested(given, { values: x }, { base: 4, nearest: true }).valid)).toEqual(best);
    tied += Number(ties.length > 0);
  }
  expect(tied).toBeGreaterThan(10);
});

test("no value and no sum is biased", () => {
  const [given, draws] = [instance(3, 12), 3000];
  const answers = upTo(draws).map((seed) => roundNested(given, { base: 10, seed }).values);
  for (const set of setsOf(given)) {
    const mean = sum(answers.map((x) => over(set, x))) / draws;
    expect(Math.abs(mean - over(set, given.values))).toBeLessThan((4 * 5) / Math.sqrt(draws));
  }
});

test.each([{}, { nearest: true }, { method: "bansal-nagarajan" }])(
  "subtotals add up, down or across, with %j",
  (options) => {
    for (let seed = 0; seed < 15; seed++) {
      const random = createRandom(seed);
      const cells = upTo(9).map(() => upTo(4).map(() => Math.floor(50 * random())));
      const groups = laminar(random, upTo(9));
      const turned = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
      for (const [way, turn] of [
        ["rowGroups", (rows) => rows],
        ["columnGroups", turned],
      ]) {
        const rules = { base: 5, nearest: options.nearest, [way]: groups };
        const result = roundTable(turn(cells), { ...options, ...rules, seed });
        const [before, after] = [cells, turn(result.cells)].map((rows) =>
          groups.map((group) => {
            const parts = turned(rows).map((column) => over(group, column));
            return [...parts, sum(parts)];
          }),
        );
        expect(result.subtotals.map((one) => [...one.cells, one.total])).toEqual(after);
        expect(after.flat().every((value, k) => Math.abs(value - before.flat()[k]) < 5)).toBe(true);
        expect(checkTable({ cells: turn(cells) }, result, rules).valid).toBe(true);
      }
    }
  },
);

test("the check names a subtotal that moved too far, and one that does not add up", () => {
  const faults = (cells, subtotals) =>
    checkTable(
      { cells: upTo(4).map(() => [0.5, 0.5]), rowNames: [..."abcd"] },
      { cells, subtotals },
      { rowGroups: [[0, 1]] },
    ).findings.flatMap((one) => one.faults);
  const [left, right] = [
    [1, 0],
    [0, 1],
  ];
  expect(faults([left, right, left, right], [{ cells: [1, 1], total: 2 }])).toEqual([]);
  expect(faults([left, left, right, right])).toContain("the total of a to b, column 1 went from 1 to 2");
  expect(faults([left, right, left, right], [{ total: 3 }])).toEqual([
    "the total of a to b is given as 3, but its cells add up to 2",
  ]);
});

test("a tied seat is reported", () => {
  expect(roundTable([[45], [45], [10]], { scaleTo: 10, nearest: true }).ties).toEqual([
    { row: 0, column: 0 },
    { row: 1, column: 0 },
  ]);
  expect(roundTable([[46], [44], [10]], { scaleTo: 10, nearest: true }).ties).toEqual([]);
});

test.each([
  [
    () =>
      roundNested({
        values: [1, 2, 3],
        families: [
          [
            [0, 1],
            [1, 2],
          ],
          [],
        ],
      }),
    "families[0][0] {0, 1} and families[0][1] {1, 2} cross",
  ],
  [() => roundNested({ values: [1], families: [[], [[1]]] }), "families[1][0][0] is 1"],
  [() => roundNested({ values: [1], families: [[]] }), "families has 1 entry; expected 2"],
  [() => roundTable([[1]], { rowGroups: [[0]], columnGroups: [[0]] }), "subtotals both ways"],
])("bad families are refused: %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
