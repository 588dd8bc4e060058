import { crc32 } from "node:zlib";
import { Resvg } from "@resvg/resvg-js";
import { Window } from "happy-dom";
import { expect, test } from "vitest";
import { bundleOf } from "../../src/lab/bundles.js";
import { viewsOf } from "../../src/lab/views.js";
import { chart, graphFigure, htmlPage, svgToPng, toSvg } from "../../src/plots/index.js";

const axes = { x: { title: "b", log: true }, y: { title: "violation" } };
const line = (name) => ({ name, x: [1, 10], y: [1, 2], low: [0.5, 1], high: [1.5, 3] });
const figure = chart({ title: "Two methods", panels: [{ ...axes, series: ["independent", "halving"].map(line) }] });

function parse(svg) {
  return new new Window().DOMParser().parseFromString(svg, "image/svg+xml");
}

const textsOf = (svg) => [...parse(svg).querySelectorAll("text")].map((text) => text.textContent);

test("a figure gives the same bytes each time, whatever was drawn in between", async () => {
  const edges = [{ from: 0, to: 1, value: 2 }];
  const graph = graphFigure({ nodes: ["a", "b"], scale: { title: "load" }, panels: [{ edges }] });
  const first = [await toSvg(figure), await toSvg(graph)];
  expect([await toSvg(figure), await toSvg(graph)]).toEqual(first);
  for (const svg of first) {
    for (const [, id] of svg.matchAll(/url\(#(\w+)\)/g)) expect(svg).toContain(`id="${id}"`);
  }
});

test("the picture has its title, axes and ticks, and each legend is wide enough for its names", async () => {
  const panel = { ...axes, series: [{ ...line("independent"), detail: "0.5" }] };
  const svg = await toSvg(chart({ title: "Two panels", panels: [panel, panel] }));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["Two panels", "b", "violation", "10", "independent: 0.5"]));
  for (const clip of [...parse(svg).querySelectorAll("clipPath rect")].slice(-2)) {
    expect(Number(clip.getAttribute("width"))).toBeGreaterThan(120);
  }
});

test("the PNG has twice the figure's size, and its text is painted", async () => {
  const svg = await toSvg(figure);
  const png = Buffer.from(svgToPng(svg));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2 * figure.layout.width, 2 * figure.layout.height]);
  expect(png.equals(svgToPng(svg.replace(/<text.*?<\/text>/g, "")))).toBe(false);
});

test.each(['<a href="x">link</a>', "a<br>b", "R&amp;D", "$5 to $6", 'id="x" url(#y) 0.123456789', "北京 → Köln"])(
  "the name %s is drawn as it is",
  async (name) => {
    const svg = await toSvg(chart({ title: name, panels: [{ ...axes, series: [name, "other"].map(line) }] }));
    expect(textsOf(svg).filter((text) => text === name)).toHaveLength(2);
  },
);

test("a control character in a name does not spoil the SVG", async () => {
  const svg = await toSvg(chart({ title: "a\u0001b\ud800", panels: [{ ...axes, series: [line("x")] }] }));
  expect(() => new Resvg(svg, { font: { loadSystemFonts: false } })).not.toThrow();
});

test("a page holds Plotly only if it has a figure, and closes no script early", () => {
  expect(htmlPage("Title", ["text"]).length).toBeLessThan(2000);
  const page = htmlPage("Title", [{ ...figure, data: [{ name: "</script><!--" }] }]);
  expect(page.match(/<\/script/gi)).toHaveLength(3);
  expect(page.includes("<!--")).toBe(false);
});

test("a PNG for paper stores the resolution at which it has the asked width", async () => {
  const svg = await toSvg(chart({ width: "85mm", panels: [{ ...axes, series: [line("a")] }] }));
  const png = Buffer.from(svgToPng(svg, 1.5));
  const at = png.indexOf("pHYs");
  expect((1000 * png.readUInt32BE(16)) / png.readUInt32BE(at + 4)).toBeCloseTo(85, 0);
  expect([png[at + 12], png.readUInt32BE(at + 13)]).toEqual([1, crc32(png.subarray(at, at + 13))]);
});

test("show takes a figure with no size, and stores no picture of one that needs a browser", async () => {
  const shown = async (figure) => bundleOf((await viewsOf(figure))[0]);
  const plain = await shown({ data: [{ type: "histogram", x: Float64Array.of(1, 2, 2) }] });
  expect(plain["application/vnd.plotly.v1+json"].data[0].x).toEqual([1, 2, 2]);
  expect(Buffer.from(plain["image/png"], "base64").readUInt32BE(16)).toBe(700);
  for (const type of ["heatmap", "scatter3d", "scattergl"]) {
    const figure = { data: [{ type, z: [[1, 2]] }], layout: {} };
    expect(Object.keys(await shown(figure))).toEqual(["application/vnd.plotly.v1+json", "text/plain"]);
    await expect(toSvg(figure)).rejects.toThrow(`data[0].type is "${type}"`);
  }
});
