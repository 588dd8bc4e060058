// Where a figure's parts go, in pixels from its top left corner.
import { sum } from "simple-statistics";
import { checkWhole } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import type { Point } from "../pictures/node-places.js";
import { type LegendPlan, legendIn, lowestLegend } from "./legend.js";
import { millimetres, PAGE_MM, POINTS_PER_PIXEL, type Sheet, sheetOf } from "./sheet.js";
import { LINE, wrap, wrapEvenly } from "./text.js";
import { FONT_SIZE, SMALL_SIZE, TITLE_SIZE } from "./theme.js";

/** What any figure may set. All its text is shown as it is. */
export interface FrameOptions {
  readonly title?: string;
  /** Small print under the figure. */
  readonly note?: string;
  /** Leaves out the title and the note, which in a paper belong in the caption. */
  readonly bare?: boolean;
  /** Panels in a row. By default as many as the width allows, up to three, and two when there are four. */
  readonly columns?: number;
  /** Of the whole figure: pixels, or a length on paper such as "85mm". */
  readonly width?: number | string;
  /** Of one panel's plotting area, in pixels. */
  readonly panelHeight?: number;
}

export interface PanelNeeds {
  readonly title?: string;
  readonly xTitle?: string;
  readonly yTitle?: string;
  /** The pixels that its y axis's ticks take. */
  readonly tickWidth?: number;
  /** Its width against the others', if all stand in one row. */
  readonly weight?: number;
}

/** What the frame must make room for. */
export interface Contents {
  readonly panels: readonly PanelNeeds[];
  /** The entries of one legend for the whole figure, or of a legend under each panel. */
  readonly legends: readonly (readonly string[])[];
  /** The pixels that a panel keeps round its plotting area, for its ticks. The axes' titles get more. */
  readonly margins: { readonly right: number; readonly bottom: number };
  /** Whether the panels have one y axis, whose ticks are then labelled only at the start of each row. */
  readonly sharedY?: boolean;
  /** The height that a plotting area would like, given the pixels across that each panel has. */
  readonly heightFor: (across: number) => number;
  /** Whether a plotting area must have that height, even in a figure too tall for a page. */
  readonly rigid?: boolean;
}

/** A panel's plotting area, with its heading and its axes' titles broken into lines. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly heading: readonly string[];
  /** Where the heading starts: over the plotting area, or further left if that saves it a line. */
  readonly headingLeft: number;
  readonly xTitle: readonly string[];
  readonly yTitle: readonly string[];
  readonly tickWidth: number;
}

export interface Grid {
  readonly sheet: Sheet;
  readonly height: number;
  readonly columns: number;
  readonly title: readonly string[];
  readonly titleSize: number;
  readonly boxes: readonly Box[];
  readonly legends: readonly (LegendPlan & { readonly corner: Point })[];
  /** Whether the legend is one column to the right of the panels. */
  readonly sideLegend: boolean;
  readonly note: readonly string[];
  readonly noteTop: number;
}

/** The default widths. The wider one fits a cell of JupyterLab in a window of 1,366 pixels. */
const SCREEN = { narrow: 720, wide: 880 };
/** A plotting area likes this many pixels across, and on a page that is too short it makes do with fewer. */
const ACROSS = { liked: 215, least: 120 };
/** The shares of its height that a plotting area may keep, on a page that is too short. */
const SQUEEZES = [1, 0.85, 0.7];
/** A legend goes beside the panels if it has this many entries, and leaves each panel this many pixels. */
const BESIDE = { entries: 5, panelWidth: 380 };
/** What Plotly puts round an annotation's text. */
const PADDING = 4;

function heightOf(texts: readonly (readonly string[])[], size: number = FONT_SIZE): number {
  return Math.max(0, ...texts.map((lines) => lines.length)) * size * LINE;
}

/** The legend as a column beside the panels, if that is its best place. */
function sideLegend({ legends }: Contents, sheet: Sheet, columns: number, height: number): LegendPlan | undefined {
  if (legends.length > 1 || legends[0].length < BESIDE.entries) return undefined;
  const plan = legendIn(legends[0], sheet.width, sheet.points ? SMALL_SIZE : FONT_SIZE);
  const left = (sheet.width - 2 * sheet.edge - plan.width) / columns;
  return plan.height <= height && left >= BESIDE.panelWidth ? plan : undefined;
}

function layOut(options: FrameOptions, contents: Contents, sheet: Sheet, columns: number, squeeze: number): Grid {
  const { panels, margins, sharedY } = contents;
  const { edge } = sheet;
  const inner = sheet.width - 2 * edge;
  const rows = Math.ceil(panels.length / columns);
  const inRow = <Item>(items: readonly Item[], row: number): Item[] => items.slice(row * columns, (row + 1) * columns);
  const panelHeight = options.panelHeight ?? Math.round(squeeze * contents.heightFor(inner / columns));
  const beside = sideLegend(contents, sheet, columns, rows * panelHeight);

  // Across: each column's y axis and its plotting area, and perhaps the legend. A row names its y axis once.
  const ticks = panels.map(({ tickWidth = 8 }, k) => (sharedY && k % columns > 0 ? 8 : tickWidth));
  const yTitles = panels.map(({ yTitle = "" }, k) =>
    k % columns > 0 && yTitle === panels[k - 1].yTitle ? [] : wrapEvenly(yTitle, panelHeight + 10),
  );
  const befores = Array.from({ length: columns }, (_, column) =>
    Math.max(8, ...panels.map((_, k) => (k % columns === column ? ticks[k] + heightOf([yTitles[k]]) + 2 : 0))),
  );
  const gridWidth = inner - (beside?.width ?? 0);
  const weights = befores.map((_, k) => (rows === 1 && panels[k]?.weight) || 1);
  const spare = gridWidth - sum(befores) - columns * margins.right;
  const widths = weights.map((weight) => (spare * weight) / sum(weights));
  const cells = widths.map((width, column) => befores[column] + width + margins.right);
  const starts = cells.map((_, column) => edge + sum(cells.slice(0, column)));

  const headings = panels.map(({ title = "" }, k) => {
    const column = k % columns;
    const [over, whole] = [cells[column] - befores[column], cells[column] - 6].map((room) =>
      wrapEvenly(title, room - PADDING, true),
    );
    return whole.length < over.length ? { lines: whole, indent: 0 } : { lines: over, indent: befores[column] };
  });
  const xTitles = panels.map(({ xTitle = "" }, k) => wrapEvenly(xTitle, widths[k % columns] + 2 * margins.right - 8));
  const shared = contents.legends.length === 1;
  // Plotly wraps a legend only at the figure's edge, so one under a panel that has neighbours is a single column.
  const plans = contents.legends.map((entries, k) => {
    const size = sheet.points || !shared ? SMALL_SIZE : FONT_SIZE;
    return (
      beside ??
      (shared || columns === 1 ? lowestLegend(entries, inner, size) : legendIn(entries, cells[k % columns], size))
    );
  });

  // Down: the title, each row of panels with its headings, x axes and legends, the shared legend, and the note.
  const titleSize = sheet.points ? FONT_SIZE + 1 : TITLE_SIZE;
  const title = options.bare ? [] : wrap(options.title ?? "", inner - PADDING, titleSize, true);
  const note = options.bare ? [] : wrap(options.note ?? "", inner - PADDING, SMALL_SIZE);
  const gap = sheet.points ? 7 : 12;
  let bottom = edge + (title.length > 0 ? heightOf([title], titleSize) + 6 : 0);
  const tops: number[] = [];
  const feet: number[] = [];
  for (let row = 0; row < rows; row++) {
    tops.push(bottom + heightOf(inRow(headings, row).map(({ lines }) => lines)) + (sheet.points ? 8 : 12));
    feet.push(tops[row] + panelHeight + margins.bottom + heightOf(inRow(xTitles, row)) + gap);
    bottom = feet[row] + (shared ? 0 : Math.max(...inRow(plans, row).map(({ height }) => height)));
  }
  const noteTop = bottom + (shared && !beside ? plans[0].height : 0);
  const height = Math.ceil(noteTop + (note.length > 0 ? heightOf([note], SMALL_SIZE) + PADDING : 0) + edge);

  const boxes = panels.map((_, k): Box => {
    const column = k % columns;
    return {
      left: starts[column] + befores[column],
      top: tops[Math.floor(k / columns)],
      width: widths[column],
      height: panelHeight,
      heading: headings[k].lines,
      headingLeft: starts[column] + headings[k].indent,
      xTitle: xTitles[k],
      yTitle: yTitles[k],
      tickWidth: ticks[k],
    };
  });
  // A legend starts under its plotting area, or as much further left as it must.
  const cornerOf = (plan: LegendPlan, k: number): Point => {
    if (beside) return [edge + gridWidth, boxes[0].top];
    const [from, room] = shared ? [edge, inner] : [starts[k % columns], cells[k % columns]];
    const left = Math.max(from, Math.min(boxes[k].left - PADDING, from + room - plan.width));
    return [left, shared ? bottom : feet[Math.floor(k / columns)]];
  };
  const legends = plans.map((plan, k) => ({ ...plan, corner: cornerOf(plan, k) }));
  return { sheet, height, columns, title, titleSize, boxes, legends, sideLegend: Boolean(beside), note, noteTop };
}

/** The numbers of panels in a row that are worth trying, from the most. */
function columnChoices(panels: number): number[] {
  return [3, 2, 1].filter((columns) => columns <= panels && !(columns === 3 && panels === 4));
}

/** The fullest rows that leave the panels wide enough. On paper, it then does what it can to fit one page. */
export function planGrid(options: FrameOptions, contents: Contents): Grid {
  const { panels, legends, rigid } = contents;
  if (panels.length === 0) throw unexpected("panels", panels, "at least one panel");
  if (options.columns !== undefined) checkWhole(options.columns, "columns", 1);
  const roomy = (options.columns ?? panels.length) > 1 || legends[0].length >= BESIDE.entries;
  const sheet = sheetOf(options.width ?? (roomy ? SCREEN.wide : SCREEN.narrow));
  const across = ({ boxes }: Grid): number => sum(boxes.map(({ width }) => width)) / boxes.length;

  const choices = options.columns ? [options.columns] : columnChoices(panels.length);
  const grids = choices.map((columns) => layOut(options, contents, sheet, columns, 1));
  const liked = grids.find((grid) => across(grid) >= ACROSS.liked) ?? grids[grids.length - 1];
  if (across(liked) < ACROSS.least / 3) {
    const advice = liked.columns > 1 ? "fewer columns or a greater width" : "a greater width";
    throw unexpected("the width", options.width ?? sheet.width, `room for the panels: ${advice}`);
  }
  if (!sheet.points) return liked;

  const fuller = grids.filter((grid) => grid.columns > liked.columns && across(grid) >= ACROSS.least).reverse();
  const tries = [liked, ...fuller].flatMap(({ columns }) =>
    (rigid ? [1] : SQUEEZES).map((squeeze) => layOut(options, contents, sheet, columns, squeeze)),
  );
  const fitting = tries.find(({ height }) => millimetres(height * POINTS_PER_PIXEL) <= PAGE_MM);
  return fitting ?? tries.reduce((a, b) => (b.height < a.height ? b : a));
}
