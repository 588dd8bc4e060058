// What a draw balances for each covariate. A long tail would otherwise take all the attention: to cancel one unit of 80
// among units near 1, a draw must sort the others by size, and any outcome that follows size then differs between arms.
import { gather, range } from "../../../problem/arrays.js";
import { type Random, randomIndex } from "../../../problem/random.js";
import { dominantUnits, ranksIfSkewed } from "../../skew.js";
import { type Covariate, covariateOf } from "./differences.js";

/** A column of numbers with a long tail. */
export interface Tail {
  readonly column: string;
  /** Whether its ranks were balanced too. */
  readonly ranked: boolean;
  /** The units that no draw can offset without sorting the others, farthest first. */
  readonly dominant: readonly number[];
}

/** The share of the draws that set dominant units against each other. On the others, two of them may share an arm. */
const OPPOSED = 0.75;

/** A heavy unit has this share of the variance of a whole arm's total, in the largest arm. */
const HEAVY = 0.5;

/**
 * With `asGiven`, the tails are only reported. `armSize` is the largest arm's. Units that go in groups have none, and are
 * not set against each other: an arm whose size is free would offset an excess by growing.
 */
export function aimsOf(
  covariates: readonly Covariate[],
  armSize: number | undefined,
  asGiven: boolean,
  random: Random,
): { aims: Covariate[]; tails: Tail[] } {
  const tails: Tail[] = [];
  const opposed = armSize !== undefined && random() < OPPOSED;
  const aims = covariates.flatMap((covariate): Covariate[] => {
    const { variable, deviation } = covariate;
    // A constant is balanced already, and a category of one unit cannot be.
    if (!(deviation > 0)) return [];
    if ("members" in variable) return variable.members.length > 1 ? [covariate] : [];
    const { column, values, absent } = variable;
    const lacking = new Set(absent);
    const present = absent && range(values.length).filter((i) => !lacking.has(i));
    const known = present ? gather(values, present) : values;
    const ranks = ranksIfSkewed(known);
    const dominant = dominantUnits(known);
    if (!ranks && dominant.length === 0) return [covariate];
    tails.push({ column, ranked: !asGiven && ranks !== undefined, dominant: dominant.map((k) => present?.[k] ?? k) });
    if (asGiven) return [covariate];

    // The column is split in two: its values, with the dominant ones pulled in to the others' range, and their excess.
    // Only dominant units have an excess, so only they can be set against it.
    const body = pulledIn(known, dominant);
    const excess = opposed && dominant.length > 1 ? body.map((value, k) => known[k] - value) : undefined;
    return [body, ranks, excess].flatMap((part) => {
      if (!part) return [];
      const whole = present ? new Float64Array(values.length) : part;
      present?.forEach((i, k) => {
        whole[i] = part[k];
      });
      return covariateOf({ column, values: whole, absent }, values.length);
    });
  });
  if (opposed || asGiven || armSize === undefined) return { aims, tails };
  return { aims: aims.map((aim) => overlooking(aim, armSize, random)), tails };
}

/**
 * Each halving sets heavy units against each other, so with several arms two of them would hardly ever meet. This counts
 * one of them as average. A column of two values is a category, and keeps its counts.
 */
function overlooking(aim: Covariate, armSize: number, random: Random): Covariate {
  const { variable, mean, deviation } = aim;
  if ("members" in variable) return aim;
  const { values } = variable;
  const reach = deviation * Math.sqrt(HEAVY * armSize);
  const heavy = range(values.length).filter((i) => Math.abs(values[i] - mean) > reach);
  if (heavy.length === 0 || new Set(Array.from(values)).size <= 2) return aim;
  const changed = Float64Array.from(values);
  changed[heavy[randomIndex(random, heavy.length)]] = mean;
  return { ...aim, variable: { ...variable, values: changed } };
}

/** A copy in which the dominant values are at the nearer end of the others' range. */
export function pulledIn(column: ArrayLike<number>, dominant: readonly number[]): Float64Array {
  const values = Float64Array.from(column);
  const far = new Set(dominant);
  const others = values.filter((_, i) => !far.has(i));
  const [low, high] = [Math.min, Math.max].map((pick) => others.reduce((a, b) => pick(a, b)));
  for (const i of dominant) values[i] = Math.min(high, Math.max(low, values[i]));
  return values;
}
