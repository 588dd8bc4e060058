import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { chart, experimentFigures, graphFigure, toPdf, toSvg } from "../../src/plots/index.js";
import { readResults } from "../../src/suite/index.js";
import { faultsOf } from "./legibility.js";

const RESULTS = fileURLToPath(new URL("../../results", import.meta.url));
const FOLDERS = readdirSync(RESULTS, { recursive: true })
  .filter((path) => path.endsWith("manifest.json") && !path.includes(".trials"))
  .map(dirname);

const axes = { x: { title: "b" }, y: { title: "violation" } };
const line = (name, more = {}) => ({ name, x: [1, 2], y: [1, 2], ...more });
const panel = { ...axes, series: [line("one"), line("two")] };
const inMillimetres = (svg) => /width="([\d.]+)mm" height="([\d.]+)mm"/.exec(svg).slice(1).map(Number);

test.each(FOLDERS)(
  "at 85 mm, no text in the figures of results/%s is cut, overlaps or is under 7 pt",
  async (folder) => {
    for (const figure of await experimentFigures(readResults(join(RESULTS, folder)), { width: "85mm" })) {
      expect(faultsOf(await toSvg(figure))).toEqual([]);
    }
  },
);

test("the judge of legibility finds each kind of fault", async () => {
  const figure = chart({ width: "85mm", panels: [panel] });
  const note = (text, x, size = 13) => ({
    text,
    x,
    y: 0.7,
    xref: "paper",
    yref: "paper",
    xanchor: "left",
    showarrow: false,
    font: { size },
  });
  const annotations = [note("small", 0.2, 10), note("first", 0.5), note("second", 0.52)];
  const svg = await toSvg({ ...figure, layout: { ...figure.layout, annotations } });
  expect(faultsOf(svg)).toEqual(['"small" is 6.2 pt', '"second" overlaps "first"']);
  expect(faultsOf(svg.replace(">two<", ">two and more<"))).toContain('"two and more" is cut');
});

describe.each(["55mm", "7in"])("at %s", (width) => {
  test("long names, long titles and extreme numbers stay legible", async () => {
    const long = "a name that is a good deal longer than any narrow column is wide, with n = 1024";
    const series = [long, "W".repeat(40), "short"].map((name, k) => line(name, { x: [0, 3e7], y: [-2e-6 * k, 4e-6] }));
    const wordy = { title: long, x: { title: long }, y: { title: long }, series };
    const bars = {
      ...axes,
      sideways: true,
      series: [long, "b"].map((name) => ({ name, kind: "bars", x: [name], y: [2e5] })),
    };
    expect(faultsOf(await toSvg(chart({ width, title: long, note: long, panels: [wordy, bars] })))).toEqual([]);
  });
});

test("the ticks of a logarithmic axis keep clear of each other, though they stand unevenly", () => {
  for (const low of [0.0009, 0.001, 0.0017]) {
    const series = [line("one", { x: [low, 0.3] })];
    const { layout } = chart({ width: "85mm", panels: [{ ...axes, x: { title: "seconds", log: true }, series }] });
    const { domain, tickvals } = layout.xaxis;
    const perDecade = ((domain[1] - domain[0]) * layout.width) / Math.log10(0.3 / low);
    // "0.001" is 34 pixels wide.
    expect(perDecade * Math.log10(tickvals[1] / tickvals[0])).toBeGreaterThan(40);
  }
});

test("a graph for paper is legible too", async () => {
  const edges = [0, 1, 2].map((from) => ({ from, to: (from + 1) % 3, value: from, alert: from === 1 }));
  const drawing = { nodes: ["Oslo", "Bern", "Rome"], scale: { title: "paths on the edge" }, alert: "over capacity" };
  const figure = graphFigure({ ...drawing, width: "85mm", panels: [{ title: "Loads", edges }] });
  expect(faultsOf(await toSvg(figure))).toEqual([]);
});

test("a narrower figure is laid out again: its panels stack, and its type keeps its size", async () => {
  const [narrow, wide] = ["85mm", "180mm"].map((width) => chart({ width, panels: [panel, panel] }));
  expect(narrow.layout.xaxis2.domain).toEqual(narrow.layout.xaxis.domain);
  expect(wide.layout.yaxis2.domain).toEqual(wide.layout.yaxis.domain);
  expect(narrow.layout.font.size * (85 / narrow.layout.width)).toBeCloseTo(
    wide.layout.font.size * (180 / wide.layout.width),
    1,
  );
  const [across, down] = inMillimetres(await toSvg(chart({ width: "85mm", panels: Array(8).fill(panel) })));
  expect(across).toBe(85);
  expect(down).toBeLessThanOrEqual(215);
});

test("a PDF is one vector page of the asked width, with its fonts embedded, and the same each time", async () => {
  const figure = chart({ width: "241pt", title: "√Δ ≤ 10⁹", panels: [panel] });
  const bytes = Buffer.from(await toPdf(figure));
  const pdf = bytes.toString("latin1");
  const pages = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+)/g)];
  expect(pages.map(([, width]) => Number(width))).toEqual([expect.closeTo((241 * 72) / 72.27, 3)]);
  expect(pdf).not.toMatch(/\/Subtype \/Image|\/SMask/);
  const fonts = new Set([...pdf.matchAll(/\/BaseFont \/(\S+)/g)].map(([, name]) => name.replace(/^[A-Z]{6}\+/, "")));
  expect([...fonts].sort()).toEqual(["DejaVuSans", "DejaVuSans-Bold"]);
  expect(pdf.match(/\/FontFile2/g)).toHaveLength(2);

  // The page's drawing is scaled once, and by no less than keeps its smallest type at 7 pt.
  const streams = [...pdf.matchAll(/FlateDecode[^>]*>>\nstream\n(.*?)\nendstream/gs)].map(([, data]) =>
    inflateSync(Buffer.from(data, "latin1")),
  );
  const drawing = streams.map(String).find((stream) => stream.includes(" Tf"));
  const scale = [...drawing.matchAll(/^([\d.]+) 0 0 \1 \S+ \S+ cm/gm)]
    .map(([, factor]) => Number(factor))
    .filter((factor) => factor !== 1);
  expect(scale).toHaveLength(1);
  expect(scale[0] * Math.min(...[...drawing.matchAll(/([\d.]+) Tf/g)].map(([, size]) => size))).toBeGreaterThanOrEqual(
    7,
  );
  expect(bytes.equals(await toPdf(figure))).toBe(true);
});

test("a letter that the PDF's font lacks is refused, not drawn as a box", async () => {
  await expect(toPdf(chart({ title: "to 北京", panels: [panel] }))).rejects.toThrow(/has no "北" for "to 北京".*SVG/);
});

test.each(["85", "85 furlongs", "5mm", "-85mm", "", 0, Number.NaN])("the width %j is refused", (width) => {
  expect(() => chart({ width, panels: [panel] })).toThrow(/the width is .*85mm/);
});
