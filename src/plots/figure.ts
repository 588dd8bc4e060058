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

/**
 * Breaks text at spaces into lines of about `columns` characters. It keeps "n = 10" together, and if it can it moves a
 * closing remark in brackets to a line of its own.
 */
export function wrap(text: string, columns: number): string[] {
  const halves = text.split(/ (?=\([^()]*\)$)/);
  if (text.length > columns && halves.every((half) => half.length <= columns)) return halves;
  const lines: string[] = [];
  for (const word of text.split(/(?<![=†]) (?!=)/).filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < columns) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
