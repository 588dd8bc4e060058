// One experiment's folder while a run holds it: the trials that are done, and the writing of the results.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "../../formats/text/files.js";
import { fileError } from "../../formats/text/source.js";
import { InputError } from "../../problem/errors.js";
import type { Plan } from "../run/plan.js";
import { folderOf, type Outcome } from "../run/trial.js";
import { declaredFigures } from "../summarise/series.js";
import { resultsOf } from "../summarise/summary.js";
import { changedLineIn, conflictIn, manifestPaths, otherSeedOrSize } from "./conflict.js";
import { dataCheck } from "./data-files.js";
import { FITS, filesOf, MANIFEST, manifestText, TRIALS } from "./files.js";
import { journalWriter, readJournal, replaceJournal, succeeded } from "./journal.js";
import { scriptGuard, seriesOf, trialKeys } from "./keys.js";
import { type LockOptions, lock } from "./lock.js";
import { readManifest, readResults } from "./read.js";
import type { Manifest, Results } from "./results.js";

export interface StoreOptions extends LockOptions {
  /** Whether results that this run does not repeat may be replaced. Finished trials of this run are used anyway. */
  readonly force?: boolean;
}

export interface Store {
  readonly plan: Plan;
  readonly folder: string;
  /** The outcome of each trial, where it has one. */
  readonly outcomes: readonly (Outcome | undefined)[];
  /** The number of kept trials that belong to other code, data or settings. */
  readonly foreign: number;
  /** The trials that have yet to succeed. */
  missing(): number[];
  keep(index: number, outcome: Outcome): void;
  /** Writes the tables and the manifest. Every trial must have an outcome. */
  publish(): Promise<Results>;
}

/** Where a run goes by default: results/NAME, unless that holds another seed or size, as it does in a clone. */
export function defaultFolder(manifest: Manifest): string {
  const { name, seed, full } = manifest;
  const usual = join("results", name);
  const stored = manifestPaths(usual).flatMap((path) => attempt(() => readManifest(path)) ?? []);
  if (!stored.some((other) => otherSeedOrSize(other, manifest))) return usual;
  const seedName = `seed-${encodeURIComponent(seed)}`;
  return join("results", !full ? seedName : seed === stored[0].seed ? "full" : `full-${seedName}`, name);
}

/** Runs `work` with the folder locked. It refuses a folder whose results this run would lose. */
export async function withStore<Result>(
  plan: Plan,
  folder: string,
  { force = false, ...locking }: StoreOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const keys = trialKeys(plan);
  const trials = join(folder, TRIALS);
  let release: () => void;
  try {
    mkdirSync(trials, { recursive: true });
    release = await lock(trials, locking);
  } catch (error) {
    throw fileError(`write in ${folder}`, error);
  }
  try {
    if (!existsSync(join(trials, ".gitignore"))) writeOutput(join(trials, ".gitignore"), "*\n");
    const conflict = !force && conflictIn(folder, plan.manifest);
    if (conflict) {
      throw new InputError(
        `${folder} holds ${conflict}. Add --out DIR to write elsewhere, or --force to replace them.`,
      );
    }
    return await work(openStore(plan, folder, keys, force));
  } finally {
    release();
  }
}

function openStore(plan: Plan, folder: string, keys: readonly string[], force: boolean): Store {
  const trials = join(folder, TRIALS);
  const unfinished = join(trials, MANIFEST);
  const isSameData = dataCheck(folderOf(plan));
  const journal = readJournal(trials, (outcome) => "error" in outcome || isSameData(outcome.data));
  const outcomes = keys.map((key) => journal.get(key));
  // The trials past this run's number stay, for a later run that asks for more again.
  const series = new Set(keys.map(seriesOf));
  const isOurs = (key: string): boolean => series.has(seriesOf(key));
  const foreign = [...journal.keys()].filter((key) => !isOurs(key)).length;
  const checkScripts = scriptGuard(plan);
  const append = journalWriter(trials);
  // The folder is claimed with the first success, so that a run which never gets going stands in nobody's way.
  let claimed = false;
  return {
    plan,
    folder,
    outcomes,
    foreign,
    missing: () => [...keys.keys()].filter((index) => !succeeded(outcomes[index])),
    keep(index: number, outcome: Outcome): void {
      checkScripts(index);
      if (!claimed && succeeded(outcome)) {
        writeOutput(unfinished, manifestText(plan.manifest));
        claimed = true;
      }
      append(keys[index], outcome);
      outcomes[index] = outcome;
      journal.set(keys[index], outcome);
    },
    async publish(): Promise<Results> {
      const results = resultsOf(plan, outcomes as Outcome[]);
      const change = !force && changedLineIn(folder, results);
      if (change) {
        const ways = "--force replaces them with the new trials, which are kept; --out DIR writes elsewhere";
        throw new InputError(`${folder} holds ${change}. They are untouched: ${ways}.`);
      }
      const files = await filesOf(results);
      removeLeftovers(folder, results, files);
      for (const [name, text] of files) writeOutput(join(folder, name), text);
      rmSync(unfinished, { force: true });
      if (force && foreign > 0) replaceJournal(trials, new Map([...journal].filter(([key]) => isOurs(key))));
      return results;
    },
  };
}

/** Removes the earlier run's figures and fits that this one does not make, so that none passes for one of its own. */
function removeLeftovers(folder: string, results: Results, files: ReadonlyMap<string, string>): void {
  const namesOf = (each: Results): string[] =>
    declaredFigures(each).flatMap(({ name }) => [`${name}.svg`, `${name}.png`]);
  const earlier = [FITS, ...(attempt(() => namesOf(readResults(folder))) ?? [])];
  const current = [...files.keys(), ...namesOf(results)];
  for (const name of readdirSync(folder))
    if (earlier.includes(name) && !current.includes(name)) rmSync(join(folder, name));
}

/** What `read` gives, or nothing if the files are absent or damaged. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
