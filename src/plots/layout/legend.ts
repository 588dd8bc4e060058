// The shape of a legend: its entries broken into lines, and dealt into columns.
import { sum } from "simple-statistics";
import { LINE, textWidth, widest, wrap } from "./text.js";

/** Entries that Plotly draws as one legend, in rows of `perRow`. */
export interface LegendBlock {
  /** Each entry's text, and the lines that it is written in. */
  readonly entries: readonly { readonly text: string; readonly lines: readonly string[] }[];
  readonly perRow: number;
  /** Of one entry, with its sample. */
  readonly entryWidth: number;
  readonly fontSize: number;
  /** From the legend's left edge. */
  readonly offset: number;
}

export interface LegendPlan {
  readonly blocks: readonly LegendBlock[];
  readonly width: number;
  readonly height: number;
}

/** The line and marker before an entry's text, and the gap after it. */
export const LEGEND_SAMPLE: number = 46;
const PADDING = 10;

function blockOf(texts: readonly string[], room: number, fontSize: number): LegendBlock {
  const entries = texts.map((text) => ({ text, lines: wrap(text, room - LEGEND_SAMPLE, fontSize) }));
  const longest = widest(
    entries.flatMap(({ lines }) => lines),
    fontSize,
  );
  return { entries, perRow: 1, entryWidth: Math.ceil(longest) + LEGEND_SAMPLE, fontSize, offset: 0 };
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

function heightOf({ entries, perRow, fontSize }: LegendBlock): number {
  const rows = chunks(entries, perRow).map((row) => Math.max(...row.map(({ lines }) => lines.length)));
  return sum(rows.map((lines) => Math.max(16, lines * fontSize * LINE) + 3)) + PADDING;
}

function planOf(blocks: readonly LegendBlock[]): LegendPlan {
  const widths = blocks.map(({ entryWidth, perRow }) => entryWidth * perRow);
  return {
    blocks: blocks.map((block, k) => ({ ...block, offset: sum(widths.slice(0, k)) })),
    width: sum(widths),
    height: Math.max(0, ...blocks.map(heightOf)),
  };
}

export function oneColumn(texts: readonly string[], room: number, fontSize: number): LegendPlan {
  return planOf(texts.length > 0 ? [blockOf(texts, room, fontSize)] : []);
}

/** As few rows as `room` allows, in columns of one width. It is one legend, as a double click on an entry needs. */
export function evenColumns(texts: readonly string[], room: number, fontSize: number): LegendPlan {
  if (texts.length === 0) return planOf([]);
  const block = blockOf(texts, room, fontSize);
  const rows = Math.ceil(texts.length / Math.max(1, Math.floor(room / block.entryWidth)));
  return planOf([{ ...block, perRow: Math.ceil(texts.length / rows) }]);
}

/**
 * As few rows as `room` allows, with each column as narrow as its own entries: for paper, where room is dear. If it
 * saves a row, the longest entries share a column.
 */
export function tightColumns(texts: readonly string[], room: number, fontSize: number): LegendPlan {
  const longestFirst = texts.toSorted((a, b) => textWidth(b) - textWidth(a));
  for (let count = texts.length; count > 1; count--) {
    for (const order of [texts, longestFirst]) {
      const columns = chunks(order, Math.ceil(texts.length / count));
      const inOrder = columns.map((column) => texts.filter((text) => column.includes(text)));
      inOrder.sort((a, b) => texts.indexOf(a[0]) - texts.indexOf(b[0]));
      const plan = planOf(inOrder.map((column) => blockOf(column, room, fontSize)));
      if (plan.width <= room) return plan;
    }
  }
  return oneColumn(texts, room, fontSize);
}
