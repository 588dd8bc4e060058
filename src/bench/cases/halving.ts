import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Measurement } from "../halving-worker.js";
import { atMost, type Benchmark, type Finding, noted } from "../harness.js";

const DELTA = 16;

function measure(size: number): Measurement {
  const worker = fileURLToPath(new URL("../halving-worker.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [worker, String(size), String(DELTA)], { encoding: "utf8" }));
}

export const benchmark: Benchmark = {
  summary: `halving at n = m = 10⁶ and Δ = ${DELTA}, beside itself at 10⁵`,
  async run(): Promise<Finding[]> {
    const [small, large] = [1e5, 1e6].map(measure);
    return [
      noted("10⁶, in seconds", large.seconds),
      noted("its largest violation over independent rounding's", large.overIndependent),
      atMost("its time over that at 10⁵", large.seconds / small.seconds, 20),
      atMost("the process's peak memory, in bytes a nonzero", large.peakBytes / (1e6 * DELTA), 64),
    ];
  },
};
