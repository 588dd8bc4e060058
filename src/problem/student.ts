// Student's t distribution, for 95% intervals.
import { betaQuantile } from "./beta.js";

const NORMAL_QUANTILE = 1.959964;

/** From this many degrees of freedom, Cornish and Fisher's expansion is good to 10⁻⁵. */
const MANY = 10;

/** The 97.5% point of Student's t. The degrees of freedom need not be whole. */
export function tQuantile(freedom: number): number {
  // freedom / (freedom + t²) has a beta distribution.
  if (freedom < MANY) return Math.sqrt(freedom / betaQuantile(0.05, freedom / 2, 0.5) - freedom);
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
