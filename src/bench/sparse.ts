// Large sparse problems, for the benchmarks of the near-linear methods.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const DELTA: number = 16;

export interface Measurement {
  readonly seconds: number;
  readonly overIndependent: number;
  /** The whole process's peak resident size: Node, the instance and its making, and the rounding. */
  readonly peakBytes: number;
}

/** Rounds n = m = `size` in a new process. */
export function measure(method: string, size: number): Measurement {
  const worker = fileURLToPath(new URL("sparse-worker.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [worker, method, String(size)], { encoding: "utf8" }));
}
