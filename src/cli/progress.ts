// Runs trials with a progress bar on standard error.
import { availableParallelism, constants } from "node:os";
import { Presets, SingleBar } from "cli-progress";
import type { Plan } from "../suite/run/plan.js";
import { runTrials } from "../suite/run/pool.js";
import type { Outcome } from "../suite/run/trial.js";
import { describeTrial } from "../suite/summarise/cells.js";
import { printable } from "./output.js";

/** How often a log, which cannot redraw a bar, gets a line. */
const LOG_INTERVAL_MS = 15_000;

/** A trial is named when it has run for this long, and again each time that has grown by the factor. */
const SLOW_SECONDS = 5;
const SLOW_FACTOR = 6;

export interface Watching {
  readonly jobs?: number;
  readonly timeLimit?: number;
  /** What to say if the user stops the run. */
  readonly farewell?: string;
}

export async function runWithProgress(
  plan: Plan,
  indices: readonly number[],
  { jobs = availableParallelism(), timeLimit, farewell = "" }: Watching,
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
  const timers = new Map<number, NodeJS.Timeout>();
  const nameOf = (index: number): string => printable(describeTrial(plan.trials[index].id));
  let advice = timeLimit === undefined && farewell ? " (--time-limit SECONDS would end it)" : "";
  const watch = (index: number, from: number = 0, to: number = SLOW_SECONDS): void => {
    const name = (): void => {
      // On a terminal the line takes the bar's place, and the bar is drawn again below it.
      console.error(`${process.stderr.isTTY ? "\r\x1b[K" : ""}Still running after ${to} s: ${nameOf(index)}${advice}`);
      advice = "";
      if (to < 1e5) watch(index, to, SLOW_FACTOR * to);
    };
    timers.set(index, setTimeout(name, 1000 * (to - from)));
  };
  const interrupt = (signal: "SIGINT" | "SIGTERM"): void => {
    bar.stop();
    for (const index of timers.keys()) console.error(`Unfinished: ${nameOf(index)}`);
    console.error(`Stopped. ${farewell}`.trimEnd());
    process.exit(128 + constants.signals[signal]);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  bar.start(indices.length, 0, { name: printable(plan.manifest.name) });
  try {
    const done = (index: number, outcome: Outcome): void => {
      clearTimeout(timers.get(index));
      timers.delete(index);
      finished(index, outcome);
      bar.increment();
    };
    await runTrials(plan, indices, jobs, done, { timeLimit, onStart: watch });
  } finally {
    for (const timer of timers.values()) clearTimeout(timer);
    bar.stop();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
