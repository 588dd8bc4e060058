import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chart, experimentFigures, graphFigure, toPdf, toSvg } from "../../src/plots/index.js";
import { readResults } from "../../src/suite/index.js";
import { faultsOf, ticksOf } from "./legibility.js";

const RESULTS = fileURLToPath(new URL("../../results", import.meta.url));
const FOLDERS = readdirSync(RESULTS, { recursive: true })
  .filter((path) => path.endsWith("manifest.json") && !path.includes(".trials"))
  .map(dirname);

const axes = { x: { title: "b" }, y: { title: "violation" } };
const line = (name, more = {}) => ({ name, x: [1, 2], y: [1, 2], ...more });
const panel = { ...axes, series: [line("one"), line("two")] };
const inMillimetres = (svg) => /width="([\d.]+)mm" height="([\d.]+)mm"/.exec(svg).slice(1).map(Number);

/** Drawing takes most of the time, so this leaves out bands, and the marks of curves whose axes do not depend on them. */
function textOnly({ data, layout }) {
  const isFixed = ({ xaxis, yaxis }) => [xaxis, yaxis].every((id) => layout[id.replace(/^./, "$&axis")].range);
  const kept = data.filter(({ fill }) => !fill);
  const first = (trace) => kept.find(({ xaxis }) => xaxis === trace.xaxis) === trace;
  const bare = (trace) => (trace.showlegend || first(trace) ? { ...trace, mode: "lines", error_y: undefined } : []);
  return { layout, data: kept.flatMap((trace) => (trace.text || trace.type || !isFixed(trace) ? trace : bare(trace))) };
}

test.each(FOLDERS)(
  "at 85 mm, no text in the figures of results/%s is cut, overlaps or is under 7 pt",
  async (folder) => {
    for (const figure of await experimentFigures(readResults(join(RESULTS, folder)), { width: "85mm" })) {
      expect(faultsOf(await toSvg(textOnly(figure)))).toEqual([]);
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

test("the ticks of a logarithmic axis keep clear of each other, though they stand unevenly", async () => {
  const x = { title: "seconds", log: true };
  const panels = [0.0009, 0.001, 0.0017].map((low) => ({ ...axes, x, series: [line("one", { x: [low, 0.3] })] }));
  expect(faultsOf(await toSvg(chart({ width: "85mm", panels })))).toEqual([]);
});

test("an axis of any span has from two to ten different numbers, all near its data and legible", async () => {
  const [start, decades] = [fc.integer({ min: -120, max: 120 }), fc.integer({ min: -40, max: 12 })];
  const random = fc.sample(fc.tuple(start, decades), { seed: 1, numRuns: 7 });
  const spans = [[3.8, 4], ...random.map(([a, b]) => [10 ** (a / 10), 10 ** (a / 10 + 10 ** (b / 10))])];
  for (const [k, span] of spans.entries()) {
    const axis = { title: "", log: k % 4 < 3 };
    const panels = [
      { x: axis, y: { ...axis, range: axis.log ? undefined : span }, series: [line("one", { x: span, y: span })] },
    ];
    const svg = await toSvg(chart({ width: k % 2 ? "55mm" : "85mm", panels }));
    expect(faultsOf(svg)).toEqual([]);
    const place = axis.log ? Math.log : Number;
    for (const ticks of ticksOf(svg)) {
      const shares = ticks.map((tick) => (place(tick) - place(span[0])) / (place(span[1]) - place(span[0])));
      expect(new Set(ticks).size, `${span}: ${ticks}`).toBe(Math.min(Math.max(ticks.length, 2), 10));
      expect(Math.max(...shares.map((share) => Math.abs(share - 0.5)))).toBeLessThan(0.6);
    }
  }
});

test("in grey, any two curves of a sweep differ in marker, and those of one shade differ in dash or width", async () => {
  const [figure] = await experimentFigures(readResults(join(RESULTS, "sweep-delta")), { width: "85mm" });
  const curves = figure.data.filter(({ showlegend, marker }) => showlegend && marker);
  const shade = ({ color }) =>
    [0.3, 0.59, 0.11].reduce((sum, share, k) => sum + share * Buffer.from(color.slice(1), "hex")[k], 0);
  expect(new Set(curves.map(({ marker }) => marker.symbol)).size).toBe(6);
  for (const [k, { line }] of curves.entries()) {
    const twins = curves
      .slice(0, k)
      .filter((other) => other.line.dash === line.dash && other.line.width === line.width);
    for (const twin of twins) expect(Math.abs(shade(twin.line) - shade(line))).toBeGreaterThan(40);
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
