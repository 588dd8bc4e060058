// Made-up populations for surveys: units of skewed size on a map, with columns to balance and columns to estimate.
import { probit } from "simple-statistics";
import { inclusionProbabilities } from "../applications/surveys/probabilities.js";
import { checkWhole } from "../problem/checks.js";
import type { Random } from "../problem/random.js";

export interface SurveySize {
  readonly units: number;
  /** The sample's size. */
  readonly size: number;
}

/** Some columns for each level of something. */
export type Graded = ReadonlyMap<number, readonly Float64Array[]>;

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
