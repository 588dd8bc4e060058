// Arms of a trial, or folds of a data set: exact chances, sizes at their floor or ceiling, and balanced covariates.
import { mean, quantile } from "simple-statistics";
import { gather, largest } from "../../../problem/arrays.js";
import { checkFields, checkWhole, finiteNumbers } from "../../../problem/checks.js";
import { InputError, show, unexpected } from "../../../problem/errors.js";
import { stageOf, steadyProgress } from "../../../problem/progress.js";
import { createRandom, type Seed, shuffle } from "../../../problem/random.js";
import { type Group, groupsOf, labelOf } from "../../columns.js";
import { type DrawOptions, drawWalk } from "../../draw-walk.js";
import {
  type Balanced,
  type BalancingOptions,
  balancedVariables,
  type Covariates,
  checkBalancingOptions,
} from "../balancing.js";
import { total } from "../multiples.js";
import { aimsOf, type Tail } from "./aims.js";
import { armCounts, type Strata } from "./counts.js";
import { type ArmBalance, balanceOf, type Covariate, covariateOf, sizesOf } from "./differences.js";
import { codesOf, groupRows, halveGroups, strataOfGroups, tamedRows } from "./groups.js";
import { fillArms, type SplitOptions } from "./splits.js";
import { tradeGroups } from "./trades.js";

export interface ArmsDesign extends Balanced {
  /** How many units there are. */
  readonly units: number;
  /** Each arm's share of the units, on any scale: [2, 1, 1] is [0.5, 0.25, 0.25]. */
  readonly shares: ArrayLike<number>;
  /** The columns whose means are to be alike in all the arms. */
  readonly balance?: Covariates;
  /** A label for each unit. */
  readonly strata?: ArrayLike<string | number>;
  /** A label for each unit. The units with one label share an arm. */
  readonly groups?: ArrayLike<string | number>;
}

export interface ArmsOptions extends BalancingOptions, DrawOptions {}

export interface Assignment {
  /** Each unit's arm, from 0. */
  readonly arms: Int32Array;
  /** Every unit's chance of each arm. */
  readonly chances: readonly number[];
  readonly sizes: readonly number[];
  /** With groups, how many each arm has. */
  readonly groups?: readonly number[];
  /** In the order in which the labels first appear. */
  readonly strata: readonly { readonly stratum: string; readonly sizes: readonly number[] }[];
  readonly balance: readonly ArmBalance[];
  /** The largest standardised difference. */
  readonly maxDifference: number;
  /** The columns that are skewed, or have dominant units. */
  readonly tails: readonly Tail[];
}

const MOST_ARMS = 10_000;
/** The limit on the units, and on the strata times the arms. */
const MOST_CELLS = 25_000_000;

/** The draws of complete randomisation that an assignment is compared with. */
export const CHANCE_DRAWS: number = 200;

/** The share of the progress that is reported for the counts. */
const COUNTING = 0.1;

/**
 * Puts each unit in one arm. On every draw each arm's size is its floor or ceiling, overall and in each stratum. With
 * groups and strata that holds for its number of groups. With groups alone, its size is near its share.
 */
export function assignArms(design: ArmsDesign, options: ArmsOptions = {}): Assignment {
  checkFields(design, "the design", ["units", "shares", "balance", "missing", "strata", "groups"]);
  checkBalancingOptions(options, ["dominantFirst"]);
  const n = checkWhole(design.units, "units", 1);
  if (n > MOST_CELLS) throw unexpected("units", n, `at most ${MOST_CELLS}`);
  const chances = chancesOf(design.shares);
  const strata = design.strata === undefined ? [] : groupsOf(design.strata, "strata", n);
  if (strata.length * chances.length > MOST_CELLS) {
    throw new InputError(`there are ${strata.length} strata times ${chances.length} arms; the limit is ${MOST_CELLS}`);
  }
  const groups = design.groups === undefined ? undefined : groupsOf(design.groups, "groups", n);
  const covariates = covariatesOf(design);
  const { dominantFirst = false, ...others } = options;
  const drawing = { ...others, walk: drawWalk(options), onProgress: steadyProgress(options.onProgress) };
  const armSize = groups ? undefined : n * largest(chances);
  const { aims, tails } = aimsOf(covariates, armSize, dominantFirst, createRandom(options.seed, "aims"));
  const arms = groups
    ? armsOfGroups(n, groups, strata, chances, aims, drawing)
    : armsOfUnits(strataOfUnits(strata, n), chances, aims, drawing);
  drawing.onProgress?.(1);

  const sizes = sizesOf(arms, chances.length);
  const balance = balanceOf(covariates, arms, sizes);
  const armsOfFirsts = groups?.map(({ members }) => arms[members[0]]);
  return {
    arms,
    chances: Array.from(chances),
    sizes,
    ...(armsOfFirsts && { groups: sizesOf(armsOfFirsts, sizes.length) }),
    strata: strata.map(({ label, members }) => ({
      stratum: label,
      sizes: sizesOf(gather(arms, members), sizes.length),
    })),
    balance,
    maxDifference: largest(balance.map(({ difference }) => difference)),
    tails,
  };
}

function strataOfUnits(strata: readonly Group[], n: number): Strata {
  return { codes: codesOf(strata, n), sizes: strata.length > 0 ? strata.map(({ members }) => members.length) : [n] };
}

function armsOfUnits(
  strata: Strata,
  chances: Float64Array,
  aims: readonly Covariate[],
  options: SplitOptions,
): Int32Array {
  const { seed, walk, onProgress } = options;
  // The counts are the walk's to round, whatever the method.
  const counting = { seed, walk: walk ?? drawWalk({}), onProgress: stageOf(onProgress, 0, COUNTING) };
  const counts = armCounts(strata, chances, aims, counting);
  return fillArms(strata, counts, aims, { ...options, onProgress: stageOf(onProgress, COUNTING, 1) });
}

function armsOfGroups(
  n: number,
  groups: readonly Group[],
  strata: readonly Group[],
  chances: Float64Array,
  aims: readonly Covariate[],
  options: SplitOptions,
): Int32Array {
  const wanted = chances.filter((chance) => chance > 0).length;
  if (groups.length < wanted) throw new InputError(`${wanted} arms need as many groups; found ${groups.length}`);
  const asGiven = options.walk?.dominantFirst === true;
  const rows = groupRows(groups, aims, n);
  let arms: Int32Array;
  if (strata.length > 0) {
    // The groups are then units in their own right, and a very large one is an outlier like any other.
    const totals = rows.map((values) => covariateOf({ column: "", values }, groups.length));
    const own = aimsOf(
      totals,
      groups.length * largest(chances),
      asGiven,
      createRandom(options.seed, "aims of groups"),
    ).aims;
    arms = armsOfUnits(strataOfGroups(groups, strata, n), chances, own, options);
  } else {
    const tamed = asGiven ? rows : tamedRows(rows, aims);
    arms = halveGroups(tamed, chances, options);
    const counted = total(aims.map(({ variable, mean }) => ("members" in variable ? mean : 0)));
    tradeGroups(arms, tamed, counted, chances, createRandom(options.seed, "trades"));
  }
  return codesOf(groups, n).map((g) => arms[g]);
}

export interface ChanceDifference {
  readonly column: string;
  readonly category?: string;
  /** The mean of the standardised difference, and the ends of the middle 90% of the draws. */
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/**
 * The standardised differences under complete randomisation, which keeps the arms' sizes and looks at nothing else,
 * not even the strata. Groups stay together, and it keeps the arms' numbers of them. They are in the order of `assignArms`'s `balance`.
 */
export function completeRandomisation(
  design: ArmsDesign,
  options: { readonly seed?: Seed; readonly draws?: number } = {},
): ChanceDifference[] {
  checkFields(options, "the options", ["seed", "draws"]);
  const random = createRandom(options.seed, "complete randomisation");
  const groups = design.groups === undefined ? undefined : groupsOf(design.groups, "groups", design.units);
  const codes = groups && codesOf(groups, design.units);
  const plain = { ...design, balance: undefined, strata: undefined, groups: undefined };
  const { arms, sizes } = assignArms({ ...plain, units: groups?.length ?? design.units }, { seed: random() });
  const covariates = covariatesOf(design);
  const draws = Array.from({ length: checkWhole(options.draws ?? CHANCE_DRAWS, "draws", 1) }, () => {
    shuffle(random, arms);
    const ofUnits = codes?.map((g) => arms[g]);
    return balanceOf(covariates, ofUnits ?? arms, ofUnits ? sizesOf(ofUnits, sizes.length) : sizes);
  });
  return covariates.map(({ variable }, j) => {
    const differences = draws.map((balance) => balance[j].difference);
    const [low, high] = quantile(differences, [0.05, 0.95]);
    return { ...labelOf(variable), mean: mean(differences), low, high };
  });
}

function covariatesOf(design: ArmsDesign): Covariate[] {
  const { units } = design;
  return balancedVariables(design, units).map((variable) => {
    const covariate = covariateOf(variable, units);
    if (Number.isFinite(4 * units * covariate.deviation)) return covariate;
    throw new InputError(`the total of ${show(variable.column)} overflows; use larger units`);
  });
}

function chancesOf(given: ArrayLike<number>): Float64Array {
  const shares = finiteNumbers(given, "shares");
  if (shares.length < 2 || shares.length > MOST_ARMS) {
    throw unexpected("shares", given, `one for each arm, and from 2 to ${MOST_ARMS} arms`);
  }
  const negative = shares.findIndex((share) => share < 0);
  if (negative >= 0) throw unexpected(`shares[${negative}]`, shares[negative], "a number, at least 0");
  const sum = total(shares);
  if (!(sum > 0 && sum < Infinity)) throw unexpected("the sum of the shares", sum, "a finite number above 0");
  return shares.map((share) => share / sum);
}
