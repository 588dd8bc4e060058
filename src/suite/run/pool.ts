// Runs trials on worker threads.
import { Piscina } from "piscina";
import { InputError } from "../../problem/errors.js";
import type { Design } from "../define/experiment.js";
import type { Plan } from "./plan.js";
import { failure, type Outcome } from "./trial.js";
import { holdsCode } from "./variants.js";
import type { Briefing, Reply } from "./worker.js";

export interface PoolOptions {
  /** Ends the threads in the middle of their trials, and the run with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The fields that were replaced after the plan's file was read. They hold no code. */
  readonly changes?: Partial<Design>;
}

/** Runs these trials of the plan, `jobs` at a time, and hands over each outcome as it comes. */
export async function runTrials(
  { source, manifest }: Plan,
  indices: readonly number[],
  jobs: number,
  finished: (index: number, outcome: Outcome) => void,
  { signal, changes }: PoolOptions = {},
): Promise<void> {
  signal?.throwIfAborted();
  const threads = Math.min(jobs, indices.length);
  if (threads === 0) return;
  const workerData: Briefing = {
    source: source.file && holdsCode(source.experiment) ? source.file : source,
    seed: manifest.seed,
    full: manifest.full,
    changes,
  };
  const filename = new URL("worker.js", import.meta.url).href;
  // With atomics off, a waiting worker's event loop goes on, which a method that prints or awaits needs.
  const pool = new Piscina<number, Reply>({
    filename,
    workerData,
    minThreads: threads,
    maxThreads: threads,
    atomics: "disabled",
  });
  const waiting = indices.values();
  let stopped = false;
  const lane = async (): Promise<void> => {
    for (const index of waiting) {
      // A thread that dies fails its own trial, and the pool replaces it.
      const reply = await pool.run(index).catch(failure);
      if (stopped) return;
      if ("badInput" in reply) throw new InputError(reply.badInput);
      finished(index, reply);
    }
  };
  let abort = (): void => {};
  const aborted = new Promise((_, reject) => {
    abort = (): void => reject(signal?.reason);
  });
  signal?.addEventListener("abort", abort);
  try {
    await Promise.race([Promise.all(Array.from({ length: threads }, lane)), aborted]);
  } finally {
    signal?.removeEventListener("abort", abort);
    stopped = true;
    await pool.destroy();
  }
}
