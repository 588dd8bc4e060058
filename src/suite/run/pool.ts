// Runs trials side by side: ours on threads, and in processes if they may have to be ended or run the user's code.
import { InputError } from "../../problem/errors.js";
import type { Design } from "../define/experiment.js";
import type { Briefing, Reply } from "./briefing.js";
import type { Plan } from "./plan.js";
import { type Lane, processLane } from "./process-lane.js";
import { failure, type Outcome } from "./trial.js";
import { holdsCode } from "./variants.js";

export interface PoolOptions {
  /** Ends the trials in hand, and the run with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The fields that were replaced after the plan's file was read. They hold no code. */
  readonly changes?: Partial<Design>;
  /** The seconds after which a trial is ended, and has failed. */
  readonly timeLimit?: number;
  /** Hears when a trial begins. */
  readonly onStart?: (index: number) => void;
}

async function threadLanes(workerData: Briefing, count: number): Promise<Lane[]> {
  const { Piscina } = await import("piscina");
  const filename = new URL("worker.js", import.meta.url).href;
  // With atomics off, a waiting worker's event loop goes on, which a method that awaits needs.
  const pool = new Piscina<number, Reply>({
    filename,
    workerData,
    minThreads: count,
    maxThreads: count,
    atomics: "disabled",
  });
  let closed: Promise<void> | undefined;
  const lane: Lane = {
    run(index, onStart) {
      onStart();
      // A thread that dies fails its own trial, and the pool replaces it.
      return pool.run(index).catch(failure);
    },
    close() {
      closed ??= pool.destroy();
      return closed;
    },
  };
  return Array(count).fill(lane);
}

/** Runs these trials of the plan, `jobs` at a time, and hands over each outcome as it comes. */
export async function runTrials(
  { source, manifest }: Plan,
  indices: readonly number[],
  jobs: number,
  finished: (index: number, outcome: Outcome) => void,
  { signal, changes, timeLimit, onStart }: PoolOptions = {},
): Promise<void> {
  const length = Math.min(jobs, indices.length);
  signal?.throwIfAborted();
  if (length === 0) return;
  const file = holdsCode(source.experiment) ? source.file : undefined;
  const briefing: Briefing = { source: file ?? source, seed: manifest.seed, full: manifest.full, changes };
  const lanes =
    file || timeLimit !== undefined
      ? Array.from({ length }, () => processLane(briefing, timeLimit))
      : await threadLanes(briefing, length);
  const waiting = indices.values();
  let stopped = false;
  const work = async (lane: Lane): Promise<void> => {
    for (const index of waiting) {
      const reply = await lane.run(index, () => onStart?.(index));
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
    signal?.throwIfAborted();
    await Promise.race([Promise.all(lanes.map(work)), aborted]);
  } finally {
    signal?.removeEventListener("abort", abort);
    stopped = true;
    await Promise.all(lanes.map((lane) => lane.close()));
  }
}
