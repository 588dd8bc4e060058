// How alike the arms are: each variable's mean in each arm, and its standardised difference.
import { forEachTerm, labelOf, type Variable } from "../../columns.js";
import { magnitudeOf } from "../balancing.js";

/**
 * A variable with its mean and standard deviation over all the units. A category counts as 1 or 0.
 * Units that lack a value count towards neither, and the variable has the mean in their places.
 */
export interface Covariate {
  readonly variable: Variable;
  readonly mean: number;
  readonly deviation: number;
}

export interface ArmBalance {
  readonly column: string;
  readonly category?: string;
  /** The mean in each arm, or null in an arm with no value. For a category, it is the share of the arm that has it. */
  readonly means: readonly (number | null)[];
  /** The largest difference between two arms' means, divided by the standard deviation over all the units. */
  readonly difference: number;
}

export function covariateOf(variable: Variable, n: number): Covariate {
  if ("members" in variable) {
    const share = variable.members.length / n;
    return { variable, mean: share, deviation: Math.sqrt(share * (1 - share)) };
  }
  if (variable.absent) {
    const values = Float64Array.from(variable.values);
    for (const i of variable.absent) values[i] = NaN;
    const known = values.filter((value) => !Number.isNaN(value));
    const { mean, deviation } =
      known.length > 0
        ? covariateOf({ column: variable.column, values: known }, known.length)
        : { mean: 0, deviation: 0 };
    for (const i of variable.absent) values[i] = mean;
    return { variable: { ...variable, values }, mean, deviation };
  }
  // Measuring from the first value gives a constant column a deviation of exactly 0.
  const unit = magnitudeOf(variable);
  const origin = variable.values[0] / unit;
  let [sum, squares] = [0, 0];
  forEachTerm(variable, (_, value) => {
    sum += value / unit - origin;
  });
  forEachTerm(variable, (_, value) => {
    squares += (value / unit - origin - sum / n) ** 2;
  });
  return { variable, mean: unit * (origin + sum / n), deviation: unit * Math.sqrt(squares / n) };
}

export function sizesOf(arms: ArrayLike<number>, armCount: number): number[] {
  const sizes = new Array<number>(armCount).fill(0);
  for (let i = 0; i < arms.length; i++) sizes[arms[i]]++;
  return sizes;
}

export function balanceOf(covariates: readonly Covariate[], arms: Int32Array, sizes: readonly number[]): ArmBalance[] {
  return covariates.map(({ variable, mean, deviation }) => {
    const centre = "values" in variable ? mean : 0;
    const sums = new Float64Array(sizes.length);
    forEachTerm(variable, (i, value) => {
      sums[arms[i]] += value - centre;
    });
    const counts = [...sizes];
    if ("values" in variable) for (const i of variable.absent ?? []) counts[arms[i]]--;
    const offsets = counts.map((size, a) => (size > 0 ? sums[a] / size : null));
    const filled = offsets.filter((offset) => offset !== null);
    const spread = Math.max(...filled) - Math.min(...filled);
    const means = offsets.map((offset) => (offset === null ? null : centre + offset));
    return { ...labelOf(variable), means, difference: deviation > 0 ? spread / deviation : 0 };
  });
}
