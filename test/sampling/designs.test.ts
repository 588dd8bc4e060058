import { readFileSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { checkDesign } from "../../src/applications/surveys/design.js";
import { dominantIn } from "../../src/applications/surveys/dominant.js";
import { sampler } from "../../src/applications/surveys/sampling.js";
import { checkSample } from "../../src/check/sample.js";
import { addDesignOptions } from "../../src/cli/design-options.js";
import { readDesign } from "../../src/formats/tables/design.js";
import { readResponses } from "../../src/formats/tables/responses.js";
import { createRandom } from "../../src/problem/random.js";
import { folderWith } from "../cli/dround.js";

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
const lines = (header, n, make) => `${[header, ...times(n, make)].join("\n")}\n`;

function read(content, flags) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  return { ...readResponses({ name: "s", content }, { probability: "0.5", total: ["v"], ...flags, warn }), warnings };
}

test("an outlier does not make the sample sort the other units, unless that is asked for", () => {
  const random = createRandom("outlier");
  const size = [...times(99, () => Math.exp(3 * random())), 350];
  const draw = sampler({ probabilities: size.map(() => 0.5), balance: { size } });
  const logs = size.map(Math.log);
  const errorWith = (dominantFirst) => {
    const errorOf = ({ x }) => sum(logs.map((value, i) => value * (x[i] / 0.5 - 1)));
    return Math.sqrt(sum(times(30, (seed) => errorOf(draw({ seed, dominantFirst })) ** 2)) / 30);
  };
  const variance = sum(logs.map((value) => (value - sum(logs) / 100) ** 2)) / 99;
  const simpleRandom = 100 * Math.sqrt((0.5 * variance) / 50);
  expect(errorWith(undefined)).toBeLessThan(0.6 * simpleRandom);
  expect(errorWith(true)).toBeGreaterThan(2 * simpleRandom);
  expect(draw().dominant).toEqual([{ column: "size", units: [99] }]);
});

test("a unit is not dominant if it is certain, or is only as large as the rest of its stratum", () => {
  const size = times(104, (i) => (i < 100 ? 10 + (i % 7) : 5000 + (i % 2)));
  const dominantIn = (design) => sampler({ balance: { size }, ...design })().dominant?.[0].units.length;
  const probabilities = size.map(() => 0.5);
  expect(dominantIn({ probabilities })).toBe(4);
  expect(dominantIn({ probabilities, strata: size.map((v) => Number(v > 100)) })).toBeUndefined();
  expect(dominantIn({ probabilities: size.map((v) => (v > 100 ? 1 : 0.5)) })).toBeUndefined();
});

const PEOPLE = lines("sex,band,age", 40, (i) => `${"fm"[i % 2]},${i < 10 ? "'+ve" : "low"},${i % 9 ? 20 + i : "NA"}`);
const people = (flags) => readDesign({ name: "p", content: PEOPLE }, flags);

test("crossed strata get their own sizes, a number may be missing, and check judges both", () => {
  const size = Object.entries({ "f/+ve": 2, "m/+ve": 5, "f/low": 3, "m/low": 6 });
  const { design, target } = people({ size, strata: ["sex,band"], balance: ["age"], missing: true });
  const { x, strata, balance } = sampler(design)();
  expect(strata.map((stratum) => stratum.size)).toEqual([2, 5, 3, 6]);
  expect(balance.map(({ total }) => total)).toEqual([sum(times(40, (i) => (i % 9 ? 20 + i : 0))), 5]);
  expect(checkSample({ ...design, ...target }, x).valid).toBe(true);
  const [from, to] = [x.findIndex((bit, i) => bit && i < 10 && i % 2 === 0), x.lastIndexOf(0)];
  expect(checkSample({ ...design, ...target }, x.with(from, 0).with(to, 1)).valid).toBe(false);
});

test.each([
  [{ f: 3 }, /none for "m"/],
  [{ f: 3, m: 3, x: 1 }, /no stratum "x"; there are "f", "m"/],
  [{ f: 3, m: 21 }, /"m" is to give 21 units, but has only 20/],
])("sizes that do not fit the strata are refused: %j", (sizes, message) => {
  expect(() => people({ size: Object.entries(sizes), strata: ["sex"] })).toThrow(message);
});

test("only the drawn lines say whether a column holds numbers, and what its domains are", () => {
  const content = lines("selected,v,area", 12, (i) => (i < 4 ? `1,${i + 5},${"ab"[i % 2]}` : "0,not visited,"));
  const { variables } = read(content, { probability: "1/3", by: ["area"] });
  expect(variables.map(({ domain, values }) => Array.from(domain.members, (i) => values[i]))).toEqual([
    [5, 7],
    [6, 8],
  ]);
  const coded = lines("selected,v", 12, (i) => (i < 4 ? `1,${"ab"[i % 2]}` : "0,-99"));
  expect(read(coded, { probability: "1/3" }).variables.map(({ category }) => category)).toEqual(["a", "b"]);
  expect(() => read(content.replace("1,6", "1,refused"), { probability: "1/3" })).toThrow(/line 3.*"refused"/);
  expect(read(lines("selected,v", 5, (i) => `1,${i} kg`)).warnings).toEqual([expect.stringMatching(/"0 kg".*bare/)]);
});

test.each([
  ["TRUE", "FALSE"],
  ["True", "False"],
  ["yes", "no"],
  ["1.0", "0.0"],
])("the drawn lines may be marked %s and %s", (yes, no) => {
  expect(Array.from(read(`selected,v\n${no},\n${yes},3\n`).x)).toEqual([0, 1]);
  expect(() => read(`selected,v\n2,\n${yes},3\n`)).toThrow(/line 2.*0 or 1/);
});

test("a heading that was written as text is found under its own name", () => {
  for (const name of ["+ve", "-ve", "=sum", "@home"]) {
    expect(read(`selected,'${name}\n1,3\n0,4\n`, { total: [name] }).variables[0].column).toBe(name);
  }
});

test("strata that did not draw the sample are not taken in silence", () => {
  const content = lines("selected,v,h", 8, (i) => `${Number(i < 3 || i === 7)},${i},${i < 4 ? "a" : "b"}`);
  expect(read(content, { strata: ["h"] }).warnings).toEqual([expect.stringMatching(/"a" has 3 drawn lines.* to 2/)]);
  const size = Object.entries({ a: 2, b: 2 });
  expect(() => read(content, { probability: undefined, size, strata: ["h"] })).toThrow(/"a" has 3 drawn lines/);
});

test("sample and estimate name a dominant unit's line and the collapsed strata, and check judges each domain", async () => {
  const stratumOf = (i) => (i < 60 ? "main" : `isle${i % 2}`);
  const towns = lines("h,size,area", 70, (i) => `${stratumOf(i)},${i === 7 ? 900 : 10 + (i % 11)},${"ab"[i % 2]}`);
  const { dround, path } = folderWith({ "towns.csv": towns });
  const design = ["--strata", "h", "--size", "main=30,isle0=1", "--size", "isle1=1", "--balance", "size"];
  const drawn = await dround("sample", "towns.csv", ...design, "--seed", "1", "--out", "s.csv");
  expect(drawn.stderr).toMatch(/line 9 \(900\) dominates the column "size".*certainty/);
  expect(drawn.stdout).toContain("2 strata have one draw or none");
  const asked = [...design, "--total", "size", "--by", "area"];
  const { stdout, stderr } = await dround("estimate", "s.csv", ...asked, "--out", "e.json");
  expect(stderr).toMatch(/line 9 \(900\) dominates the column "size"/);
  expect(stdout).toContain('collapse 2 strata into one: "isle0", "isle1"');
  const answer = JSON.parse(readFileSync(path("e.json"), "utf8"));
  expect(answer.estimates.map(({ domain }) => domain).sort()).toEqual(["a", "b"]);
  answer.estimates[1].mean.estimate += 0.01;
  writeFileSync(path("e.json"), JSON.stringify(answer));
  const verdict = (await dround("check", "s.csv", "e.json", ...asked)).stdout;
  expect(verdict).toMatch(/^NOT VALID\n +holds +each total/);
  expect(verdict).toContain(`size in ${answer.estimates[1].domain} has`);
});

test("a measured unit is not dominant merely because its stratum has few draws and large weights", () => {
  const strata = times(53, (i) => Number(i >= 3));
  const design = checkDesign({ probabilities: strata.map((h) => (h ? 0.5 : 0.03)), strata });
  const namedWith = (first) => {
    const values = [first, 10, 9, ...times(50, (i) => 10 + Math.sin(i))];
    return dominantIn([{ column: "v", values }], design, new Uint8Array(53).fill(1))[0]?.units ?? [];
  };
  expect(namedWith(12)).toEqual([]);
  expect(namedWith(120)).toEqual([0]);
});

test("estimate says what the sample cannot show, and why an interval is wide", async () => {
  const line = (i) => `${i < 38 ? 0.25 : 0},${Number(i % 4 === 0)},${i === 1 ? 7 : 0},${i === 2 ? 900 : i},${2 * i}`;
  const { dround } = folderWith({ "s.csv": lines("p,selected,rare,size,v", 40, line) });
  const flags = "--total v --probability p --balance rare,size";
  const { stdout, stderr } = await dround("estimate", "s.csv", ...flags.split(" "));
  expect(stderr).toContain("leave out 2 units of probability 0");
  expect(stderr).toContain('has 0 in "rare", but some others do not');
  expect(stdout).toContain('The intervals for "v" are wider than their standard errors suggest');
});

test.each(["a=2.5,b=3", "a=-2,b=3", "a=,b=3", "a=10%,b=3"])("--size %s is refused for its number", (size) => {
  const command = addDesignOptions(new Command().exitOverride().configureOutput({ writeErr() {} }));
  expect(() => command.parse(["--size", size], { from: "user" })).toThrow("a whole number for each stratum");
});

test("a large population has a dominant unit only if that outweighs the whole crowd", () => {
  const design = checkDesign({ probabilities: times(4000, () => 0.5), strata: times(4000, (i) => i % 2) });
  const namedWith = (first) => dominantIn([{ column: "v", values: [first, ...times(3999, Math.sin)] }], design);
  expect([1, 15].flatMap(namedWith)).toEqual([]);
  expect(namedWith(30)).toEqual([{ column: "v", units: [0] }]);
});
