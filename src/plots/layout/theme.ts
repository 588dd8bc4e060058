// How every figure looks. The colours are Okabe and Ito's and Paul Tol's, which colour-blind readers can tell apart,
// and each method also has a marker of its own. Those that often run together differ in dash too, for reading in grey.
import type { MarkerSymbol } from "plotly.js-dist";
import { METHODS } from "../../methods/table.js";

/** Verdana, the usual stand-in, has nearly the same widths, so a layout made for one fits the other. */
export const FONT_FAMILY: string = "DejaVu Sans, Verdana, sans-serif";
export const FONT_SIZE: number = 13;
export const TITLE_SIZE: number = 16;
/** No text of a figure for paper is smaller. */
export const SMALL_SIZE: number = 11.5;

export const COLOURS = {
  ink: "#222222",
  grey: "#6b6b6b",
  silver: "#8f8f8f",
  faint: "#c8c8c8",
  grid: "#ececec",
  vermilion: "#d55e00",
  blue: "#0072b2",
  green: "#009e73",
  orange: "#e69f00",
  sky: "#56b4e9",
  pink: "#cc79a7",
  indigo: "#332288",
  wine: "#882255",
  olive: "#999933",
  black: "#000000",
} as const;

export interface Look {
  readonly colour: string;
  readonly marker: MarkerSymbol;
  /** Solid, if there is none. */
  readonly dash?: string;
}

export const DASHES: readonly string[] = [
  "7px,4px",
  "9px,3px,2px,3px",
  "14px,4px",
  "4px,3px",
  "9px,3px,2px,3px,2px,3px",
];

/** The paper's algorithm, which is drawn heavier than the rest. */
export const FEATURED: string = "bansal-nagarajan";

const METHOD_LOOKS: ReadonlyMap<string, Look> = new Map([
  [FEATURED, { colour: COLOURS.vermilion, marker: "circle" }],
  ["independent", { colour: COLOURS.silver, marker: "square" }],
  ["beck-fiala", { colour: COLOURS.blue, marker: "triangle-up" }],
  ["iterated", { colour: COLOURS.blue, marker: "triangle-down" }],
  ["lovett-meka", { colour: COLOURS.green, marker: "diamond", dash: DASHES[1] }],
  ["rescaled-lovett-meka", { colour: COLOURS.sky, marker: "hourglass", dash: DASHES[4] }],
  ["local-lemma", { colour: COLOURS.pink, marker: "x" }],
  ["swap", { colour: COLOURS.wine, marker: "bowtie" }],
  ["gram-schmidt", { colour: COLOURS.orange, marker: "cross" }],
  ["halving", { colour: COLOURS.indigo, marker: "star", dash: DASHES[2] }],
  ["lottery", { colour: COLOURS.black, marker: "hexagon" }],
]);

const SPARE_COLOURS: readonly string[] = (
  ["blue", "green", "orange", "pink", "indigo", "sky", "wine", "olive", "ink"] as const
).map((name) => COLOURS[name]);
const SPARE_MARKERS: readonly MarkerSymbol[] = [
  "pentagon",
  "triangle-left",
  "diamond-tall",
  "triangle-right",
  "hexagram",
  "diamond-wide",
  "star-triangle-up",
];

const POLISHED = /\s*\+\s*polish$/;

/** The look of a built-in method. "halving + polish" looks like "halving". */
export function methodLook(name: string): Look | undefined {
  return METHOD_LOOKS.get(name.replace(POLISHED, ""));
}

/** Plotly's pointed markers have less ink than its circle of the same size. */
export function markerScale(marker: MarkerSymbol): number {
  return String(marker).startsWith("triangle") ? 1.3 : marker === "square" ? 0.9 : 1;
}

/** The kth marker that no built-in method has. */
export function spareMarker(k: number): MarkerSymbol {
  return SPARE_MARKERS[k % SPARE_MARKERS.length];
}

/** A look for each name: a method's own, and for the others a colour that no method among the names has taken. */
export function assignLooks(names: readonly string[]): Map<string, Look> {
  const taken = new Set(names.map((name) => methodLook(name)?.colour));
  const colours = SPARE_COLOURS.filter((colour) => !taken.has(colour));
  const others = [...new Set(names)].filter((name) => !methodLook(name));
  const spare = (k: number): Look => ({
    colour: colours[k % colours.length],
    marker: spareMarker(k),
    dash: k > 0 ? DASHES[(k - 1) % DASHES.length] : undefined,
  });
  return new Map(names.map((name) => [name, methodLook(name) ?? spare(others.indexOf(name))]));
}

/** Whether the built-in method of this name gives up E[x] = y. */
export function isBiased(name: string): boolean {
  return POLISHED.test(name) || METHODS.some((method) => method.name === name && !method.unbiased);
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/** A "#rrggbb" colour, made see-through. */
export function translucent(colour: string, opacity: number): string {
  return `rgba(${channels(colour).join(",")},${opacity})`;
}

/** A darker shade of a "#rrggbb" colour: thin letters need more contrast than a line does. */
export function textColour(colour: string): string {
  return `rgb(${channels(colour).map((value) => Math.round(0.75 * value))})`;
}

/** From light to dark, so that it also reads in grey. */
export const RAMP: readonly string[] = ["#d9d9d9", "#8fc1e3", "#3f8fc5", "#1f4e9c", "#1b1250"];

/** The colour of the ramp at a share from 0 to 1. */
export function rampColour(share: number): string {
  const position = Math.min(Math.max(share, 0), 1) * (RAMP.length - 1);
  const below = Math.min(Math.floor(position), RAMP.length - 2);
  const [from, to] = [channels(RAMP[below]), channels(RAMP[below + 1])];
  return `rgb(${from.map((value, k) => Math.round(value + (position - below) * (to[k] - value))).join(",")})`;
}
