// One panel of a chart: its two axes, and the names written along its references.
import type { Annotation, LayoutAxis } from "plotly.js-dist";
import { checkArray, checkChoice } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import { compact, plainText } from "../figure.js";
import type { Point } from "../pictures/node-places.js";
import { type Axis, axisLayout, extent, labelsFit, paddedRange } from "./axes.js";
import { findSpot, trail } from "./labels.js";
import { fallsShort, KINDS, type Series } from "./series.js";
import { textWidth } from "./text.js";
import { SMALL_SIZE } from "./theme.js";

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Lays a panel of bars on its side, each bar beside its name, which suits long names. */
  readonly sideways?: boolean;
}

/** Plotly draws arrays of unequal length as far as the shortest goes, and says nothing. */
export function checkPanel({ series }: Panel, k: number): void {
  checkArray(series, `panels[${k}].series`);
  for (const [s, one] of series.entries()) {
    const place = `panels[${k}].series[${s}]`;
    checkArray(one.x, `${place}.x`);
    checkArray(one.y, `${place}.y`, one.x.length);
    checkChoice(one.kind ?? "line", `${place}.kind`, KINDS);
    for (const field of ["low", "high", "labels", "tags", "counted", "planned"] as const) {
      if (one[field]) checkArray(one[field], `${place}.${field}`, one.x.length);
    }
    if (one.colour !== undefined && !/^#[\da-f]{6}$/i.test(one.colour)) {
      throw unexpected(`${place}.colour`, one.colour, '"#rrggbb"');
    }
  }
}

function xValues({ series }: Panel): (number | string)[] {
  return series.flatMap(({ x }) => Array.from(x));
}

/** A wide interval reaches towards zero, and would stretch a logarithmic axis without end. */
function yValues({ series, y: { log } }: Panel): number[] {
  return series.flatMap(({ y, low = y, high = y }) =>
    Array.from(y).flatMap((value, k) => [value, log ? Math.max(low[k], value / 2) : low[k], high[k]]),
  );
}

/**
 * The panels with their ranges fixed where Plotly's own choice will not do: for references, for bands on a log scale,
 * for a y axis that they share, and on paper.
 */
export function withRanges(panels: readonly Panel[], shareY: boolean, printed: boolean): Panel[] {
  const fix = (axis: Axis, values: number[], fromZero: boolean): Axis => ({
    ...axis,
    range: axis.range ?? paddedRange(values, axis.log ?? false, fromZero),
  });
  return panels.map((panel) => {
    const xs = xValues(panel);
    const written = panel.series.some((one) => one.kind === "reference" || one.tags || fallsShort(one));
    const labelled = written && xs.every((x) => typeof x === "number");
    const ys = (shareY ? panels : [panel]).flatMap(yValues);
    if (panel.y.zeroLine) ys.push(-0.01 * (extent(ys)?.[1] || 1));
    return {
      ...panel,
      x: labelled ? fix(panel.x, xs, false) : panel.x,
      y: written || panel.y.zeroLine || shareY || printed || panel.y.log ? fix(panel.y, ys, true) : panel.y,
    };
  });
}

/** Where bands are cut off: at the foot of a logarithmic axis, and at zero if no mean lies below it. */
export function footOf({ y, series }: Panel): number {
  const isSigned = y.zeroLine || series.some((one) => Array.from(one.y).some((value) => value < 0));
  return Math.max(y.range?.[0] ?? -Infinity, isSigned ? -Infinity : 0);
}

/** The names along the x axis, if they are too long to stand level in this width. */
export function slantedNames(panel: Panel, width: number): string[] {
  const names = [...new Set(xValues(panel).filter((x) => typeof x === "string"))];
  return panel.sideways || labelsFit(names, width) ? [] : names;
}

export function axesOf(
  panel: Panel,
  [width, height]: Point,
  printed: boolean,
): { x: Partial<LayoutAxis>; y: Partial<LayoutAxis> } {
  const [level, upright] = [width, height].map((pixels, k) => ({ pixels, upright: k === 1, printed }));
  const x = axisLayout(panel.x, xValues(panel), level);
  const values = axisLayout(panel.y, yValues(panel), panel.sideways ? level : upright);
  const y: Partial<LayoutAxis> = { ...values, rangemode: "tozero" };
  if (!panel.sideways) return { x: { ...x, tickangle: slantedNames(panel, width).length > 0 ? -45 : 0 }, y };
  return { x: y, y: { ...x, type: "category", tickcolor: "white", showgrid: false, autorange: "reversed" } };
}

/** The y axis's labels, or where Plotly chooses the ticks, one about as long as its longest. */
export function yTickLabels(panel: Panel, height: number, printed: boolean): string[] {
  const values = yValues(panel);
  const size = Math.max(...(extent(values) ?? [1]).map(Math.abs));
  const usual = size === 0 || (size >= 0.05 && size < 5000);
  const { ticktext } = axisLayout(panel.y, values, { pixels: height, upright: true, printed });
  return (ticktext as string[] | undefined) ?? [usual ? "0.00" : "0.0×10⁰"];
}

/** Where a value lands on each axis, in pixels from the plotting area's bottom left corner. The ranges must be fixed. */
export function placer(panel: Panel, [width, height]: Point): (x: number | string, y: number) => Point {
  const names = [...new Set(xValues(panel).map(String))];
  const share = ({ log, range = [0, 1] }: Axis, value: number): number => {
    const [from, to, at] = [...range, value].map(log ? Math.log : Number);
    return (at - from) / (to - from);
  };
  const across = (x: number | string): number =>
    panel.x.range ? share(panel.x, Number(x)) : (names.indexOf(String(x)) + 0.5) / names.length;
  return (x, y) => [width * across(x), height * share(panel.y, y)];
}

/** A label for each reference that has room for one, in a plotting area of this size. */
export function referenceLabels(
  { x, y, series }: Panel,
  area: Point,
  skipped: readonly Series[],
): Map<Series, Partial<Annotation>> {
  const labels = new Map<Series, Partial<Annotation>>();
  if (!x.range || !y.range || !series.some(({ kind }) => kind === "reference")) return labels;
  // Plotly places an annotation on a logarithmic axis by its logarithm.
  const scales = [x, y].map(({ log }) => (log ? Math.log10 : Number));
  const ends = [x.range, y.range].map((range, k) => range.map((end) => scales[k](end)));
  const toPixels = (value: number, k: number): number =>
    ((scales[k](value) - ends[k][0]) / (ends[k][1] - ends[k][0])) * area[k];
  const fromPixels = (pixels: number, k: number): number =>
    compact(ends[k][0] + (pixels / area[k]) * (ends[k][1] - ends[k][0])) ?? 0;

  const trails = series.map((one) => {
    const corners = Array.from(one.y, (value, i): Point => [toPixels(Number(one.x[i]), 0), toPixels(value, 1)]);
    const shown = corners.filter((corner) => corner.every(Number.isFinite));
    return one.kind === "points" ? shown : trail(shown);
  });
  const written: Point[] = [];
  // The longest names have the fewest places to stand, so they choose first.
  for (const [k, one] of [...series.entries()].sort(([, a], [, b]) => textWidth(b.name) - textWidth(a.name))) {
    if (one.kind !== "reference" || skipped.includes(one) || trails[k].length > 2000) continue;
    const obstacles = [...trails.filter((_, other) => other !== k).flat(), ...written];
    const found = findSpot(trails[k], textWidth(one.name, SMALL_SIZE), obstacles, area);
    if (!found) continue;
    written.push(...found.covered);
    const [atX, atY] = found.spot.at.map(fromPixels);
    const text = plainText(one.name);
    labels.set(one, {
      text,
      x: atX,
      y: atY,
      textangle: -found.spot.angle,
      xanchor: "center",
      yanchor: "middle",
      showarrow: false,
      font: { size: SMALL_SIZE },
    });
  }
  return labels;
}
