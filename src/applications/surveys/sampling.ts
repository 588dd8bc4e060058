// Balanced sampling is rounding. The inclusion probabilities are y, the sample is x, and each balanced total is a row.
import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { roundUnmeasured } from "../../methods/round.js";
import { METHODS } from "../../methods/table.js";
import { largest, range, sumOver } from "../../problem/arrays.js";
import { checkFields } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import type { Polytope } from "../../problem/polytope.js";
import type { OnProgress } from "../../problem/progress.js";
import type { Seed } from "../../problem/random.js";
import { labelOf } from "../columns.js";
import { drawWalk } from "../draw-walk.js";
import { checkDesign, type SamplingDesign, totalAndEstimate } from "./design.js";
import { type Dominant, dominantIn } from "./dominant.js";
import { sizesOf } from "./sizes.js";
import { spatialBalance } from "./spatial-balance.js";
import { type BalancedRows, balancedRows, uncertainPart } from "./weighted-rows.js";

export interface SamplingOptions {
  /** A method of `round` that keeps a matroid and honours tolerances. "bansal-nagarajan" by default. */
  readonly method?: string;
  readonly seed?: Seed;
  /** Local search afterwards. It improves the balance, but the inclusion probabilities no longer hold. */
  readonly polish?: boolean;
  readonly effort?: number;
  /**
   * Whether the walk first settles the units whose balanced values dwarf the rest. False by default. It tightens
   * the balanced totals of a skewed population, but the intervals for other totals then miss far too often.
   */
  readonly dominantFirst?: boolean;
  readonly onProgress?: OnProgress;
}

export interface BalancedTotal {
  readonly column: string;
  /** For a text column, the category that is counted. */
  readonly category?: string;
  /** Over the units that can be drawn, which are those with a probability above 0. */
  readonly total: number;
  /** The Horvitz–Thompson estimate of the total, from the sample. */
  readonly estimate: number;
  /** The standard deviation that the estimate would have if each unit were drawn on its own (Poisson sampling). */
  readonly deviation: number;
}

export interface SampleSize {
  /** The sum of the probabilities. */
  readonly expected: number;
  /** Its floor or its ceiling. */
  readonly size: number;
}

export interface Sample extends SampleSize {
  /** 1 for each unit in the sample. */
  readonly x: Uint8Array;
  /** In the order in which the labels first appear. */
  readonly strata: readonly (SampleSize & { readonly stratum: string })[];
  readonly balance: readonly BalancedTotal[];
  /** The largest error of an estimate, in its column's own units. */
  readonly maxViolation: number;
  /** The largest error of an estimate, divided by its `deviation`. */
  readonly maxScaledError: number;
  /** With `spread`, Stevens and Olsen's measure: 0 is a perfect spread, and a simple random sample has about 0.3. */
  readonly spatialBalance?: number;
  /** The balanced columns in which a few units dwarf the rest, if there are any. Such units are better made certain. */
  readonly dominant?: readonly Dominant[];
}

/** Draws a sample with the given inclusion probabilities and sizes, whose estimates of the totals are nearly exact. */
export function balancedSample(design: SamplingDesign, options: SamplingOptions = {}): Sample {
  return sampler(design)(options);
}

/** Prepares a design once, for any number of draws. */
export function sampler(design: SamplingDesign): (options?: SamplingOptions) => Sample {
  const checked = checkDesign(design);
  const { y, variables, strata, axes } = checked;
  // Each total, and the part of its estimate that comes from the certain units.
  const certain = new Uint8Array(y);
  const known = variables.map((variable) => totalAndEstimate(variable, y, certain));
  const dominant = dominantIn(variables, checked);
  const prepared = new Map<boolean, BalancedRows & { matroid: Polytope }>();
  const prepare = (withRanks: boolean): BalancedRows & { matroid: Polytope } => {
    const balanced = balancedRows(checked, withRanks);
    return { ...balanced, matroid: laminarPolytope(y.length, sizesOf(checked, balanced.rows)) };
  };
  return (options: SamplingOptions = {}): Sample => {
    checkFields(options, "the options", ["method", "seed", "polish", "effort", "dominantFirst", "onProgress"]);
    checkMethod(options.method);
    const { dominantFirst = false, ...others } = options;
    const walk = drawWalk({ method: options.method, dominantFirst });
    // The dominant stage is for the closest totals, and ranks would only hold it back.
    const ready = prepared.get(dominantFirst) ?? prepare(!dominantFirst);
    prepared.set(dominantFirst, ready);
    // Errors are judged against the deviations, so the columns' units do not matter.
    const tolerances = ready.scaledDeviations.map((deviation) => deviation || Infinity);
    const x = roundUnmeasured({ y, rows: ready.rows, matroid: ready.matroid }, { ...others, walk, tolerances });
    const balance = variables.map((variable, j) => ({
      ...labelOf(variable),
      total: known[j].total,
      estimate: known[j].estimate + uncertainPart(variable, y, x),
      deviation: ready.deviations[j],
    }));
    const sizeOf = (members: Int32Array): SampleSize => ({ expected: sumOver(members, y), size: sumOver(members, x) });
    return {
      x,
      ...sizeOf(range(y.length)),
      strata: strata.map(({ label, members }) => ({ stratum: label, ...sizeOf(members) })),
      balance,
      maxViolation: largest(balance.map(({ total, estimate }) => Math.abs(estimate - total))),
      maxScaledError: largest(balance.map((line) => Math.abs(scaledError(line)))),
      ...(axes.length > 0 && { spatialBalance: spatialBalance(y, axes, x) }),
      ...(dominant.length > 0 && { dominant }),
    };
  };
}

/** The error of an estimate, in standard deviations of Poisson sampling. */
export function scaledError({ total, estimate, deviation }: BalancedTotal): number {
  return deviation > 0 ? (estimate - total) / deviation : 0;
}

function checkMethod(name: string | undefined): void {
  const able = METHODS.filter(({ honours }) => honours.includes("matroid") && honours.includes("tolerances"));
  if (name === undefined || able.some((method) => method.name === name)) return;
  const names = able.map((method) => method.name).join(" or ");
  throw unexpected("method", name, `one that can both fix the sample's size and balance it: ${names}`);
}
