// One series of a chart, and the Plotly traces that draw it.
import { compact, plainText } from "../figure.js";
import { assignLooks, COLOURS, FEATURED, isBiased, type Look, methodLook, spareMarker, translucent } from "./theme.js";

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
  /** Draws it heavier than the rest, and above them. If no series asks for this, our default method gets it. */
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

const DASHES = ["7px,4px", "9px,3px,2px,3px", "14px,4px", "4px,3px", "9px,3px,2px,3px,2px,3px"];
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
  const rank = (series: Series, alike: (other: Series) => boolean): number =>
    [...new Set(all.filter(alike).map(({ name }) => name))].indexOf(series.name);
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
    return {
      colour: series.colour ?? look.colour,
      marker: variant === 0 ? look.marker : spareMarker(variant - 1),
      dash: hollow ? DOTS : variant === 0 ? "solid" : DASHES[(variant - 1) % DASHES.length],
      hollow,
      featured:
        series.bold ??
        (chosen.length > 0 ? chosen.includes(series.name) : method === FEATURED && variant === 0 && !hollow),
    };
  };
}

function valuesOf(values: ArrayLike<number | string>): (number | string | null)[] {
  return Array.from(values, (value) => (typeof value === "string" ? plainText(value) : compact(value)));
}

/** The ends of the intervals, as Plotly's error bars. */
function whiskers({ y, low, high }: Series, colour: string): object | undefined {
  if (!low || !high) return undefined;
  const array = Array.from(y, (value, k) => compact(high[k] - value));
  const arrayminus = Array.from(y, (value, k) => compact(value - low[k]));
  return { array, arrayminus, color: colour, thickness: 1.2, width: 3 };
}

/** A bar is filled with its colour, or only outlined. */
function barMarker({ colour, hollow }: Style): object {
  return { color: hollow ? "white" : colour, line: { color: colour, width: 1.5 } };
}

export interface Setting {
  /** Whether the panel has only references, which are then its subject and are drawn heavier. */
  readonly alone: boolean;
  /** On paper the panels are small beside the type, so lines and markers are finer. */
  readonly printed: boolean;
}

export function seriesTrace(series: Series, style: Style, { alone, printed }: Setting): Trace {
  const fine = (pixels: number): number => (printed ? Math.round(8 * pixels) / 10 : pixels);
  const { colour, dash, hollow, featured } = style;
  const data = { x: valuesOf(series.x), y: valuesOf(series.y), hovertext: series.labels?.map(plainText) };
  const line = { color: colour, width: fine(featured ? 3.4 : 1.6), dash };
  const size = fine(series.y.length > 100 ? 4.5 : featured ? 9 : 7.5);
  const marker = {
    symbol: style.marker,
    size,
    color: hollow ? HOLLOW : colour,
    line: { color: colour, width: fine(1.2) },
  };
  switch (series.kind ?? "line") {
    case "line":
      // A single point has no band.
      return {
        ...data,
        mode: "lines+markers",
        cliponaxis: false,
        line,
        marker,
        ...(data.y.length === 1 && { error_y: whiskers(series, colour) }),
      };
    case "curve":
      return { ...data, mode: "lines", line };
    case "reference": {
      // The paper's bound is wider, to show beneath one that it follows. Solid is for our default, which has no bound.
      const heavy = featured ? { width: fine(3), dash: DASHES[0] } : { width: fine(2) };
      return { ...data, mode: "lines", line: { ...line, ...(alone ? heavy : { width: fine(1.3) }) } };
    }
    case "points":
      return { ...data, mode: "markers", cliponaxis: false, marker, error_y: whiskers(series, colour) };
    case "bars":
      return { ...data, type: "bar", marker: barMarker(style), error_y: whiskers(series, COLOURS.ink) };
  }
}

/** The closed outline of a line's confidence band, if it has one. It is cut off at `floor`. */
export function bandTrace(series: Series, { colour, featured }: Style, floor: number): Trace | undefined {
  const { kind = "line", x, y, low, high } = series;
  if (!low || !high || kind === "points" || kind === "bars") return undefined;
  const known = Array.from(y, (_, k) => k).filter((k) => Number.isFinite(high[k] - low[k]));
  if (known.length < 2) return undefined;
  const back = [...known].reverse();
  return {
    x: valuesOf([...known, ...back].map((k) => x[k])),
    y: valuesOf([...known.map((k) => Math.max(high[k], floor)), ...back.map((k) => Math.max(low[k], floor))]),
    mode: "lines",
    line: { width: 0 },
    fill: "toself",
    fillcolor: translucent(colour, featured ? 0.22 : 0.11),
    hoverinfo: "skip",
    showlegend: false,
  };
}
