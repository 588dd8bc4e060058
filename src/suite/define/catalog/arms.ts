// The trial that splits one cohort into two arms many times, and judges what balance costs the analysis.
import { mean, rootMeanSquare, standardDeviation } from "simple-statistics";
import { assignArms } from "../../../applications/jobs/arms/assign.js";
import { type Cohort, type CohortShape, cohortOf } from "../../../instances/cohorts.js";
import { round } from "../../../methods/round.js";
import { dot } from "../../../problem/arrays.js";
import { checkChoice, checkFields, checkWhole } from "../../../problem/checks.js";
import type { Random } from "../../../problem/random.js";
import { tQuantile } from "../../../problem/student.js";
import type { Catalog, Kind, Metric, Solver } from "../kind.js";

interface Trial extends Cohort {
  readonly draws: number;
}

/** Each draw gives each patient +1 or −1. */
type Signs = readonly Float64Array[];

/** The options that each method takes. */
const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  "bansal-nagarajan": ["dominantFirst", "polish", "effort"],
  lottery: ["polish", "effort"],
  "gram-schmidt": ["robustness"],
  "complete-randomisation": [],
};

const FOLDS = 5;
const POWER_STEPS = 30;

function standardised(column: Float64Array): Float64Array {
  const values = Array.from(column);
  const [centre, deviation] = [mean(values), standardDeviation(values)];
  return column.map((value) => (value - centre) / deviation);
}

function solve({ covariates, draws }: Trial, { method, options }: Solver, seed: string): Signs {
  const name = checkChoice(method as string, "the method for a cohort", Object.keys(OPTIONS));
  const design = { units: covariates[0].length, shares: [1, 1] };
  const problem = { y: new Float64Array(design.units).fill(0.5), rows: covariates.map(standardised) };
  const balance = Object.fromEntries(covariates.entries());
  const draw = (own: string): ArrayLike<number> => {
    if (name === "complete-randomisation") return assignArms(design, { seed: own }).arms;
    const given = { ...options, method: name, seed: own };
    // With equal tolerances this is Harshaw, Sävje, Spielman and Zhang's design, which leaves the arms' sizes free.
    if (name === "gram-schmidt") return round(problem, { ...given, tolerances: covariates.map(() => 1) }).x;
    return assignArms({ ...design, balance }, given).arms;
  };
  return Array.from({ length: draws }, (_, k) => Float64Array.from(draw(`${seed}:${k}`), (arm) => 2 * arm - 1));
}

/** The root mean square of the covariates' signed sums, over its exact value under complete randomisation, n/√(n − 1). */
function imbalance(columns: readonly Float64Array[], draws: Signs): number {
  const n = draws[0].length;
  const sums = columns.map(standardised).flatMap((column) => draws.map((signs) => dot(signs, column)));
  return (rootMeanSquare(sums) * Math.sqrt(n - 1)) / n;
}

/**
 * The largest eigenvalue of the signs' covariance, which is 1 for coins. That of a sample's covariance is too large, so
 * each fold of the draws measures the worst outcome that the other folds found. This errs on the low side, if at all.
 */
function worstOutcome(draws: Signs): number {
  const squares = Array.from({ length: FOLDS }, (_, fold) => {
    const finders = draws.filter((_, k) => k % FOLDS !== fold);
    let outcome = finders[0];
    for (let step = 0; step < POWER_STEPS; step++) {
      const next = new Float64Array(outcome.length);
      for (const signs of finders) {
        const along = dot(signs, outcome);
        for (let i = 0; i < next.length; i++) next[i] += along * signs[i];
      }
      const length = Math.sqrt(dot(next, next));
      outcome = next.map((value) => value / length);
    }
    return draws.filter((_, k) => k % FOLDS === fold).map((signs) => dot(signs, outcome) ** 2);
  });
  return mean(squares.flat());
}

/** Whether Student's test for two samples finds a difference at the 5% level. An empty arm gives NaN, and so none. */
function rejects(signs: Float64Array, standardOutcome: Float64Array, quantile: number): boolean {
  const n = signs.length;
  const lean = signs.reduce((sum, sign) => sum + sign) / n;
  const correlation = dot(signs, standardOutcome) / n / Math.sqrt(1 - lean * lean);
  return Math.abs(correlation) * Math.sqrt((n - 2) / (1 - correlation * correlation)) > quantile;
}

function falseRejections({ outcomes }: Trial, draws: Signs): number {
  const quantile = tQuantile(draws[0].length - 2);
  const tests = outcomes
    .map(standardised)
    .flatMap((outcome) => draws.map((signs) => rejects(signs, outcome, quantile)));
  return mean(tests.map(Number));
}

const METRICS: Readonly<Record<string, Metric<Trial, Signs>>> = {
  "arms-imbalance": ({ covariates }, draws) => imbalance(covariates, draws),
  "arms-error": ({ outcomes }, draws) => imbalance(outcomes, draws),
  "worst-outcome": (_, draws) => worstOutcome(draws),
  "false-rejections": falseRejections,
};

/** The kind for samples, with cohorts added: an experiment has one kind, and `surveys` shows both. */
export function withArms<Instance extends object, Answer>(samples: Kind<Instance, Answer>): Kind {
  const isTrial = (instance: unknown): instance is Trial => "outcomes" in (instance as object);
  const only = (metrics: Kind["metrics"], forTrials: boolean): [string, Metric][] =>
    Object.entries(metrics).map(([name, measure]) => [
      name,
      (instance, answer) => (isTrial(instance) === forTrials ? measure(instance, answer) : undefined),
    ]);
  return {
    ...samples,
    methods: [...new Set([...samples.methods, ...Object.keys(OPTIONS)])],
    metrics: Object.fromEntries([...only(samples.metrics, false), ...only(METRICS, true)]),
    solve: (instance, solver, seed) =>
      isTrial(instance) ? solve(instance, solver, seed) : samples.solve(instance as Instance, solver, seed),
    check(solver: Solver): void {
      const name = solver.method as string;
      if (name in OPTIONS && !samples.methods.includes(name)) checkFields(solver.options, "the options", OPTIONS[name]);
      else samples.check?.(solver);
    },
  };
}

export const catalog: Catalog = {
  families: [
    {
      name: "cohort",
      summary: "patients with two covariates, normal, lognormal or with an outlier; a trial splits them `draws` times",
      kind: "survey",
      parameters: { patients: 60, covariates: "normal", draws: 300 },
      make: ({ draws, ...shape }: CohortShape & { draws: number }, random: Random): Trial => ({
        ...cohortOf(shape, random),
        draws: checkWhole(draws, "draws", FOLDS),
      }),
    },
  ],
};
