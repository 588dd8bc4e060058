// A figure with its numbers filled in: all that a drawing needs.
import type { Axis } from "../define/experiment.js";

/** The p of y = c·uᵖ, with its 95% confidence interval. */
export interface Fit {
  /** The formula for u. */
  readonly against: string;
  readonly exponent: number;
  readonly low: number;
  readonly high: number;
  /** In a panel that divides its means by a formula: the fit is still that of the means themselves. */
  readonly undivided?: boolean;
}

export interface Series {
  /** For the legend. */
  readonly label: string;
  /** The method's own name, which decides the colour. Several series may share one, and a curve may have none. */
  readonly method?: string;
  /** Measured means, or a curve from a formula. */
  readonly role: "measured" | "curve";
  /** False if the method gives up E[x] = y. */
  readonly unbiased?: boolean;
  readonly polished?: boolean;
  /** Numbers, ascending unless they are times; or text, for bars and for a parameter that is not a number. */
  readonly x: readonly (number | string)[];
  readonly y: readonly number[];
  /** The 95% confidence band of a measured series. */
  readonly low?: readonly number[];
  readonly high?: readonly number[];
  readonly fit?: Fit;
  /** Where x is measured: the setting behind each point, such as "effort = 0.1". */
  readonly labels?: readonly string[];
  readonly bold?: boolean;
  /** If any point lacks trials: how many gave a value at each x, and how many were planned. With none, y is NaN. */
  readonly counted?: readonly number[];
  readonly planned?: readonly number[];
  /** In a panel of worst cases, the tag of the family that gave each point. Its y is then a largest value, and no mean. */
  readonly tags?: readonly string[];
}

export interface PanelData {
  readonly title: string;
  /** With bars, each measured series is one bar, and its x is its label. */
  readonly style: "lines" | "bars";
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Where x is measured: each method and point that cannot be placed, since none of its trials gave a value. */
  readonly lost?: readonly string[];
  /** In a panel of worst cases, each family's tag. */
  readonly worst?: Readonly<Record<string, string>>;
}

export interface FigureData {
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  /** Whether all the panels have one range of y. */
  readonly shareY?: boolean;
  /** If the values are paired differences, the name of their baseline. */
  readonly against?: string;
  readonly panels: readonly PanelData[];
}

/** What the points and the tags of the panels of worst cases mean. Nothing, if there are none. */
export function worstNote(panels: readonly PanelData[], trials: number): string {
  const tags = new Set(
    panels.flatMap(({ worst = {} }) => Object.entries(worst).map(([name, tag]) => `${tag} ${name}`)),
  );
  if (tags.size === 0) return "";
  const points = `A tagged value is the worst of all trials, ${trials} on each family: ${[...tags].join(", ")}.`;
  return `${points} A worst case found is no proof that none is worse.`;
}

/** What the figure's values are, such as "Means of 20 instances". */
export function meansText({ panels, against }: Pick<FigureData, "panels" | "against">, trials: number): string {
  const short = panels.some(({ series }) => series.some(({ counted }) => counted));
  const count = `${short ? "up to " : ""}${trials}`;
  return against === undefined
    ? `Means of ${count} instances`
    : `Each method minus ${against} on the same instance: means of ${count} pairs`;
}

/** Names what the panels leave out. Nothing, if they show all. */
export function lostNote(panels: readonly PanelData[]): string {
  const lost = [...new Set(panels.flatMap(({ lost = [] }) => lost))];
  return lost.length > 0 ? `No trial gave a value for ${lost.join("; ")}.` : "";
}
