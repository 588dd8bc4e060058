// Confidence intervals, all at 95%.
import { linearRegression, mean, sampleStandardDeviation, sum } from "simple-statistics";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

const NORMAL_QUANTILE = 1.959964;
const FIRST_T_QUANTILES = [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157];

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The 97.5% point of Student's t: from a table, and past it by Cornish and Fisher's expansion, good to 10⁻⁵. */
export function tQuantile(freedom: number): number {
  if (freedom <= FIRST_T_QUANTILES.length) return FIRST_T_QUANTILES[freedom - 1];
  const s = NORMAL_QUANTILE * NORMAL_QUANTILE;
  const terms = [
    1,
    (s + 1) / 4,
    ((5 * s + 16) * s + 3) / 96,
    (((3 * s + 19) * s + 17) * s - 15) / 384,
    ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160,
  ];
  return NORMAL_QUANTILE * terms.reduceRight((rest, term) => term + rest / freedom);
}

/** Student's interval for the mean of two values or more. */
export function meanInterval(values: number[]): Interval {
  const margin = (tQuantile(values.length - 1) * sampleStandardDeviation(values)) / Math.sqrt(values.length);
  return { low: mean(values) - margin, high: mean(values) + margin };
}

/**
 * The p of y = c·uᵖ, by least squares on the logarithms. The interval comes from the residuals, so that a curve which
 * is no power law widens it, as noise does. It needs three positive pairs, with u not all the same.
 */
export function fitExponent(
  pairs: readonly (readonly [number, number])[],
): (Interval & { exponent: number }) | undefined {
  const logs = pairs.map((pair) => pair.map(Math.log)).filter((pair) => pair.every(Number.isFinite));
  if (logs.length < 3 || logs.every(([u]) => u === logs[0][0])) return undefined;
  const { m: exponent, b: intercept } = linearRegression(logs);
  const centre = mean(logs.map(([u]) => u));
  const squares = (values: number[]): number => sum(values.map((value) => value * value));
  const spread = squares(logs.map(([u]) => u - centre));
  const residual = squares(logs.map(([u, y]) => y - intercept - exponent * u));
  const margin = tQuantile(logs.length - 2) * Math.sqrt(residual / (logs.length - 2) / spread);
  return { exponent, low: exponent - margin, high: exponent + margin };
}
