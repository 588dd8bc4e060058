// One panel of a chart: its two axes, and the names written along its references.
import type { Annotation, LayoutAxis } from "plotly.js-dist";
import { compact, plainLines, plainText } from "../figure.js";
import type { Point } from "../pictures/node-places.js";
import {
  AXIS_STYLE,
  type Axis,
  axisLayout,
  digitsFor,
  extent,
  paddedRange,
  type Span,
  TICK_SIZE,
  tickWidth,
} from "./axes.js";
import { findSpot, trail } from "./labels.js";
import { fallsShort, type Series } from "./series.js";
import { LINE, textWidth, widest, wrap } from "./text.js";
import { SMALL_SIZE } from "./theme.js";

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Lays a panel of bars on its side, each bar beside its name, which suits long names. */
  readonly sideways?: boolean;
}

/** The longest line, in pixels, of a name beside a bar or under an axis. */
export const NAME_WIDTH: number = 160;

/** The names along the x axis, if it has any. A name that only a later series has goes where that series puts it. */
export function categoriesOf({ series }: Panel): string[] {
  const order: string[] = [];
  for (const { x } of series) {
    let next = order.length;
    for (const name of Array.from(x).reverse()) {
      if (typeof name !== "string") continue;
      if (order.includes(name)) next = order.indexOf(name);
      else order.splice(next, 0, name);
    }
  }
  return order;
}

/** A bar on an axis of numbers reaches halfway to its neighbour, and so as far beyond the last. */
function xValues({ series, x: { log } }: Panel): number[] {
  const numbers = (some: readonly Series[]): number[] =>
    some.flatMap(({ x }) => Array.from(x).filter((value) => typeof value === "number"));
  const bars = [...new Set(numbers(series.filter(({ kind }) => kind === "bars")))]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const step = bars.reduce(
    (least, at, k) => (k > 0 ? Math.min(least, at - bars[k - 1]) : least),
    bars.length > 1 ? Infinity : 1,
  );
  return [...numbers(series), ...bars.flatMap((at) => (log ? [at / 2, 1.5 * at] : [at - step / 2, at + step / 2]))];
}

/** A wide interval reaches towards zero, and would stretch a logarithmic axis without end. There, a bar needs a length. */
function yValues({ series, y: { log } }: Panel): number[] {
  return series.flatMap(({ y, low = y, high = y, kind }) =>
    Array.from(y).flatMap((value, k) => {
      const lowest = !log ? low[k] : kind === "bars" ? value / 2 : Math.max(low[k], value / 2);
      return Number.isNaN(value) ? [] : [value, lowest, high[k]];
    }),
  );
}

/** What the axis covers: its range, or about what Plotly will choose. */
export function spanOf(panel: Panel, side: "x" | "y"): Span {
  const { range, log = false } = panel[side];
  if (range) return [Math.min(...range), Math.max(...range)];
  return paddedRange(side === "x" ? xValues(panel) : yValues(panel), log, side === "y");
}

/**
 * The panels with their ranges fixed where Plotly's own choice will not do: where text is placed among the curves, on a
 * log scale, for a y axis that they share, and on paper.
 */
export function withRanges(panels: readonly Panel[], shareY: boolean, printed: boolean): Panel[] {
  return panels.map((panel) => {
    const { x, y, series } = panel;
    const written = series.some((one) => one.kind === "reference" || one.tags || fallsShort(one));
    const ys = (shareY ? panels : [panel]).flatMap(yValues);
    if (y.zeroLine) ys.push(-0.01 * (extent(ys)?.[1] || 1), 0.01 * Math.abs(extent(ys)?.[0] || 1));
    const [left, right] = extent(xValues(panel)) ?? [0, 0];
    const fixesX = (written || x.log || left === right) && categoriesOf(panel).length === 0;
    const fixesY = written || y.log || y.zeroLine || shareY || printed || !ys.some(Boolean);
    return {
      ...panel,
      x: { ...x, range: x.range ?? (fixesX ? spanOf(panel, "x") : undefined) },
      y: { ...y, range: y.range ?? (fixesY ? paddedRange(ys, y.log ?? false, true) : undefined) },
    };
  });
}

/** The significant digits that the panel's numbers keep. */
export function digitsOf(panel: Panel): number {
  const ys = yValues(panel);
  return Math.max(
    digitsFor(spanOf(panel, "x")),
    digitsFor(panel.y.range ? spanOf(panel, "y") : (extent([0, ...ys]) as Span)),
  );
}

/** Where intervals are cut off: at the foot of the axis, and at zero if no mean lies below it. */
export function footOf(panel: Panel): number {
  const isSigned = panel.y.zeroLine || panel.series.some((one) => Array.from(one.y).some((value) => value < 0));
  return Math.max(panel.y.range ? spanOf(panel, "y")[0] : -Infinity, isSigned ? -Infinity : 0);
}

/** The names under the x axis, in lines. They stand on end if a word is too long, and thin out if there are too many. */
function namesUnder(panel: Panel, width: number): { names: Map<string, string[]>; onEnd: boolean } {
  const all = panel.sideways ? [] : categoriesOf(panel);
  const slot = width / all.length;
  const level = all.map((name) => wrap(name, slot - 8, TICK_SIZE));
  if (level.every((lines, k) => lines.length <= 3 && lines.join(" ") === all[k])) {
    return { names: new Map(all.map((name, k) => [name, level[k]])), onEnd: false };
  }
  const upright = all.map((name) => wrap(name, NAME_WIDTH, TICK_SIZE));
  const stride = Math.ceil((Math.max(...upright.map(({ length }) => length)) * TICK_SIZE * LINE) / slot);
  return { names: new Map(all.flatMap((name, k) => (k % stride === 0 ? [[name, upright[k]]] : []))), onEnd: true };
}

/** The pixels that the labels of the x axis take: below it, and beyond its right end. */
export function xLabelRoom(panel: Panel, width: number): { below: number; beyond: number } {
  const { names, onEnd } = namesUnder(panel, width);
  const labels = [...names.values()];
  const side = panel.sideways ? "y" : "x";
  const last = { ...panel[side], ticks: panel[side].ticks && [Math.max(...panel[side].ticks)] };
  if (labels.length === 0) return { below: 20, beyond: tickWidth(last, spanOf(panel, side)) / 2 };
  const lines = Math.max(...labels.map(({ length }) => length));
  return { below: onEnd ? widest(labels.flat(), TICK_SIZE) + 10 : 20 + (lines - 1) * TICK_SIZE * LINE, beyond: 0 };
}

export function axesOf(panel: Panel, [width, height]: Point): { x: Partial<LayoutAxis>; y: Partial<LayoutAxis> } {
  const { sideways = false } = panel;
  const y: Partial<LayoutAxis> = {
    ...axisLayout(panel.y, spanOf(panel, "y"), sideways ? width : height, !sideways),
    rangemode: "tozero",
  };
  const named: Partial<LayoutAxis> = { ...AXIS_STYLE, type: "category", showgrid: false };
  if (sideways) {
    const count = panel.series.reduce((total, { x }) => total + x.length, 0);
    return { x: y, y: { ...named, tickcolor: "white", dtick: 1, range: [count - 0.5, -0.5] } };
  }
  const categories = categoriesOf(panel);
  if (categories.length === 0) return { x: axisLayout(panel.x, spanOf(panel, "x"), width, false), y };
  const { names, onEnd } = namesUnder(panel, width);
  const x: Partial<LayoutAxis> = {
    ...named,
    categoryarray: categories.map(plainText),
    range: [-0.5, categories.length - 0.5],
    tickvals: [...names.keys()].map(plainText),
    ticktext: [...names.values()].map(plainLines),
    tickangle: onEnd ? -90 : 0,
  };
  return { x, y };
}

/** Where a value lands on each axis, in pixels from the plotting area's bottom left corner. The ranges must be fixed. */
export function placer(panel: Panel, [width, height]: Point): (x: number | string, y: number) => Point {
  const names = categoriesOf(panel);
  const share = ({ log, range = [0, 1] }: Axis, value: number): number => {
    const [from, to, at] = [...range, value].map(log ? Math.log : Number);
    return (at - from) / (to - from);
  };
  const across = (x: number | string): number =>
    typeof x === "string" ? (names.indexOf(x) + 0.5) / names.length : share(panel.x, x);
  return (x, y) => [width * across(x), height * share(panel.y, y)];
}

/** The points along each series that text must keep clear of. */
export function trailsOf(panel: Panel, area: Point): Point[][] {
  const place = placer(panel, area);
  return panel.series.map(({ x, y, kind }) => {
    const corners = Array.from(y, (value, k) => place(x[k], value)).filter((corner) => corner.every(Number.isFinite));
    return kind === "points" ? corners : trail(corners);
  });
}

/** A label for each reference that has room for one, in a plotting area of this size with text at the `taken` points. */
export function referenceLabels(
  panel: Panel,
  area: Point,
  skipped: readonly Series[],
  taken: readonly Point[],
): Map<Series, Partial<Annotation>> {
  const { series } = panel;
  const labels = new Map<Series, Partial<Annotation>>();
  if (panel.sideways || !series.some(({ kind }) => kind === "reference")) return labels;
  // Plotly places an annotation on a logarithmic axis by its logarithm, and among names by their numbers.
  const ends = Object.values(axesOf(panel, area)).map(({ range }) => range as number[]);
  const fromPixels = (pixels: number, k: number): number =>
    compact(ends[k][0] + (pixels / area[k]) * (ends[k][1] - ends[k][0]), digitsOf(panel) + 1) ?? 0;
  const trails = trailsOf(panel, area);
  const written = [...taken];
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
