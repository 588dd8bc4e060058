import type { Data, Layout } from "plotly.js-dist";

/** A Plotly figure of a fixed size. It is plain JSON, so building one does not load Plotly. */
export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout> & { width: number; height: number };
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", $: "&#36;" };

/**
 * Text that Plotly shows as it is. Plotly reads tags and entities in every label, and TeX between dollar signs.
 * Control characters, which XML forbids, become spaces.
 */
export function plainText(text: string): string {
  return text.replace(/[&<>$]/g, (character) => ENTITIES[character]).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

/** A number to five significant digits: finer than a pixel, and short in a stored figure. Null leaves a gap. */
export function compact(value: number): number | null {
  if (!Number.isFinite(value)) return null;
  return Number.isInteger(value) ? value : Number(value.toPrecision(5));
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
