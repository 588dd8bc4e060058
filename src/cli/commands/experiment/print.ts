// What `dround experiment` prints.
import { availableParallelism } from "node:os";
import { loadCatalog } from "../../../suite/define/catalog.js";
import type { Family, Value } from "../../../suite/define/kind.js";
import { bundledNames, loadExperiment } from "../../../suite/define/load.js";
import type { Submission } from "../../../suite/run/slurm.js";
import type { Failure, Results } from "../../../suite/store/results.js";
import type { Store } from "../../../suite/store/store.js";
import { describeFailure, groupBy } from "../../../suite/summarise/cells.js";
import { describeShortfalls } from "../../../suite/summarise/shortfalls.js";
import { summaryTables } from "../../../suite/summarise/tables.js";
import { counted, formatTable, printable } from "../../output.js";

const FAILURES_SHOWN = 10;

export async function printCatalog(): Promise<void> {
  const experiments = [];
  for (const name of bundledNames()) {
    const { title, fullMinutes } = (await loadExperiment(name)).experiment;
    experiments.push([name, fullMinutes ? describeMinutes(fullMinutes) : "", title]);
  }
  console.log(formatTable(["experiment", "--full, on one core", ""], experiments));
  const { kinds, families } = await loadCatalog();
  for (const { name, methods, metrics } of kinds) {
    console.log(`\nFor your own experiments, trials of the kind "${name}":`);
    console.log(`  methods: ${methods.join(", ")}\n  metrics: ${Object.keys(metrics).join(", ")}`);
    for (const family of families.filter(({ kind = "round" }) => kind === name)) {
      console.log(`  family ${family.name} (${defaultsOf(family)})\n    ${family.summary}`);
    }
  }
}

function describeMinutes(minutes: number): string {
  return minutes < 120 ? counted(Math.ceil(minutes), "minute") : counted(Math.round(minutes / 60), "hour");
}

/** How long the missing trials of a `--full` run should take, if the experiment says. */
export function printExpectedTime({ plan, missing }: Store, jobs: number = availableParallelism()): void {
  const { fullMinutes } = plan.source.experiment;
  const left = missing().length;
  if (!plan.manifest.full || !fullMinutes || left === 0) return;
  const cores = Math.min(jobs, availableParallelism(), left);
  const time = describeMinutes((fullMinutes * left) / plan.trials.length / cores);
  console.error(`${plan.manifest.name} --full: expect about ${time} on ${counted(cores, "idle core")}.`);
}

function defaultsOf({ parameters }: Family): string {
  const values: Record<string, Value> = {};
  for (const [name, preset] of Object.entries(parameters))
    values[name] = typeof preset === "function" ? preset(values) : preset;
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
    .join(", ");
}

export async function printResults(results: Results, folder: string, figures: readonly string[]): Promise<void> {
  const { title, seed, configuration } = results.manifest;
  const drawn = figures.join(", ") || `not drawn; dround plot ${folder} draws them`;
  const upTo = describeShortfalls(results).length > 0 ? "up to " : "";
  console.log(
    `\n${printable(title)}\nMeans of ${upTo}${counted(configuration.trials, "trial")}, from the seed ${printable(seed)}.`,
  );
  for (const table of await summaryTables(results)) {
    console.log(`\n${printable(table.title)}\n${formatTable(table.columns, table.rows)}`);
  }
  if (configuration.methods.some(({ unbiased }) => unbiased === false)) console.log("  † gives up E[x] = y");
  console.log(`\nResults: ${folder} (runs.csv, summary.csv, timings.csv, manifest.json)\nFigures: ${drawn}`);
}

export function printFailures(failures: readonly Failure[]): void {
  if (failures.length === 0) return;
  console.error(
    `\n${counted(failures.length, "trial")} failed. The others are kept, and the same command tries these again:`,
  );
  // One fault that fails every trial must not hide another.
  const alike = groupBy(failures, ({ method, error }) => JSON.stringify([method, error]));
  for (const [first, ...others] of alike.slice(0, FAILURES_SHOWN)) {
    console.error(`  ${printable(describeFailure(first))}`);
    if (others.length > 0) console.error(`    and ${others.length} more of its trials, in the same way`);
  }
  const hidden = alike.slice(FAILURES_SHOWN).flat().length;
  if (hidden > 0) console.error(`  and ${hidden} more, which manifest.json lists`);
}

export function printSubmission(
  { plan, folder, missing }: Store,
  { array, tasks, merge, logs, cluster }: Submission,
): void {
  const left = `${missing().length} of ${counted(plan.trials.length, "trial")}`;
  const work = array ? `job array ${array} runs ${left} in ${counted(tasks.length, "task")}` : "no trial is missing";
  const where = cluster ? `, on cluster ${cluster}` : "";
  console.log(`${plan.manifest.name}: ${work}; job ${merge} merges into ${folder}${where}\nLogs: ${logs}`);
}
