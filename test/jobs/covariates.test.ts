import { expect, test } from "vitest";
import { dominantUnits, ranksIfSkewed } from "../../src/applications/skew.js";
import { groupColumn, readCovariates } from "../../src/formats/tables/covariates.js";
import { readTable } from "../../src/formats/tables/table.js";
import { assignArms, checkArms, checkWeights, createRandom, roundWeights } from "../../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

function open(content) {
  const warnings = [];
  const table = readTable({ name: "t.csv", content }, { header: true, warn: (line) => warnings.push(line) });
  warnings.length = 0;
  return { table, warnings };
}

/** A table whose second column has these cells. */
const withColumn = (cells, name = "v") =>
  open(`age,${name}\n${cells.map((cell, k) => `${20 + k},${cell}\n`).join("")}`);

test("strata are crossed, from a list or from repeats, and a name may have a comma", () => {
  const { table } = open('p,q,"p,q ",age\na/b,c,u,1\na,b/c,u,2\na,d,v,3\na,d,u,4\n');
  const crossed = ['"a/b"/c', 'a/"b/c"', "a/d", "a/d"];
  expect(readCovariates(table, { strata: ["p", "q", "p"] }).strata).toEqual(crossed);
  expect(readCovariates(table, { strata: ["q,age"] }).strata).toEqual(["c/1", '"b/c"/2', "d/3", "d/4"]);
  expect(readCovariates(table, { strata: "p,q" }).strata).toEqual(["u", "u", "v", "u"]);
});

test.each([
  [["01", "02", "10"], "v", 'line 2, column 2 ("v") is "01", which is read as the number 1'],
  [["11", "12", "13"], "region_code", "named like a code"],
  [["120/80", "130/85"], "v", "read as the number 1.5"],
  [["83 kg", "91 kg", "70kg", "66 kg", "<50"], "v", '"83 kg", which is read as a category'],
  [["north", ".", "south"], "v", 'line 3, column 2 ("v") is ".", which is read as a category, but may mark a missing'],
  [times(12, (k) => `2024-03-${k + 10}`), "v", "12 categories in 12 lines"],
])("%j is doubted, until --categories settles it", (cells, name, message) => {
  const { table, warnings } = withColumn(cells, name);
  readCovariates(table, { categories: [name] });
  expect(warnings).toEqual([]);
  readCovariates(table, { balance: [name] });
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test.each([
  [["0", "0.5", "-3", "10"]],
  [["18-24", "25-34", "35-44", "45-54", "55-64", "65+"]],
  [["none", "mild", "severe"]],
  [["10mg", "20mg", "placebo"]],
])("%j is not doubted", (cells) => {
  const { table, warnings } = withColumn(cells);
  readCovariates(table, { balance: ["v"] });
  expect(warnings).toEqual([]);
});

test("a column of names is refused", () => {
  const { table } = withColumn(times(300, (k) => `P${k}`));
  expect(() => readCovariates(table, { balance: ["v"] })).toThrow('"v" has 300 categories in 300 lines');
});

test("a missing value is refused with the way on, and then read", () => {
  const { table } = open("x,country,site\n1,NA,a\nNA,ZA,\n3,NA,b\n");
  expect(() => readCovariates(table, { balance: ["x"] })).toThrow(/line 3, column 1 .*--missing/);
  expect(() => readCovariates(table, { balance: ["country"] })).toThrow('--categories "country"');
  expect(() => readCovariates(table, { categories: ["site"] })).toThrow("--missing");
  expect(() => groupColumn(table, ["site"])).toThrow("line 3");
  expect(readCovariates(table, { categories: ["country"] }).balance.country).toEqual(["NA", "ZA", "NA"]);
  expect(readCovariates(table, { balance: ["x"], strata: "site", missing: true })).toEqual({
    balance: { x: Float64Array.of(1, NaN, 3) },
    strata: ["a", "(missing)", "b"],
    missing: true,
  });
});

test("the values present and the units that lack one are both balanced, and the checks agree", () => {
  const random = createRandom("missing");
  const v = times(300, () => (random() < 0.4 ? NaN : 1000 + random()));
  const design = { units: 300, shares: [1, 1, 1], balance: { v, void: times(300, () => NaN) }, missing: true };
  expect(() => assignArms({ ...design, missing: false })).toThrow("expected a finite number");
  const { arms, balance } = assignArms(design);
  const present = v.filter((value, i) => arms[i] === 0 && !Number.isNaN(value));
  expect(balance[0].means[0]).toBeCloseTo(present.reduce((a, b) => a + b) / present.length, 9);
  expect(balance.map(({ difference }) => difference < 0.06)).toEqual([true, true, true, true]);
  const measured = checkArms(design, arms).measures.slice(3);
  expect(measured.map(({ value }) => value)).toEqual(balance.map(({ difference }) => expect.closeTo(difference, 9)));

  const weighted = { weights: times(300, () => 3 * random()), balance: { v }, missing: true };
  const rounded = roundWeights(weighted);
  expect(rounded.balance[0].after).toBeCloseTo(v.reduce((sum, value, i) => sum + (value || 0) * rounded.x[i], 0));
  expect(checkWeights(weighted, rounded.x, { maxViolation: 0.02 }).valid).toBe(true);
});

test("outliers are found in any units, on either side, and when they hide one another", () => {
  const body = times(97, (k) => Math.exp((3 * k) / 97));
  for (const unit of [1, 1e-200, -1e200]) {
    expect(dominantUnits([...body, 800, -900, 810].map((value) => value * unit))).toEqual([98, 99, 97]);
  }
  expect(dominantUnits([...body, 800], [...body.map(() => 0.5), 1])).toEqual([]);
});

test("normal, constant and 0/1 columns are neither ranked nor dominated, and ties share a rank", () => {
  const random = createRandom("tidy");
  const tidy = [...times(200, () => times(60, () => normal(random))), times(60, () => 3), times(60, (k) => +(k < 2))];
  expect(tidy.filter((column) => ranksIfSkewed(column) || dominantUnits(column).length > 0)).toEqual([]);
  expect(Array.from(ranksIfSkewed([0, 0, 90, 0, 0, 1, 2, 3]))).toEqual([4, 4, 15, 4, 4, 9, 11, 13].map((k) => k / 16));
});
