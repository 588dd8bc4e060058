// Made-up patients for a trial of two arms, with two covariates whose tails are as long as one likes.
import { probit } from "simple-statistics";
import { checkChoice, checkWhole } from "../problem/checks.js";
import type { Random } from "../problem/random.js";

export interface CohortShape {
  readonly patients: number;
  /** "normal", "lognormal", or "outlier": normal but for one value. */
  readonly covariates: string;
}

export interface Cohort {
  readonly covariates: readonly Float64Array[];
  /** Outcomes that no treatment changes: the first covariate as it was before it got its tail, plus as much noise. */
  readonly outcomes: readonly Float64Array[];
}

const OUTCOMES = 20;

/** σ of a lognormal covariate's logarithm. */
const SIGMA = 2;

/** In standard deviations of the other patients. */
const OUTLIER = 60;

export function cohortOf({ patients, covariates: shape }: CohortShape, random: Random): Cohort {
  checkWhole(patients, "patients", 20);
  checkChoice(shape, "covariates", ["normal", "lognormal", "outlier"]);
  const normal = (): number => probit(random());
  const bases = [0, 1].map(() => Float64Array.from({ length: patients }, normal));
  const covariates = bases.map((base) =>
    base.map((value) => (shape === "lognormal" ? Math.exp(SIGMA * value) : value)),
  );
  if (shape === "outlier") covariates[0][0] = OUTLIER;
  return { covariates, outcomes: Array.from({ length: OUTCOMES }, () => bases[0].map((value) => value + normal())) };
}
