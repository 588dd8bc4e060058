// Runs an experiment in memory, on this thread, and stores nothing: the way for notebooks.
import { checkFields } from "../../problem/checks.js";
import type { Design, Experiment } from "../define/experiment.js";
import { loadExperiment, type Source } from "../define/load.js";
import { checkExperiment } from "../define/schema.js";
import type { Results } from "../store/results.js";
import { describeFailure } from "../summarise/cells.js";
import { checkFigures } from "../summarise/figures.js";
import { resultsOf } from "../summarise/summary.js";
import { type PlanOptions, planExperiment } from "./plan.js";
import { type Outcome, trialRunner } from "./trial.js";

/** The seed, the size, and any fields that replace the experiment's own. */
export interface RunOptions extends PlanOptions, Partial<Design> {}

/**
 * Runs one of our experiments by name, a file, or an experiment given as an object. A trial gives the same numbers
 * here as under `dround experiment`. If a trial throws, so does this, naming the trial and its seed.
 */
export async function runExperiment(given: string | Experiment, options: RunOptions = {}): Promise<Results> {
  checkFields(options, "the options", ["seed", "full", "instances", "methods", "metrics", "trials", "figures"]);
  const { seed, full, ...fields } = options;
  const changes = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const source: Source =
    typeof given === "string"
      ? await loadExperiment(given)
      : { name: "experiment", experiment: checkExperiment("the experiment", given) };
  const { full: larger, ...quick } = source.experiment;
  const experiment = checkExperiment(source.name, { ...quick, ...(full && larger), ...changes });
  const plan = await planExperiment({ ...source, experiment }, { seed, full });
  // Figures that were written for other instances or methods show what is left of them.
  if (fields.figures || !(fields.instances || fields.methods || fields.metrics)) await checkFigures(plan.manifest);

  const run = trialRunner(plan);
  const outcomes: Outcome[] = [];
  for (const [index, { id }] of plan.trials.entries()) {
    const outcome = await run(index);
    if ("error" in outcome) throw new Error(describeFailure({ ...id, ...outcome }));
    outcomes.push(outcome);
  }
  return resultsOf(plan, outcomes);
}
