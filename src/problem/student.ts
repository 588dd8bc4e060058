// Student's t distribution, for 95% intervals.

const NORMAL_QUANTILE = 1.959964;
const FIRST_T_QUANTILES = [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157];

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
