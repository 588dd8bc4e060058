// The second stage of an assignment: which units fill each stratum's places. The arms are halved again and again, and
// each halving is one call of `round`, with a partition matroid for the counts and a row for each covariate. A unit
// goes to a half with that half's share of its stratum's places, so it ends in an arm with that arm's share.
import { laminarPolytope } from "../../../matroids/laminar-polytope.js";
import { type RoundOptions, round } from "../../../methods/round.js";
import { addTo, gather, range } from "../../../problem/arrays.js";
import type { Row } from "../../../problem/problem.js";
import { stageOf } from "../../../problem/progress.js";
import { createRandom, DEFAULT_SEED, shuffle } from "../../../problem/random.js";
import { isSparse } from "../../../problem/rows.js";
import { total } from "../multiples.js";
import { MOST_WORK, type Strata } from "./counts.js";
import type { Covariate } from "./differences.js";

export type SplitOptions = Pick<RoundOptions, "method" | "seed" | "polish" | "effort" | "walk" | "onProgress">;

/** Gives each unit's arm. `counts` has a row for each stratum, and a column for each arm. */
export function fillArms(
  { codes, sizes }: Strata,
  counts: Int32Array,
  covariates: readonly Covariate[],
  options: SplitOptions,
): Int32Array {
  const n = codes.length;
  const armCount = counts.length / sizes.length;
  const arms = new Int32Array(n);
  const work = n * Math.ceil(Math.log2(armCount));
  let done = 0;
  const fill = (units: Int32Array, first: number, end: number): void => {
    if (end - first === 1 || units.length === 0) {
      for (const i of units) arms[i] = first;
      return;
    }
    const middle = (first + end) >> 1;
    const places = new Map<number, number[]>();
    for (let k = 0; k < units.length; k++) addTo(places, codes[units[k]], k);
    const blocks = Array.from(places, ([s, indices]): Block => {
      const own = counts.subarray(s * armCount + first, s * armCount + end);
      return { indices: Int32Array.from(indices), counts: own, count: total(own.subarray(0, middle - first)) };
    });
    const seed = `${options.seed ?? DEFAULT_SEED}, arms ${first} to ${end}`;
    const onProgress = stageOf(options.onProgress, done / work, (done + units.length) / work);
    done += units.length;
    const chosen = choose(units, blocks, covariates, { ...options, seed, onProgress });
    const [lower, upper] = [1, 0].map((bit) => units.filter((_, k) => chosen[k] === bit));
    fill(lower, first, middle);
    fill(upper, middle, end);
  };
  fill(range(n), 0, armCount);
  return arms;
}

/** One stratum's places in a list of units. */
interface Block {
  readonly indices: Int32Array;
  /** How many of them each of the arms at hand gets. */
  readonly counts: Int32Array;
  /** How many the first half of those arms gets, which are the ones to choose. */
  readonly count: number;
}

function choose(
  units: Int32Array,
  blocks: readonly Block[],
  covariates: readonly Covariate[],
  options: SplitOptions,
): Uint8Array {
  const { method, polish, effort } = options;
  // With nothing to balance, every choice is equally likely. Options that `round` would refuse still go to it.
  if (covariates.length === 0 && method === undefined && !polish && effort === undefined) {
    const random = createRandom(options.seed, "shuffle");
    const chosen = new Uint8Array(units.length);
    for (const { indices, count } of blocks) for (const k of shuffle(random, indices).subarray(0, count)) chosen[k] = 1;
    return chosen;
  }
  const y = new Float64Array(units.length);
  for (const { indices, count } of blocks) for (const k of indices) y[k] = count / indices.length;
  const sets = blocks.map(({ indices, count }) => ({ indices, min: count, max: count }));
  const plain = covariates.map((covariate) => rowOf(covariate, units, blocks));
  const slants = covariates.length > 0 ? slantsOf(blocks, units.length, covariates.length) : [];
  const rows = [...plain, ...slants.flatMap((slant) => plain.map((row) => slanted(row, slant)))];
  const tolerances = rows.map((_, j) => covariates[j % covariates.length].deviation);
  return round({ y, rows, matroid: laminarPolytope(units.length, sets) }, { ...options, tolerances }).x;
}

/**
 * A chosen unit goes on to an arm with that arm's share of the half's places, and small strata differ in those shares.
 * A half can then be in balance while its arms are not. An arm's *slant* is, for each unit, its share less the mean
 * share: the weights of the further rows that keep the arm in balance. The slants of a half add up to 0, so its last
 * arm needs none, and nor does an arm whose slant would leave an error of less than one unit's standard deviation.
 */
function slantsOf(blocks: readonly Block[], n: number, covariateCount: number): Float64Array[] {
  const armCount = blocks[0].counts.length;
  const half = armCount >> 1;
  const variances = blocks.map(({ indices, count }) => (count * (indices.length - count)) / indices.length);
  const variance = total(variances);
  const slants = Array.from(range(armCount - 1)).flatMap((a) => {
    if (a === half - 1) return [];
    const shares = blocks.map(
      ({ indices, counts, count }) => counts[a] / (a < half ? count : indices.length - count) || 0,
    );
    const mean = total(shares.map((share, b) => share * variances[b])) / variance;
    const left = total(shares.map((share, b) => (share - mean) ** 2 * variances[b]));
    return left > 1 ? [shares.map((share) => share - mean)] : [];
  });
  if (n * (covariateCount * (slants.length + 1)) ** 2 > MOST_WORK) return [];
  return slants.map((ofBlocks) => {
    const slant = new Float64Array(n);
    for (const [b, { indices }] of blocks.entries()) for (const k of indices) slant[k] = ofBlocks[b];
    return slant;
  });
}

function slanted(row: Row, slant: Float64Array): Row {
  if (isSparse(row)) return { ...row, coefficients: gather(slant, Int32Array.from(row.indices)) };
  return slant.map((weight, k) => weight * row[k]);
}

/** Each block's count is fixed, so its mean can be taken off. What is left shows which units are hard to balance. */
function rowOf({ variable }: Covariate, units: Int32Array, blocks: readonly Block[]): Row {
  if ("members" in variable) return { indices: commonPlaces(units, variable.members) };
  const row = gather(variable.values, units);
  for (const { indices } of blocks) {
    const origin = row[indices[0]];
    let shift = 0;
    for (const k of indices) shift += (row[k] - origin) / indices.length;
    for (const k of indices) row[k] = row[k] - origin - shift;
  }
  return row;
}

/** The places in `units` of those that are also `members`. Both lists rise. */
function commonPlaces(units: Int32Array, members: Int32Array): number[] {
  const places: number[] = [];
  for (let k = 0, p = 0; k < units.length && p < members.length; ) {
    if (units[k] === members[p]) places.push(k++);
    else if (units[k] < members[p]) k++;
    else p++;
  }
  return places;
}
