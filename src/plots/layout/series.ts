// One series of a chart, and the Plotly traces that draw it.
import { compact, plainText } from "../figure.js";
import {
  assignLooks,
  COLOURS,
  DASHES,
  FEATURED,
  isBiased,
  type Look,
  markerScale,
  methodLook,
  spareMarker,
  translucent,
} from "./theme.js";

export const KINDS = ["line", "curve", "reference", "points", "bars"] as const;

/** How many trials stand behind each point. A point that has fewer than were planned is marked. */
export interface Counts {
  /** The trials that gave a value, at each x. Where none did, y is NaN. */
  readonly counted?: ArrayLike<number>;
  /** The trials that were asked for, at each x. */
  readonly planned?: ArrayLike<number>;
}

export interface Series extends Counts {
  /** Its entry in the legend; series of one name share an entry. A method's name gives that method's look. */
  readonly name: string;
  /** The method whose colour it takes, when the name is not the method's. */
  readonly method?: string;
  /** Follows the name in the legend. Each panel then gets a legend of its own. */
  readonly detail?: string;
  readonly x: ArrayLike<number | string>;
  readonly y: ArrayLike<number>;
  /** The ends of a confidence interval at each x: a band round a line, and whiskers on points and bars. */
  readonly low?: ArrayLike<number>;
  readonly high?: ArrayLike<number>;
  /** "line" (the default) has markers and "curve" has none. A "reference", such as a bound, is named along itself. */
  readonly kind?: (typeof KINDS)[number];
  /** Whether it is marked as giving up E[x] = y. By default, the table of methods decides. */
  readonly biased?: boolean;
  /** As "#rrggbb". */
  readonly colour?: string;
  /** Shown when the pointer rests on each point. */
  readonly labels?: readonly string[];
  /** A few letters to write beside each point, or "" for none. */
  readonly tags?: readonly string[];
  /** Draws it heavier than the rest. If no series asks for this, our default method gets it. */
  readonly bold?: boolean;
}

/** "7/20" if the kth point has only 7 of its 20 trials, and "" if it has them all. */
export function shortfall({ counted, planned }: Counts, k: number): string {
  return counted && planned && counted[k] < planned[k] ? `${counted[k]}/${planned[k]}` : "";
}

export function fallsShort(counts: Counts): boolean {
  return Array.from(counts.counted ?? []).some((_, k) => shortfall(counts, k));
}

export interface Style extends Look {
  readonly dash: string;
  readonly hollow: boolean;
  readonly featured: boolean;
}

/** A Plotly trace, before it has its place. */
export type Trace = Record<string, unknown>;

const DOTS = "2px,3px";
/** A hollow marker lets one beneath it show: polish often lands where its control does. */
const HOLLOW = "rgba(255,255,255,0.5)";

function methodOf(series: Series): string {
  return series.method ?? series.name;
}

export function isHollow(series: Series): boolean {
  return series.kind !== "reference" && (series.biased ?? isBiased(methodOf(series)));
}

/** The name, with a dagger if the series gives up E[x] = y. */
export function markedName(series: Series): string {
  return isHollow(series) ? `${series.name} †` : series.name;
}

/** Gives the style of each of a figure's series. Variants of a method keep its colour, and differ in dash and marker. */
export function stylist(all: readonly Series[]): (series: Series) => Style {
  const measured = all.filter(({ kind }) => kind !== "reference");
  const looks = assignLooks(measured.map(methodOf));
  // A variant that was chosen to be bold gets its method's own line and marker.
  const boldFirst = [...all.filter(({ bold }) => bold), ...all];
  const rank = (series: Series, alike: (other: Series) => boolean): number =>
    [...new Set(boldFirst.filter(alike).map(({ name }) => name))].indexOf(series.name);
  const strangers = [...looks.keys()].filter((name) => !methodLook(name)).length;
  const chosen = measured.filter(({ bold }) => bold).map(({ name }) => name);
  return (series) => {
    const method = methodOf(series);
    if (series.kind === "reference") {
      const colour = series.colour ?? methodLook(method)?.colour ?? COLOURS.ink;
      const dash = DASHES[rank(series, ({ kind }) => kind === "reference") % DASHES.length];
      return { colour, marker: "circle", dash, hollow: false, featured: method === FEATURED };
    }
    const hollow = isHollow(series);
    const look = looks.get(method) as Look;
    const variant = rank(
      series,
      (other) => other.kind !== "reference" && methodOf(other) === method && isHollow(other) === hollow,
    );
    const featured =
      series.bold ??
      (chosen.length > 0 ? chosen.includes(series.name) : method === FEATURED && variant === 0 && !hollow);
    const own = series.colour || featured ? undefined : look.dash;
    const others = DASHES.filter((dash) => dash !== own);
    return {
      colour: series.colour ?? look.colour,
      marker: variant === 0 ? look.marker : spareMarker(strangers + variant - 1),
      dash: hollow ? DOTS : variant === 0 ? (own ?? "solid") : others[(variant - 1) % others.length],
      hollow,
      featured,
    };
  };
}

function valuesOf(values: ArrayLike<number | string>, digits: number): (number | string | null)[] {
  return Array.from(values, (value) => (typeof value === "string" ? plainText(value) : compact(value, digits)));
}

/** The runs of neighbouring points that have a value and an interval. */
function runsOf({ y, low, high }: Series): number[][] {
  const runs: number[][] = [[]];
  for (let k = 0; low && high && k < y.length; k++) {
    if (Number.isFinite(y[k] + high[k] - low[k])) runs[runs.length - 1].push(k);
    else runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** The intervals at these points, as Plotly's error bars. */
function whiskers({ y, low = y, high = y }: Series, at: readonly number[], colour: string, floor: number): object {
  if (at.length === 0) return {};
  const chosen = new Set(at);
  const lengths = (length: (k: number) => number): (number | null)[] =>
    Array.from(y, (_, k) => (chosen.has(k) ? compact(Math.max(length(k), 0)) : null));
  const [array, arrayminus] = [lengths((k) => high[k] - y[k]), lengths((k) => y[k] - Math.max(low[k], floor))];
  return { error_y: { array, arrayminus, color: colour, thickness: 1.2, width: 3 } };
}

/** A bar is only outlined, or filled lightly enough for its whisker to show. */
function barMarker({ colour, hollow }: Style): object {
  return { color: hollow ? "white" : translucent(colour, 0.6), line: { color: colour, width: 1.5 } };
}

export interface Setting {
  /** Whether the panel has only references, which are then its subject and are drawn heavier. */
  readonly alone: boolean;
  /** On paper the panels are small beside the type, so lines and markers are finer. */
  readonly printed: boolean;
  /** Where intervals are cut off. */
  readonly floor: number;
  /** The significant digits that numbers keep. */
  readonly digits: number;
}

export function seriesTrace(series: Series, style: Style, { alone, printed, floor, digits }: Setting): Trace {
  const fine = (pixels: number): number => (printed ? Math.round(8 * pixels) / 10 : pixels);
  const { colour, dash, hollow, featured } = style;
  const { y } = series;
  const data = { x: valuesOf(series.x, digits), y: valuesOf(y, digits), hovertext: series.labels?.map(plainText) };
  const line = { color: colour, width: fine(featured ? 3.8 : 1.6), dash };
  const many = y.length > 100;
  const marker = {
    symbol: style.marker,
    size: fine(many ? 4.5 : (featured ? 11 : 9) * markerScale(style.marker)),
    color: hollow ? HOLLOW : colour,
    // A white edge parts a marker from the lines and markers beneath it, also in grey.
    line: { color: hollow || many ? colour : "white", width: fine(hollow || many ? 1.2 : 0.8) },
  };
  const runs = runsOf(series);
  // A point with no neighbour has no band, and in a curve it would not show at all.
  const strays = whiskers(series, runs.filter(({ length }) => length === 1).flat(), colour, floor);
  const dots = Array.from(y, (_, k) => (Number.isFinite(y[k]) && ![y[k - 1], y[k + 1]].some(Number.isFinite) ? 5 : 0));
  const curve = { ...data, ...strays, mode: "lines" };
  if (dots.some(Boolean))
    Object.assign(curve, { mode: "lines+markers", marker: { color: colour, size: dots, opacity: 1 } });
  switch (series.kind ?? "line") {
    case "line":
      return { ...data, ...strays, mode: "lines+markers", cliponaxis: false, line, marker };
    case "curve":
      return { ...curve, line };
    case "reference": {
      // The paper's bound is wider, to show beneath one that it follows. Solid is for our default, which has no bound.
      const heavy = featured ? { width: fine(3), dash: DASHES[0] } : { width: fine(2) };
      return { ...curve, line: { ...line, ...(alone ? heavy : { width: fine(1.3) }) } };
    }
    case "points":
      return { ...data, mode: "markers", cliponaxis: false, marker, ...whiskers(series, runs.flat(), colour, floor) };
    case "bars":
      return { ...data, type: "bar", marker: barMarker(style), ...whiskers(series, runs.flat(), COLOURS.ink, floor) };
  }
}

/** The closed outlines of a line's confidence band: one between each two gaps. */
export function bandTraces(series: Series, { colour, featured }: Style, { floor, digits }: Setting): Trace[] {
  const { kind = "line", x, y, low = y, high = y } = series;
  const runs = kind === "points" || kind === "bars" ? [] : runsOf(series).filter(({ length }) => length > 1);
  return runs.map((run) => {
    const back = run.toReversed();
    const outline = [...run.map((k) => high[k]), ...back.map((k) => low[k])];
    return {
      x: valuesOf(
        [...run, ...back].map((k) => x[k]),
        digits,
      ),
      y: valuesOf(
        outline.map((end) => Math.max(end, floor)),
        digits,
      ),
      mode: "lines",
      line: { width: 0 },
      fill: "toself",
      fillcolor: translucent(colour, featured ? 0.2 : 0.1),
      hoverinfo: "skip",
      showlegend: false,
    };
  });
}
