// Arms of a trial, or folds of a data set: exact chances, sizes at their floor or ceiling, and balanced covariates.
import { mean, quantile } from "simple-statistics";
import { gather, largest } from "../../../problem/arrays.js";
import { checkFields, checkWhole, finiteNumbers } from "../../../problem/checks.js";
import { InputError, show, unexpected } from "../../../problem/errors.js";
import { stageOf, steadyProgress } from "../../../problem/progress.js";
import { createRandom, type Seed, shuffle } from "../../../problem/random.js";
import { groupsOf, labelOf } from "../../columns.js";
import { type BalancingOptions, balancedVariables, type Covariates, checkBalancingOptions } from "../balancing.js";
import { total } from "../multiples.js";
import { armCounts } from "./counts.js";
import { type ArmBalance, balanceOf, type Covariate, covariateOf, sizesOf } from "./differences.js";
import { fillArms } from "./splits.js";

export interface ArmsDesign {
  /** How many units there are. */
  readonly units: number;
  /** Each arm's share of the units, on any scale: [2, 1, 1] is [0.5, 0.25, 0.25]. */
  readonly shares: ArrayLike<number>;
  /** The columns whose means are to be alike in all the arms. */
  readonly balance?: Covariates;
  /** A label for each unit. */
  readonly strata?: ArrayLike<string | number>;
}

export interface Assignment {
  /** Each unit's arm, from 0. */
  readonly arms: Int32Array;
  /** Every unit's chance of each arm. */
  readonly chances: readonly number[];
  readonly sizes: readonly number[];
  /** In the order in which the labels first appear. */
  readonly strata: readonly { readonly stratum: string; readonly sizes: readonly number[] }[];
  readonly balance: readonly ArmBalance[];
  /** The largest standardised difference. */
  readonly maxDifference: number;
}

const MOST_ARMS = 10_000;
/** The limit on the units, and on the strata times the arms. */
const MOST_CELLS = 25_000_000;

/** The draws of complete randomisation that an assignment is compared with. */
export const CHANCE_DRAWS: number = 200;

/** The share of the progress that is reported for the counts. */
const COUNTING = 0.1;

/** Puts each unit in one arm. Each arm's size is its floor or ceiling, overall and in each stratum, on every draw. */
export function assignArms(design: ArmsDesign, options: BalancingOptions = {}): Assignment {
  checkFields(design, "the design", ["units", "shares", "balance", "strata"]);
  checkBalancingOptions(options);
  const n = checkWhole(design.units, "units", 1);
  if (n > MOST_CELLS) throw unexpected("units", n, `at most ${MOST_CELLS}`);
  const chances = chancesOf(design.shares);
  const groups = design.strata === undefined ? [] : groupsOf(design.strata, "strata", n);
  if (groups.length * chances.length > MOST_CELLS) {
    throw new InputError(`there are ${groups.length} strata times ${chances.length} arms; the limit is ${MOST_CELLS}`);
  }
  const codes = new Int32Array(n);
  for (const [s, { members }] of groups.entries()) for (const i of members) codes[i] = s;
  const strata = { codes, sizes: groups.length > 0 ? groups.map(({ members }) => members.length) : [n] };
  const covariates = covariatesOf(design);
  // A constant is balanced already, and a category of one unit cannot be.
  const movable = covariates.filter(
    ({ variable, deviation }) => deviation > 0 && ("values" in variable || variable.members.length > 1),
  );

  const onProgress = steadyProgress(options.onProgress);
  const counts = armCounts(strata, chances, movable, {
    seed: options.seed,
    onProgress: stageOf(onProgress, 0, COUNTING),
  });
  const arms = fillArms(strata, counts, movable, { ...options, onProgress: stageOf(onProgress, COUNTING, 1) });
  onProgress?.(1);

  const sizes = sizesOf(arms, chances.length);
  const balance = balanceOf(covariates, arms, sizes);
  return {
    arms,
    chances: Array.from(chances),
    sizes,
    strata: groups.map(({ label, members }) => ({
      stratum: label,
      sizes: sizesOf(gather(arms, members), sizes.length),
    })),
    balance,
    maxDifference: largest(balance.map(({ difference }) => difference)),
  };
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
 * not even the strata. They are in the order of `assignArms`'s `balance`.
 */
export function completeRandomisation(
  design: ArmsDesign,
  options: { readonly seed?: Seed; readonly draws?: number } = {},
): ChanceDifference[] {
  checkFields(options, "the options", ["seed", "draws"]);
  const random = createRandom(options.seed, "complete randomisation");
  const { arms, sizes } = assignArms({ ...design, balance: undefined, strata: undefined }, { seed: random() });
  const covariates = covariatesOf(design);
  const draws = Array.from({ length: checkWhole(options.draws ?? CHANCE_DRAWS, "draws", 1) }, () =>
    balanceOf(covariates, shuffle(random, arms), sizes),
  );
  return covariates.map(({ variable }, j) => {
    const differences = draws.map((balance) => balance[j].difference);
    const [low, high] = quantile(differences, [0.05, 0.95]);
    return { ...labelOf(variable), mean: mean(differences), low, high };
  });
}

function covariatesOf({ units, balance }: ArmsDesign): Covariate[] {
  return balancedVariables(balance, units).map((variable) => {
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
