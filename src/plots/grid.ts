// Where a figure's parts go, in pixels from its top left corner. Text is sized by counting its characters, never by
// measuring it, so that a browser and the static renderer give the same picture.
import { sum } from "simple-statistics";
import { unexpected } from "../problem/errors.js";
import { wrap } from "./figure.js";
import type { Point } from "./layout.js";
import { CHARACTER_WIDTH, FONT_SIZE, NOTE_SIZE, TITLE_SIZE } from "./theme.js";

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

/** What the frame must make room for. */
export interface Contents {
  readonly panels: readonly {
    readonly title?: string;
    readonly xTitle?: string;
    readonly yTitle?: string;
    /** The pixels that its y axis's ticks take. */
    readonly tickWidth?: number;
    /** Its width against the others', if all stand in one row. */
    readonly weight?: number;
  }[];
  /** The entries of one legend for the whole figure, or of a legend under each panel. */
  readonly legends: readonly (readonly string[])[];
  /** The pixels that a panel keeps round its plotting area, for its ticks. The axes' titles get more. */
  readonly margins: { readonly left: number; readonly right: number; readonly bottom: number };
  /** More pixels before the first column, for names that a row of panels shares. */
  readonly gutter?: number;
}

/** A panel's plotting area, with its heading and its y axis's title broken into lines. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly heading: readonly string[];
  readonly yTitle: readonly string[];
}

interface LegendPlan {
  /** Whether the legend is one column to the right of the panels. */
  readonly beside: boolean;
  readonly fontSize: number;
  readonly perRow: number;
  readonly entryWidth: number;
  /** What it takes below the panels. */
  readonly height: number;
}

export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly title: readonly string[];
  readonly boxes: readonly Box[];
  readonly legend: LegendPlan;
  readonly legendCorners: readonly Point[];
  readonly note: readonly string[];
  readonly noteTop: number;
}

/** The blank border of a figure. */
export const EDGE: number = 14;
/** The line and marker before a legend entry's text, and the gap after it. */
export const LEGEND_SAMPLE: number = 48;

const BOLD_WIDENING = 1.12;
const LINE = 1.3;
const LEGEND_ROW = 19;
/** A few letters may all be wide ones. */
const NARROWEST_ENTRY = 60;
/** A legend goes beside the panels if it has this many entries, and leaves each panel this many pixels. */
const BESIDE = { entries: 5, panelWidth: 380 };
/** More series than this get taller panels. */
const CROWD = 7;

export function textWidth(text: string, size: number = FONT_SIZE): number {
  return text.length * size * CHARACTER_WIDTH;
}

function linesOf(text: string | undefined, pixels: number, size: number): string[] {
  return wrap(text ?? "", Math.floor(pixels / (size * CHARACTER_WIDTH)));
}

function heightOf(texts: readonly string[][]): number {
  return Math.max(0, ...texts.map((lines) => lines.length)) * FONT_SIZE * LINE;
}

export function defaultColumns(panels: number): number {
  return panels === 4 ? 2 : Math.min(Math.max(panels, 1), 3);
}

function planLegend(legends: Contents["legends"], columns: number, [width, height]: Point): LegendPlan {
  const shared = legends.length === 1;
  const entries = Math.max(0, ...legends.map((legend) => legend.length));
  const fontSize = shared ? FONT_SIZE : FONT_SIZE - 1.5;
  const entryWidth =
    Math.max(NARROWEST_ENTRY, ...legends.flat().map((entry) => textWidth(entry, fontSize))) + LEGEND_SAMPLE;
  const fitsBeside = entries * LEGEND_ROW <= height && (width - entryWidth) / columns >= BESIDE.panelWidth;
  const beside = shared && columns < 3 && entries >= BESIDE.entries && fitsBeside;
  const perRow = beside || !shared ? 1 : Math.max(1, Math.min(entries, Math.floor(width / entryWidth)));
  const below = beside || entries === 0 ? 0 : Math.ceil(entries / perRow) * LEGEND_ROW + 16;
  return { beside, fontSize, perRow, entryWidth, height: below };
}

export function planGrid(options: FrameOptions, { panels, legends, margins, gutter = 0 }: Contents): Grid {
  if (panels.length === 0) throw unexpected("panels", panels, "at least one panel");
  const columns = options.columns ?? defaultColumns(panels.length);
  const rows = Math.ceil(panels.length / columns);
  const entries = Math.max(0, ...legends.map((legend) => legend.length));
  const width = options.width ?? (columns > 1 ? 1040 : entries >= BESIDE.entries ? 920 : 780);
  const [usual, tall] = rows === 1 && columns < 3 ? [340, 400] : [270, 320];
  const panelHeight = options.panelHeight ?? (entries > CROWD ? tall : usual);
  const inner = width - 2 * EDGE;
  const legend = planLegend(legends, columns, [inner, rows * panelHeight]);
  const shared = legends.length === 1;

  // Across: the gutter, the panels with their y axes, and perhaps the legend.
  const yTitles = panels.map(({ yTitle }) => linesOf(yTitle, panelHeight + 30, FONT_SIZE));
  const before = margins.left + heightOf(yTitles);
  const gridWidth = inner - gutter - (legend.beside ? legend.entryWidth : 0);
  const weights = Array.from({ length: columns }, (_, k) => (rows === 1 && panels[k]?.weight) || 1);
  const startOf = (column: number): number => (gridWidth * sum(weights.slice(0, column))) / sum(weights);
  const widths = panels.map((_, k) => (gridWidth * weights[k % columns]) / sum(weights) - before - margins.right);

  // Down: the title, the panels with their headings and x axes, the legends and the note.
  const title = linesOf(options.title, inner, TITLE_SIZE * BOLD_WIDENING);
  const note = linesOf(options.note, inner, NOTE_SIZE);
  const headings = panels.map(({ title }, k) => linesOf(title, widths[k] + margins.right, FONT_SIZE * BOLD_WIDENING));
  const above = heightOf(headings) + 12;
  const below = margins.bottom + (panels.some(({ xTitle }) => xTitle) ? FONT_SIZE * LINE + 14 : 0);
  const rowHeight = above + panelHeight + below + (shared ? 0 : legend.height);
  const gridTop = EDGE + (title.length > 0 ? title.length * TITLE_SIZE * LINE + 6 : 0);
  const gridBottom = gridTop + rows * rowHeight;
  const noteTop = gridBottom + (shared ? legend.height : 0);
  const height = Math.ceil(noteTop + note.length * NOTE_SIZE * LINE + EDGE);

  const boxes = panels.map(
    (_, k): Box => ({
      left: EDGE + gutter + startOf(k % columns) + before,
      top: gridTop + Math.floor(k / columns) * rowHeight + above,
      width: widths[k],
      height: panelHeight,
      heading: headings[k],
      yTitle: yTitles[k],
    }),
  );
  const legendCorners: Point[] = shared
    ? [legend.beside ? [EDGE + gutter + gridWidth, boxes[0].top] : [EDGE, gridBottom]]
    : boxes.map(({ left, top }) => [left - before / 2, top + panelHeight + below]);
  return { width, height, title, boxes, legend, legendCorners, note, noteTop };
}
