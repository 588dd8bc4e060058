// The frame round a figure's panels, as Plotly's layout: the titles, the legends and the note.
import type { Annotation, Legend } from "plotly.js-dist";
import { type Figure, plainText } from "./figure.js";
import { type Contents, EDGE, type FrameOptions, type Grid, LEGEND_SAMPLE, planGrid } from "./grid.js";
import type { Point } from "./layout.js";
import { COLOURS, FONT_FAMILY, FONT_SIZE, NOTE_SIZE, TITLE_SIZE } from "./theme.js";

export interface Frame {
  readonly layout: Figure["layout"] & { annotations: Partial<Annotation>[] };
  /** Each panel's plotting area, as shares of the figure. */
  readonly cells: readonly { readonly x: [number, number]; readonly y: [number, number] }[];
  /** The width and height of each plotting area, in pixels. */
  readonly areas: readonly Point[];
  /** Whether the legend is one column to the right of the panels. */
  readonly sideLegend: boolean;
}

/** The suffix of the kth axis or legend: "", "2", "3", … */
export function suffixOf(k: number): string {
  return k === 0 ? "" : `${k + 1}`;
}

/** A pixel as Plotly names it: by its shares of the figure, from the bottom left corner. */
function onPaper({ width, height }: Grid, [left, top]: Point): { x: number; y: number } {
  return { x: Number((left / width).toFixed(5)), y: Number((1 - top / height).toFixed(5)) };
}

function annotationsOf(grid: Grid, { panels, margins }: Contents): Partial<Annotation>[] {
  const annotations: Partial<Annotation>[] = [];
  const write = (lines: readonly string[], at: Point, style: Partial<Annotation>): void => {
    const text = lines.map(plainText).join("<br>");
    const plain = { xref: "paper", yref: "paper", xanchor: "left", align: "left", showarrow: false } as const;
    if (text) annotations.push({ ...plain, text, ...onPaper(grid, at), ...style });
  };
  write(grid.title, [EDGE, EDGE - 2], { yanchor: "top", font: { size: TITLE_SIZE, weight: "bold" } });
  for (const [k, { left, top, width, height, heading, yTitle }] of grid.boxes.entries()) {
    const { xTitle = "", tickWidth = 0 } = panels[k];
    const upright = { textangle: -90, xanchor: "right", yanchor: "middle", align: "center" } as const;
    write(heading, [left, top], { yanchor: "bottom", yshift: 3, font: { weight: "bold" } });
    write([xTitle], [left + width / 2, top + height], { xanchor: "center", yanchor: "top", yshift: -margins.bottom });
    write(yTitle, [left, top + height / 2], { ...upright, xshift: -tickWidth });
  }
  write(grid.note, [EDGE, grid.noteTop], { yanchor: "top", font: { size: NOTE_SIZE, color: COLOURS.grey } });
  return annotations;
}

function legendAt(grid: Grid, corner: Point): Partial<Legend> {
  const { perRow, entryWidth, fontSize } = grid.legend;
  return {
    ...onPaper(grid, corner),
    xanchor: "left",
    yanchor: "top",
    orientation: perRow === 1 ? "v" : "h",
    entrywidth: Math.floor(Math.min((grid.width - 2 * EDGE) / perRow, entryWidth + LEGEND_SAMPLE)) - LEGEND_SAMPLE,
    maxheight: grid.height,
    traceorder: "normal",
    font: { size: fontSize },
    bgcolor: "rgba(0,0,0,0)",
  };
}

export function frame(options: FrameOptions, contents: Contents): Frame {
  const grid = planGrid(options, contents);
  const layout: Frame["layout"] = {
    width: grid.width,
    height: grid.height,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    font: { family: FONT_FAMILY, size: FONT_SIZE, color: COLOURS.ink },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
    showlegend: contents.legends.some((entries) => entries.length > 0),
    ...Object.fromEntries(grid.legendCorners.map((corner, k) => [`legend${suffixOf(k)}`, legendAt(grid, corner)])),
    annotations: annotationsOf(grid, contents),
  };
  const cells = grid.boxes.map(({ left, top, width, height }): Frame["cells"][number] => {
    const [from, to] = [onPaper(grid, [left, top + height]), onPaper(grid, [left + width, top])];
    return { x: [from.x, to.x], y: [from.y, to.y] };
  });
  const areas = grid.boxes.map(({ width, height }): Point => [width, height]);
  return { layout, cells, areas, sideLegend: grid.legend.beside };
}
