import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { uniformMatroid } from "../../src/index.js";
import { exactLimits } from "../../src/lp/limits.js";
import { InputError } from "../../src/problem/errors.js";
import { createRandom } from "../../src/problem/random.js";
import { LINEAR_METRICS } from "../../src/suite/define/metrics.js";

/** Every answer is listed, and the whole linear program is solved at once. */
function bruteForce(highs, { y, rows }) {
  const answers = Array.from({ length: 2 ** y.length }, (_, bits) => y.map((_, i) => (bits >> i) & 1)).filter((x) =>
    y.every((value, i) => value % 1 > 0 || value === x[i]),
  );
  const violations = answers.map((x) =>
    Math.max(...rows.map((row) => Math.abs(row.reduce((sum, a, i) => sum + a * (x[i] - y[i]), 0)))),
  );
  const total = (of) => answers.map((x, c) => `${of(x, c).toFixed(12)} p${c}`).join("\n + ");
  const means = y.map((value, i) => `${total((x) => x[i])} = ${value}`);
  const program = ["Minimize", total((_, c) => violations[c]), "Subject To", ...means, `${total(() => 1)} = 1`, "End"];
  return { optimum: Math.min(...violations), unbiased: highs.solve(program.join("\n")).ObjectiveValue };
}

test("both limits are those of brute force, with signed rows and whole variables", async () => {
  const highs = await loadHighs();
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 6 }),
    fc.nat(),
    async (n, m, seed) => {
      const random = createRandom(seed);
      const y = Array.from({ length: n }, () => Math.round(10 * random()) / 10);
      const problem = { y, rows: Array.from({ length: m }, () => y.map(() => 8 * random() - 3)) };
      const [found, expected] = [await exactLimits(problem), bruteForce(highs, problem)];
      expect(found.optimum).toBeCloseTo(expected.optimum, 6);
      expect(found.unbiased).toBeCloseTo(expected.unbiased, 6);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([1e-12, 1, 1e12])(
  "one count whose fraction is f has the limits min(f, 1 − f) and 2f(1 − f), in units of %d",
  async (unit) => {
    const { optimum, unbiased } = await exactLimits({ y: [0.9, 0.6, 0.3, 0.4], rows: [[unit, unit, unit, unit]] });
    expect(optimum / unit).toBeCloseTo(0.2, 7);
    expect(unbiased / unit).toBeCloseTo(2 * 0.2 * 0.8, 7);
  },
);

test("a range is violated only beyond its ends", async () => {
  const limits = await exactLimits({ y: [0.25, 0.25], rows: [{ indices: [0, 1], max: 0.5 }] });
  expect(limits.optimum).toBe(0);
  expect(limits.unbiased).toBeCloseTo(0.25, 7);
});

test("what cannot be listed is refused, and has no ratio; nor has a limit of 0", async () => {
  const ratio = (problem) => LINEAR_METRICS["vs-optimum"](problem, new Uint8Array(problem.y.length), createRandom(1));
  const pair = { y: [0.5, 0.5], rows: [[1, 1]] };
  const large = { y: Array(21).fill(0.5), rows: [Array(21).fill(1)] };
  for (const problem of [large, { ...pair, matroid: uniformMatroid(2, 1) }, { ...pair, costs: [1, 2] }]) {
    await expect(exactLimits(problem)).rejects.toThrow(InputError);
    expect(await ratio(problem)).toBeUndefined();
  }
  expect(await ratio(pair)).toBeUndefined();
  expect(await ratio({ y: [0.5, 0.25], rows: [[1, 1]] })).toBe(3);
});
