import { checkBetween, checkChoice, checkFields } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { OnProgress } from "../problem/progress.js";
import type { ShapeConstants } from "../problem/shapes.js";

/** What ended a step of the walk. */
export type Stop = "variable" | "row" | "polytope" | "step-cap";

/** The walk after a step. The arrays are copies, and errors and walls are in the rows' own units. */
export interface WalkStep {
  readonly phase: number;
  /** Counted from 1, across phases. */
  readonly step: number;
  readonly stop: Stop;
  readonly x: Float64Array;
  /** aⱼ·(x − y) for each row. */
  readonly errors: Float64Array;
  /** The errors stay between these during the phase. */
  readonly lowerWalls: Float64Array;
  readonly upperWalls: Float64Array;
  /** The variables stay between these during the phase: the caps (12) and (13). */
  readonly lowerCaps: Float64Array;
  readonly upperCaps: Float64Array;
  /** The classes whose sums the step held: (10) and (11). */
  readonly classes: readonly Int32Array[];
  /** The number of variables strictly between 0 and 1. */
  readonly fractional: number;
  /** The dimension of the subspace left for the next step. */
  readonly dimension: number;
}

/** The constants of calibrated walls. */
export interface CalibrationConstants {
  /** The share of a phase's dimensions that goes to holding the riskiest rows, with λ = 0. */
  readonly heldShare: number;
  /** κ in a row's risk, (|eⱼ| + κ√Vⱼ) / shapeⱼ. */
  readonly foresight: number;
  /** K in the condition on the other rows, Σ exp(−λⱼ²/K) ≤ c × the dimensions left. */
  readonly spread: number;
  /** c in the same condition. */
  readonly tightShare: number;
}

/** Switches that take parts of the walk out, and its constants. They serve the ablation; the defaults serve users. */
export interface WalkSettings extends Partial<CalibrationConstants>, Partial<ShapeConstants> {
  /** Whether each variable moves on its own dyadic scale. True by default. */
  readonly scaling?: boolean;
  /** Whether the class sums (10) and (11) are held. True by default. */
  readonly classSums?: boolean;
  /** Whether, with few rows, the dominant variables are settled before the flight. True by default. */
  readonly dominantFirst?: boolean;
  /** Whether variables enter the flight in a loosely shuffled order, and not strictly largest first. False by default. */
  readonly shuffledEntry?: boolean;
  /** Whether a long flight moves variables in bundles. True by default. */
  readonly bundles?: boolean;
  /** The longest step, as a Euclidean length in the scaled coordinates. By default a step goes on until it is stopped. */
  readonly maxStep?: number;
  /** WebAssembly SIMD (the default) or plain TypeScript. Both give the same answer. */
  readonly kernels?: "simd" | "plain";
}

export interface WalkOptions {
  /** How the walls are set: calibrated (the default), or in the method's published form, with tuned constants. */
  readonly schedule?: "calibrated" | "paper";
  /** For the paper's schedule, a label for each row: the groups of the group-sparse remark. */
  readonly groups?: ArrayLike<number>;
  readonly walk?: WalkSettings;
  /** Called after every step. Tracing does not change the answer. */
  readonly trace?: (step: WalkStep) => void;
  /** Hears the share of the work that is done, from 0 to 1. Every method accepts it, and it changes no answer. */
  readonly onProgress?: OnProgress;
}

/** The closed range of each numeric setting. The ends keep the work finite. */
const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  maxStep: [0.01, Infinity],
  spread: [0.001, 1000],
  tightShare: [0.001, 1],
  heldShare: [0, 0.99],
  foresight: [0, 1000],
  indexWeight: [0.001, Infinity],
  gradedShare: [0, 1],
  leastShape: [1e-9, 1e9],
};

export function checkWalkOptions({ schedule, groups, walk = {}, trace }: WalkOptions): void {
  if (schedule !== undefined) checkChoice(schedule, "schedule", ["calibrated", "paper"]);
  if (groups !== undefined && schedule !== "paper")
    throw unexpected("schedule", schedule, '"paper" when there are groups');
  if (trace !== undefined && typeof trace !== "function") throw unexpected("trace", trace, "a function");
  const switches = ["scaling", "classSums", "dominantFirst", "shuffledEntry", "bundles"];
  checkFields(walk, "walk", [...switches, "kernels", ...Object.keys(RANGES)]);
  for (const [name, value] of Object.entries(walk)) {
    if (value === undefined) continue;
    if (name === "kernels") checkChoice(value, "walk.kernels", ["simd", "plain"]);
    else if (name in RANGES) checkBetween(value, `walk.${name}`, ...RANGES[name]);
    else if (typeof value !== "boolean") throw unexpected(`walk.${name}`, value, "true or false");
  }
}

/** The constants, each replaced by its setting where there is one. */
export function tuned<Constants extends object>(constants: Constants, settings: Partial<Constants> = {}): Constants {
  const entries = Object.entries(constants).map(([name, value]) => [name, settings[name as keyof Constants] ?? value]);
  return Object.fromEntries(entries);
}
