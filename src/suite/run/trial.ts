// Runs one trial: draws the instance, solves it, and measures the answer.
import { dirname, resolve } from "node:path";
import { inspect } from "node:util";
import { InputError, show } from "../../problem/errors.js";
import { createRandom } from "../../problem/random.js";
import { experimentFolder } from "../define/folder.js";
import type { Measured, Solver } from "../define/kind.js";
import { type Hashes, watchData } from "../store/data-files.js";
import { dataNamedBy, programFiles, withDependencies } from "../store/dependencies.js";
import type { Observation } from "../store/results.js";
import { describePoint } from "../summarise/cells.js";
import { significant } from "../summarise/statistics.js";
import { watchGlobalRandom } from "./global-random.js";
import type { Plan, Trial } from "./plan.js";

/** Enough for any use, and few enough to drop the last bits' noise from the files. */
const VALUE_DIGITS = 10;

export type Stage = "instance" | "method" | "metrics";

interface Success {
  readonly observations: readonly Observation[];
  readonly seconds: number;
  /** The stages in which Math.random was called. */
  readonly unseeded?: readonly Stage[];
  /** The user's data files that it may have read. */
  readonly data?: Hashes;
}

export type Outcome = Success | { readonly error: string };

/** Where the experiment's paths start, and its programs run. */
export function folderOf({ source }: Plan): string {
  return source.file ? dirname(source.file) : resolve();
}

/** The whole path of each file that the trial's instance is read from, by parameter. */
export function pathsOf(plan: Plan, { id, family }: Trial): Record<string, string> {
  const given = (family.paths ?? []).filter((name) => typeof id.parameters[name] === "string" && id.parameters[name]);
  return Object.fromEntries(given.map((name) => [name, resolve(folderOf(plan), String(id.parameters[name]))]));
}

export async function instanceOf(plan: Plan, trial: Trial): Promise<unknown> {
  const { id, family } = trial;
  return family.make({ ...id.parameters, ...pathsOf(plan, trial) }, createRandom(id.seed, "instance"));
}

export interface TrialHooks {
  readonly onStage?: (stage: Stage) => void;
  readonly onAnswer?: (answer: unknown) => void;
}

/**
 * A function that runs the plan's trials by number. It keeps the last instance, which the next method usually needs.
 * A trial that throws is an outcome like any other; only a family's `InputError` is passed on.
 */
export function trialRunner(plan: Plan, hooks: TrialHooks = {}): (index: number) => Promise<Outcome> {
  let last: { name: string; instance: unknown } | undefined;
  const folder = folderOf(plan);
  const watchers = dataWatchers(plan);
  return async (index) => {
    const trial = plan.trials[index];
    const { id, solver, methodSeed, own } = trial;
    const name = `${describePoint(id)} ${id.trial}`;
    const unseeded: Stage[] = [];
    const stage = async <Result>(which: Stage, work: () => Result | Promise<Result>): Promise<Result> => {
      hooks.onStage?.(which);
      const drew = own ? watchGlobalRandom() : undefined;
      try {
        return await (own ? experimentFolder.run(folder, work) : work());
      } finally {
        if (drew?.()) unseeded.push(which);
      }
    };
    const dataLeft = own ? watchers.get(solver.method)?.() : undefined;
    let instance: unknown;
    try {
      instance = await stage("instance", () => (last?.name === name ? last.instance : instanceOf(plan, trial)));
      last = { name, instance };
    } catch (error) {
      if (error instanceof InputError) throw new InputError(`${describePoint(id)}: ${error.message}`);
      return failure(error);
    }
    try {
      const given = typeof solver.method === "string" ? instance : lent(instance);
      const { answer, seconds } = await stage("method", async () => {
        const start = performance.now();
        const answer = await plan.kind.solve(given, solver, methodSeed);
        return { answer, seconds: significant((performance.now() - start) / 1000, 3) };
      });
      hooks.onAnswer?.(answer);
      const observations: Observation[] = [];
      await stage("metrics", async () => {
        for (const [name, measure] of plan.metrics)
          observations.push(...observe(name, await measure(instance, answer)));
      });
      return { observations, seconds, ...(unseeded.length > 0 && { unseeded }), ...(dataLeft && { data: dataLeft() }) };
    } catch (error) {
      return failure(error);
    }
  };
}

/** The instance with copies of its numbers. A method that writes to them must not change what it and its rivals are judged on. */
function lent(instance: unknown): unknown {
  if (!isRecord(instance)) return instance;
  const fields = ["y", "rows", "costs"].filter((field) => field in instance);
  return { ...instance, ...Object.fromEntries(fields.map((field) => [field, copyOf(instance[field], 3)])) };
}

function copyOf(value: unknown, depth: number): unknown {
  if (depth === 0 || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((part) => copyOf(part, depth - 1));
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([field, part]) => [field, copyOf(part, depth - 1)]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** For each method whose trials run code that names data files, a watch on those. An instance's file is in its key. */
function dataWatchers(plan: Plan): Map<Solver["method"], () => () => Hashes> {
  const { source, trials } = plan;
  const methods = new Set(trials.flatMap(({ own, solver }) => (own ? [solver.method] : [])));
  if (!source.file || methods.size === 0) return new Map();
  const folder = folderOf(plan);
  const programs = new Map([...methods].map((method) => [method, programFiles(method, folder, source.file)]));
  const keyed = new Set([
    ...trials.flatMap((trial) => Object.values(pathsOf(plan, trial))),
    ...[...programs.values()].flat(),
  ]);
  const scripts = withDependencies([source.file], folder).filter((path) => !keyed.has(path));
  const shared = dataNamedBy(scripts, folder).filter((path) => !keyed.has(path));
  return new Map(
    [...programs].flatMap(([method, files]) => {
      const data = [...shared, ...dataNamedBy(files, folder)];
      return data.length > 0 ? [[method, watchData(data, folder)]] : [];
    }),
  );
}

/** A warning for each method, family or metric that called Math.random. */
export function unseededWarnings({ trials, source }: Plan, outcomes: readonly (Outcome | undefined)[]): string[] {
  const culprits = outcomes.flatMap((outcome, k) => {
    const stages = outcome && "unseeded" in outcome ? (outcome.unseeded ?? []) : [];
    const { family, method } = trials[k].id;
    return stages.map(
      (stage) => ({ instance: `the family ${family}`, method: `the method ${method}`, metrics: "a metric" })[stage],
    );
  });
  const warning = (culprit: string, advice: string): string =>
    `${culprit} calls Math.random, which no seed reaches, so its numbers cannot be repeated${advice}`;
  return [
    ...(source.unseeded ?? []).map((file) => warning(`as it loads, ${file}`, "; draw within a trial, from `random`")),
    ...[...new Set(culprits)].map((culprit) =>
      warning(culprit, culprit === "a metric" ? "" : "; draw from its argument `random`"),
    ),
  ];
}

export function failure(error: unknown): Outcome {
  if (error instanceof Error) return { error: `${error.name}: ${error.message}` };
  return { error: typeof error === "string" ? error : `it threw ${inspect(error, { breakLength: Infinity })}` };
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
