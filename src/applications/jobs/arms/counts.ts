// The first stage of an assignment: how many units of each stratum go to each arm. That is a controlled rounding of
// the table of strata by arms, whose cells are a stratum's size times an arm's chance.
import { laminarPolytope } from "../../../matroids/laminar-polytope.js";
import { type RoundOptions, round } from "../../../methods/round.js";
import { gather, range } from "../../../problem/arrays.js";
import type { SparseRow } from "../../../problem/problem.js";
import { createRandom } from "../../../problem/random.js";
import { snapped } from "../../../problem/system.js";
import { forEachTerm } from "../../columns.js";
import { neighbours, total } from "../multiples.js";
import { roundFractions } from "../tables/round-table.js";
import type { Covariate } from "./differences.js";

export interface Strata {
  /** Each unit's stratum. */
  readonly codes: Int32Array;
  readonly sizes: readonly number[];
}

/** Rows for each arm, which small strata need, are left out if the variables times the rows squared would pass this. */
export const MOST_WORK: number = 2e9;

/**
 * The counts, stratum by stratum. An odd unit brings its stratum's means to the arm that gets it, which matters when
 * the strata are many and small. So the walk balances those means, while the table's totals hold.
 */
export function armCounts(
  strata: Strata,
  chances: Float64Array,
  covariates: readonly Covariate[],
  options: Pick<RoundOptions, "seed" | "walk" | "onProgress">,
): Int32Array {
  const armCount = chances.length;
  const expected = new Float64Array(strata.sizes.length * armCount).map(
    (_, cell) => strata.sizes[Math.floor(cell / armCount)] * chances[cell % armCount],
  );
  const floors = expected.map((count) => neighbours(count).min);
  const y = expected.map((count, cell) => snapped(count - floors[cell]));
  const open = y.reduce((count, fraction) => count + (fraction > 0 ? 1 : 0), 0);
  const work = open * (armCount * (covariates.length + 1)) ** 2;
  const ups =
    covariates.length > 0 && open > armCount && work <= MOST_WORK
      ? balancedUps(y, strata, chances, covariates, options)
      : roundFractions(y, armCount, createRandom(options.seed, "counts"));
  return Int32Array.from(floors, (floor, cell) => floor + ups[cell]);
}

function balancedUps(
  y: Float64Array,
  strata: Strata,
  chances: Float64Array,
  covariates: readonly Covariate[],
  options: RoundOptions,
): Uint8Array {
  const [armCount, stratumCount] = [chances.length, strata.sizes.length];
  const ofStrata = Array.from(range(stratumCount), (s) => {
    const indices = range(armCount).map((a) => s * armCount + a);
    const odd = Math.round(total(gather(y, indices)));
    return { indices, min: odd, max: odd };
  });
  const ofArms = Array.from(range(armCount), (a) => range(stratumCount).map((s) => s * armCount + a));
  const rows: SparseRow[] = ofArms.map((indices) => ({ indices, ...neighbours(total(gather(y, indices))) }));
  const tolerances = rows.map(() => 0);
  for (const covariate of covariates) {
    const coefficients = standardMeans(covariate, strata);
    for (const [a, indices] of ofArms.entries()) {
      rows.push({ indices, coefficients });
      // An error moves the mean of a small arm more.
      tolerances.push(chances[a] || Infinity);
    }
  }
  const { x, violations } = round(
    { y, rows, matroid: laminarPolytope(y.length, ofStrata) },
    { ...options, tolerances },
  );
  const broken = violations.subarray(0, armCount).findIndex((violation) => violation > 0);
  if (broken >= 0) throw new Error(`the size of arm ${broken} gave way, though the sizes are totally unimodular`);
  return x;
}

/** Each stratum's mean, in standard deviations from the mean of all. */
function standardMeans({ variable, mean, deviation }: Covariate, { codes, sizes }: Strata): Float64Array {
  const means = new Float64Array(sizes.length);
  forEachTerm(variable, (i, value) => {
    means[codes[i]] += value / sizes[codes[i]];
  });
  return means.map((value) => (value - mean) / deviation);
}
