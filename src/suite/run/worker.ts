// A worker thread of the pool. It makes the plan for itself, so that a task is just a trial's number.
import { workerData } from "piscina";
import { InputError } from "../../problem/errors.js";
import type { Design } from "../define/experiment.js";
import { loadExperiment, type Source } from "../define/load.js";
import { type Plan, type PlanOptions, planExperiment } from "./plan.js";
import { revised } from "./revise.js";
import { type Outcome, trialRunner } from "./trial.js";

/** Code cannot cross to a thread, so an experiment that brings some comes as the path of its file. */
export interface Briefing extends PlanOptions {
  readonly source: Source | string;
  readonly changes?: Partial<Design>;
}

/** An error loses its class on the way back. */
export type Reply = Outcome | { readonly badInput: string };

async function planOf({ source, changes, ...options }: Briefing): Promise<Plan> {
  if (typeof source !== "string") return planExperiment(source, options);
  return planExperiment(revised(await loadExperiment(source), options.full, changes), options);
}

let runner: ReturnType<typeof trialRunner> | undefined;

export default async function runTrial(index: number): Promise<Reply> {
  try {
    runner ??= trialRunner(await planOf(workerData));
    return await runner(index);
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}
