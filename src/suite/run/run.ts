// Runs an experiment in memory, and stores nothing: the way for notebooks and programs.
import { setImmediate as nextTurn } from "node:timers/promises";
import { checkFields, checkWhole } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import { steadyProgress } from "../../problem/progress.js";
import type { Design, Experiment } from "../define/experiment.js";
import { loadExperiment, type Source } from "../define/load.js";
import { checkExperiment } from "../define/schema.js";
import type { Results } from "../store/results.js";
import { describeFailure } from "../summarise/cells.js";
import { checkFigures } from "../summarise/figures.js";
import { resultsOf } from "../summarise/summary.js";
import { type Supervision, supervisionOf } from "./host.js";
import { type Plan, type PlanOptions, planExperiment } from "./plan.js";
import { revised } from "./revise.js";
import { type Outcome, trialRunner, unseededWarnings } from "./trial.js";
import { holdsCode } from "./variants.js";

/** The seed, the size, how to run, and any fields that replace the experiment's own. */
export interface RunOptions extends PlanOptions, Supervision, Partial<Design> {}

const FIELDS = ["seed", "full", "jobs", "signal", "onProgress", "instances", "methods", "metrics", "trials", "figures"];

/**
 * Runs one of our experiments by name, a file, or an experiment given as an object. A trial gives the same numbers
 * here as under `dround experiment`. If a trial throws, so does this, naming the trial and its seed.
 */
export async function runExperiment(given: string | Experiment, options: RunOptions = {}): Promise<Results> {
  checkFields(options, "the options", FIELDS);
  const { seed, full, jobs, signal, onProgress, ...fields } = options;
  if (jobs !== undefined) checkWhole(jobs, "jobs", 1);
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw unexpected("signal", signal, "an AbortSignal");
  const changes = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const source: Source =
    typeof given === "string"
      ? await loadExperiment(given)
      : { name: "experiment", experiment: checkExperiment("the experiment", given) };
  const plan = await planExperiment(revised(source, full, changes), { seed, full });
  const supervision = supervisionOf(plan.trials.length, { jobs, signal, onProgress: steadyProgress(onProgress) });
  // Figures that were written for other instances or methods show what is left of them.
  if (fields.figures || !(fields.instances || fields.methods || fields.metrics)) await checkFigures(plan.manifest);
  const outcomes = await outcomesOf(plan, changes, supervision);
  for (const warning of unseededWarnings(plan, outcomes)) console.warn(`warning: ${warning}`);
  return resultsOf(plan, outcomes);
}

async function outcomesOf(plan: Plan, changes: Partial<Design>, supervision: Supervision): Promise<Outcome[]> {
  const { jobs = 1, signal, onProgress } = supervision;
  const { source, trials } = plan;
  const outcomes: Outcome[] = [];
  let done = 0;
  const finished = (index: number, outcome: Outcome): void => {
    if ("error" in outcome) throw new Error(describeFailure({ ...trials[index].id, ...outcome }));
    outcomes[index] = outcome;
    done++;
    onProgress?.(done / trials.length);
  };
  onProgress?.(0);
  // Code reaches another process only by its file.
  if (jobs > 1 && !holdsCode(source.file ? changes : source.experiment)) {
    const { runTrials } = await import("./pool.js");
    await runTrials(plan, [...trials.keys()], jobs, finished, { signal, changes });
    return outcomes;
  }
  const run = trialRunner(plan);
  for (const index of trials.keys()) {
    // Only between turns of the event loop can a signal arrive, or news of progress leave.
    if (signal || onProgress) await nextTurn();
    signal?.throwIfAborted();
    finished(index, await run(index));
  }
  return outcomes;
}
