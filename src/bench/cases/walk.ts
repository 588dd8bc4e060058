import assert from "node:assert/strict";
import { denseProblem } from "../../instances/dense.js";
import { type Rounding, round } from "../../methods/round.js";
import { createRandom } from "../../problem/random.js";
import { checkedViolation } from "../checks.js";
import { atMost, type Benchmark, type Finding, noted, timed } from "../harness.js";

const SIZE = 1024;
const REPEATS = 3;

/** In the order i, k, j, which is the fastest of the six. */
function product(a: Float64Array, b: Float64Array, n: number): Float64Array {
  const c = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      const factor = a[i * n + k];
      for (let j = 0; j < n; j++) c[i * n + j] += factor * b[k * n + j];
    }
  }
  return c;
}

export const benchmark: Benchmark = {
  summary: `the walk on a dense n = m = ${SIZE}, beside a plain triple-loop matrix product of that size`,
  async run(): Promise<Finding[]> {
    const random = createRandom("walk");
    const [a, b] = [0, 1].map(() => Float64Array.from({ length: SIZE * SIZE }, random));
    const corner = a.subarray(0, SIZE).reduce((sum, value, k) => sum + value * b[k * SIZE], 0);
    const plainProduct = await timed(
      () => product(a, b, SIZE),
      (c) => assert.equal(c[0], corner),
      REPEATS,
    );

    const problem = denseProblem({ n: SIZE, m: SIZE }, random);
    const independent = round(problem, { method: "independent" }).maxViolation;
    const check = ({ x }: Rounding): void => assert.ok(checkedViolation(problem, x) < independent);
    const simd = await timed((repeat) => round(problem, { seed: repeat }), check, REPEATS);
    const plain = await timed(
      () => round(problem, { seed: REPEATS - 1, walk: { kernels: "plain" } }),
      ({ x }) => assert.deepEqual(x, simd.answer.x),
    );
    return [
      noted("the walk, in seconds", simd.seconds),
      atMost("its time over the product's", simd.seconds / plainProduct.seconds, 3),
      noted("the plain kernels' time over SIMD's", plain.seconds / simd.seconds),
    ];
  },
};
