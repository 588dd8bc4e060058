// A graph, drawn once for each panel with that panel's edges: a tree beside its relaxation, or a network with its loads.
import type { Data } from "plotly.js-dist";
import { badIndex, checkArray, finiteNumbers } from "../../problem/checks.js";
import { show } from "../../problem/errors.js";
import { compact, type Figure, plainText } from "../figure.js";
import { extent } from "../layout/axes.js";
import { frame, suffixOf } from "../layout/frame.js";
import type { FrameOptions } from "../layout/grid.js";
import { textWidth } from "../layout/text.js";
import { COLOURS, RAMP, rampColour, SMALL_SIZE } from "../layout/theme.js";
import { type Link, layoutGraph, type Point } from "./node-places.js";

export interface DrawnEdge extends Link {
  /** It sets the edge's width and shade. Without one, the edge is a plain dark line. */
  readonly value?: number;
  /** Drawn in the alert colour, above the rest. */
  readonly alert?: boolean;
  /** Shown when the pointer rests on the edge. */
  readonly label?: string;
}

export interface GraphPanel {
  readonly title?: string;
  readonly edges: readonly DrawnEdge[];
  /** The nodes that are drawn in the alert colour. */
  readonly alertNodes?: readonly number[];
  /** Shown when the pointer rests on each node. Its name by default. */
  readonly nodeLabels?: readonly string[];
}

export interface GraphDrawing extends FrameOptions {
  /** A name for each node. The names are written out when there are few. */
  readonly nodes: readonly string[];
  /** By default, a layout of the edges of all the panels. */
  readonly positions?: readonly Point[];
  readonly panels: readonly GraphPanel[];
  /** What the edges' values mean, and the value of the darkest shade: by default, the largest. */
  readonly scale?: { readonly title: string; readonly max?: number };
  /** What the alert colour means, for the legend. */
  readonly alert?: string;
  /** Draws each edge a little to its right, so that the two directions of a link both show. */
  readonly directed?: boolean;
}

/** Edges of one shade share a trace, which keeps a figure of many edges small and quick. */
const SHADES = 12;
const MOST_NAMES = 50;
const MOST_EDGE_LABELS = 5000;
const PLAIN = -1;

/** The points, moved and scaled alike in both directions to fit a square of side 1000. */
function fitted(points: readonly Point[]): Point[] {
  const [[left, right], [bottom, top]] = [0, 1].map((k) => extent(points.map((point) => point[k])) ?? [0, 0]);
  const factor = 1000 / (Math.max(right - left, top - bottom) || 1);
  return points.map(([x, y]) => [(x - left) * factor, (y - bottom) * factor]);
}

function coordinates(points: readonly (Point | null)[]): { x: (number | null)[]; y: (number | null)[] } {
  const [x, y] = [0, 1].map((k) => points.map((point) => point && Math.round(point[k])));
  return { x, y };
}

function segment({ from, to }: Link, points: readonly Point[], offset: number): [Point, Point] {
  const [[x1, y1], [x2, y2]] = [points[from], points[to]];
  const share = offset / (Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1)) || 1);
  const [dx, dy] = [(y2 - y1) * share, (x1 - x2) * share];
  return [
    [x1 + dx, y1 + dy],
    [x2 + dx, y2 + dy],
  ];
}

function edgeTraces(edges: readonly DrawnEdge[], points: readonly Point[], max: number, directed: boolean): object[] {
  const heaviest = points.length > 200 ? 2.2 : 4;
  const ends = (edge: Link): [Point, Point] => segment(edge, points, directed ? 1.3 * heaviest : 0);
  const shadeOf = ({ value }: DrawnEdge): number =>
    value === undefined ? PLAIN : Math.round(SHADES * Math.min(Math.max(value / max, 0), 1));
  const traces: object[] = [];
  for (const alert of [false, true]) {
    for (let shade = PLAIN; shade <= SHADES; shade++) {
      const group = edges.filter((edge) => shadeOf(edge) === shade && (edge.alert ?? false) === alert);
      if (group.length === 0) continue;
      const share = shade === PLAIN ? 0.5 : shade / SHADES;
      const color = alert ? COLOURS.vermilion : rampColour(shade === PLAIN ? 1 : share);
      const line = { color, width: compact(0.6 + share * (heaviest - 0.6)) };
      const path = coordinates(group.flatMap((edge) => [...ends(edge), null]));
      traces.push({ ...path, mode: "lines", line, hoverinfo: "skip" });
    }
  }
  const labelled = edges.filter((edge) => edge.label !== undefined);
  if (labelled.length === 0 || labelled.length > MOST_EDGE_LABELS) return traces;
  const middles = labelled.map(ends).map(([a, b]): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  const hovertext = labelled.map(({ label = "" }) => plainText(label));
  return [...traces, { ...coordinates(middles), mode: "none", hovertext, hoverinfo: "text" }];
}

function nodeTrace(names: readonly string[], points: readonly Point[], panel: GraphPanel, printed: boolean): object {
  const alerts = new Set(panel.alertNodes);
  const size = names.length > 200 ? 3.5 : 7;
  const pick = <Value>(alert: Value, plain: Value): Value | Value[] =>
    alerts.size === 0 ? plain : names.map((_, node) => (alerts.has(node) ? alert : plain));
  return {
    ...coordinates(points),
    mode: names.length > MOST_NAMES ? "markers" : "markers+text",
    ...(names.length <= MOST_NAMES && { text: names.map(plainText) }),
    textposition: "top center",
    textfont: { size: printed ? SMALL_SIZE : 10 },
    cliponaxis: false,
    marker: {
      size: pick(size + 5, size),
      symbol: pick("square", "circle"),
      color: pick<string>(COLOURS.vermilion, "white"),
      opacity: 1,
      line: { color: COLOURS.ink, width: 1 },
    },
    hovertext: (panel.nodeLabels ?? names).map(plainText),
    hoverinfo: "text",
  };
}

function checkDrawing({ nodes, positions, panels }: GraphDrawing): void {
  if (positions) checkArray(positions, "positions", nodes.length);
  for (const [node, point] of positions?.entries() ?? [])
    finiteNumbers(point, `the position of ${show(nodes[node])}`, 2);
  for (const [k, { edges }] of panels.entries()) {
    for (const [e, edge] of edges.entries()) {
      const end = (["from", "to"] as const).find((name) => nodes[edge[name]] === undefined);
      if (end) throw badIndex(`panels[${k}].edges[${e}].${end}`, edge[end], nodes.length);
    }
  }
}

export function graphFigure({ nodes, positions, panels, scale, alert, directed, ...options }: GraphDrawing): Figure {
  checkDrawing({ nodes, positions, panels });
  const edges = panels.flatMap((panel) => panel.edges);
  const points = fitted(positions ?? layoutGraph(nodes.length, edges));
  const max = scale?.max ?? (edges.reduce((most, { value = 0 }) => Math.max(most, value), 0) || 1);
  const alerted = edges.some((edge) => edge.alert) || panels.some((panel) => panel.alertNodes?.length);
  const legend = alert && alerted ? [alert] : [];
  const heightFor = (across: number): number => Math.min(0.9 * across, 560);
  const margins = { right: 8, bottom: scale ? 40 : 8 };
  const { layout, cells, printed } = frame(options, { panels, legends: [legend], margins, heightFor });

  const data: object[] = [];
  for (const [k, panel] of panels.entries()) {
    const suffix = suffixOf(k);
    const [x, y] = [`x${suffix}`, `y${suffix}`];
    const traces = [
      ...edgeTraces(panel.edges, points, max, directed ?? false),
      nodeTrace(nodes, points, panel, printed),
    ];
    data.push(...traces.map((trace) => ({ ...trace, xaxis: x, yaxis: y, showlegend: false })));
    Object.assign(layout, {
      [`xaxis${suffix}`]: { visible: false, domain: cells[k].x, anchor: y },
      [`yaxis${suffix}`]: { visible: false, domain: cells[k].y, anchor: x, scaleanchor: x },
    });
  }

  // Traces with no points carry the legend's entry and the colour bar.
  const nowhere = { x: [null], y: [null], hoverinfo: "skip" };
  const sample = edges.some((edge) => edge.alert)
    ? { mode: "lines", line: { color: COLOURS.vermilion, width: 4 } }
    : { mode: "markers", marker: { color: COLOURS.vermilion, symbol: "square", size: 11 } };
  data.push(...legend.map((name) => ({ ...nowhere, ...sample, name: plainText(name), showlegend: true })));
  if (scale) {
    const y = cells[cells.length - 1].y[0];
    const start = Math.max(0.32, (textWidth(scale.title) + 8) / layout.width);
    const place = {
      orientation: "h",
      x: start + 0.18,
      y,
      yanchor: "top",
      len: 0.36,
      thickness: 10,
      ypad: 8,
      outlinewidth: 0,
    };
    const colorscale = RAMP.map((colour, k) => [k / (RAMP.length - 1), colour]);
    const marker = { color: [0], cmin: 0, cmax: max, colorscale, colorbar: { ...place, tickangle: 0 } };
    data.push({ ...nowhere, mode: "markers", marker, showlegend: false });
    const beside = { xref: "paper", yref: "paper", x: start, y, xanchor: "right", yanchor: "top", yshift: -3 } as const;
    layout.annotations.push({ ...beside, text: plainText(scale.title), showarrow: false });
  }
  return { data: data as Data[], layout };
}
