import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS, round } from "../../src/index.js";
import { chart, dimensionFigure, trajectoryFigure, violationFigure, wallFigure } from "../../src/plots/index.js";
import { logTicks } from "../../src/plots/layout/axes.js";
import { methodLook } from "../../src/plots/layout/theme.js";

const axes = { x: { title: "x" }, y: { title: "y" } };
const line = (name, more = {}) => ({ name, x: [1, 2], y: [1, 2], ...more });
const draw = (...series) => chart({ panels: [{ ...axes, series }] });
const traceOf = (figure, name) => figure.data.find((trace) => trace.name === name);
const written = (figure) => figure.layout.annotations.map(({ text }) => text).filter((text) => text.length > 1);

test("every built-in method has a colour and a marker that no other has", () => {
  const looks = METHODS.map(({ name }) => methodLook(name));
  expect(new Set(looks.map(({ colour }) => colour)).size).toBe(METHODS.length);
  expect(new Set(looks.map(({ marker }) => marker)).size).toBe(METHODS.length);
});

test("a method looks the same in any company, and a stranger looks like none of that company", () => {
  const crowd = draw(line("mine"), ...METHODS.map(({ name }) => line(name)));
  const alone = traceOf(draw(line("beck-fiala")), "beck-fiala");
  expect(traceOf(crowd, "beck-fiala")).toMatchObject({ line: alone.line, marker: alone.marker });
  expect(new Set(crowd.data.map((trace) => trace.line.color)).size).toBe(METHODS.length + 1);
});

test("a method that gives up E[x] = y keeps its colour, and is hollow, daggered and explained", () => {
  const figure = draw(line("independent"), line("independent + polish"));
  const [plain, polished] = [traceOf(figure, "independent"), traceOf(figure, "independent + polish †")];
  expect(polished.line.color).toBe(plain.line.color);
  expect([plain.marker.color, polished.marker.color]).toEqual([
    plain.line.color,
    expect.stringMatching(/^rgba\(255,255,255/),
  ]);
  expect(written(figure).join()).toContain("† Gives up E[x] = y");
  expect(written(draw(line("independent")))).toEqual([]);
});

test("variants of one method differ in dash and marker", () => {
  const { data } = draw(...["a", "b", "c"].map((name) => line(name, { method: "beck-fiala" })));
  expect(new Set(data.map((trace) => trace.line.dash)).size).toBe(3);
  expect(new Set(data.map((trace) => trace.marker.symbol)).size).toBe(3);
});

test("a name in several panels is listed once, unless each panel has its own detail", () => {
  const listed = (details) =>
    chart({ panels: details.map((detail) => ({ ...axes, series: [line("a", { detail }), line("b")] })) })
      .data.filter(({ showlegend }) => showlegend)
      .map(({ legend, name }) => `${legend} ${name}`);
  expect(listed([undefined, undefined])).toEqual(["legend a", "legend b"]);
  expect(listed(["0.5", "0.3"])).toEqual(["legend a: 0.5", "legend b", "legend2 a: 0.3", "legend2 b"]);
});

test("a reference is named along itself, or in the legend when it has no room", () => {
  const long = "a name far too long to stand along its line ".repeat(4).trim();
  const figure = draw(line("short", { kind: "reference" }), line(long, { kind: "reference", y: [3, 3] }));
  expect(written(figure)).toEqual(["short"]);
  expect(figure.data.map(({ showlegend }) => showlegend)).toEqual([false, true]);
});

test("a band that reaches below zero is cut off at the foot of a logarithmic axis", () => {
  const series = [line("a", { low: [-3, 1.5], high: [5, 2.5] })];
  const { data, layout } = chart({ panels: [{ ...axes, y: { title: "y", log: true }, series }] });
  expect(Math.log10(Math.min(...data[0].y))).toBeCloseTo(layout.yaxis.range[0], 4);
});

test("a band is cut off at zero if no mean is negative, also when the axis reaches lower", () => {
  const series = [line("a", { low: [-3, 1.5], high: [5, 2.5] })];
  const { data } = chart({ panels: [{ ...axes, y: { title: "y", range: [-1, 6] }, series }] });
  expect(Math.min(...data[0].y)).toBe(0);
});

test("a logarithmic axis has from two to ten ticks, all near its data", () => {
  const magnitude = fc.double({ min: -12, max: 12, noNaN: true });
  const decades = fc.double({ min: 0.3, max: 20, noNaN: true });
  const holds = (from, width) => {
    const [low, high] = [10 ** from, 10 ** (from + width)];
    const ticks = logTicks(low, high);
    return ticks.length >= 2 && ticks.length <= 10 && ticks.every((tick) => tick > low / 2 && tick < high * 2);
  };
  fc.assert(fc.property(magnitude, decades, holds), { seed: 1 });
});

test("the figure of many violations is small, and keeps the largest and the smallest", () => {
  const violations = Float64Array.from({ length: 50_000 }, (_, j) => (j * 7919) % 50_000);
  const [{ x, y }] = violationFigure({ independent: { violations } }).data;
  expect(y.length).toBeLessThanOrEqual(300);
  expect([x[0], y[0], x.at(-1), y.at(-1)]).toEqual([1, 49_999, 50_000, 0]);
});

test("the pictures of a walk end at its answer", () => {
  const rows = Array.from({ length: 12 }, (_, j) =>
    Array.from({ length: 12 }, (_, i) => ((i * i + j * i + j) % 5) % 2),
  );
  const steps = [];
  const { x, violations } = round({ y: Array(12).fill(0.3), rows }, { trace: (step) => steps.push(step) });
  expect(trajectoryFigure(steps, [0, 1, 2]).data.map(({ y }) => y.at(-1))).toEqual([...x.slice(0, 3)]);
  expect(Math.abs(traceOf(wallFigure(steps, [4]), "error").y.at(-1))).toBeCloseTo(violations[4], 3);
  expect(traceOf(dimensionFigure({ steps }), "fractional variables").y.at(-1)).toBe(0);
  expect(() => wallFigure(steps, [12])).toThrow(/rows\[0\] is 12/);
});

test.each([
  [() => draw(line("a", { y: [1] })), /panels\[0\]\.series\[0\]\.y.*2/],
  [() => draw(line("a", { low: [1, 2, 3], high: [1, 2] })), /series\[0\]\.low.*2/],
  [() => draw(line("a", { kind: "bar" })), /kind is "bar"; expected.*bars/],
  [() => draw(line("a", { colour: "red" })), /colour is "red"/],
  [() => chart({ panels: [] }), /at least one panel/],
])("a chart that would be drawn wrongly is refused, with the place: %#", (make, message) => {
  expect(make).toThrow(message);
});
