// The key under which a finished trial is kept: a hash of all that its outcome can depend on, the code included.
// So there is no version number to remember, and a trial from other code, data or settings is never taken for this one.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../problem/errors.js";
import type { Solver } from "../define/kind.js";
import type { Plan, Trial } from "../run/plan.js";
import { folderOf, pathsOf } from "../run/trial.js";
import { holdsCode } from "../run/variants.js";
import { digest } from "../summarise/cells.js";
import { hashFile } from "./data-files.js";
import { isScript, namedBy, programFiles, withDependencies } from "./dependencies.js";
import { essenceOf } from "./essence.js";

/** The parts of the package that no trial runs. */
const PRESENTATION = /^(bench|cli|examples|lab|plots)[\\/]/;

/** The libraries whose arithmetic reaches the results. */
const LIBRARIES = ["highs", "seedrandom", "simple-statistics", "tinyqueue"];

/** A key is its series and the trial's number. Runs that differ only in their number of trials have the same series. */
export function seriesOf(key: string): string {
  return key.split("/")[0];
}

export function trialKeys(plan: Plan): string[] {
  const hashOf = remembering(hashFile);
  const ownCode = plan.trials.some(({ own }) => own) ? ownCodeOf(plan) : undefined;
  const programOf = remembering((method: Solver["method"]) =>
    programFiles(method, folderOf(plan), plan.source.file).map(hashOf),
  );
  const shared = digest([libraryCode(), plan.manifest.seed, [...plan.metrics.keys()]]);
  return plan.trials.map((trial) => {
    const { id, solver, own } = trial;
    const { method, options } = solver;
    const data = Object.values(pathsOf(plan, trial)).map(hashOf);
    const how = [
      typeof method === "string" ? method : method.name,
      options,
      programOf(method),
      own && ownCode?.(trial),
    ];
    return `${digest([shared, id.family, id.parameters, data, how])}/${id.trial}`;
  });
}

/**
 * A program is read afresh for each trial. Gives a check that its scripts are still those of the keys, so that an edit
 * in the middle of a run cannot put two methods under one name.
 */
export function scriptGuard(plan: Plan): (index: number) => void {
  const methods = new Set(plan.trials.map(({ solver }) => solver.method));
  const scriptsOf = (method: Solver["method"]): [string, string][] =>
    programFiles(method, folderOf(plan), plan.source.file)
      .filter(isScript)
      .map((path) => [path, hashFile(path)]);
  const scripts = new Map([...methods].map((method) => [method, scriptsOf(method)]));
  return (index) => {
    const edited = scripts.get(plan.trials[index].solver.method)?.find(([path, hash]) => hashFile(path) !== hash);
    if (edited) throw new InputError(`${edited[0]} was edited during the run; start again, to use one version of it`);
  };
}

/** What a trial that runs the user's code depends on. A label counts only where nothing else tells the methods apart. */
function ownCodeOf(plan: Plan): ((trial: Trial) => unknown) | undefined {
  const { file, experiment } = plan.source;
  if (!file) return undefined;
  const folder = folderOf(plan);
  const source = readFileSync(file, "utf8");
  const essence = essenceOf(source);
  const methods = [...new Set(plan.trials.map(({ solver }) => solver.method))];
  // A program's script counts for that program's trials alone, if the file names it only there.
  const commands = methods.map((method) => programFiles(method, folder, file));
  const named = namedBy(file, folder).filter((path) => path !== file && !isOnlyProgram(path, essence.text, commands));
  const others = withDependencies(named, folder);
  // A file that imports the experiment can read any of it.
  const { text, listsMethods } = others.includes(file) ? { text: source, listsMethods: false } : essence;
  const code = digest([text, others.map(hashFile), plan.manifest.full]);
  const entries = { ...experiment, ...(plan.manifest.full && experiment.full) }.methods;
  const brought = entries.map((entry) => (typeof entry === "object" && "method" in entry ? entry.method : entry));
  const objects: unknown[] = brought.filter((method) => typeof method === "object");
  return ({ id, solver }) => {
    // Functions among the options are not in the key by value.
    const byPlace = listsMethods && !holdsCode(solver.options);
    return [code, byPlace ? objects.indexOf(solver.method) : id.method];
  };
}

function isOnlyProgram(path: string, source: string, programs: readonly string[][]): boolean {
  const running = programs.filter((files) => files[0] === path).length;
  return running > 0 && source.split(basename(path)).length - 1 <= running;
}

let library: string | undefined;

function libraryCode(): string {
  if (library) return library;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const modules = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extname(import.meta.url)) && !PRESENTATION.test(name))
    .sort()
    .map((name) => join(root, name));
  const { resolve: entryOf } = createRequire(import.meta.url);
  library = digest([...modules, ...LIBRARIES.map((name) => entryOf(name))].map(hashFile));
  return library;
}

function remembering<Given, Result>(work: (given: Given) => Result): (given: Given) => Result {
  const known = new Map<Given, Result>();
  return (given) => {
    if (!known.has(given)) known.set(given, work(given));
    return known.get(given) as Result;
  };
}
