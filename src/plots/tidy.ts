// A panel as it was given, checked and put in the form that can be drawn without misleading.
import { checkArray, checkChoice } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Axis } from "./layout/axes.js";
import { categoriesOf, type Panel } from "./layout/panel.js";
import { KINDS, type Series } from "./layout/series.js";

/** The fields of a series that have an entry for each point. */
const COLUMNS = ["x", "y", "low", "high", "labels", "tags", "counted", "planned"] as const;

/** Plotly takes anything much larger for a missing value. */
const LARGEST = 1e300;

function checkAxis(axis: Axis, place: string): void {
  if (typeof axis !== "object" || axis === null) throw unexpected(place, axis, "an axis, such as { title: 'n' }");
  const { range, log, ticks } = axis;
  if (ticks) checkArray(ticks, `${place}.ticks`);
  if (!range) return;
  checkArray(range, `${place}.range`, 2);
  for (const [k, end] of Array.from(range).entries()) {
    if (!Number.isFinite(end)) throw unexpected(`${place}.range[${k}]`, end, "a finite number");
    if (log && end <= 0) throw unexpected(`${place}.range[${k}]`, end, "a number above 0, as the axis is logarithmic");
  }
  if (range[0] === range[1]) throw unexpected(`${place}.range[1]`, range[1], "a number other than range[0]");
}

/** Plotly draws arrays of unequal length as far as the shortest goes, and says nothing. */
function checkSeries(series: Series, place: string): void {
  if (typeof series?.name !== "string") throw unexpected(`${place}.name`, series?.name, "text");
  checkArray(series.x, `${place}.x`);
  checkChoice(series.kind ?? "line", `${place}.kind`, KINDS);
  for (const field of COLUMNS) {
    if (field === "y" || series[field]) checkArray(series[field], `${place}.${field}`, series.x.length);
  }
  for (const [one, other] of [
    ["low", "high"],
    ["counted", "planned"],
  ] as const) {
    const absent = series[one] ? other : one;
    if (!series[one] !== !series[other])
      throw unexpected(`${place}.${absent}`, undefined, `both ${one} and ${other}, or neither`);
  }
  for (const field of ["x", "y", "low", "high"] as const) {
    for (const [k, value] of Array.from(series[field] ?? []).entries()) {
      if (value === null || value === undefined || (field === "x" && typeof value === "string")) continue;
      if (typeof value !== "number" || (Number.isFinite(value) && Math.abs(value) > LARGEST)) {
        throw unexpected(`${place}.${field}[${k}]`, value, `a number between ±${LARGEST}, or NaN for a gap`);
      }
    }
  }
  if (series.colour !== undefined && !/^#[\da-f]{6}$/i.test(series.colour)) {
    throw unexpected(`${place}.colour`, series.colour, '"#rrggbb"');
  }
}

export function checkPanel({ x, y, series }: Panel, k: number): void {
  checkAxis(x, `panels[${k}].x`);
  checkAxis(y, `panels[${k}].y`);
  checkArray(series, `panels[${k}].series`);
  for (const [s, one] of series.entries()) checkSeries(one, `panels[${k}].series[${s}]`);
}

function isNamed({ series, sideways }: Panel): boolean {
  return sideways || series.some(({ x }) => Array.from(x).some((value) => typeof value === "string"));
}

function numbersOn(panel: Panel, side: "x" | "y"): number[] {
  if (side === "x" && isNamed(panel)) return [];
  return panel.series.flatMap((one) => Array.from(one[side], (value) => Number(value ?? Number.NaN)));
}

/** A logarithmic axis with no value above zero would be empty. */
function mustBeLinear(panel: Panel, side: "x" | "y"): boolean {
  const values = numbersOn(panel, side);
  return Boolean(panel[side].log) && !panel[side].range && values.some((v) => v <= 0) && !values.some((v) => v > 0);
}

/** Says what of the given panels is not drawn as it was asked for. */
export function omissions(panels: readonly Panel[]): string[] {
  const axes = panels.flatMap((panel) =>
    (["x", "y"] as const).map((side) => ({
      linear: mustBeLinear(panel, side),
      log: panel[side].log,
      values: numbersOn(panel, side),
    })),
  );
  const hidden = axes.flatMap(({ log, linear, values }) =>
    log && !linear ? values.filter((value) => value <= 0) : [],
  );
  const notes: [boolean, string][] = [
    [hidden.length > 0, `A logarithmic axis leaves out zeros${hidden.some(Boolean) ? " and negative values" : ""}.`],
    [axes.some(({ linear }) => linear), "An axis with no value above zero is linear, not logarithmic."],
    [axes.some(({ values }) => values.some((value) => Math.abs(value) === Infinity)), "Infinite values are left out."],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : []));
}

/** The series' points from left to right. A curve with no band keeps its order, since it may be a path. */
function inOrder(series: Series, placeOf: (x: number | string) => number): Series {
  const { kind = "line", x, low } = series;
  if (kind === "points" || kind === "bars" || (kind === "curve" && !low)) return series;
  const order = Array.from(x, (_, k) => k)
    .filter((k) => !Number.isNaN(placeOf(x[k])))
    .sort((a, b) => placeOf(x[a]) - placeOf(x[b]));
  const columns = COLUMNS.flatMap((field) => (series[field] ? [[field, order.map((k) => series[field]?.[k])]] : []));
  return { ...series, ...Object.fromEntries(columns) };
}

/** Afterwards the x of a panel is all text or all numbers, and y is NaN at each point that its axes cannot show. */
export function tidied(given: Panel): Panel {
  const named = isNamed(given);
  const [x, y] = (["x", "y"] as const).map((side) =>
    mustBeLinear(given, side) ? { ...given[side], log: false } : given[side],
  );
  const shown = (value: unknown, { log }: Axis): number =>
    Number.isFinite(value) && (!log || (value as number) > 0) ? (value as number) : Number.NaN;
  // On their side, two bars of one name would hide each other.
  const names = given.sideways ? given.series.flatMap((one) => Array.from(one.x, String)) : [];
  const repeats = new Set(names).size < names.length;
  const series = given.series.map((one): Series => {
    const xs = Array.from(one.x, (at) => (named ? `${at}${repeats ? `, ${one.name}` : ""}` : shown(at, x)));
    const [low, high] = [one.low, one.high].map((ends) => ends && Array.from(ends, (end) => end ?? Number.NaN));
    return { ...one, x: xs, y: xs.map((at, k) => (Number.isNaN(at) ? Number.NaN : shown(one.y[k], y))), low, high };
  });
  const places = new Map(categoriesOf({ ...given, series }).map((name, k) => [name, k]));
  const placeOf = (at: number | string): number => (typeof at === "string" ? (places.get(at) as number) : at);
  return { ...given, x, y, series: series.map((one) => inOrder(one, placeOf)) };
}
