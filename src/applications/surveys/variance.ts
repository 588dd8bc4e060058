// The error of a Horvitz–Thompson total. Balancing removes the part of vᵢ/pᵢ that the balanced columns and the strata
// explain, so the variance is that of a regression's residuals (Deville and Tillé, 2005). Each is corrected by its
// leverage hᵢ: Σ (1 − pᵢ)·residualᵢ²/(1 − hᵢ). In a plain stratified sample hᵢ is 1/nₕ, which gives the textbook's formula.
import { gather, range, sumOver } from "../../problem/arrays.js";
import { InputError } from "../../problem/errors.js";
import { forEachTerm } from "../columns.js";
import { cellsOf } from "./cells.js";
import { collapsedStrata } from "./collapse.js";
import { type CheckedDesign, overflow, totalAndEstimate } from "./design.js";
import { meanOver, regression } from "./regression.js";

export interface Errors {
  /** It takes the balance as exact. With nothing balanced, it is the textbook's for a stratified sample. */
  readonly standardError: number;
  /**
   * The part of the error that comes from what this sample missed of its balanced totals and its strata's sizes. It
   * is known only if the design lists the whole population, and not just the sample.
   */
  readonly imbalance?: number;
  /** Stands in for the imbalance if the design balances something, but lists only the sample. */
  readonly allowance?: number;
  /** Satterthwaite's, over the strata. They need not be whole, and they differ from one estimate to the next. */
  readonly degreesOfFreedom: number;
}

export interface ErrorModel {
  /** Whether the design lists the whole population, and not just the sample. */
  readonly listsEveryone: boolean;
  /** The labels of the strata that were collapsed into one, or none. */
  readonly collapsed: readonly string[];
  /** From a total's terms vᵢ/pᵢ at the open units. `inside` is 1 at those of them that are in the total's domain. */
  errorsOf(terms: Float64Array, inside: Uint8Array): Errors;
}

/** In a spread sample, near neighbours stand in for a stratum. A group has this many, or one more. */
const NEIGHBOURS = 2;

/** A unit whose leverage is this close to 1 is fitted exactly, as the only drawn unit of a balanced category is. */
const FITTED = 1e-9;

/** `open` are the units that were drawn, and not certain. */
export function errorModel(design: CheckedDesign, x: Uint8Array, open: Int32Array): ErrorModel {
  const { y, variables, axes } = design;
  if (y.every((p) => p % 1 === 0)) {
    const exact = { standardError: 0, imbalance: 0, degreesOfFreedom: 0 };
    return { listsEveryone: true, collapsed: [], errorsOf: () => exact };
  }
  const places = new Int32Array(y.length).fill(-1);
  for (const [k, i] of open.entries()) places[i] = k;
  const columns = variables.map((variable) => {
    const column = new Float64Array(open.length);
    forEachTerm(variable, (i, value) => {
      if (places[i] >= 0) column[places[i]] = value / y[i];
    });
    if (column.every(Number.isFinite)) return column;
    throw overflow(variable.column);
  });
  const strata = collapsedStrata(design, open, places);
  const points = axes.map((axis) => gather(axis, open));
  const ones = new Uint8Array(open.length).fill(1);
  const groups = strata.flatMap(({ drawn }) =>
    axes.length === 0
      ? [drawn]
      : cellsOf(drawn.slice(), ones, points, NEIGHBOURS).flatMap((c) => (c.isLeaf ? [c.members] : [])),
  );
  const weights = gather(y, open).map((p) => 1 - p);
  const model = regression(columns, groups, weights);
  if (open.length <= model.rank) {
    throw new InputError(
      `a standard error needs at least ${model.rank + 1} drawn units that were not certain, one more than the balanced ` +
        `totals and the groups of fixed size; this sample has ${open.length}`,
    );
  }
  const freedoms = model.leverages.map((leverage) => (1 - leverage > FITTED ? 1 - leverage : 0));
  const parts = strata.flatMap((stratum) => stratum.parts);
  const everyone = range(y.length);
  const listsEveryone = Math.abs(sumOver(everyone, x) - sumOver(everyone, y)) < 1 && y.some((p, i) => p > 0 && !x[i]);
  const misses = variables.map((variable) => totalAndEstimate(variable, y, x)).map((v) => v.estimate - v.total);
  return {
    listsEveryone,
    collapsed: strata.find(({ labels }) => labels.length > 1)?.labels ?? [],
    errorsOf(terms: Float64Array, inside: Uint8Array): Errors {
      const { slopes, residuals, explained, unit } = model.fit(terms);
      const { variance, degreesOfFreedom } = satterthwaite(parts, unitVariances(residuals, freedoms), freedoms, inside);
      const standardError = unit * Math.sqrt(variance);
      if (!listsEveryone) {
        const allowance = variables.length > 0 && { allowance: unit * landingError(explained, variables.length) };
        return { standardError, ...allowance, degreesOfFreedom };
      }
      const levels = terms.map((term, k) => columns.reduce((rest, column, j) => rest - slopes[j] * column[k], term));
      const ofTotals = misses.reduce((sum, miss, j) => sum + slopes[j] * miss, 0);
      const ofSizes = strata.reduce((sum, { drawn, surplus }) => sum + surplus * meanOver(drawn, levels, weights), 0);
      return { standardError, imbalance: ofTotals + ofSizes, degreesOfFreedom };
    },
  };
}

/**
 * A draw ends by rounding a unit for each balanced total and one for the size, with nothing left to cancel them. This
 * is the error that they would bring if they were the units that the balanced columns say most about.
 */
function landingError(explained: Float64Array, totals: number): number {
  const squares = explained.map((value) => value * value).sort();
  return Math.sqrt(squares.slice(-totals - 1).reduce((sum, square) => sum + square, 0));
}

/** What each unit adds to the variance. One that is fitted exactly has no residual to show it, and gets the others' mean. */
function unitVariances(residuals: Float64Array, freedoms: Float64Array): Float64Array {
  const variances = residuals.map((residual, k) => (freedoms[k] > 0 ? residual ** 2 / freedoms[k] : 0));
  const shown = range(freedoms.length).filter((k) => freedoms[k] > 0);
  const mean = sumOver(shown, variances) / shown.length;
  return variances.map((variance, k) => (freedoms[k] > 0 ? variance : mean));
}

/**
 * The sum of the parts' variances Vₕ, and its degrees of freedom (ΣVₕ)²/Σ(Vₕ²/fₕ). A part's own fₕ is Σ (1 − hᵢ), which is
 * nₕ − 1 if nothing is balanced, but at most its number of units in the domain, and at least 1. A part outside the domain
 * has a variance only through the balanced columns, which all its units show.
 */
function satterthwaite(
  parts: readonly Int32Array[],
  variances: Float64Array,
  freedoms: Float64Array,
  inside: Uint8Array,
): { variance: number; degreesOfFreedom: number } {
  let [variance, scatter, most] = [0, 0, 0];
  for (const part of parts) {
    const own = sumOver(part, variances);
    const [all, members] = [sumOver(part, freedoms), sumOver(part, inside)];
    const freedom = Math.min(all, members);
    variance += own;
    scatter += own ** 2 / Math.max(1, members > 0 ? freedom : all);
    most += freedom;
  }
  // A domain whose drawn units were all certain has no error to estimate, as in a census.
  if (variance === 0 && !inside.includes(1)) return { variance, degreesOfFreedom: 0 };
  const degrees = scatter > 0 ? Math.min(most, variance ** 2 / scatter) : most;
  // Without its rounding error, a simple random sample's is exactly n − 1.
  return { variance, degreesOfFreedom: Math.max(1, Number(degrees.toPrecision(10))) };
}
