// An axis, as Plotly's layout. Plotly chooses and writes the ticks; it is told only how many there is room for.
import type { LayoutAxis } from "plotly.js-dist";
import { textWidth } from "./text.js";
import { COLOURS, FONT_SIZE } from "./theme.js";

export interface Axis {
  readonly title: string;
  /** Values that are not above zero leave gaps on a logarithmic axis. */
  readonly log?: boolean;
  /** In the data's own units. By default it covers the data, and a linear y axis includes zero. */
  readonly range?: readonly [number, number];
  /** Where the ticks stand. */
  readonly ticks?: readonly number[];
  /** Draws a line at zero, for differences. Intervals may then reach below it. */
  readonly zeroLine?: boolean;
}

/** The least and the greatest value on an axis. */
export type Span = readonly [number, number];

export const TICK_SIZE: number = FONT_SIZE - 1;

const MOST_TICKS = 8;
/** In decades: from 1 to 2, which is the least step of the ladder 1, 2, 5, and a span that holds two of its rungs. */
const LADDER = { step: 0.301, span: 0.7 };

export const AXIS_STYLE: Partial<LayoutAxis> = {
  showline: true,
  linecolor: COLOURS.ink,
  ticks: "outside",
  ticklen: 4,
  tickangle: 0,
  tickfont: { size: TICK_SIZE },
  gridcolor: COLOURS.grid,
  zeroline: false,
};

/** The least and the greatest of the values that the axis can show. */
export function extent(values: readonly number[], log: boolean = false): [number, number] | undefined {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (shown.length === 0) return undefined;
  return [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
}

/** The significant digits that tell points of the span apart: more, if it is narrow and far from zero. */
export function digitsFor([low, high]: Span): number {
  const shared = Math.floor(Math.log10(Math.max(-low, high) / (high - low)));
  return Math.min(5 + (shared > 0 && shared < Infinity ? shared : 0), 17);
}

/** A range a little wider than the values. With `fromZero`, a linear one starts no higher than zero. */
export function paddedRange(values: readonly number[], log: boolean, fromZero: boolean): Span {
  const span = extent(fromZero && !log ? [0, ...values] : values, log) ?? [1, 1];
  const [low, high] = log ? span.map(Math.log) : span;
  const margin = high > low ? (high - low) * (fromZero ? 0.07 : 0.03) : log ? 0.5 : Math.abs(low) / 2 || 1;
  const ends = [fromZero && !log && low === 0 ? 0 : low - margin, high + margin];
  const within = (end: number): number => (log ? Math.exp(Math.min(Math.max(end, -700), 700)) : end);
  const [from, to] = ends.map((end) => Number(within(end).toPrecision(digitsFor(span) + 1)));
  return [from, to];
}

/** Whether the ticks are written out in full, and not as powers of ten. */
function isPlain([low, high]: Span, log: boolean): boolean {
  const size = Math.max(-low, high);
  return size < 1e5 && (log ? low : size) >= 1e-4;
}

/** The pixels that the axis's longest tick label may take. */
export function tickWidth({ log = false, ticks }: Axis, span: Span): number {
  const [low, high] = span;
  const size = Math.max(-low, high);
  const ladder = log && Math.log10(high / low) >= LADDER.span;
  const decade = (value: number): number => Math.floor(Math.log10(value));
  // The place of the last digit that a tick may have.
  const last = decade(ladder ? 2 * low : (2 * (high - low)) / (log ? 1.5 * MOST_TICKS : MOST_TICKS));
  const decimals = (count: number): string => (count > 0 ? `.${"0".repeat(count)}` : "");
  const power = `×10${"⁰".repeat(Math.max(...[last, decade(size)].map((exponent) => String(exponent).length)))}`;
  const labels = !isPlain(span, log)
    ? [`0${decimals(ladder ? 0 : decade(size) - last)}${power}`]
    : (ticks?.map((tick) => String(Math.abs(tick))) ??
      (ladder ? [size.toFixed(0), `0${decimals(-last)}`] : [size.toFixed(0) + decimals(-last)]));
  return Math.max(0, ...labels.map((label) => textWidth(low < 0 ? `−${label}` : label, TICK_SIZE)));
}

/** Every kth of the given ticks, for the least k that keeps them `gap` apart, as a share of the axis. */
function thinned(ticks: readonly number[], span: Span, log: boolean, gap: number): number[] {
  const place = log ? Math.log : Number;
  const shown = ticks.filter((tick) => Number.isFinite(place(tick))).sort((a, b) => a - b);
  const least = gap * (place(span[1]) - place(span[0]));
  for (let stride = 1; ; stride++) {
    const kept = shown.filter((_, k) => k % stride === 0);
    if (kept.every((tick, k) => k === 0 || place(tick) - place(kept[k - 1]) >= least)) return kept;
  }
}

/** The roundest number near each end of the span, and near its middle. */
function fewTicks(span: Span, log: boolean): number[] {
  const [low, high] = span.map(log ? Math.log : Number);
  return [0, 0.38, 0.76].map((start) => {
    const [from, to] = [start, start + 0.24].map((share) => low + share * (high - low)).map(log ? Math.exp : Number);
    const top = Math.ceil(Math.log10(Math.max(-from, to)));
    const steps = Array.from({ length: 36 }, (_, k) => 10 ** (top - (k >> 1)) / (1 + (k % 2)));
    const tick = steps.map((step) => Math.ceil(from / step) * step).find((tick) => tick <= to) ?? from;
    return Number(tick.toPrecision(15));
  });
}

/**
 * Plotly steps a logarithmic axis evenly within one decade, and beyond that by 1, 2, 5 or by decades, as `nticks`
 * allows. It must not come to its finest ladder, 1 to 9, whose labels run together.
 */
function logSteps(span: Span, gap: number): Partial<LayoutAxis> | undefined {
  const [low, high] = span;
  const decades = Math.log10(high) - Math.log10(low);
  const plain = isPlain(span, true);
  if (decades < LADDER.span) {
    // The steps are shortest at the top. Plotly takes half as many again as it is asked for.
    const room = (high - low) / (high * (1 - 10 ** (-gap * decades)));
    return room < 4.5 ? undefined : { nticks: Math.floor(Math.min(room, MOST_TICKS) / 1.5) };
  }
  if (plain && decades < 3.4 && gap * decades <= LADDER.step) {
    return decades < 1 ? { dtick: "D2" } : { nticks: Math.floor(decades / LADDER.step) };
  }
  // Plotly writes a power of ten a quarter larger than it is asked to.
  const nticks = Math.floor(Math.min(decades / 0.71, 1 / gap, MOST_TICKS));
  return decades < 2 ? undefined : { nticks, ...(!plain && { tickfont: { size: TICK_SIZE / 1.25 } }) };
}

/** Plotly would round a tick that it is given to a few digits. */
function asPower(tick: number): string {
  const text = tick
    .toExponential()
    .replace(/e\+?(.+)/, "×10<sup>$1</sup>")
    .replace(/^1×/, "");
  return tick === 0 ? "0" : text.replaceAll("-", "−");
}

/** Plotly's form of an axis of numbers, `pixels` long. The frame writes the title. */
export function axisLayout(axis: Axis, span: Span, pixels: number, upright: boolean): Partial<LayoutAxis> {
  const { log = false, range, ticks, zeroLine } = axis;
  const gap = (upright ? 1.6 * TICK_SIZE : tickWidth(axis, span) + 7) / pixels;
  const place = log ? Math.log10 : Number;
  const plain = isPlain(span, log);
  const own = log ? logSteps(span, gap) : { nticks: Math.floor(Math.min(1 / gap, MOST_TICKS)) };
  // With room for so few, Plotly's own ticks would be a single one, or would run together.
  const fixed = ticks ?? (own && gap <= 0.2 ? undefined : fewTicks(span, log));
  const tickvals = fixed && thinned(fixed, span, log, gap);
  return {
    ...AXIS_STYLE,
    type: log ? "log" : "linear",
    ...(plain
      ? { tickformat: `.${digitsFor(span) + 3}~g` }
      : { exponentformat: "power", ticktext: tickvals?.map(asPower) }),
    ...(zeroLine && { zeroline: true, zerolinecolor: COLOURS.ink, zerolinewidth: 1.3 }),
    ...(range && { range: [place(range[0]), place(range[1])] }),
    ...(tickvals ? { tickvals } : own),
  };
}
