// The room that a legend needs. Plotly deals its entries into rows, but it neither wraps a name nor makes room.
import { sum } from "simple-statistics";
import { LINE, widest, wrap } from "./text.js";

export interface LegendPlan {
  /** Each entry's text, and the lines that it is written in. */
  readonly entries: ReadonlyMap<string, readonly string[]>;
  readonly columns: number;
  /** Of the longest line. */
  readonly textWidth: number;
  readonly fontSize: number;
  readonly width: number;
  readonly height: number;
}

/** The line and marker before an entry's text, and the gap after it. */
const SAMPLE = 46;
const PADDING = 10;

/** The legend with its names wrapped for so many columns. Plotly fills a row with as many as `room` holds. */
export function legendIn(texts: readonly string[], room: number, fontSize: number, wanted: number = 1): LegendPlan {
  const names = texts.map((text) => wrap(text, room / wanted - SAMPLE - 1, fontSize));
  const longest = Math.ceil(widest(names.flat(), fontSize));
  const columns = Math.min(wanted, texts.length);
  // A wider entry keeps Plotly from fitting one more into a row.
  const textWidth =
    columns > 1 && columns < texts.length ? Math.max(longest, room / (columns + 1) - SAMPLE + 12) : longest;
  const rows = Array.from({ length: Math.ceil(texts.length / wanted) }, (_, k) =>
    Math.max(...names.slice(k * wanted, (k + 1) * wanted).map(({ length }) => length)),
  );
  const height = sum(rows.map((lines) => Math.max(16, lines * fontSize * LINE) + 3)) + (rows.length > 0 ? PADDING : 0);
  const entries = new Map(texts.map((text, k) => [text, names[k]]));
  return { entries, columns, textWidth: Math.ceil(textWidth), fontSize, width: columns * (textWidth + SAMPLE), height };
}

/** The lowest legend across a whole figure. It breaks no word, and wraps a name only if that saves more than it costs. */
export function lowestLegend(texts: readonly string[], room: number, fontSize: number): LegendPlan {
  const cost = ({ entries, height }: LegendPlan): number =>
    height + sum([...entries].map(([text, lines]) => (lines.join(" ") === text ? 6 * (lines.length - 1) ** 2 : 1e6)));
  const most = Math.max(1, Math.min(texts.length, Math.floor(room / (SAMPLE + 2 * fontSize))));
  const plans = Array.from({ length: most }, (_, k) => legendIn(texts, room, fontSize, k + 1));
  return plans.reduce((a, b) => (cost(b) < cost(a) ? b : a));
}
