import { mean, sampleStandardDeviation } from "simple-statistics";
import { round } from "../../methods/round.js";
import { createRandom } from "../../problem/random.js";
import { checkedViolation } from "../checks.js";
import { atLeast, atMost, type Benchmark, type Finding, noted, timed } from "../harness.js";

const VARIABLES = 1_000_000;
const ROWS = 10;

/** One draw's violation varies by a third, so it is compared on many smaller instances. */
const SMALLER = 50_000;
const INSTANCES = 40;

async function flown(
  n: number,
  seed: number,
  bundles: boolean,
  repeats: number,
): Promise<{ seconds: number; violation: number }> {
  const random = createRandom("bundles", seed);
  const uniform = (): Float64Array => new Float64Array(n).map(random);
  const problem = { y: uniform(), rows: Array.from({ length: ROWS }, uniform) };
  const { answer, seconds } = await timed(
    () => round(problem, { seed, walk: { bundles } }),
    ({ x }) => checkedViolation(problem, x),
    repeats,
  );
  return { seconds, violation: checkedViolation(problem, answer.x) };
}

export const benchmark: Benchmark = {
  summary: `${VARIABLES} variables and ${ROWS} dense rows, beside a flight of one variable at a time`,
  async run(): Promise<Finding[]> {
    const [bundled, single] = [await flown(VARIABLES, 0, true, 3), await flown(VARIABLES, 0, false, 3)];
    const rises: number[] = [];
    for (let seed = 1; seed <= INSTANCES; seed++) {
      rises.push((await flown(SMALLER, seed, true, 1)).violation - (await flown(SMALLER, seed, false, 1)).violation);
    }
    const twoErrors = (2 * sampleStandardDeviation(rises)) / Math.sqrt(INSTANCES);
    return [
      noted("our median time, in seconds", bundled.seconds),
      noted("our largest violation", bundled.violation),
      atLeast("the time one at a time, over ours", single.seconds / bundled.seconds, 3),
      atMost(
        `the mean rise of the violation on ${SMALLER} variables, against two standard errors`,
        mean(rises),
        twoErrors,
      ),
    ];
  },
};
