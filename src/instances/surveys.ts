// Made-up populations for surveys: units of skewed size on a map, with columns to balance and columns to estimate.
import { probit } from "simple-statistics";
import { inclusionProbabilities } from "../applications/surveys/probabilities.js";
import { checkWhole } from "../problem/checks.js";
import type { Random } from "../problem/random.js";
import { cohortOf } from "./cohorts.js";

export interface SurveySize {
  readonly units: number;
  /** The sample's size. */
  readonly size: number;
}

/** Some columns for each level of something. */
export type Graded = ReadonlyMap<number, readonly Float64Array[]>;

/** The comments describe `surveyPopulation`. */
export interface Population {
  /** In proportion to a lognormal size. */
  readonly probabilities: Float64Array;
  /** Two columns that grow with size, and two that do not: a few small units then have an outsized vᵢ/pᵢ. */
  readonly balance: Readonly<Record<string, Float64Array>>;
  readonly spread: Readonly<Record<string, Float64Array>>;
  /** Not balanced: a balanced column plus as much noise. */
  readonly related: readonly Float64Array[];
  /** Not balanced: the geometric mean of the size and a balanced column, which no sum of the columns fits. */
  readonly curved: readonly Float64Array[];
  /** Not balanced: the size times lognormal noise, by the noise's σ. The larger that is, the more skewed they are. */
  readonly skewed: Graded;
  /** Not balanced: a balanced column plus normal noise, by the noise's share of the size. */
  readonly nearlyBalanced: Graded;
}

const SKEWS = [0.25, 0.5, 1, 1.5, 2];
const NOISES = [0.01, 0.03, 0.1, 0.3, 1];

/** σ of the logarithm of the noise in a frame's related columns. */
const RELATED_SIGMA = 0.5;

/** The columns of each sort and level. Their mean is steadier than any one of them. */
const COPIES = 4;

export function surveyPopulation({ units, size }: SurveySize, random: Random): Population {
  checkWhole(units, "units", 1);
  const normal = (): number => probit(random());
  const lognormal = (sigma: number): number => Math.exp(sigma * normal());
  const column = (value: (i: number) => number): Float64Array => new Float64Array(units).map((_, i) => value(i));
  const copies = (value: (i: number) => number): Float64Array[] => Array.from({ length: COPIES }, () => column(value));
  const sizes = column(() => lognormal(1));
  const [staff, sales] = [0, 1].map(() => column((i) => sizes[i] * lognormal(0.5)));
  const [land, forest] = [0, 1].map(() => column(() => lognormal(1)));
  return {
    probabilities: inclusionProbabilities(sizes, checkWhole(size, "size", 1)),
    balance: { staff, sales, land, forest },
    spread: { east: column(random), north: column(random) },
    related: copies((i) => staff[i] + sizes[i] * lognormal(0.5)),
    curved: [land, forest].map((values) => column((i) => Math.sqrt(sizes[i] * values[i]))),
    skewed: new Map(SKEWS.map((sigma) => [sigma, copies((i) => sizes[i] * lognormal(sigma))])),
    nearlyBalanced: new Map(NOISES.map((noise) => [noise, copies((i) => staff[i] + noise * sizes[i] * normal())])),
  };
}

/**
 * Units of equal probability, with a cohort's two covariates to balance. A `curved` column is the first covariate as it
 * was before it got its tail, plus as much noise. A `related` one keeps the tail: the covariate times lognormal noise.
 */
export function framePopulation(
  { units, size, covariates }: SurveySize & { covariates: string },
  random: Random,
): Population {
  const cohort = cohortOf({ patients: checkWhole(units, "units", 20), covariates }, random);
  const [first, second] = cohort.covariates;
  return {
    probabilities: inclusionProbabilities(new Float64Array(units).fill(1), checkWhole(size, "size", 1)),
    balance: { first, second },
    spread: {},
    related: cohort.outcomes.map(() => first.map((value) => value * Math.exp(RELATED_SIGMA * probit(random())))),
    curved: cohort.outcomes,
    skewed: new Map(),
    nearlyBalanced: new Map(),
  };
}
