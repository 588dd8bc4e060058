// The 95% interval for a share, after Korn and Graubard: Clopper and Pearson's, for a simple random sample of the size
// that would have the same variance. Unlike an estimate ± a margin, it stays within [0, 1], and is not empty at 0.
import { betaQuantile } from "../../problem/beta.js";
import { tQuantile } from "../../problem/student.js";

const TAIL = 0.025;

/** With more effective cases and non-cases than this, the beta distribution is as good as normal. */
const NORMAL_FROM = 1e6;

/** A margin under this is rounding error. */
const NO_MARGIN = 1e-12;

/** The cases, or the others, among the drawn units that were not certain. Each has the weight wᵢ = 1/pᵢ. */
export interface Tally {
  readonly seen: number;
  /** Σ wᵢ: the units that they stand for. */
  readonly units: number;
  /** (Σ wᵢ)²/Σ wᵢ²(1 − pᵢ): Kish's effective sample size, with the correction for a finite population. */
  readonly effective: number;
}

export function tallyOf(probabilities: Float64Array): Tally {
  const units = probabilities.reduce((sum, p) => sum + 1 / p, 0);
  const squares = probabilities.reduce((sum, p) => sum + (1 - p) / (p * units) ** 2, 0);
  return { seen: probabilities.length, units, effective: 1 / squares };
}

/**
 * How far the interval reaches below and above the cases' units, when the two tallies' units together are held fixed.
 * `margin` is Student's t × the standard error, in units too.
 */
export function shareReach(cases: Tally, others: Tally, margin: number): { down: number; up: number } {
  const units = cases.units + others.units;
  const [share, rest, relative] = [cases.units / units, others.units / units, margin / units];
  // So many exceptions could have escaped the sample, whatever variance it shows. Without this floor, a few cases of
  // small weight would give a lower upper end than no cases at all.
  const escaped = (tally: Tally): number =>
    Math.min(tally.units - tally.seen, tally.units * (1 - TAIL ** (1 / tally.effective)));
  if (cases.seen === 0 || others.seen === 0 || relative < NO_MARGIN) {
    return { down: escaped(cases), up: escaped(others) };
  }
  const size = share * rest * (tQuantile(cases.seen + others.seen - 1) / relative) ** 2;
  const reach = (own: number, other: number, tally: Tally): number => {
    const isNormal = size * share * rest > NORMAL_FROM;
    const fall = isNormal ? relative : own - betaQuantile(TAIL, size * own, size * other + 1);
    return Math.max(escaped(tally), Math.min(tally.units - tally.seen, units * fall));
  };
  return { down: reach(share, rest, cases), up: reach(rest, share, others) };
}
