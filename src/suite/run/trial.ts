// Runs one trial: draws the instance, solves it, and measures the answer.
import { dirname, resolve } from "node:path";
import { InputError, show } from "../../problem/errors.js";
import { createRandom } from "../../problem/random.js";
import type { Measured } from "../define/kind.js";
import { experimentFolder } from "../define/program.js";
import type { Observation } from "../store/results.js";
import { describePoint } from "../summarise/cells.js";
import { significant } from "../summarise/statistics.js";
import type { Plan, Trial } from "./plan.js";

/** Enough for any use, and few enough to drop the last bits' noise from the files. */
const VALUE_DIGITS = 10;

export type Outcome =
  { readonly observations: readonly Observation[]; readonly seconds: number } | { readonly error: string };

/** Where the experiment's paths start, and its programs run. */
export function folderOf({ source }: Plan): string {
  return source.file ? dirname(source.file) : resolve();
}

/** The whole path of each file that the trial's instance is read from, by parameter. */
export function pathsOf(plan: Plan, { id, family }: Trial): Record<string, string> {
  const given = (family.paths ?? []).filter((name) => typeof id.parameters[name] === "string" && id.parameters[name]);
  return Object.fromEntries(given.map((name) => [name, resolve(folderOf(plan), String(id.parameters[name]))]));
}

/**
 * A function that runs the plan's trials by number. It keeps the last instance, which the next method usually needs.
 * A trial that throws is an outcome like any other; only a family's `InputError` is passed on.
 */
export function trialRunner(plan: Plan): (index: number) => Promise<Outcome> {
  let last: { name: string; instance: unknown } | undefined;
  return async (index) => {
    const trial = plan.trials[index];
    const { id, family, solver, methodSeed } = trial;
    const name = `${describePoint(id)} ${id.trial}`;
    try {
      if (last?.name !== name) {
        const parameters = { ...id.parameters, ...pathsOf(plan, trial) };
        last = { name, instance: await family.make(parameters, createRandom(id.seed, "instance")) };
      }
    } catch (error) {
      if (error instanceof InputError) throw new InputError(`${describePoint(id)}: ${error.message}`);
      return failure(error);
    }
    try {
      const { instance } = last;
      const start = performance.now();
      const answer = await experimentFolder.run(folderOf(plan), () => plan.kind.solve(instance, solver, methodSeed));
      const seconds = significant((performance.now() - start) / 1000, 3);
      const observations: Observation[] = [];
      for (const [name, measure] of plan.metrics) observations.push(...observe(name, await measure(instance, answer)));
      return { observations, seconds };
    } catch (error) {
      return failure(error);
    }
  };
}

export function failure(error: unknown): Outcome {
  return { error: error instanceof Error ? `${error.name}: ${error.message}` : String(error) };
}

function observe(metric: string, measured: Measured): Observation[] {
  const finite = (value: unknown): number => {
    if (!Number.isFinite(value)) throw new Error(`the metric ${metric} gave ${show(value)}; expected a finite number`);
    return significant(value as number, VALUE_DIGITS);
  };
  if (measured === undefined) return [];
  if (typeof measured !== "object" || typeof measured?.get !== "function") return [{ metric, value: finite(measured) }];
  const levels = [...measured].sort(([a], [b]) => a - b);
  return levels.map(([level, value]) => ({ metric, level: finite(level), value: finite(value) }));
}
