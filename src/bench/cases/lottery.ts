import { atMost, type Benchmark, type Finding, noted } from "../harness.js";
import { DELTA, measure } from "../sparse.js";

export const benchmark: Benchmark = {
  summary: `the lottery beside halving, at n = m = 10⁵ and 10⁶ with Δ = ${DELTA}`,
  async run(): Promise<Finding[]> {
    return Object.entries({ "10⁵": 1e5, "10⁶": 1e6 }).flatMap(([name, size]) => {
      const [halving, lottery] = ["halving", "lottery"].map((method) => measure(method, size));
      return [
        noted(`${name}, in seconds`, lottery.seconds),
        noted("its largest violation over independent rounding's", lottery.overIndependent),
        noted("the same for halving", halving.overIndependent),
        atMost("its time over halving's", lottery.seconds / halving.seconds, 4),
        atMost("its peak memory over halving's", lottery.peakBytes / halving.peakBytes, 2),
      ];
    });
  },
};
