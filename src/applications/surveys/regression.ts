// Weighted least squares on some columns and a mean for each group. The groups are swept out first, so their number
// costs nothing.
import { dot, largest, sumOver } from "../../problem/arrays.js";

/** A column of which less than this share is left, once the earlier ones are swept out, depends on them. */
const DEPENDENT = 1e-11;

export interface Fit {
  /** One for each column. A column that depends on earlier ones gets 0. */
  readonly slopes: Float64Array;
  /** Each √weightₖ · residualₖ, in the `unit`, which keeps their squares from overflowing. */
  readonly residuals: Float64Array;
  /** In the same form, the part of each value that the columns explain, beyond its group's mean. */
  readonly explained: Float64Array;
  readonly unit: number;
}

export interface Regression {
  /** The number of independent columns and groups. */
  readonly rank: number;
  /** The share of each value that goes into its own fitted value. They add up to the rank. */
  readonly leverages: Float64Array;
  fit(values: Float64Array): Fit;
}

/** What is left of some values, in their `unit`, once the groups' means and `taken` times the columns are out. */
interface Swept {
  readonly vector: Float64Array;
  /** The vector when only the means were out. */
  readonly centred: Float64Array;
  readonly taken: Float64Array;
  readonly unit: number;
  /** The vector's length, or 0 if that is only rounding error. */
  readonly length: number;
}

/** The weighted mean of some values. */
export function meanOver(members: Int32Array, values: Float64Array, weights: Float64Array): number {
  let [sum, mass] = [0, 0];
  for (const k of members) {
    sum += weights[k] * values[k];
    mass += weights[k];
  }
  return sum / mass;
}

/** The weights are positive, and the groups are disjoint and not empty. */
export function regression(
  columns: readonly Float64Array[],
  groups: readonly Int32Array[],
  weights: Float64Array,
): Regression {
  // Gram–Schmidt. Each vector of the basis remembers which combination of the columns it is.
  const basis: { vector: Float64Array; combination: Float64Array }[] = [];
  const sweep = (values: Float64Array): Swept => {
    const unit = largest(values.map(Math.abs)) || 1;
    const vector = values.map((value) => value / unit);
    const whole = Math.sqrt(vector.reduce((sum, value, k) => sum + weights[k] * value * value, 0));
    for (const members of groups) {
      const mean = meanOver(members, vector, weights);
      for (const k of members) vector[k] = (vector[k] - mean) * Math.sqrt(weights[k]);
    }
    const centred = vector.slice();
    const taken = new Float64Array(columns.length);
    // The second pass removes the first one's rounding error.
    for (const { vector: other, combination } of [...basis, ...basis]) {
      const along = dot(vector, other);
      for (let k = 0; k < vector.length; k++) vector[k] -= along * other[k];
      for (let j = 0; j < taken.length; j++) taken[j] += along * combination[j];
    }
    const length = Math.sqrt(dot(vector, vector));
    return { vector, centred, taken, unit, length: length > DEPENDENT * whole ? length : 0 };
  };
  for (const [j, column] of columns.entries()) {
    const { vector, taken, unit, length } = sweep(column);
    if (length === 0) continue;
    taken[j] = -1 / unit;
    basis.push({ vector: vector.map((value) => value / length), combination: taken.map((value) => -value / length) });
  }
  const leverages = new Float64Array(weights.length);
  for (const members of groups) {
    const mass = sumOver(members, weights);
    for (const k of members) leverages[k] = basis.reduce((sum, { vector }) => sum + vector[k] ** 2, weights[k] / mass);
  }
  return {
    rank: groups.length + basis.length,
    leverages,
    fit(values: Float64Array): Fit {
      const { vector, centred, taken, unit, length } = sweep(values);
      const explained = centred.map((value, k) => value - vector[k]);
      return {
        slopes: taken.map((slope) => slope * unit),
        residuals: length > 0 ? vector : vector.fill(0),
        explained,
        unit,
      };
    },
  };
}
