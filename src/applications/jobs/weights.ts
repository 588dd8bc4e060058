// Whole weights. The fractional parts are y, the totals of the strata a laminar polytope, and each column a row.
import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { round } from "../../methods/round.js";
import { gather, largest, range } from "../../problem/arrays.js";
import { checkFields, finiteNumbers } from "../../problem/checks.js";
import { InputError, show } from "../../problem/errors.js";
import { forEachTerm, groupsOf, labelOf, type Variable } from "../columns.js";
import { drawWalk } from "../draw-walk.js";
import {
  type Balanced,
  type BalancingOptions,
  balancedVariables,
  type Covariates,
  checkBalancingOptions,
  magnitudeOf,
} from "./balancing.js";
import { neighbours, split, total } from "./multiples.js";

export interface WeightsDesign extends Balanced {
  readonly weights: ArrayLike<number>;
  /** The columns whose weighted totals are to move little. */
  readonly balance?: Covariates;
  /** A label for each unit. */
  readonly strata?: ArrayLike<string | number>;
}

export interface WeightsOptions extends BalancingOptions {
  /**
   * As for arms, but true by default, since weights are rounded for their totals. False keeps the other units from being
   * sorted to offset a dominant one, which serves the totals of columns that are not balanced.
   */
  readonly dominantFirst?: boolean;
}

/** A total under the given weights, and under the whole ones. */
export interface Change {
  readonly before: number;
  readonly after: number;
}

export interface WeightedTotal extends Change {
  readonly column: string;
  readonly category?: string;
  /** The standard deviation that `after` would have if each weight were rounded on its own. */
  readonly deviation: number;
  /** after − before, divided by `deviation`. */
  readonly scaledError: number;
}

/** `before` and `after` are the sums of the weights. */
export interface RoundedWeights extends Change {
  /** Each weight's floor or ceiling. */
  readonly x: Float64Array;
  /** In the order in which the labels first appear. */
  readonly strata: readonly (Change & { readonly stratum: string })[];
  readonly balance: readonly WeightedTotal[];
  /** The largest change of a balanced total, in its column's own units. */
  readonly maxViolation: number;
  readonly maxScaledError: number;
}

/** Takes each weight, their sum and each stratum's sum to the floor or the ceiling, with no bias. */
export function roundWeights(design: WeightsDesign, options: WeightsOptions = {}): RoundedWeights {
  checkFields(design, "the design", ["weights", "balance", "strata", "missing"]);
  checkBalancingOptions(options, ["dominantFirst"]);
  const { dominantFirst, ...others } = options;
  const walk = dominantFirst === undefined ? undefined : drawWalk(options);
  const weights = finiteNumbers(design.weights, "weights");
  if (!(total(weights.map(Math.abs)) < 1e15)) throw new InputError("the weights add up to more than 15 digits");
  const n = weights.length;
  const { floors, fractions: y } = split(weights);
  const variables = balancedVariables(design, n);
  const strata = design.strata === undefined ? [] : groupsOf(design.strata, "strata", n);
  const sets = [range(n), ...strata.map(({ members }) => members)];
  const sums = sets.map((indices) => ({ indices, ...neighbours(total(gather(y, indices))) }));
  const rows = variables.map((variable) => ("values" in variable ? variable.values : { indices: variable.members }));
  // Errors are judged against these, so the columns' units do not matter.
  const deviations = variables.map((variable) => deviationOf(variable, y));
  const tolerances = deviations.map((deviation) => deviation || Infinity);
  const ups = round({ y, rows, matroid: laminarPolytope(n, sums) }, { ...others, walk, tolerances }).x;

  const x = floors.map((floor, i) => floor + ups[i]);
  const balance = variables.map((variable, j): WeightedTotal => {
    let [before, after, error] = [0, 0, 0];
    forEachTerm(variable, (i, value) => {
      before += weights[i] * value;
      after += x[i] * value;
      error += (ups[i] - y[i]) * value;
    });
    if (!Number.isFinite(before + after + deviations[j])) {
      throw new InputError(`the weighted total of ${show(variable.column)} overflows; use larger units`);
    }
    return { ...labelOf(variable), before, after, deviation: deviations[j], scaledError: error / deviations[j] || 0 };
  });
  const [whole, ...parts] = sets.map((set) => ({ before: total(gather(weights, set)), after: total(gather(x, set)) }));
  return {
    x,
    ...whole,
    strata: strata.map(({ label }, s) => ({ stratum: label, ...parts[s] })),
    balance,
    maxViolation: largest(balance.map(({ before, after }) => Math.abs(after - before))),
    maxScaledError: largest(balance.map(({ scaledError }) => Math.abs(scaledError))),
  };
}

function deviationOf(variable: Variable, y: Float64Array): number {
  const unit = magnitudeOf(variable);
  let variance = 0;
  forEachTerm(variable, (i, value) => {
    variance += (value / unit) ** 2 * y[i] * (1 - y[i]);
  });
  return unit * Math.sqrt(variance);
}
