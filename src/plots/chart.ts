// Panels of curves, points and bars, in the project's theme, under one legend.
import type { Data } from "plotly.js-dist";
import { type Axis, axisLayout } from "./axes.js";
import { compact, type Figure, plainText } from "./figure.js";
import { axisSuffix, type FrameOptions, frame } from "./frame.js";
import { assignLooks, COLOURS, FEATURED, isBiased, type Look, methodLook, translucent } from "./theme.js";

export interface Series {
  /** Its entry in the legend; series of one name share an entry. A method's name gives that method's look. */
  readonly name: string;
  /** The method whose look it takes, when the name is not the method's. */
  readonly method?: string;
  readonly x: ArrayLike<number | string>;
  readonly y: ArrayLike<number>;
  /** The ends of a confidence interval at each x: a band round a line, and whiskers on points and bars. */
  readonly low?: ArrayLike<number>;
  readonly high?: ArrayLike<number>;
  /** "line" (the default) has markers, "curve" has none, and "reference" is a thin dashed line for a bound. */
  readonly kind?: "line" | "curve" | "reference" | "points" | "bars";
  /** Whether it is marked as giving up E[x] = y. By default, the table of methods decides. */
  readonly biased?: boolean;
  readonly colour?: string;
  /** Shown when the pointer rests on each point. */
  readonly labels?: readonly string[];
}

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Chart extends FrameOptions {
  readonly panels: readonly Panel[];
}

const BIAS_NOTE = "† gives up E[x] = y (hollow markers).";
const REFERENCE_DASHES = ["dash", "dashdot", "longdash", "dot"] as const;

function methodOf(series: Series): string {
  return series.method ?? series.name;
}

function biased(series: Series): boolean {
  return series.kind !== "reference" && (series.biased ?? isBiased(methodOf(series)));
}

function entryOf(series: Series): string {
  return biased(series) ? `${series.name} †` : series.name;
}

function valuesOf(values: ArrayLike<number | string>): (number | string | null)[] {
  return Array.from(values, (value) => (typeof value === "string" ? plainText(value) : compact(value)));
}

/** A series as Plotly draws it, without its place and its entry in the legend. */
function marks(series: Series, look: Look, dash: string): Record<string, unknown> {
  const { kind = "line", y, low, high } = series;
  const colour = series.colour ?? look.colour;
  const hollow = biased(series);
  const width = methodOf(series) === FEATURED ? 3.2 : 1.7;
  const line = { color: colour, width, dash: hollow ? "2px,3px" : "solid" };
  const size = kind === "points" && y.length > 100 ? 4.5 : 8;
  const marker = { symbol: look.marker, size, color: hollow ? "white" : colour, line: { color: colour, width: 1.2 } };
  const whiskers = low &&
    high && {
      error_y: {
        array: Array.from(y, (value, k) => compact(high[k] - value)),
        arrayminus: Array.from(y, (value, k) => compact(value - low[k])),
        color: kind === "bars" ? COLOURS.ink : colour,
        thickness: 1.2,
        width: 3,
      },
    };
  switch (kind) {
    case "line":
      return { mode: "lines+markers", line, marker };
    case "curve":
      return { mode: "lines", line };
    case "reference":
      return { mode: "lines", line: { color: colour, width: 1.3, dash } };
    case "points":
      return { mode: "markers", marker, ...whiskers };
    case "bars":
      return { type: "bar", marker: { color: marker.color, line: { color: colour, width: 1.5 } }, ...whiskers };
  }
}

/** The closed outline of a line's confidence band, if it has one. On a logarithmic axis it must stay above zero. */
function band(series: Series, colour: string, log: boolean): Record<string, unknown> | undefined {
  const { kind = "line", x, y, low, high } = series;
  if (!low || !high || kind === "points" || kind === "bars") return undefined;
  const known = Array.from(y, (_, k) => k).filter((k) => Number.isFinite(high[k] - low[k]) && (!log || y[k] > 0));
  const back = [...known].reverse();
  return {
    x: valuesOf([...known, ...back].map((k) => x[k])),
    y: valuesOf([...known.map((k) => high[k]), ...back.map((k) => (log && low[k] <= 0 ? y[k] / 10 : low[k]))]),
    mode: "lines",
    line: { width: 0 },
    fill: "toself",
    fillcolor: translucent(colour, 0.16),
    hoverinfo: "skip",
    showlegend: false,
  };
}

export function chart({ panels, ...options }: Chart): Figure {
  const all = panels.flatMap((panel) => panel.series);
  const entries = [...new Set(all.map(entryOf))];
  const references = [...new Set(all.filter((series) => series.kind === "reference").map(({ name }) => name))];
  const looks = assignLooks(all.filter((series) => series.kind !== "reference").map(methodOf));
  const note = [all.some(biased) ? BIAS_NOTE : "", options.note ?? ""].join(" ");
  const titles = panels.map((panel) => panel.title);
  const legend = entries.length > 1 ? entries : [];
  const { layout, cells } = frame({ ...options, note }, titles, legend, { left: 62, right: 16, bottom: 56 });

  // An entry in the legend shows the fullest form of its series: the one with markers, if there is one.
  const samples = entries.map((entry) => {
    const named = all.filter((series) => entryOf(series) === entry);
    return named.find(({ kind = "line" }) => kind === "line") ?? named[0];
  });
  const unlisted = new Set(samples);
  const bands: object[] = [];
  const traces: object[] = [];
  const featured: object[] = [];
  for (const [k, panel] of panels.entries()) {
    const suffix = axisSuffix(k);
    for (const series of panel.series) {
      const reference = references.indexOf(series.name);
      const look = (series.kind === "reference" ? methodLook(methodOf(series)) : looks.get(methodOf(series))) ?? {
        colour: COLOURS.ink,
        marker: "circle",
      };
      const name = plainText(entryOf(series));
      const place = { xaxis: `x${suffix}`, yaxis: `y${suffix}`, legendgroup: name };
      const outline = band(series, series.colour ?? look.colour, panel.y.log ?? false);
      if (outline) bands.push({ ...outline, ...place });
      (methodOf(series) === FEATURED && series.kind !== "bars" ? featured : traces).push({
        name,
        x: valuesOf(series.x),
        y: valuesOf(series.y),
        ...marks(series, look, REFERENCE_DASHES[reference % REFERENCE_DASHES.length]),
        ...(series.labels && { hovertext: series.labels.map(plainText) }),
        ...place,
        showlegend: unlisted.delete(series),
        legendrank: entries.indexOf(entryOf(series)) + 1,
      });
    }
    const xs = panel.series.flatMap((series) => Array.from(series.x));
    const ys = panel.series.flatMap(({ y, low = [], high = [] }) => [y, low, high].flatMap((part) => Array.from(part)));
    Object.assign(layout, {
      [`xaxis${suffix}`]: { ...axisLayout(panel.x, xs), domain: cells[k].x, anchor: `y${suffix}` },
      [`yaxis${suffix}`]: { ...axisLayout(panel.y, ys), domain: cells[k].y, anchor: `x${suffix}`, rangemode: "tozero" },
    });
  }
  return { data: [...bands, ...traces, ...featured] as Data[], layout };
}
