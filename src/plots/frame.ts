// The frame round a figure's panels: title, grid, legend and note. All is placed in pixels, by counting characters and
// never by measuring text, so that a browser and the static renderer give the same picture.
import type { Annotation } from "plotly.js-dist";
import { type Figure, plainText, wrap } from "./figure.js";
import { CHARACTER_WIDTH, COLOURS, FONT_FAMILY, FONT_SIZE } from "./theme.js";

/** What any figure may set. All its text is shown as it is. */
export interface FrameOptions {
  readonly title?: string;
  /** Small print under the figure. */
  readonly note?: string;
  /** Panels in a row. By default up to three, and two when there are four. */
  readonly columns?: number;
  /** Of the whole figure, in pixels. */
  readonly width?: number;
  /** Of one panel's plotting area, in pixels. */
  readonly panelHeight?: number;
}

/** The room that a panel keeps round its plotting area, in pixels. */
export interface Padding {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
}

/** A panel's plotting area, as shares of the figure. */
export interface Cell {
  readonly x: [number, number];
  readonly y: [number, number];
}

export interface Frame {
  readonly layout: Figure["layout"] & { annotations: Partial<Annotation>[] };
  readonly cells: readonly Cell[];
  /** The width of a plotting area, in pixels. */
  readonly panelWidth: number;
}

const EDGE = 14;
const TITLE_SIZE = 16;
const NOTE_SIZE = 11.5;
const LINE = 1.3;
const LEGEND_ROW = 20;
/** The line and marker before a legend entry's text, and the gap after it. */
const LEGEND_SAMPLE = 50;

function linesOf(text: string | undefined, pixels: number, size: number): string[] {
  return wrap(text ?? "", Math.floor(pixels / (size * CHARACTER_WIDTH))).map(plainText);
}

/** The suffix of panel k's axes: "", "2", "3", … */
export function axisSuffix(k: number): "" | `${number}` {
  return k === 0 ? "" : `${k + 1}`;
}

export function frame(
  options: FrameOptions,
  titles: readonly (string | undefined)[],
  legend: readonly string[],
  padding: Padding,
): Frame {
  const columns = options.columns ?? (titles.length === 4 ? 2 : Math.min(Math.max(titles.length, 1), 3));
  const rows = Math.ceil(titles.length / columns);
  const width = options.width ?? (columns === 1 ? 760 : 1040);
  const panelHeight = options.panelHeight ?? (rows === 1 && columns < 3 ? 340 : 270);
  const inner = width - 2 * EDGE;
  const cellWidth = inner / columns;
  const panelWidth = cellWidth - padding.left - padding.right;

  const title = linesOf(options.title, inner, TITLE_SIZE * 1.12);
  const note = linesOf(options.note, inner, NOTE_SIZE);
  const headings = titles.map((text) => linesOf(text, panelWidth + padding.right, FONT_SIZE * 1.12));
  const headingHeight = Math.max(0, ...headings.map((lines) => lines.length)) * FONT_SIZE * LINE + 12;
  const cellHeight = headingHeight + panelHeight + padding.bottom;
  const longest = Math.max(0, ...legend.map((name) => name.length)) * FONT_SIZE * CHARACTER_WIDTH;
  const perRow = Math.max(1, Math.min(legend.length, Math.floor(inner / (longest + LEGEND_SAMPLE))));
  const legendRows = Math.ceil(legend.length / perRow);

  const gridTop = EDGE + (title.length > 0 ? title.length * TITLE_SIZE * LINE + 6 : 0);
  const legendTop = gridTop + rows * cellHeight;
  const noteTop = legendTop + (legendRows > 0 ? legendRows * LEGEND_ROW + 12 : 0);
  const height = Math.ceil(noteTop + note.length * NOTE_SIZE * LINE + EDGE);

  const across = (pixels: number): number => Number((pixels / width).toFixed(5));
  const down = (pixels: number): number => Number((1 - pixels / height).toFixed(5));
  const cells = titles.map((_, k): Cell => {
    const left = EDGE + (k % columns) * cellWidth + padding.left;
    const top = gridTop + Math.floor(k / columns) * cellHeight + headingHeight;
    return { x: [across(left), across(left + panelWidth)], y: [down(top + panelHeight), down(top)] };
  });

  const annotations: Partial<Annotation>[] = [];
  const write = (lines: string[], place: Partial<Annotation>): void => {
    if (lines.length === 0) return;
    const plain = { xref: "paper", yref: "paper", xanchor: "left", align: "left", showarrow: false } as const;
    annotations.push({ ...plain, text: lines.join("<br>"), ...place });
  };
  write(title, { x: across(EDGE), y: down(EDGE - 2), yanchor: "top", font: { size: TITLE_SIZE, weight: "bold" } });
  for (const [k, { x, y }] of cells.entries()) {
    write(headings[k], { x: x[0], y: y[1], yanchor: "bottom", yshift: 3, font: { weight: "bold" } });
  }
  write(note, { x: across(EDGE), y: down(noteTop), yanchor: "top", font: { size: NOTE_SIZE, color: COLOURS.grey } });

  return {
    cells,
    panelWidth,
    layout: {
      width,
      height,
      margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
      font: { family: FONT_FAMILY, size: FONT_SIZE, color: COLOURS.ink },
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      hovermode: "closest",
      hoverlabel: { namelength: -1 },
      showlegend: legend.length > 0,
      legend: {
        orientation: "h",
        x: across(EDGE),
        y: down(legendTop),
        yanchor: "top",
        entrywidth: Math.floor(Math.min(inner / perRow, longest + 2 * LEGEND_SAMPLE)) - LEGEND_SAMPLE,
        maxheight: height,
        traceorder: "normal",
        bgcolor: "rgba(0,0,0,0)",
      },
      annotations,
    },
  };
}
