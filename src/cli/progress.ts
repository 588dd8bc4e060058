// Runs trials with a progress bar on standard error.
import { availableParallelism, constants } from "node:os";
import { Presets, SingleBar } from "cli-progress";
import type { Plan } from "../suite/run/plan.js";
import { runTrials } from "../suite/run/pool.js";
import type { Outcome } from "../suite/run/trial.js";
import { printable } from "./output.js";

/** How often a log, which cannot redraw a bar, gets a line. */
const LOG_INTERVAL_MS = 15_000;

export interface Watching {
  readonly jobs?: number;
  /** What to say if the user stops the run. */
  readonly farewell?: string;
}

export async function runWithProgress(
  plan: Plan,
  indices: readonly number[],
  { jobs = availableParallelism(), farewell = "" }: Watching,
  finished: (index: number, outcome: Outcome) => void,
): Promise<void> {
  if (indices.length === 0) return;
  const bar = new SingleBar(
    {
      format: "{name} {bar} {value}/{total} trials, {duration_formatted}",
      barsize: 30,
      linewrap: true,
      noTTYOutput: true,
      notTTYSchedule: LOG_INTERVAL_MS,
    },
    Presets.shades_classic,
  );
  const interrupt = (signal: "SIGINT" | "SIGTERM"): void => {
    bar.stop();
    console.error(`Stopped. ${farewell}`.trimEnd());
    process.exit(128 + constants.signals[signal]);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  bar.start(indices.length, 0, { name: printable(plan.manifest.name) });
  try {
    await runTrials(plan, indices, jobs, (index, outcome) => {
      finished(index, outcome);
      bar.increment();
    });
  } finally {
    bar.stop();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
