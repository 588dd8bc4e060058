// `dround experiment`.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, unexpected } from "../../../problem/errors.js";
import { bundledNames, loadExperiment } from "../../../suite/define/load.js";
import { type Plan, planExperiment } from "../../../suite/run/plan.js";
import { submit, trialsOfShare } from "../../../suite/run/slurm.js";
import { unseededWarnings } from "../../../suite/run/trial.js";
import { type Share, SILENCE_MS } from "../../../suite/store/lock.js";
import { defaultFolder, type Store, withStore } from "../../../suite/store/store.js";
import { checkFigures } from "../../../suite/summarise/figures.js";
import { failuresOf } from "../../../suite/summarise/summary.js";
import { counted, printable } from "../../output.js";
import { runWithProgress } from "../../progress.js";
import { printCatalog, printExpectedTime, printFailures, printResults, printSubmission } from "./print.js";

/** Some trial threw, or has not run. */
const INCOMPLETE = 1;

export interface ExperimentFlags {
  readonly list?: boolean;
  readonly out?: string;
  readonly seed?: string;
  readonly jobs?: number;
  readonly timeLimit?: number;
  readonly full?: boolean;
  readonly force?: boolean;
  readonly figures: boolean;
  readonly slurm?: number;
  readonly share?: string;
  readonly merge?: boolean;
}

export async function experiment(names: string[], flags: ExperimentFlags, sbatchOptions: string[]): Promise<void> {
  if (flags.list) return printCatalog();
  if (sbatchOptions.length > 0 && !flags.slurm) {
    throw new InputError("what follows -- is for sbatch; add --slurm TASKS, or leave out the --");
  }
  if (flags.out === "") throw unexpected("--out", flags.out, "a folder");
  const share = flags.share === undefined ? undefined : parseShare(flags.share);
  // A job may start before the command that submitted it has let go, or just after a task was killed on another node.
  const patienceMs = share || flags.merge ? 2 * SILENCE_MS : undefined;
  for (const plan of await plansFor(names, flags)) {
    await withStore(plan, folderFor(plan, flags), { force: flags.force, share, patienceMs }, async (store) => {
      if (flags.slurm) {
        printSubmission(store, submit(store, flags.slurm, commandFor(store, flags), sbatchOptions));
      } else if (share) {
        await runShare(store, share, flags);
      } else {
        if (!flags.merge) {
          printExpectedTime(store, flags.jobs);
          await compute(store, store.missing(), flags);
        }
        await finish(store, flags);
      }
    });
  }
}

/** Every experiment is checked before the first one runs. */
async function plansFor(names: readonly string[], flags: ExperimentFlags): Promise<Plan[]> {
  const wanted = names.length > 0 ? names.flatMap((name) => (name === "all" ? bundledNames() : name)) : ["figure1"];
  const plans: Plan[] = [];
  for (const each of new Set(wanted)) {
    const plan = await planExperiment(await loadExperiment(each), flags);
    const { name } = plan.manifest;
    if (plans.some(({ manifest }) => manifest.name === name)) {
      throw new InputError(`two of the experiments are called ${name}, and would share a folder; rename one`);
    }
    await checkFigures(plan.manifest);
    plans.push(plan);
  }
  return plans;
}

function folderFor({ manifest }: Plan, { out }: ExperimentFlags): string {
  const usual = join(out ?? "results", manifest.name);
  const folder = out === undefined ? defaultFolder(manifest) : usual;
  if (folder !== usual) console.error(`${usual} holds a run with another seed or size, so this one goes in ${folder}.`);
  return folder;
}

async function compute(store: Store, indices: readonly number[], { jobs, timeLimit }: ExperimentFlags): Promise<void> {
  const { plan, foreign } = store;
  const kept = plan.trials.length - store.missing().length;
  if (kept > 0)
    console.error(`${plan.manifest.name}: ${kept} of ${counted(plan.trials.length, "trial")} are done already.`);
  if (foreign > 0 && indices.length > 0) {
    console.error(`Not using ${counted(foreign, "kept trial")} from other code, data or settings.`);
  }
  const farewell = "The finished trials are kept, and the same command goes on from there.";
  await runWithProgress(plan, indices, { jobs, timeLimit, farewell }, store.keep);
}

async function runShare(store: Store, share: Share, flags: ExperimentFlags): Promise<void> {
  const missing = new Set(store.missing());
  const indices = trialsOfShare(store.plan, share).filter((index) => missing.has(index));
  await compute(store, indices, { ...flags, jobs: flags.jobs ?? (Number(process.env.SLURM_CPUS_PER_TASK) || 1) });
  const ours = new Set(indices);
  const failures = failuresOf(
    store.plan,
    store.outcomes.map((outcome, index) => (ours.has(index) ? outcome : undefined)),
  );
  printFailures(failures);
  if (failures.length > 0) process.exitCode = INCOMPLETE;
}

async function finish(store: Store, flags: ExperimentFlags): Promise<void> {
  const unrun = store.outcomes.filter((outcome) => !outcome).length;
  if (unrun > 0) {
    const total = counted(store.outcomes.length, "trial");
    console.error(`${unrun} of ${total} have not run, so nothing was merged. Submit again to run just those.`);
    process.exitCode = INCOMPLETE;
    return;
  }
  const warn = (): void => {
    for (const warning of unseededWarnings(store.plan, store.outcomes)) console.error(`warning: ${printable(warning)}`);
  };
  const results = await store.publish().catch((error: unknown) => {
    printFailures(failuresOf(store.plan, store.outcomes));
    warn();
    throw error;
  });
  const figures = flags.figures ? await (await import("../../../plots/results/draw.js")).drawResults(store.folder) : [];
  await printResults(results, store.folder, figures);
  printFailures(results.manifest.failures);
  warn();
  if (results.manifest.failures.length > 0) process.exitCode = INCOMPLETE;
}

/** This command, in a form that means the same on any node of the cluster. */
function commandFor({ plan, folder }: Store, { force, jobs, timeLimit, figures }: ExperimentFlags): string[] {
  const { seed, full } = plan.manifest;
  return [
    process.execPath,
    fileURLToPath(new URL("../../main.js", import.meta.url)),
    "experiment",
    plan.source.file as string,
    `--out=${resolve(folder, "..")}`,
    `--seed=${seed}`,
    ...(full ? ["--full"] : []),
    ...(force ? ["--force"] : []),
    ...(figures ? [] : ["--no-figures"]),
    ...(timeLimit ? [`--time-limit=${timeLimit}`] : []),
    ...(jobs ? [`--jobs=${jobs}`] : []),
  ];
}

function parseShare(text: string): Share {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index < count)) throw unexpected("--share", text, "INDEX/COUNT, with INDEX from 0 to COUNT − 1");
  return { index, count };
}
