// Totals and means from a drawn sample, with the standard errors of Deville and Tillé (2005). Balancing removes the part
// of vᵢ/pᵢ that the balanced columns and the strata explain, so the variance is that of a regression's residuals:
// n/(n − q) · Σ (1 − pᵢ)·residualᵢ², over the n drawn units that were not certain, with q independent regressors.
import { gather, membersOf, range, sumOver } from "../../problem/arrays.js";
import { checkArray } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { tQuantile } from "../../problem/student.js";
import { forEachTerm } from "../columns.js";
import { cellsOf } from "./cells.js";
import { type CheckedDesign, checkDesign, overflow, type SamplingDesign, totalAndEstimate } from "./design.js";
import { meanOver, regression } from "./regression.js";

export interface Estimate {
  readonly estimate: number;
  /** Deville and Tillé's, which takes the balance as exact. */
  readonly standardError: number;
  /**
   * The part of the error that comes from what this sample missed of its balanced totals and its strata's sizes. It
   * is known only if the design lists the whole population, and not just the sample.
   */
  readonly imbalance?: number;
  /** The 95% interval: the estimate ± Student's t × √(standardError² + imbalance²). */
  readonly low: number;
  readonly high: number;
  /** n − q. */
  readonly degreesOfFreedom: number;
}

/** Errors call the values `name`. */
export interface Estimator {
  total(values: ArrayLike<number>, name?: string): Estimate;
  mean(values: ArrayLike<number>, name?: string): Estimate;
}

/** In a spread sample, near neighbours stand in for a stratum. A group has this many, or one more. */
const NEIGHBOURS = 2;

/** The Horvitz–Thompson estimate Σ vᵢ/pᵢ of a total, from the sample x. `values` is read only where x is 1. */
export function estimateTotal(design: SamplingDesign, x: ArrayLike<number>, values: ArrayLike<number>): Estimate {
  return estimator(design, x).total(values);
}

/** Hájek's estimate of a mean: the estimated total over the estimated number of units. */
export function estimateMean(design: SamplingDesign, x: ArrayLike<number>, values: ArrayLike<number>): Estimate {
  return estimator(design, x).mean(values);
}

/** Prepares a sample once, for any number of estimates. */
export function estimator(design: SamplingDesign, selection: ArrayLike<number>): Estimator {
  const checked = checkDesign(design);
  const { y } = checked;
  const x = checkSelection(selection, y);
  const drawn = membersOf(x);
  const open = drawn.filter((i) => y[i] < 1);
  const errorsOf = errorModel(checked, x, open);
  const sumOf = (valueAt: (i: number) => number): number => drawn.reduce((sum, i) => sum + valueAt(i) / y[i], 0);
  const around = (estimate: number, valueAt: (i: number) => number, name: string): Estimate => {
    const errors = errorsOf(Float64Array.from(open, (i) => valueAt(i) / y[i]));
    const { standardError, imbalance = 0, degreesOfFreedom } = errors;
    const margin = degreesOfFreedom > 0 ? tQuantile(degreesOfFreedom) * Math.hypot(standardError, imbalance) : 0;
    if (!Number.isFinite(estimate + margin)) throw overflow(name);
    return { estimate, ...errors, low: estimate - margin, high: estimate + margin };
  };
  const reader = (values: ArrayLike<number>): ((i: number) => number) => {
    checkArray(values, "values", y.length);
    const i = drawn.find((unit) => !Number.isFinite(values[unit]));
    if (i !== undefined) throw unexpected(`values[${i}]`, values[i], "a finite number, as that unit is in the sample");
    return (unit) => values[unit];
  };
  return {
    total(values: ArrayLike<number>, name: string = "values"): Estimate {
      const valueAt = reader(values);
      return around(sumOf(valueAt), valueAt, name);
    },
    mean(values: ArrayLike<number>, name: string = "values"): Estimate {
      const valueAt = reader(values);
      const units = sumOf(() => 1);
      const mean = sumOf(valueAt) / units;
      // To first order, the ratio errs as the total of (vᵢ − mean)/units does.
      return around(mean, (i) => (valueAt(i) - mean) / units, name);
    },
  };
}

function checkSelection(x: ArrayLike<number>, y: Float64Array): Uint8Array {
  checkArray(x, "x", y.length);
  for (let i = 0; i < y.length; i++) {
    if (x[i] !== 0 && x[i] !== 1) throw unexpected(`x[${i}]`, x[i], "0 or 1");
    if (y[i] === 1 - x[i]) throw unexpected(`x[${i}]`, x[i], `${y[i]}, which is that unit's probability`);
  }
  const bits = Uint8Array.from(x);
  if (!bits.includes(1)) throw new InputError("the sample is empty, so nothing can be estimated");
  return bits;
}

type Errors = Pick<Estimate, "standardError" | "imbalance" | "degreesOfFreedom">;

/** Gives the errors of a total from its terms vᵢ/pᵢ at the `open` units: those that were drawn, and not certain. */
function errorModel(design: CheckedDesign, x: Uint8Array, open: Int32Array): (terms: Float64Array) => Errors {
  const { y, variables, axes } = design;
  const everyone = range(y.length);
  const isCensus = y.every((p) => p % 1 === 0);
  if (isCensus) return () => ({ standardError: 0, imbalance: 0, degreesOfFreedom: 0 });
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
  const strata = pooled(design.strata.length > 0 ? design.strata.map(({ members }) => members) : [everyone], places, y);
  const points = axes.map((axis) => gather(axis, open));
  const ones = new Uint8Array(open.length).fill(1);
  const groups = strata.flatMap(({ drawn }) =>
    axes.length === 0
      ? [drawn]
      : cellsOf(drawn, ones, points, NEIGHBOURS).flatMap((c) => (c.isLeaf ? [c.members] : [])),
  );
  const weights = gather(y, open).map((p) => 1 - p);
  const model = regression(columns, groups, weights);
  const degreesOfFreedom = open.length - model.rank;
  if (degreesOfFreedom < 1) {
    throw new InputError(
      `a standard error needs at least ${model.rank + 1} drawn units that were not certain, one more than the balanced ` +
        `totals and the groups of fixed size; this sample has ${open.length}`,
    );
  }
  const listsEveryone = Math.abs(sumOver(everyone, x) - sumOver(everyone, y)) < 1 && y.some((p, i) => p > 0 && !x[i]);
  const misses = variables.map((variable) => totalAndEstimate(variable, y, x)).map((v) => v.estimate - v.total);
  return (terms) => {
    const { slopes, residual } = model.fit(terms);
    const standardError = residual * Math.sqrt(open.length / degreesOfFreedom);
    if (!listsEveryone) return { standardError, degreesOfFreedom };
    const levels = terms.map((term, k) => columns.reduce((rest, column, j) => rest - slopes[j] * column[k], term));
    const ofTotals = misses.reduce((sum, miss, j) => sum + slopes[j] * miss, 0);
    const ofSizes = strata.reduce((sum, { drawn, surplus }) => sum + surplus * meanOver(drawn, levels, weights), 0);
    return { standardError, imbalance: ofTotals + ofSizes, degreesOfFreedom };
  };
}

interface Stratum {
  /** Its drawn units that were not certain, by their places among all such units. */
  readonly drawn: Int32Array;
  /** How many more of them there are than expected. */
  readonly surplus: number;
}

/**
 * A stratum with fewer than two such units shows no variance of its own. All of those are pooled, and a pool that is
 * still too small joins the smallest stratum. Their differences then count as error, which widens the interval.
 */
function pooled(members: readonly Int32Array[], places: Int32Array, y: Float64Array): Stratum[] {
  const all = members.map((units): Stratum => {
    const drawn = units.map((i) => places[i]).filter((k) => k >= 0);
    return { drawn, surplus: units.reduce((rest, i) => rest - (y[i] % 1), drawn.length) };
  });
  const kept = all.filter(({ drawn }) => drawn.length >= 2).sort((a, b) => a.drawn.length - b.drawn.length);
  const pool = all.filter(({ drawn }) => drawn.length < 2);
  if (pool.length === 0) return kept;
  if (pool.filter(({ drawn }) => drawn.length > 0).length < 2) pool.push(...kept.splice(0, 1));
  const drawn = Int32Array.from(pool.flatMap((stratum) => Array.from(stratum.drawn)));
  return [...kept, { drawn, surplus: pool.reduce((sum, { surplus }) => sum + surplus, 0) }];
}
