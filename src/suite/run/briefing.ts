// What a thread or a process is told. It makes the plan for itself, so that a task is just a trial's number.
import { InputError } from "../../problem/errors.js";
import type { Design } from "../define/experiment.js";
import { loadExperiment, type Source } from "../define/load.js";
import { type Plan, type PlanOptions, planExperiment } from "./plan.js";
import { revised } from "./revise.js";
import { type Outcome, type Stage, trialRunner } from "./trial.js";

/** Code cannot be sent, so an experiment that brings some comes as the path of its file. */
export interface Briefing extends PlanOptions {
  readonly source: Source | string;
  readonly changes?: Partial<Design>;
}

/** An error loses its class on the way back. */
export type Reply = Outcome | { readonly badInput: string };

/** What a process sends back: the start of each stage of a trial, its reply, or an error that nothing caught. */
export type News = { readonly stage: Stage } | { readonly reply: Reply } | { readonly uncaught: Outcome };

async function planOf({ source, changes, ...options }: Briefing): Promise<Plan> {
  if (typeof source !== "string") return planExperiment(source, options);
  return planExperiment(revised(await loadExperiment(source), options.full, changes), options);
}

export function replier(briefing: Briefing, onStage?: (stage: Stage) => void): (index: number) => Promise<Reply> {
  let runner: ReturnType<typeof trialRunner> | undefined;
  return async (index) => {
    try {
      runner ??= trialRunner(await planOf(briefing), { onStage });
      return await runner(index);
    } catch (error) {
      if (error instanceof InputError) return { badInput: error.message };
      throw error;
    }
  };
}
