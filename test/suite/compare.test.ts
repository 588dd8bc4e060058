import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { experimentFigures, exportFigures } from "../../src/plots/index.js";
import { comparisonLatex } from "../../src/plots/results/comparison-latex.js";
import { compare, comparisonTables, readResults, runExperiment } from "../../src/suite/index.js";
import { droundHere } from "../cli/dround.js";
import { read, resultsWith, SMALL, scratch } from "./helpers.js";

const MINE = [3.5, 2, 4.25, 1, 6, 2.5, 3];
const THEIRS = [4, 2, 3.75, 3.5, 7.25, 4, 3.5];
const RELEASED = fileURLToPath(new URL("../released/format-1/tiny", import.meta.url));

// The intervals are those of SciPy 1.17.1: ttest_rel(mine, theirs).confidence_interval().
test("the difference and its interval are the paired t test's", async () => {
  const [line, ...others] = compare(await resultsWith({ mine: MINE, theirs: THEIRS }), { against: "theirs" });
  expect(others).toEqual([]);
  expect(line).toMatchObject({ method: "mine", metric: "violation", pairs: 7, wins: 5, ties: 1, losses: 1 });
  expect(line.difference).toBeCloseTo(-0.8214285714285716, 8);
  expect(line.low).toBeCloseTo(-1.75313020119258, 8);
  expect(line.high).toBeCloseTo(0.11027305833543721, 8);
});

test("an instance on which either method failed is left out, and the rest give no verdict", async () => {
  const results = await resultsWith({ mine: MINE.with(2, null), theirs: THEIRS.with(5, null) });
  const [line] = compare(results, { against: "theirs" });
  expect(line).toMatchObject({ pairs: 5, missing: 2, difference: -0.95 });
  expect(line.low).toBeCloseTo(-2.1602243635845335, 8);
  expect(line.high).toBeCloseTo(0.2602243635845336, 8);
  const tables = comparisonTables(results, { against: "theirs" });
  expect(tables[0].rows).toEqual([["mine", "5/7", -0.95, "-2.16 to 0.26", 4, 1, 0, "incomplete"]]);
  expect(comparisonLatex("x", tables)).toContain("{}mine & 5/7 & $-$0.95 & $-$2.16 to 0.26 & 4 & 1 & 0 & incomplete");
});

test.each([
  [[1, 2, 3], "same"],
  [[0, 1, 2.1], "smaller"],
  [[2, 3, 4.1], "larger"],
  [[0, 4, 3], "unclear"],
])("%j against 1, 2, 3 is %s", async (mine, verdict) => {
  const [{ rows }] = comparisonTables(await resultsWith({ mine, theirs: [1, 2, 3] }), { against: "theirs" });
  expect(rows[0].at(-1)).toBe(verdict);
});

test("one pair has no interval, and none has no difference", async () => {
  const results = await resultsWith({ one: [1, null], none: [null, null], theirs: [3, 3] });
  const lines = compare(results, { against: "theirs" });
  expect(lines.map(({ pairs, difference, low }) => [pairs, difference, low])).toEqual([
    [1, -2, undefined],
    [0, undefined, undefined],
  ]);
});

test("a baseline that varies an option is met at the same setting, or at the one that is named", async () => {
  const vary = { "walk.spread": [0.1, 1] };
  const methods = ["a", "b"].map((label) => ({ method: "lovett-meka", label, vary }));
  const results = await runExperiment(SMALL, { methods, metrics: ["rms"] });
  expect(compare(results, { against: "a" }).map(({ ties }) => ties)).toEqual([3, 3, 3, 3]);
  expect(compare(results, { against: "a with walk.spread=1" })).toHaveLength(6);
  expect(() => compare(results, { against: "c" })).toThrow('the baseline is "c"; expected one of a, b,');
});

test("the paired figure draws the numbers of compare, and marks the pairs that are missing", async () => {
  const results = await runExperiment(SMALL, { metrics: ["rms"] });
  const [{ data }] = await experimentFigures(results, { against: "independent" });
  const drawn = (data as { name?: string; y: number[] }[]).find(({ name }) => name === "bansal-nagarajan");
  const differences = compare(results, { against: "independent" }).map(({ difference }) => difference);
  expect(drawn.y).toEqual(differences.map((difference) => expect.closeTo(difference, 4)));

  const out = scratch();
  const short = await resultsWith({ mine: MINE, theirs: THEIRS.with(5, null) });
  const [{ caption }] = await exportFigures(short, { against: "theirs", out, formats: ["tex"] });
  expect(caption).toContain("minus theirs on the same instance: means of up to 7 pairs");
  expect(read(join(out, "violation-paired.tex"))).toContain("$-$0.708 (6/7)");
});

test("the bold curve is the one that the experiment or the plot names", async () => {
  const methods = ["bansal-nagarajan", { method: "independent", bold: true }, "beck-fiala"];
  const results = await runExperiment(SMALL, { methods, metrics: ["rms"] });
  const heaviest = async (options) => {
    const [{ data }] = await experimentFigures(results, options);
    const curves = (data as { name?: string; line?: { width: number } }[]).filter(({ name, line }) => name && line);
    return curves.reduce((a, b) => (b.line.width > a.line.width ? b : a)).name;
  };
  expect([await heaviest({}), await heaviest({ bold: "beck-fiala" })]).toEqual(["independent", "beck-fiala"]);
});

test("compare --json reads released results, with the point beside each comparison", async () => {
  const { manifest, runs } = readResults(RELEASED);
  const [{ label: method }, { label: against }] = manifest.configuration.methods;
  const { family, parameters } = manifest.configuration.points[0];
  const total = (label) =>
    runs
      .filter((run) => run.method === label && run.parameters.n === parameters.n)
      .reduce((sum, run) => sum + run.value, 0);
  const { stdout } = await droundHere(scratch(), ["compare", RELEASED, "--against", against, "--json"]);
  expect(JSON.parse(stdout).comparisons[0]).toMatchObject({
    family,
    ...parameters,
    method,
    pairs: manifest.configuration.trials,
    difference: expect.closeTo((total(method) - total(against)) / manifest.configuration.trials, 8),
  });
});
