// The trial that draws many samples from one population, and judges the estimates that they give.
import { mean, rootMeanSquare, sum } from "simple-statistics";
import { cubeSampler } from "../../../applications/surveys/cube.js";
import { type Estimate, type Estimator, estimator } from "../../../applications/surveys/estimate.js";
import { type SamplingOptions, sampler } from "../../../applications/surveys/sampling.js";
import {
  framePopulation,
  type Graded,
  type Population,
  type SurveySize,
  surveyPopulation,
} from "../../../instances/surveys.js";
import { membersOf, range, sumOver } from "../../../problem/arrays.js";
import { checkFields, checkWhole } from "../../../problem/checks.js";
import type { Random } from "../../../problem/random.js";
import { tQuantile } from "../../../problem/student.js";
import type { Catalog, Kind, Solver } from "../kind.js";
import { withArms } from "./arms.js";

interface Survey extends Population {
  readonly draws: number;
}

interface Draws {
  readonly samples: readonly Uint8Array[];
  readonly estimators: readonly Estimator[];
}

/** The option `spread` spreads the sample too. The others are those of `balancedSample`. */
function solve({ probabilities, balance, spread, draws }: Survey, { method, options }: Solver, seed: string): Draws {
  const { spread: isSpread, ...others } = options;
  const design = { probabilities, balance, ...(isSpread === true && { spread }) };
  const seeds = Array.from({ length: draws }, (_, k) => `${seed}:${k}`);
  const draw = method === "cube" ? undefined : sampler(design);
  const samples = seeds.map(
    draw ? (one) => draw({ ...others, method, seed: one } as SamplingOptions).x : cubeSampler(design),
  );
  return { samples, estimators: samples.map((x) => estimator(design, x)) };
}

function totalOf(values: Float64Array): number {
  return sumOver(range(values.length), values);
}

/** The share of the intervals that miss their total. */
function missRate(columns: readonly Float64Array[], { estimators }: Draws, margin: (one: Estimate) => number): number {
  const shareOf = (values: Float64Array): number => {
    const total = totalOf(values);
    const estimates = estimators.map((from) => from.total(values));
    return estimates.filter((one) => Math.abs(one.estimate - total) > margin(one)).length / estimates.length;
  };
  return mean(columns.map(shareOf));
}

/** The same for each level. */
function misses(columns: Graded, draws: Draws, margin: (one: Estimate) => number): Map<number, number> {
  return new Map(Array.from(columns, ([level, copies]) => [level, missRate(copies, draws, margin)]));
}

function ownMargin({ estimate, high }: Estimate): number {
  return high - estimate;
}

function plainMargin({ standardError, degreesOfFreedom }: Estimate): number {
  return tQuantile(degreesOfFreedom) * standardError;
}

/** Hájek's approximation of a total's standard deviation in a sample of fixed size that balances nothing. */
function unbalancedDeviation(p: Float64Array, values: Float64Array): number {
  const weights = Array.from(p, (chance) => chance * (1 - chance));
  const centre = sum(weights.map((weight, i) => (weight * values[i]) / p[i])) / sum(weights);
  return Math.sqrt(sum(weights.map((weight, i) => weight * (values[i] / p[i] - centre) ** 2)));
}

/** The root mean square error of some totals, each in units of that deviation. */
function relativeError({ probabilities: p }: Survey, columns: readonly Float64Array[], { samples }: Draws): number {
  const drawn = samples.map(membersOf);
  const errorsOf = (values: Float64Array): number[] => {
    const [terms, total, unit] = [values.map((v, i) => v / p[i]), totalOf(values), unbalancedDeviation(p, values)];
    return drawn.map((units) => (sumOver(units, terms) - total) / unit);
  };
  return rootMeanSquare(columns.flatMap(errorsOf));
}

const survey: Kind<Survey, Draws> = {
  name: "survey",
  methods: ["bansal-nagarajan", "lottery", "cube"],
  solve,
  check: ({ method, options }) =>
    checkFields(options, "the options", method === "cube" ? [] : ["spread", "dominantFirst", "polish", "effort"]),
  unbiased: ({ options }) => !options.polish,
  metrics: {
    "misses-by-skew": ({ skewed }, draws) => misses(skewed, draws, ownMargin),
    "misses-by-noise": ({ nearlyBalanced }, draws) => misses(nearlyBalanced, draws, ownMargin),
    "plain-misses-by-noise": ({ nearlyBalanced }, draws) => misses(nearlyBalanced, draws, plainMargin),
    "misses-related": ({ related }, draws) => missRate(related, draws, ownMargin),
    "misses-curved": ({ curved }, draws) => missRate(curved, draws, ownMargin),
    "error-balanced": (population, draws) => relativeError(population, Object.values(population.balance), draws),
    "error-related": (population, draws) => relativeError(population, population.related, draws),
    "error-curved": (population, draws) => relativeError(population, population.curved, draws),
    "error-unrelated": (population, draws) =>
      population.skewed.size > 0 ? relativeError(population, [...population.skewed.values()].flat(), draws) : undefined,
  },
};

export const catalog: Catalog = {
  kinds: [withArms(survey)],
  families: [
    {
      name: "population",
      summary: "units of skewed size with four columns to balance; a trial draws `draws` samples of `size` from it",
      kind: "survey",
      parameters: { units: 600, size: 60, draws: 20 },
      make: ({ draws, ...size }: SurveySize & { draws: number }, random: Random): Survey => ({
        ...surveyPopulation(size, random),
        draws: checkWhole(draws, "draws", 1),
      }),
    },
    {
      name: "frame",
      summary:
        "units of equal probability with two covariates, normal, lognormal or with an outlier; a trial draws `draws` samples",
      kind: "survey",
      parameters: { units: 200, size: 50, covariates: "normal", draws: 20 },
      make: ({ draws, ...shape }: SurveySize & { covariates: string; draws: number }, random: Random): Survey => ({
        ...framePopulation(shape, random),
        draws: checkWhole(draws, "draws", 1),
      }),
    },
  ],
};
