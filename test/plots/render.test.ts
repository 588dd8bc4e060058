import { Resvg } from "@resvg/resvg-js";
import { Window } from "happy-dom";
import { expect, test } from "vitest";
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
