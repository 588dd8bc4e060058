// The frame round a figure's panels, as Plotly's layout: the titles, the legends and the note.
import type { Annotation, Legend } from "plotly.js-dist";
import { type Figure, plainLines } from "../figure.js";
import type { Point } from "../pictures/node-places.js";
import { type Contents, type FrameOptions, type Grid, planGrid } from "./grid.js";
import { COLOURS, FONT_FAMILY, FONT_SIZE, SMALL_SIZE } from "./theme.js";

/** The fields that put a trace in a legend. */
export interface Listing {
  readonly legend: string;
  readonly name: string;
}

export interface Frame {
  readonly layout: Figure["layout"] & { annotations: Partial<Annotation>[] };
  /** Each panel's plotting area, as shares of the figure. */
  readonly cells: readonly { readonly x: [number, number]; readonly y: [number, number] }[];
  /** The width and height of each plotting area, in pixels. */
  readonly areas: readonly Point[];
  readonly columns: number;
  /** For each legend, the listing of each of its entries. */
  readonly listings: readonly ReadonlyMap<string, Listing>[];
  /** Whether the legend is one column to the right of the panels. */
  readonly sideLegend: boolean;
  /** Whether the figure is for paper. */
  readonly printed: boolean;
}

/** The suffix of the kth axis or legend: "", "2", "3", … */
export function suffixOf(k: number): string {
  return k === 0 ? "" : `${k + 1}`;
}

/** A pixel as Plotly names it: by its shares of the figure, from the bottom left corner. */
function onPaper({ sheet, height }: Grid, [left, top]: Point): { x: number; y: number } {
  return { x: Number((left / sheet.width).toFixed(5)), y: Number((1 - top / height).toFixed(5)) };
}

function annotationsOf(grid: Grid, { margins }: Contents): Partial<Annotation>[] {
  const annotations: Partial<Annotation>[] = [];
  const write = (lines: readonly string[], at: Point, style: Partial<Annotation>): void => {
    const plain = { xref: "paper", yref: "paper", xanchor: "left", align: "left", showarrow: false } as const;
    if (lines.length > 0) annotations.push({ ...plain, text: plainLines(lines), ...onPaper(grid, at), ...style });
  };
  const { edge } = grid.sheet;
  write(grid.title, [edge, edge], { yanchor: "top", font: { size: grid.titleSize, weight: "bold" } });
  for (const { left, top, width, height, heading, headingLeft, xTitle, yTitle, tickWidth } of grid.boxes) {
    const under = { xanchor: "center", yanchor: "top", align: "center", yshift: -margins.bottom } as const;
    const upright = { textangle: -90, xanchor: "right", yanchor: "middle", align: "center" } as const;
    write(heading, [headingLeft, top], { yanchor: "bottom", yshift: 5, font: { weight: "bold" } });
    write(xTitle, [left + width / 2, top + height], under);
    write(yTitle, [left, top + height / 2], { ...upright, xshift: -tickWidth });
  }
  write(grid.note, [edge, grid.noteTop], { yanchor: "top", font: { size: SMALL_SIZE, color: COLOURS.grey } });
  return annotations;
}

function legendAt(grid: Grid, plan: Grid["legends"][number]): Partial<Legend> {
  return {
    ...onPaper(grid, plan.corner),
    xanchor: "left",
    yanchor: "top",
    orientation: plan.columns > 1 ? "h" : "v",
    entrywidth: plan.textWidth,
    maxheight: grid.height,
    traceorder: "normal",
    font: { size: plan.fontSize },
    bgcolor: "rgba(0,0,0,0)",
  };
}

export function frame(options: FrameOptions, contents: Contents): Frame {
  const grid = planGrid(options, contents);
  const { width, points } = grid.sheet;
  const legends: Record<string, Partial<Legend>> = {};
  const listings = grid.legends.map((plan, k) => {
    const legend = `legend${suffixOf(k)}`;
    legends[legend] = legendAt(grid, plan);
    return new Map([...plan.entries].map(([text, lines]) => [text, { legend, name: plainLines(lines) }]));
  });
  const layout: Frame["layout"] = {
    width,
    height: grid.height,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    font: { family: FONT_FAMILY, size: FONT_SIZE, color: COLOURS.ink },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
    showlegend: contents.legends.some((entries) => entries.length > 0),
    ...legends,
    annotations: annotationsOf(grid, contents),
    ...(points && { meta: { points } }),
  };
  const cells = grid.boxes.map(({ left, top, width, height }): Frame["cells"][number] => {
    const [from, to] = [onPaper(grid, [left, top + height]), onPaper(grid, [left + width, top])];
    return { x: [from.x, to.x], y: [from.y, to.y] };
  });
  const areas = grid.boxes.map(({ width, height }): Point => [width, height]);
  const { columns, sideLegend } = grid;
  return { layout, cells, areas, columns, listings, sideLegend, printed: points !== undefined };
}
