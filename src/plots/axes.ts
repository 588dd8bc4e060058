import type { LayoutAxis } from "plotly.js-dist";
import { plainText } from "./figure.js";
import { COLOURS, FONT_SIZE } from "./theme.js";

export interface Axis {
  readonly title: string;
  /** Values that are not above zero are left out of a logarithmic axis. */
  readonly log?: boolean;
  /** In the data's own units. By default it covers the data, and a linear y axis includes zero. */
  readonly range?: readonly [number, number];
  /** Where the ticks stand. */
  readonly ticks?: readonly number[];
}

const MOST_TICKS = 9;

/** Round numbers for a logarithmic axis: as fine a ladder as leaves the labels room. */
export function logTicks(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, k) => first + k);
  const ladder = (steps: readonly number[]): number[] =>
    decades
      .flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)))
      .filter((tick) => tick >= low / 1.2 && tick <= high * 1.2);
  const ladders = [[1, 1.5, 2, 3, 4, 5, 7], [1, 2, 5], [1, 3], [1]].map(ladder);
  const powers = ladders[ladders.length - 1];
  const stride = Math.ceil(powers.length / MOST_TICKS);
  return ladders.find((ticks) => ticks.length <= MOST_TICKS) ?? powers.filter((_, k) => k % stride === 0);
}

function tickLabel(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(Number(value.toPrecision(size < 1 ? 3 : 6)));
  const [digits, exponent] = value.toExponential(1).replace(".0", "").split("e");
  return `${digits === "1" ? "" : `${digits}×`}10<sup>${String(Number(exponent)).replace("-", "−")}</sup>`;
}

/** The least and the greatest of the values that the axis can show. */
export function extent(values: readonly number[], log: boolean = false): [number, number] | undefined {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (shown.length === 0) return undefined;
  return [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
}

/** Plotly's form of an axis that shows these values. Text among them makes it an axis of categories. */
export function axisLayout(axis: Axis, values: readonly (number | string)[]): Partial<LayoutAxis> {
  const numbers = values.filter((value) => typeof value === "number");
  const categories = numbers.length < values.length;
  const span = axis.range ?? extent(numbers, axis.log);
  const ticks = axis.ticks ?? (axis.log && span ? logTicks(span[0], span[1]) : undefined);
  const place = (end: number): number => (axis.log ? Math.log10(end) : end);
  return {
    type: categories ? "category" : axis.log ? "log" : "linear",
    title: { text: plainText(axis.title), font: { size: FONT_SIZE } },
    showline: true,
    linecolor: COLOURS.ink,
    ticks: "outside",
    ticklen: 4,
    tickangle: 0,
    tickfont: { size: FONT_SIZE - 1 },
    showgrid: !categories,
    gridcolor: COLOURS.grid,
    zeroline: false,
    exponentformat: "power",
    ...(axis.range && { range: [place(axis.range[0]), place(axis.range[1])] }),
    ...(ticks && { tickvals: [...ticks], ticktext: ticks.map(tickLabel) }),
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
