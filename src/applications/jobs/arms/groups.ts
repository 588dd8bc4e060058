// Arms for groups of units that must stay together, such as a patient's lines. Each group is one variable, whose
// coefficients are its units' totals.
import { round } from "../../../methods/round.js";
import { gather, range } from "../../../problem/arrays.js";
import { InputError, show } from "../../../problem/errors.js";
import { stageOf } from "../../../problem/progress.js";
import { DEFAULT_SEED } from "../../../problem/random.js";
import { forEachTerm, type Group } from "../../columns.js";
import { dominantUnits } from "../../skew.js";
import { total } from "../multiples.js";
import { pulledIn } from "./aims.js";
import type { Strata } from "./counts.js";
import type { Covariate } from "./differences.js";
import type { SplitOptions } from "./splits.js";

/** The limit on the groups times the balanced totals. */
const MOST_ENTRIES = 50_000_000;

/** Each unit's place in a list of groups. */
export function codesOf(groups: readonly Group[], n: number): Int32Array {
  const codes = new Int32Array(n);
  for (const [g, { members }] of groups.entries()) for (const i of members) codes[i] = g;
  return codes;
}

/** The strata of the groups, each of which must lie in one. */
export function strataOfGroups(groups: readonly Group[], strata: readonly Group[], n: number): Strata {
  const ofUnits = codesOf(strata, n);
  const sizes = strata.map(() => 0);
  const codes = Int32Array.from(groups, ({ label, members }) => {
    const own = ofUnits[members[0]];
    const stray = members.find((i) => ofUnits[i] !== own);
    if (stray !== undefined) {
      throw new InputError(
        `the group ${show(label)} is in two strata, ${show(strata[own].label)} and ${show(strata[ofUnits[stray]].label)}; ` +
          "a column that varies within groups can be balanced (--balance), but cannot be the strata",
      );
    }
    sizes[own]++;
    return own;
  });
  return { codes, sizes };
}

/**
 * The groups' sizes, and then a row for each covariate, on one scale: the squares of their errors add up to a
 * chi-squared. A category counts its units. Numbers are measured from their mean, so that they do not count units too.
 */
export function groupRows(groups: readonly Group[], covariates: readonly Covariate[], n: number): Float64Array[] {
  if (groups.length * covariates.length > MOST_ENTRIES) {
    throw new InputError(
      `there are ${groups.length} groups times ${covariates.length} totals to balance; the limit is ${MOST_ENTRIES}`,
    );
  }
  const codes = codesOf(groups, n);
  const rows = covariates.map(({ variable, mean, deviation }) => {
    const row = new Float64Array(groups.length);
    const [origin, unit] = "members" in variable ? [0, Math.sqrt(mean)] : [mean, deviation];
    forEachTerm(variable, (i, value) => {
      row[codes[i]] += (value - origin) / unit;
    });
    return row;
  });
  return [Float64Array.from(groups, ({ members }) => members.length), ...rows];
}

/** The few groups that each weigh more than coins for all the smaller ones would: at most a fifth of the groups. */
function giantsOf(sizes: Float64Array): Set<number> {
  const order = range(sizes.length).sort((g, h) => sizes[g] - sizes[h]);
  let squares = 0;
  for (const [k, g] of order.entries()) {
    if (k >= 0.8 * order.length && sizes[g] ** 2 > squares) return new Set(order.subarray(k));
    squares += sizes[g] ** 2;
  }
  return new Set();
}

/**
 * An arm offsets a very large group by taking fewer others. It could offset that group's numbers, or an outlying mean,
 * only by sorting the others. So such a group counts as average, and such a mean as no farther out than the rest.
 */
export function tamedRows(rows: readonly Float64Array[], covariates: readonly Covariate[]): Float64Array[] {
  const giants = giantsOf(rows[0]);
  return rows.map((row, j) => {
    if (j === 0 || "members" in covariates[j - 1].variable) return row;
    const others = row.map((sum, g) => (giants.has(g) ? 0 : sum));
    const tamed = pulledIn(others, dominantUnits(others));
    // What was taken off is made up over all the units, so that an arm's fair share of the row stays 0.
    const excess = total(tamed) / total(rows[0].filter((_, g) => !giants.has(g)));
    return tamed.map((sum, g) => (giants.has(g) ? 0 : sum - excess * rows[0][g]));
  });
}

/**
 * Each group's arm, with no strata. The arms are halved again and again. A halving holds the first row, the sizes, until
 * one group is left, so it misses its share of the units by less than that group.
 */
export function halveGroups(rows: readonly Float64Array[], chances: Float64Array, options: SplitOptions): Int32Array {
  const arms = new Int32Array(rows[0].length);
  const work = arms.length * Math.ceil(Math.log2(chances.length));
  let done = 0;
  const fill = (groups: Int32Array, first: number, end: number): void => {
    if (end - first === 1 || groups.length === 0) {
      for (const g of groups) arms[g] = first;
      return;
    }
    const middle = (first + end) >> 1;
    const share = total(chances.subarray(first, middle)) / total(chances.subarray(first, end));
    const onProgress = stageOf(options.onProgress, done / work, (done + groups.length) / work);
    done += groups.length;
    const { x } = round(
      { y: new Float64Array(groups.length).fill(share), rows: rows.map((row) => gather(row, groups)) },
      {
        ...options,
        seed: `${options.seed ?? DEFAULT_SEED}, arms ${first} to ${end}`,
        exact: [0],
        tolerances: rows.map(() => 1),
        onProgress,
      },
    );
    const [lower, upper] = [1, 0].map((bit) => groups.filter((_, k) => x[k] === bit));
    fill(lower, first, middle);
    fill(upper, middle, end);
  };
  fill(range(arms.length), 0, chances.length);
  return arms;
}
