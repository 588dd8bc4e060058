// What prices on the rows prove about a linear program. For any π, costs·x = (costs − Aᵀπ)·x + π·Ax, and each term of
// that is least at one end of its variable's or its row's range. The sum of those is found with no rounding error.
import { READING_ERROR, typicalUnit } from "../../problem/conditioning.js";
import { type Dyadic, dyadic, minus, nearest, plus, signOf, times, ZERO } from "../dyadic.js";
import type { LinearProgram } from "./program.js";

export interface Certificate {
  /** No point of the program costs less. Nothing, if the prices prove no bound. */
  readonly bound?: Dyadic;
  /** The reduced cost of each variable, and then the price of each row. */
  readonly rates: Float64Array;
  /** How much of the cost of x the prices leave unexplained. It is 0 at an optimum with its own prices. */
  readonly gap: number;
  /** The largest of the rates at which x could still gain. */
  readonly steepest: number;
  /** Whether x is within every range, to the solver's accuracy. */
  readonly holds: boolean;
  /** The sizes of the products that the prices weigh, added up: the scale of the error of reading the program. */
  readonly weight: number;
}

/** A row is at its bound, or within it, to this share of the terms that it adds up. */
const ROW_TOLERANCE: number = 1e-9;

/** The error that a solve leaves on any value, as a share of a typical one. */
const SOLVE_NOISE: number = 1e-10;

export function certify(program: LinearProgram, x: Float64Array, prices: readonly Dyadic[]): Certificate {
  const { costs, lower, upper, min, max } = program;
  const { starts, indices, values } = program.rows;
  const rates = new Float64Array(x.length + prices.length);
  const noise = SOLVE_NOISE * typicalUnit(x);
  const found = { bound: ZERO as Dyadic | undefined, gap: 0, steepest: 0, holds: true, weight: 0 };
  /** Counts rate · end, where `end` is the cheaper end of a range, and x is at `value` in it. */
  const count = (rate: Dyadic, end: number, value: number, tolerance: number): void => {
    found.bound = found.bound && Number.isFinite(end) ? plus(found.bound, times(rate, end)) : undefined;
    if (Math.abs(value - end) <= tolerance) return;
    found.gap += Math.abs(nearest(rate) * (value - end));
    found.steepest = Math.max(found.steepest, Math.abs(nearest(rate)));
  };

  const reduced = Array.from(costs, dyadic);
  const sizes = costs.map(Math.abs);
  for (const [j, price] of prices.entries()) {
    const rate = nearest(price);
    let [value, size] = [0, 0];
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      const i = indices[p];
      value += values[p] * x[i];
      size += Math.abs(values[p] * x[i]);
      if (rate === 0) continue;
      reduced[i] = minus(reduced[i], times(price, values[p]));
      sizes[i] += Math.abs(rate * values[p]);
    }
    const tolerance = ROW_TOLERANCE * size + noise;
    found.holds &&= value >= min[j] - tolerance && value <= max[j] + tolerance;
    found.weight += Math.abs(rate) * (size + Math.abs(value));
    rates[x.length + j] = rate;
    if (rate !== 0) count(price, rate > 0 ? min[j] : max[j], value, tolerance);
  }
  for (const [i, rate] of reduced.entries()) {
    if (signOf(rate) === 0) continue;
    rates[i] = nearest(rate);
    const end = signOf(rate) > 0 ? lower[i] : upper[i];
    // Prices of finitely many digits seldom cancel a cost exactly, and any remainder towards an open end would prove
    // nothing. One below the error with which the column's numbers are stored counts as 0.
    const isCancelled = !Number.isFinite(end) && Math.abs(rates[i]) <= READING_ERROR * sizes[i];
    if (isCancelled) rates[i] = 0;
    count(rate, isCancelled ? x[i] : end, x[i], noise);
  }
  return { ...found, rates };
}
