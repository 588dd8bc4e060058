// Runs trials on worker threads.
import { Piscina } from "piscina";
import { InputError } from "../../problem/errors.js";
import type { Plan } from "./plan.js";
import { failure, type Outcome } from "./trial.js";
import { holdsCode } from "./variants.js";
import type { Briefing, Reply } from "./worker.js";

/** Runs these trials of the plan, `jobs` at a time, and hands over each outcome as it comes. */
export async function runTrials(
  { source, manifest }: Plan,
  indices: readonly number[],
  jobs: number,
  finished: (index: number, outcome: Outcome) => void,
): Promise<void> {
  const threads = Math.min(jobs, indices.length);
  if (threads === 0) return;
  const workerData: Briefing = {
    source: source.file && holdsCode(source.experiment) ? source.file : source,
    seed: manifest.seed,
    full: manifest.full,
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
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    stopped = true;
    await pool.destroy();
  }
}
