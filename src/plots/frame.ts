// The frame round a figure's panels: title, grid, legends and note. All is placed in pixels, by counting characters and
// never by measuring text, so that a browser and the static renderer give the same picture.
import type { Annotation, Legend } from "plotly.js-dist";
import { sum } from "simple-statistics";
import { unexpected } from "../problem/errors.js";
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

export interface Frame {
  readonly layout: Figure["layout"] & { annotations: Partial<Annotation>[] };
  /** Each panel's plotting area, as shares of the figure. */
  readonly cells: readonly { readonly x: [number, number]; readonly y: [number, number] }[];
  /** The width and height of each plotting area, in pixels. */
  readonly areas: readonly (readonly [number, number])[];
  /** Whether the legend is one column to the right of the panels. */
  readonly sideLegend: boolean;
}

const EDGE = 14;
const TITLE_SIZE = 16;
const NOTE_SIZE = 11.5;
const BOLD_WIDENING = 1.12;
const LINE = 1.3;
const LEGEND_ROW = 19;
/** The line and marker before a legend entry's text, and the gap after it. */
const LEGEND_SAMPLE = 48;
const FEWEST_SIDE_ENTRIES = 5;

export function textWidth(text: string, size: number = FONT_SIZE): number {
  return text.length * size * CHARACTER_WIDTH;
}

function linesOf(text: string | undefined, pixels: number, size: number): string[] {
  return wrap(text ?? "", Math.floor(pixels / (size * CHARACTER_WIDTH))).map(plainText);
}

function heightOf(texts: readonly string[][]): number {
  return Math.max(0, ...texts.map((lines) => lines.length)) * FONT_SIZE * LINE;
}

/** The suffix of the kth axis or legend: "", "2", "3", … */
export function suffixOf(k: number): string {
  return k === 0 ? "" : `${k + 1}`;
}

export function defaultColumns(panels: number): number {
  return panels === 4 ? 2 : Math.min(Math.max(panels, 1), 3);
}

export function frame(options: FrameOptions, { panels, legends, margins, gutter = 0 }: Contents): Frame {
  if (panels.length === 0) throw unexpected("panels", panels, "at least one panel");
  const titles = panels.map(({ title }) => title);
  const columns = options.columns ?? defaultColumns(titles.length);
  const rows = Math.ceil(titles.length / columns);
  const entries = Math.max(0, ...legends.map((legend) => legend.length));
  const width = options.width ?? (columns > 1 ? 1040 : entries >= FEWEST_SIDE_ENTRIES ? 920 : 780);
  const panelHeight =
    options.panelHeight ?? (rows === 1 && columns < 3 ? (entries > 7 ? 400 : 340) : entries > 7 ? 320 : 270);
  const inner = width - 2 * EDGE;

  const yTitles = panels.map(({ yTitle }) => linesOf(yTitle, panelHeight + 30, FONT_SIZE));
  const xTitleHeight = panels.some(({ xTitle }) => xTitle) ? FONT_SIZE * LINE + 14 : 0;
  const padding = { ...margins, left: margins.left + heightOf(yTitles), bottom: margins.bottom + xTitleHeight };

  const shared = legends.length === 1;
  const legendSize = shared ? FONT_SIZE : FONT_SIZE - 1.5;
  const entryWidth = Math.max(0, ...legends.flat().map((entry) => textWidth(entry, legendSize))) + LEGEND_SAMPLE;
  const sideLegend =
    shared &&
    columns < 3 &&
    entries >= FEWEST_SIDE_ENTRIES &&
    entries * LEGEND_ROW <= rows * panelHeight &&
    (inner - entryWidth) / columns >= 380;
  const gridWidth = inner - gutter - (sideLegend ? entryWidth : 0);
  const weights = Array.from({ length: columns }, (_, k) => (rows === 1 && panels[k]?.weight) || 1);
  const startOf = (column: number): number => (gridWidth * sum(weights.slice(0, column))) / sum(weights);
  const widthOf = (k: number): number =>
    (gridWidth * weights[k % columns]) / sum(weights) - padding.left - padding.right;
  const perRow = sideLegend || !shared ? 1 : Math.max(1, Math.min(entries, Math.floor(inner / entryWidth)));
  const legendHeight = sideLegend || entries === 0 ? 0 : Math.ceil(entries / perRow) * LEGEND_ROW + 16;

  const title = linesOf(options.title, inner, TITLE_SIZE * BOLD_WIDENING);
  const note = linesOf(options.note, inner, NOTE_SIZE);
  const headings = titles.map((text, k) => linesOf(text, widthOf(k) + padding.right, FONT_SIZE * BOLD_WIDENING));
  const headingHeight = heightOf(headings) + 12;
  const cellHeight = headingHeight + panelHeight + padding.bottom + (shared ? 0 : legendHeight);
  const gridTop = EDGE + (title.length > 0 ? title.length * TITLE_SIZE * LINE + 6 : 0);
  const gridBottom = gridTop + rows * cellHeight;
  const noteTop = gridBottom + (shared ? legendHeight : 0);
  const height = Math.ceil(noteTop + note.length * NOTE_SIZE * LINE + EDGE);

  const across = (pixels: number): number => Number((pixels / width).toFixed(5));
  const down = (pixels: number): number => Number((1 - pixels / height).toFixed(5));
  const leftOf = (k: number): number => EDGE + gutter + startOf(k % columns) + padding.left;
  const topOf = (k: number): number => gridTop + Math.floor(k / columns) * cellHeight + headingHeight;
  const cells = titles.map((_, k): Frame["cells"][number] => ({
    x: [across(leftOf(k)), across(leftOf(k) + widthOf(k))],
    y: [down(topOf(k) + panelHeight), down(topOf(k))],
  }));

  const annotations: Partial<Annotation>[] = [];
  const write = (lines: string[], place: Partial<Annotation>): void => {
    if (lines.length === 0) return;
    const plain = { xref: "paper", yref: "paper", xanchor: "left", align: "left", showarrow: false } as const;
    annotations.push({ ...plain, text: lines.join("<br>"), ...place });
  };
  write(title, { x: across(EDGE), y: down(EDGE - 2), yanchor: "top", font: { size: TITLE_SIZE, weight: "bold" } });
  for (const [k, { x, y }] of cells.entries()) {
    write(headings[k], { x: x[0], y: y[1], yanchor: "bottom", yshift: 3, font: { weight: "bold" } });
    const [centre, middle] = [across(leftOf(k) + widthOf(k) / 2), down(topOf(k) + panelHeight / 2)];
    const xTitle = linesOf(panels[k].xTitle, Infinity, FONT_SIZE);
    write(xTitle, { x: centre, y: y[0], xanchor: "center", yanchor: "top", yshift: -margins.bottom });
    const upright = { textangle: -90, xanchor: "right", yanchor: "middle", align: "center" } as const;
    write(yTitles[k], { ...upright, x: x[0], y: middle, xshift: -(panels[k].tickWidth ?? 0) });
  }
  write(note, { x: across(EDGE), y: down(noteTop), yanchor: "top", font: { size: NOTE_SIZE, color: COLOURS.grey } });

  const cornerOf = (k: number): [number, number] => {
    if (sideLegend) return [EDGE + gutter + gridWidth, topOf(0)];
    if (shared) return [EDGE, gridBottom];
    return [leftOf(k) - padding.left / 2, topOf(k) + panelHeight + padding.bottom];
  };
  const legendAt = ([left, top]: [number, number]): Partial<Legend> => ({
    x: across(left),
    y: down(top),
    xanchor: "left",
    yanchor: "top",
    orientation: perRow === 1 ? "v" : "h",
    entrywidth: Math.floor(Math.min(inner / perRow, entryWidth + LEGEND_SAMPLE)) - LEGEND_SAMPLE,
    maxheight: height,
    traceorder: "normal",
    font: { size: legendSize },
    bgcolor: "rgba(0,0,0,0)",
  });

  const layout: Frame["layout"] = {
    width,
    height,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    font: { family: FONT_FAMILY, size: FONT_SIZE, color: COLOURS.ink },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
    showlegend: entries > 0,
    ...Object.fromEntries(legends.map((_, k) => [`legend${suffixOf(k)}`, legendAt(cornerOf(k))])),
    annotations,
  };
  return { layout, cells, areas: titles.map((_, k) => [widthOf(k), panelHeight]), sideLegend };
}
