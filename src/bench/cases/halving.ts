import { atMost, type Benchmark, type Finding, noted } from "../harness.js";
import { DELTA, measure } from "../sparse.js";

export const benchmark: Benchmark = {
  summary: `halving at n = m = 10⁶ and Δ = ${DELTA}, beside itself at 10⁵`,
  async run(): Promise<Finding[]> {
    const [small, large] = [1e5, 1e6].map((size) => measure("halving", size));
    return [
      noted("10⁶, in seconds", large.seconds),
      noted("its largest violation over independent rounding's", large.overIndependent),
      atMost("its time over that at 10⁵", large.seconds / small.seconds, 20),
      atMost("the process's peak memory, in bytes a nonzero", large.peakBytes / (1e6 * DELTA), 64),
    ];
  },
};
