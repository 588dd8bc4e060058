// The second stage of an assignment: which units fill each stratum's places. The arms are halved again and again, and
// each halving is one call of `round`, with a partition matroid for the counts and a row for each covariate. A unit
// goes to a half with that half's share of its stratum's places, so it ends in an arm with that arm's share.
import { laminarPolytope } from "../../../matroids/laminar-polytope.js";
import { round } from "../../../methods/round.js";
import { addTo, gather, range } from "../../../problem/arrays.js";
import type { Row } from "../../../problem/problem.js";
import { stageOf } from "../../../problem/progress.js";
import { createRandom, DEFAULT_SEED, shuffle } from "../../../problem/random.js";
import type { BalancingOptions } from "../balancing.js";
import { total } from "../multiples.js";
import type { Strata } from "./counts.js";
import type { Covariate } from "./differences.js";

/** Gives each unit's arm. `counts` has a row for each stratum, and a column for each arm. */
export function fillArms(
  { codes, sizes }: Strata,
  counts: Int32Array,
  covariates: readonly Covariate[],
  options: BalancingOptions,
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
    const blocks = Array.from(places, ([s, indices]) => ({
      indices: Int32Array.from(indices),
      count: total(counts.subarray(s * armCount + first, s * armCount + middle)),
    }));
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

/** Some places in a list of units, of which `count` are to be chosen. */
interface Block {
  readonly indices: Int32Array;
  readonly count: number;
}

function choose(
  units: Int32Array,
  blocks: readonly Block[],
  covariates: readonly Covariate[],
  options: BalancingOptions,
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
  const rows = covariates.map((covariate) => rowOf(covariate, units, blocks));
  const tolerances = covariates.map(({ deviation }) => deviation);
  return round({ y, rows, matroid: laminarPolytope(units.length, sets) }, { ...options, tolerances }).x;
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
