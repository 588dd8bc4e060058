import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { checkTable, createRandom, InputError, roundTable } from "../../src/index.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const grid = (height, width, cell) =>
  Array.from({ length: height }, (_, r) => Array.from({ length: width }, (_, c) => cell(r, c)));
const scaled = (rows, by) => rows.map((row) => row.map((cell) => (cell === null ? null : cell / by)));
/** Every cell and every total. An empty cell counts as 0. */
const entries = (rows) => [
  ...rows.flat().map(Number),
  ...rows.map(sum),
  ...rows[0].map((_, c) => sum(rows.map((row) => row[c]))),
  sum(rows.flat()),
];

// The judges work on whole numbers: cells in tenths, and a base of `step` tenths.
const isControlled = (tenths, rounded, step) => {
  const before = entries(tenths);
  return entries(rounded).every((after, k) => after % step === 0 && Math.abs(after - before[k]) < step);
};
const changeOf = (tenths, rounded) => sum(rounded.flat().map((cell, i) => Math.abs(cell - tenths.flat()[i])));
const inTenths = ({ cells }) => cells.map((row) => row.map((cell) => (cell === null ? null : Math.round(10 * cell))));

function controlledRoundings(tenths, step) {
  const [height, width] = [tenths.length, tenths[0].length];
  const all = Array.from({ length: 2 ** (height * width) }, (_, bits) =>
    grid(height, width, (r, c) =>
      tenths[r][c] === null ? null : step * (Math.floor(tenths[r][c] / step) + ((bits >> (r * width + c)) & 1)),
    ),
  );
  return [...new Map(all.filter((one) => isControlled(tenths, one, step)).map((one) => [one.join(), one])).values()];
}

const tables = (most) =>
  fc.tuple(fc.integer({ min: 1, max: most }), fc.integer({ min: 1, max: most })).chain(([height, width]) => {
    const cell = fc.option(fc.integer({ min: -300, max: 300 }), { freq: 8 });
    return fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: height, maxLength: height });
  });
const steps = fc.constantFrom(2, 3, 10, 25, 50);

test("every cell and total ends at a neighbouring multiple, and an empty cell stays empty", () => {
  const property = fc.property(tables(12), steps, fc.nat(), fc.boolean(), (tenths, step, seed, nearest) => {
    const result = roundTable(scaled(tenths, 10), { base: step / 10, seed, nearest });
    expect(isControlled(tenths, inTenths(result), step)).toBe(true);
    expect(result.cells.flat().map((cell) => cell === null)).toEqual(tenths.flat().map((cell) => cell === null));
    expect(result.total).toBe(sum(inTenths(result).flat()) / 10);
    expect(result.totalChange).toBeCloseTo(changeOf(tenths, inTenths(result)) / 10, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("nearest has the least change that brute force finds, and the check accepts just the roundings that have it", () => {
  const property = fc.property(tables(3), steps, (tenths, step) => {
    const [cells, rules] = [scaled(tenths, 10), { base: step / 10, nearest: true }];
    const all = controlledRoundings(tenths, step);
    const least = Math.min(...all.map((one) => changeOf(tenths, one)));
    expect(changeOf(tenths, inTenths(roundTable(cells, rules)))).toBe(least);
    for (const one of all) {
      expect(checkTable({ cells }, { cells: scaled(one, 10) }, rules).valid).toBe(changeOf(tenths, one) === least);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 80 });
});

test.each([
  ["even", (random) => grid(20, 25, () => 9 * random())],
  ["of rank one", () => grid(25, 20, (r, c) => Math.sqrt((r + 1) / 27) * Math.sqrt((c + 2) / 23))],
  ["mostly empty", (random) => grid(30, 30, () => (random() < 0.1 ? random() : 0))],
])("on a table that is %s, nearest matches HiGHS", async (name, make) => {
  const cells = make(createRandom(name));
  const [fractions, width] = [cells.flat().map((cell) => cell % 1), cells[0].length];
  const all = [...fractions.keys()];
  const lines = [
    ...cells.map((_, r) => all.filter((i) => Math.floor(i / width) === r)),
    ...cells[0].map((_, c) => all.filter((i) => i % width === c)),
    all,
  ];
  const bounds = lines.flatMap((line) => {
    const [terms, total] = [line.map((i) => `x${i}`).join(" + "), sum(line.map((i) => fractions[i]))];
    return [`${terms} >= ${Math.floor(total)}`, `${terms} <= ${Math.ceil(total)}`];
  });
  const costs = fractions.map((f, i) => `${f > 0.5 ? "-" : "+"} ${Math.abs(1 - 2 * f).toFixed(12)} x${i}`);
  const uppers = fractions.map((f, i) => `x${i} <= ${Math.ceil(f)}`);
  const lp = ["Minimize", costs.join(" "), "Subject To", ...bounds, "Bounds", ...uppers, "End"].join("\n");
  const { ObjectiveValue } = (await loadHighs()).solve(lp);
  const result = roundTable(cells, { nearest: true });
  expect(result.totalChange).toBeCloseTo(ObjectiveValue + sum(fractions), 6);
  expect(checkTable({ cells }, result, { nearest: true }).valid).toBe(true);
});

test("no cell and no total is biased", () => {
  const random = createRandom("bias");
  const cells = grid(5, 4, () => 40 * random() - 10);
  const [given, draws] = [entries(cells), 4000];
  const sums = given.map(() => 0);
  for (let seed = 0; seed < draws; seed++) {
    for (const [k, value] of entries(roundTable(cells, { base: 3, seed }).cells).entries()) sums[k] += value;
  }
  for (const [k, value] of given.entries()) {
    const share = value / 3 - Math.floor(value / 3);
    expect(Math.abs(sums[k] / draws - value)).toBeLessThan(4 * 3 * Math.sqrt((share * (1 - share)) / draws));
  }
});

test("on one column, nearest is the largest-remainder rule", () => {
  const column = (values, options) =>
    roundTable(
      values.map((value) => [value]),
      { nearest: true, ...options },
    ).cells.flat();
  expect(column([61.9, 25.5, 12.6])).toEqual([62, 25, 13]);
  // Ten seats. The quotas are 4.7, 1.6, 1.58, 1.2, 0.61 and 0.31.
  expect(column([47000, 16000, 15800, 12000, 6100, 3100], { scaleTo: 10 })).toEqual([5, 2, 1, 1, 1, 0]);
  expect(sum(column([1, 1, 1], { scaleTo: 1e12 }))).toBe(1e12);
});

test("a whole total stays, though its cells have no exact binary form", () => {
  expect(roundTable([[9123456789.4, 0.3, 0.3]], { nearest: true }).total).toBe(9123456790);
  expect(roundTable([[1 / 3, 1 / 3, 1 / 3]], { nearest: true }).total).toBe(1);
  expect(roundTable([[0.3, 0.7, -0.04]], { base: 0.1, nearest: true }).cells).toEqual([[0.3, 0.7, 0]]);
  expect(roundTable([[2.3]], { base: 1 / 3, nearest: true }).cells).toEqual([[7 / 3]]);
  const { rowTotals, columnTotals } = roundTable(grid(300, 300, () => 0.1));
  expect(new Set([...rowTotals, ...columnTotals])).toEqual(new Set([30]));
});

test("a method of round keeps the totals too", () => {
  const tenths = grid(4, 5, (r, c) => 7 * r * r + 13 * c + 1);
  for (const method of ["bansal-nagarajan", "lottery"]) {
    const result = roundTable(scaled(tenths, 10), { method });
    expect(isControlled(tenths, inTenths(result), 10)).toBe(true);
  }
});

test.each([
  [[], {}, "the table has no cells"],
  [[[1, 2], [3]], {}, "cells[1] has 1 entry; expected 2"],
  [[[1, NaN]], {}, "cells[0][1] is NaN"],
  [[[1]], { base: 0 }, "base is 0"],
  [[[1]], { bases: 5 }, '"bases"'],
  [[[1e300]], {}, "more than 15 digits"],
  [[[1, -1]], { scaleTo: 100 }, "add up to 0"],
  [[[0.5]], { method: "independent" }, "cannot hold exact rows"],
])("%j with %j is refused", (cells, options, message) => {
  expect(() => roundTable(cells, options)).toThrow(InputError);
  expect(() => roundTable(cells, options)).toThrow(message);
});

test("the check names a cell, a total and a stated total that are wrong", () => {
  const faults = (answer) => checkTable({ cells: [[0.5, 0.5, null]] }, answer).findings.flatMap((one) => one.faults);
  expect(faults({ cells: [[1, 0, null]], total: 1 })).toEqual([]);
  expect(faults({ cells: [[1, 0, 0]] })).toEqual(["row 1, column 3 is 0"]);
  expect(faults({ cells: [[0.5, 0.5, null]] })).toContain("row 1, column 1 went from 0.5 to 0.5");
  expect(faults({ cells: [[1, 1, null]] })).toContain("the total of row 1 went from 1 to 2");
  expect(faults({ cells: [[1, 0, null]], total: 2 })).toEqual([
    "the grand total is given as 2, but its cells add up to 1",
  ]);
});
