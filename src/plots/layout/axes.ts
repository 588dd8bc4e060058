import type { LayoutAxis } from "plotly.js-dist";
import { textWidth, widest } from "./text.js";
import { COLOURS, FONT_SIZE } from "./theme.js";

export interface Axis {
  readonly title: string;
  /** Values that are not above zero are left out of a logarithmic axis. */
  readonly log?: boolean;
  /** In the data's own units. By default it covers the data, and a linear y axis includes zero. */
  readonly range?: readonly [number, number];
  /** Where the ticks stand. */
  readonly ticks?: readonly number[];
  /** Draws a line at zero, for differences. Intervals may then reach below it. */
  readonly zeroLine?: boolean;
}

/** The room that an axis has. */
export interface AxisRoom {
  readonly pixels: number;
  readonly upright: boolean;
  /** Nobody zooms on paper, so a linear axis gets fixed ticks there. Plotly's own have exponents in smaller type. */
  readonly printed: boolean;
}

export const TICK_SIZE: number = FONT_SIZE - 1;

const ANY_ROOM: AxisRoom = { pixels: Infinity, upright: true, printed: false };
const MOST_TICKS = 10;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** If any tick is very large or very small, all are written as powers of ten. */
function tickLabels(ticks: readonly number[]): string[] {
  const plain = ticks.every((tick) => tick === 0 || (Math.abs(tick) >= 1e-3 && Math.abs(tick) < 1e5));
  return ticks.map((tick) => {
    if (plain || tick === 0) return String(Number(tick.toPrecision(6))).replace("-", "−");
    const [digits, exponent] = tick
      .toExponential(2)
      .replace(/\.?0+e/, "e")
      .split("e");
    const power = exponent
      .replace("+", "")
      .replace("-", "⁻")
      .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
    return `${digits === "1" ? "" : `${digits.replace("-", "−")}×`}10${power}`;
  });
}

/** Whether the labels can stand side by side in so many pixels. */
export function labelsFit(labels: readonly string[], pixels: number): boolean {
  return labels.every((label) => (textWidth(label, TICK_SIZE) + 8) * labels.length <= pixels);
}

/** The share of an axis that its values take, inside its margins. */
const FILLED = 0.88;

/** Every kth tick, for the least k that keeps each label clear of the next. `span` is that of the values. */
function thinned(ticks: readonly number[], span: readonly number[], log: boolean, room: AxisRoom): readonly number[] {
  const place = log ? Math.log : Number;
  const scale = (FILLED * room.pixels) / Math.abs(place(span[1]) - place(span[0]));
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter((_, k) => k % stride === 0);
    const sizes = tickLabels(kept).map((label) => (room.upright ? TICK_SIZE : textWidth(label, TICK_SIZE)));
    const crowded = (tick: number, k: number): boolean =>
      k > 0 && scale * Math.abs(place(tick) - place(kept[k - 1])) < (sizes[k] + sizes[k - 1]) / 2 + 6;
    if (kept.length < 2 || (kept.length <= MOST_TICKS && !kept.some(crowded))) return kept;
  }
}

/** Round numbers for a logarithmic axis: as fine a ladder as leaves the labels room. */
export function logTicks(low: number, high: number, room: AxisRoom = ANY_ROOM): readonly number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, k) => first + k);
  const ladder = (steps: readonly number[]): number[] =>
    decades
      .flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)))
      .filter((tick) => tick >= low / 1.2 && tick <= high * 1.2);
  const finer =
    high / low < 2000
      ? [
          [1, 1.5, 2, 3, 5, 7],
          [1, 2, 5],
          [1, 3],
        ].map(ladder)
      : [];
  const spaced = (ticks: readonly number[]): readonly number[] => thinned(ticks, [low, high], true, room);
  return finer.find((ticks) => spaced(ticks).length === ticks.length) ?? spaced(ladder([1]));
}

/** Round numbers for a linear axis: as fine a step as leaves the labels room. */
export function linearTicks(low: number, high: number, { pixels, upright }: AxisRoom): readonly number[] {
  if (low === high) return [low];
  for (let decade = Math.floor(Math.log10((high - low) / MOST_TICKS)); ; decade++) {
    for (const digit of [1, 2, 5]) {
      const step = Number(`${digit}e${decade}`);
      const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
      const ticks = Array.from({ length: last - first + 1 }, (_, k) => Number(`${(first + k) * digit}e${decade}`));
      const apart = (pixels * step) / (high - low);
      const needed = upright ? 2.2 * TICK_SIZE : widest(tickLabels(ticks), TICK_SIZE) + 14;
      if (ticks.length <= 2 || (ticks.length < MOST_TICKS && apart >= needed)) return ticks;
    }
  }
}

/** The least and the greatest of the values that the axis can show. */
export function extent(values: readonly number[], log: boolean = false): [number, number] | undefined {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (shown.length === 0) return undefined;
  return [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
}

function ticksOf(axis: Axis, span: readonly number[] | undefined, room: AxisRoom): readonly number[] | undefined {
  if (axis.ticks) return thinned(axis.ticks, span ?? [1, 1], axis.log ?? false, room);
  if (span && axis.log) return logTicks(span[0], span[1], room);
  return span && room.printed ? linearTicks(span[0], span[1], room) : undefined;
}

/**
 * Plotly's form of an axis that shows these values. Text among them makes it an axis of categories. The frame writes
 * the title.
 */
export function axisLayout(axis: Axis, values: readonly (number | string)[], room: AxisRoom): Partial<LayoutAxis> {
  const numbers = values.filter((value) => typeof value === "number");
  const categories = numbers.length < values.length;
  const span = axis.range ?? extent(numbers, axis.log);
  const ticks = ticksOf(axis, span, room);
  const place = (end: number): number => (axis.log ? Math.log10(end) : end);
  return {
    type: categories ? "category" : axis.log ? "log" : "linear",
    showline: true,
    linecolor: COLOURS.ink,
    ticks: "outside",
    ticklen: 4,
    tickangle: 0,
    tickfont: { size: TICK_SIZE },
    showgrid: !categories,
    gridcolor: COLOURS.grid,
    zeroline: axis.zeroLine ?? false,
    ...(axis.zeroLine && { zerolinecolor: COLOURS.ink, zerolinewidth: 1.3 }),
    exponentformat: "power",
    ...(axis.range && { range: [place(axis.range[0]), place(axis.range[1])] }),
    ...(ticks && !categories && { tickvals: [...ticks], ticktext: tickLabels(ticks) }),
  };
}

/** A range a little wider than the values. With `fromZero`, a linear one starts no higher than zero. */
export function paddedRange(values: readonly number[], log: boolean, fromZero: boolean): [number, number] | undefined {
  const span = extent(fromZero && !log ? [0, ...values] : values, log);
  if (!span) return undefined;
  const [low, high] = log ? span.map(Math.log) : span;
  const margin = (high - low || 1) * (fromZero ? 0.07 : 0.03);
  const ends = [fromZero && !log && low === 0 ? 0 : low - margin, high + margin];
  const [from, to] = ends.map((end) => Number((log ? Math.exp(end) : end).toPrecision(6)));
  return [from, to];
}
