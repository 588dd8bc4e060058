// Runs one stored trial again, to get the instance and the answer that the results do not hold.
import { InputError } from "../../problem/errors.js";
import { loadCatalog } from "../define/catalog.js";
import type { Experiment } from "../define/experiment.js";
import { bundledNames, loadExperiment, type Source } from "../define/load.js";
import { programInput } from "../define/program.js";
import { checkExperiment } from "../define/schema.js";
import { firstChange } from "../store/conflict.js";
import type { Manifest, Observation, Results, TrialId } from "../store/results.js";
import { cellKey, cellsOf, describeTrial } from "../summarise/cells.js";
import { type Plan, planExperiment, type Trial } from "./plan.js";
import { instanceOf, pathsOf, trialRunner } from "./trial.js";
import { PROGRAM_INPUT, type Texts, type TrialFiles, writerOf } from "./trial-files.js";

export interface Replay extends TrialFiles {
  /** For a method that is a program, what it read from standard input. */
  readonly extra?: Texts;
  /** The user's files that the trial reads. */
  readonly inputs: readonly string[];
  readonly observations: readonly Observation[];
  /** Why it failed. */
  readonly error?: string;
  /** A stored value that it no longer gives. */
  readonly difference?: string;
}

/** The user's code runs only if `file` names it. A method that failed is not run again, since it may never end. */
export async function replay({ manifest, runs }: Results, id: TrialId, file?: string): Promise<Replay> {
  const isIt = (other: TrialId): boolean =>
    other.trial === id.trial && other.seed === id.seed && cellKey(other) === cellKey(id);
  const plan = await planExperiment(file ? await loadExperiment(file) : await sourceOf(manifest, id), manifest);
  const index = plan.trials.findIndex((trial) => isIt(trial.id));
  if (index < 0) throw new InputError(`${file ?? "this version"} has no trial ${describeTrial(id)}`);
  const trial = plan.trials[index];
  const write = writerOf(plan.kind.name);
  const instance = await instanceOf(plan, trial).catch((error: unknown) => {
    throw new InputError(`the instance of ${describeTrial(id)} cannot be made: ${error}`);
  });
  const inputs = [...(plan.source.file ? [plan.source.file] : []), ...Object.values(pathsOf(plan, trial))];
  const unsolved = { ...write(instance), extra: await inputOf(plan, trial, instance), inputs, observations: [] };
  const failure = manifest.failures.find(isIt);
  if (failure) return { ...unsolved, error: failure.error };

  let answer: unknown;
  const outcome = await trialRunner(plan, {
    onAnswer: (given) => {
      answer = given;
    },
  })(index);
  if ("error" in outcome) return { ...unsolved, error: outcome.error, difference: "it had not failed" };
  const { observations } = outcome;
  const stored = runs.filter((run) => isIt(run) && plan.metrics.has(run.metric));
  const difference = firstChange(
    stored,
    observations.map((observation) => ({ ...trial.id, ...observation })),
  );
  return { ...unsolved, ...write(instance, answer), observations, difference };
}

/** The trial's own point and method, as the manifest has them. One of our experiments may add code of its own. */
async function sourceOf({ name, title, configuration }: Manifest, id: TrialId): Promise<Source> {
  const { kinds, families } = await loadCatalog();
  const stored = cellsOf(configuration).find(({ cell }) => cellKey(cell) === cellKey(id));
  if (!stored) throw new InputError(`the manifest has no trial ${describeTrial(id)}`);
  const { method, label, options, option, setting } = stored.variant;
  const family = families.find((each) => each.name === id.family && !each.paths);
  const kind = family && kinds.find((each) => each.name === (family.kind ?? "round"));
  const metrics = configuration.metrics.filter((metric) => kind && Object.hasOwn(kind.metrics, metric));
  if (!kind?.methods.includes(method) || metrics.length === 0) {
    if (bundledNames().includes(name)) return loadExperiment(name);
    throw new InputError(
      `${describeTrial(id)} needs your own code or files; add --experiment FILE, with the file that defines the experiment "${name}"`,
    );
  }
  const vary = option === undefined || setting === undefined ? undefined : { [option]: [setting] };
  const experiment: Experiment = {
    title,
    instances: [{ family: id.family, ...stored.cell.parameters }],
    methods: [{ method, label, options, vary }],
    metrics,
    trials: id.trial + 1,
  };
  return { name, experiment: checkExperiment(name, experiment) };
}

/** Solves the instance with a stand-in, which is given just what the program would be. */
async function inputOf({ kind }: Plan, { solver, methodSeed }: Trial, instance: unknown): Promise<Texts | undefined> {
  const { method, options } = solver;
  if (typeof method === "string" || !("program" in method)) return undefined;
  let input: string | undefined;
  const round: typeof method.round = (system, random, given) => {
    input = programInput(method.name, system, random, given);
    throw new InputError("the stand-in has no answer");
  };
  try {
    await kind.solve(instance, { method: { ...method, round }, options }, methodSeed);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return input === undefined ? undefined : { [PROGRAM_INPUT]: `${input}\n` };
}
