// Confidence intervals, all at 95%.
import { linearRegression, mean, sampleStandardDeviation, sum } from "simple-statistics";
import { tQuantile } from "../../problem/student.js";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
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
