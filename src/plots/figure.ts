import type { Data, Layout } from "plotly.js-dist";
import { unexpected } from "../problem/errors.js";

/** A Plotly figure of a fixed size. It is plain JSON, so building one does not load Plotly. */
export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout> & { width: number; height: number };
}

/** Any Plotly figure, such as one written by hand. */
export interface AnyFigure {
  readonly data: readonly object[];
  readonly layout?: object;
  readonly frames?: readonly object[];
  readonly config?: object;
}

/** Plotly's own default. */
const USUAL_SIZE = { width: 700, height: 450 };

export function isFigure(value: unknown): value is AnyFigure {
  const { data, layout, frames } = (value ?? {}) as Partial<AnyFigure>;
  const isTrace = (trace: object): boolean => ["type", "x", "y"].some((field) => field in Object(trace));
  // A record may have a list called "data" too.
  const bare = (): boolean => Object.keys(value as object).every((key) => ["data", "frames", "config"].includes(key));
  if (!Array.isArray(data)) return false;
  return typeof layout === "object" || Array.isArray(frames) || (data.length > 0 && data.every(isTrace) && bare());
}

/** What a still picture shows of the figure: no sliders or buttons, and a size if it has none. */
export function sized(figure: AnyFigure): Figure {
  if (!Array.isArray(figure?.data)) {
    throw unexpected("the figure", figure, "a Plotly figure, { data, layout }; is an await missing?");
  }
  const { sliders: _sliders, updatemenus: _buttons, ...layout }: Partial<Layout> = figure.layout ?? {};
  const [width, height] = (["width", "height"] as const).map((side) => {
    const pixels = layout[side] ?? USUAL_SIZE[side];
    if (!(pixels >= 10 && pixels < Infinity)) throw unexpected(`layout.${side}`, pixels, "10 pixels or more");
    return Number(pixels);
  });
  return { data: figure.data as Data[], layout: { ...layout, width, height } };
}

/** JSON would make an object of a typed array, such as an answer's x, and Plotly would draw nothing. */
export function figureJson(figure: AnyFigure): string {
  return JSON.stringify(figure, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value));
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", $: "&#36;" };

/**
 * Text that Plotly shows as it is. Plotly reads tags and entities in every label, and TeX between dollar signs.
 * Control characters, which XML forbids, become spaces.
 */
export function plainText(text: string): string {
  return text.replace(/[&<>$]/g, (character) => ENTITIES[character]).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

/** A number to a few significant digits: finer than a pixel, and short in a stored figure. Null leaves a gap. */
export function compact(value: number, digits: number = 5): number | null {
  if (!Number.isFinite(value)) return null;
  return Number.isInteger(value) ? value : Number(value.toPrecision(digits));
}

/** Lines of text, as one of Plotly's labels. */
export function plainLines(lines: readonly string[]): string {
  return lines.map(plainText).join("<br>");
}

/** The figure's width and height on paper, in points, if it was laid out for paper. */
export function paperSize({ layout }: Figure): [number, number] | undefined {
  const points = (layout.meta as { points?: unknown } | undefined)?.points;
  return typeof points === "number" ? [points, (points * layout.height) / layout.width] : undefined;
}
