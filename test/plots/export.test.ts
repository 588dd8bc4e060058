import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { beforeAll, expect, test } from "vitest";
import { experimentFigures, exportFigures, saveFigure } from "../../src/plots/index.js";
import { latexText } from "../../src/plots/output/latex.js";
import { figuresOf, type Results, readResults, runExperiment } from "../../src/suite/index.js";
import { droundHere } from "../cli/dround.js";
import { read, scratch } from "../suite/helpers.js";

const RELEASED = fileURLToPath(new URL("../released/format-1/tiny", import.meta.url));
const measured = (title, methods) => ({
  title,
  methods,
  x: { of: "n", label: "n" },
  y: { of: "violation", label: "violation" },
});
const bound = (method) => ({ label: `bound of ${method}`, method, formula: method.length.toString() });
const bounds = { ...measured("(a) Bounds"), x: { of: "n", label: "n", range: [1, 9] }, y: { label: "bound" } };
const figures = [
  {
    name: "main",
    title: "Main",
    panels: [
      { ...bounds, curves: [bound("independent"), bound("beck-fiala")] },
      measured("(b) Measured", ["independent", "beck-fiala"]),
    ],
  },
  {
    name: "split",
    title: "Split",
    shareY: true,
    panels: [measured("Coins, dense", ["independent"]), measured("Walks, dense", ["bansal-nagarajan"])],
  },
];

let results: Results;
beforeAll(async () => {
  const methods = [{ method: "independent", legend: "Coins & 100% luck" }, "beck-fiala", "bansal-nagarajan"];
  const instances = [{ family: "dense", n: [8, 12, 16] }];
  results = await runExperiment({ title: "T", instances, methods, metrics: ["violation"], trials: 4, figures });
});

const namesIn = ({ data }) => data.flatMap(({ name }) => name ?? []).sort();
const headingsOf = ({ layout }) => layout.annotations.filter(({ font }) => font?.weight).map(({ text }) => text);
const drawn = (options) => experimentFigures(results, { bare: true, ...options });

test("the chosen methods replace a panel's own, and only their bounds stay", async () => {
  const [figure] = await drawn({ figures: ["main"], methods: ["beck-fiala", "bansal-nagarajan"] });
  expect(namesIn(figure)).toEqual(["bansal-nagarajan", "beck-fiala", "bound of beck-fiala"]);
  expect(headingsOf(figure)).toEqual(["(a) Bounds", "(b) Measured"]);
});

test("a method is never put under a heading that was written for others", async () => {
  const headings = async (...methods) => headingsOf((await drawn({ figures: ["split"], methods }))[0]);
  expect(await headings("independent", "bansal-nagarajan")).toEqual(["Coins, dense", "Walks, dense"]);
  expect(await headings("bansal-nagarajan")).toEqual(["Walks, dense"]);
  expect(await headings("independent", "beck-fiala")).toEqual(["dense"]);
});

test("a panel on its own loses its letter, and a bare figure its title and note", async () => {
  const texts = async (bare) =>
    (await drawn({ figures: ["main"], panels: ["b"], bare }))[0].layout.annotations.map(({ text }) => text);
  expect(await texts(true)).toEqual(["Measured", "n", "violation"]);
  expect(await texts(false)).toEqual(["Main", "Measured", "n", "violation", expect.stringContaining("Means of 4")]);
});

test("panels that share y have one range, which covers them all", async () => {
  const [{ layout, data }] = await drawn({ figures: ["split"] });
  expect(layout.yaxis2).toMatchObject({ range: layout.yaxis.range, showticklabels: false });
  expect(layout.yaxis.range[1]).toBeGreaterThan(Math.max(...data.flatMap(({ y }) => y)));
});

test("the table holds the trials' means and their widest interval", async () => {
  const out = scratch();
  await exportFigures(results, { out, formats: ["tex"], figures: ["main"] });
  const tex = read(out, "main.tex");
  const cells = /Coins \\& 100\\% luck & (.*) \\\\/.exec(tex)[1].split(" & ").map(Number);
  const samples = [8, 12, 16].map((n) =>
    results.runs.filter((run) => run.method === "independent" && run.parameters.n === n).map(({ value }) => value),
  );
  // Student's t for three degrees of freedom.
  const widest = Math.max(...samples.map((values) => (3.1824 * sampleStandardDeviation(values)) / 2));
  expect(cells).toEqual([
    ...samples.map((values) => Number(mean(values).toPrecision(3))),
    Number(widest.toPrecision(2)),
  ]);
  expect(tex).toMatch(/\\begin\{table\}[\s\S]*\\caption\{Main\. Means of 4/);
});

test("a table against time names the setting of every line", async () => {
  const out = scratch();
  const stored = readResults(fileURLToPath(new URL("../../results/quality-time", import.meta.url)));
  await exportFigures(stored, { out, formats: ["tex"], panels: ["a"] });
  const names = [...read(out, "quality-time.tex").matchAll(/^\\raggedright\{\}([^&]*) &/gm)].map(([, name]) => name);
  expect(names).toContain("lottery, effort = 0.1");
  expect(new Set(names).size).toBe(names.length);
});

test("a panel divided by a formula shows the quotients, and fits the means themselves", async () => {
  const plain = { ...measured("Plain", ["independent"]), fit: "n" };
  const panels = [plain, { ...plain, y: { ...plain.y, per: "n / 4" } }];
  const [figure] = await figuresOf({
    ...results,
    manifest: { ...results.manifest, figures: [{ name: "f", title: "F", panels }] },
  });
  const [means, quotients] = figure.panels.map(({ series }) => series[0]);
  expect(quotients.y).toEqual(means.y.map((mean, k) => expect.closeTo(mean / [2, 3, 4][k], 5)));
  expect(quotients.fit.exponent).toBe(means.fit.exponent);
});

test.each([
  [
    "\\input{x} #1 a_b ~^ $5",
    "\\textbackslash input\\textbraceleft x\\textbraceright{} \\#1 a\\_b \\textasciitilde\\textasciicircum{} \\$5",
  ],
  ["Lovett–Meka: √Δ − 10⁻⁹ aⱼ", "Lovett--Meka: $\\surd$$\\Delta$ $-$ 10$^{-9}$ a\\textsubscript{j}"],
  ["two\n\nlines", "two  lines"],
])("in LaTeX, %j stays text", (text, tex) => {
  expect(latexText(text)).toBe(tex);
});

test.each([
  [{ methods: ["absent"] }, /the method is "absent"; expected.*beck-fiala/],
  [{ figures: ["absent"] }, /the figure is "absent"; expected.*split/],
  [{ panels: ["c"] }, /the panel is "c"; expected one of the first 2/],
  [{ panels: [0] }, /the panel is 0/],
  [{ formats: ["eps"] }, /the format is "eps"; expected.*tex/],
  [{ figures: ["main"], panels: ["a"], formats: ["tex"] }, /no numbers for a table/],
  [{ with: "85mm" }, /with/],
])("%j is refused, and nothing is written", async (options, message) => {
  const out = scratch();
  await expect(exportFigures(results, { out, ...options })).rejects.toThrow(message);
  expect(readdirSync(out)).toEqual([]);
});

test("saveFigure takes the format from the path, and gives a PNG for paper 600 pixels to the inch", async () => {
  const path = join(scratch(), "figure.png");
  const [figure] = await drawn({ width: "3in", panels: [1], figures: ["split"] });
  await saveFigure(path, figure);
  expect(readFileSync(path).readUInt32BE(16)).toBe(1800);
  await expect(saveFigure("figure.eps", figure)).rejects.toThrow(/ending of figure\.eps.*pdf/);
});

test("`dround plot` writes results of format 1 for a paper, and leaves them as they were", async () => {
  const folder = scratch();
  cpSync(RELEASED, join(folder, "tiny"), { recursive: true });
  const flags = ["--width", "85mm", "--bare", "--methods", "independent", "--format", "pdf,tex,svg"];
  const { status, stdout, stderr } = await droundHere(folder, ["plot", "tiny", ...flags, "--out", "paper"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/^For the caption.*Means of 2/) });
  const files = stdout.trim().split("\n");
  expect(files.map((file) => read(folder, file).slice(0, 4))).toEqual(["%PDF", "% Ne", "<svg"]);
  expect(readdirSync(join(folder, "tiny"))).toEqual(readdirSync(RELEASED));

  cpSync(join(folder, files[2]), join(folder, files[2].replace("paper", "tiny")));
  const over = await droundHere(folder, ["plot", "tiny", "--format", "svg", "--out", "tiny"]);
  expect(over).toMatchObject({ status: 2, stderr: expect.stringContaining("would replace") });
});

test("a table's caption names the axis that an exponent is fitted against", async () => {
  const [results, out] = [readResults(fileURLToPath(new URL("../../results/row-index", import.meta.url))), scratch()];
  await exportFigures(results, { out, formats: ["tex"] });
  expect(read(out, "row-index.tex")).toContain("The exponent is fitted against row index j.");
});
