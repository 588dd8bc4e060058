import { expect, test } from "vitest";
import { METHODS, round } from "../../src/index.js";
import { chart, dimensionFigure, trajectoryFigure, violationFigure, wallFigure } from "../../src/plots/index.js";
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

test("points in any order give the figure of the sorted points, with its whole band", () => {
  const at = (x) => line("a", { x, y: x.map((v) => 2 * v), low: x.map((v) => v), high: x.map((v) => 3 * v) });
  const figure = draw(at([4, 1, 3, 2]));
  expect(figure).toEqual(draw(at([1, 2, 3, 4])));
  expect(figure.data[0]).toMatchObject({ x: [1, 2, 3, 4, 4, 3, 2, 1], y: [3, 6, 9, 12, 4, 3, 2, 1] });
});

test.each([
  [0, "leaves out zeros."],
  [-1, "leaves out zeros and negative values."],
  [Infinity, "Infinite values are left out."],
])("%d on a logarithmic axis is a gap in the line and the band, and the note says so", (value, note) => {
  const y = [5, 6, value, 4, 2];
  const series = [line("a", { x: [1, 2, 3, 4, 5], y, low: y.map((v) => 0.9 * v), high: y.map((v) => 1.1 * v) })];
  const figure = chart({ panels: [{ ...axes, y: { title: "y", log: true }, series }] });
  expect(traceOf(figure, "a").y).toEqual([5, 6, null, 4, 2]);
  expect(figure.data.filter(({ fill }) => fill).map(({ x }) => x.join(""))).toEqual(["1221", "4554"]);
  expect(written(figure).join()).toContain(note);
});

test("an axis with nothing above zero is linear, and the note says so", () => {
  const figure = chart({ panels: [{ ...axes, y: { title: "y", log: true }, series: [line("a", { y: [0, 0] })] }] });
  expect([figure.layout.yaxis.type, traceOf(figure, "a").y]).toEqual(["linear", [0, 0]]);
  expect(written(figure).join()).toContain("is linear");
});

test("no line over names doubles back, whichever series comes first", () => {
  const over = (names) => line(names, { x: [...names], y: [...names].map((_, k) => k) });
  for (const lists of [
    ["abf", "abcdef"],
    ["abcdef", "fb"],
    ["bd", "ace", "abcde"],
  ]) {
    const { data, layout } = draw(...lists.map(over));
    for (const { x } of data) expect(x).toEqual(layout.xaxis.categoryarray.filter((name) => x.includes(name)));
  }
  expect(draw(over("abf"), over("abcdef")).layout.xaxis.categoryarray).toEqual([..."abcdef"]);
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
  [() => draw(line("a", { low: [1, 2] })), /series\[0\]\.high.*both low and high/],
  [() => draw(line("a", { y: [1, "2"] })), /series\[0\]\.y\[1\] is "2"/],
  [
    () => chart({ panels: [{ ...axes, x: { title: "x", log: true, range: [0, 9] }, series: [] }] }),
    /x\.range\[0\] is 0/,
  ],
  [() => chart({ panels: [] }), /at least one panel/],
])("a chart that would be drawn wrongly is refused, with the place: %#", (make, message) => {
  expect(make).toThrow(message);
});
