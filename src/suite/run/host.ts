// How `runExperiment` works through its trials. A program that hosts it, as a notebook's kernel does, sets the defaults.
import type { OnProgress } from "../../problem/progress.js";

export interface Supervision {
  /** The number of threads. With 1, or with code that is not in a file, the trials run on this thread. */
  readonly jobs?: number;
  /** Stops the run, which then throws the signal's reason. On this thread, the trial in hand is finished first. */
  readonly signal?: AbortSignal;
  /** Hears the share of the trials that are done. */
  readonly onProgress?: OnProgress;
}

/** Gives the defaults for a run that is about to start. */
export type Host = (trials: number) => Supervision;

let host: Host = () => ({});

export function hostExperiments(given: Host): void {
  host = given;
}

/** The caller's choices over the host's. Either one's signal stops the run. */
export function supervisionOf(trials: number, { jobs, signal, onProgress }: Supervision): Supervision {
  const usual = host(trials);
  return {
    jobs: jobs ?? usual.jobs,
    signal: signal && usual.signal ? AbortSignal.any([signal, usual.signal]) : (signal ?? usual.signal),
    onProgress: onProgress ?? usual.onProgress,
  };
}
