// `lpVerified` is true only if a point that keeps every row exactly reaches the bound.
import { expect, test } from "vitest";
import { readModel } from "../../src/formats/models/model.js";
import { solveRelaxation } from "../../src/lp/models/relaxation.js";
import { productOf, solveWhole } from "../../src/lp/whole-system.js";
import { InfeasibleError } from "../../src/problem/errors.js";
import { createRandom, randomIndex } from "../../src/problem/random.js";
import { file } from "../formats/files.js";

const relax = (text) => solveRelaxation(readModel(file(text, "m.lp")));

/** The least cost·(x, y) over the corners of a·x + b·y ≥ c, in whole numbers, or undefined if there is no point. */
function exactOptimum(cost, rows) {
  const big = rows.map((row) => row.map(BigInt));
  const costs = big.flatMap(([a, b, c]) =>
    big.flatMap(([d, e, f]) => {
      const [det, x, y] = [a * e - b * d, c * e - b * f, a * f - c * d];
      if (det <= 0n || big.some(([p, q, r]) => p * x + q * y < r * det)) return [];
      return [Number(BigInt(cost[0]) * x + BigInt(cost[1]) * y) / Number(det)];
    }),
  );
  return costs.length > 0 ? Math.min(...costs) : undefined;
}

test("on nearly parallel rows, a verified bound is the exact optimum, and any other is below it", async () => {
  const seen = { verified: 0, weaker: 0, empty: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const random = createRandom(seed);
    const whole = (low, high) => low + randomIndex(random, high - low + 1);
    const large = 10 ** whole(4, 8);
    const cost = [whole(1, 5), whole(1, 5)];
    const rows = [
      [large + whole(1, 3), -1, large + whole(0, 2)],
      [-large, 1, -large + whole(0, 2)],
      [whole(1, 4), large - whole(1, 3), whole(1, 4)],
    ];
    const optimum = exactOptimum(cost, [...rows, [1, 0, 0], [-1, 0, -1], [0, 1, 0], [0, -1, -5]]);
    const lines = rows.map(([a, b, c]) => `${a} x ${b < 0 ? "-" : "+"} ${Math.abs(b)} y >= ${c}`);
    const text = [
      "Minimize",
      `${cost[0]} x + ${cost[1]} y`,
      "Subject To",
      ...lines,
      "Bounds",
      "x <= 1",
      "y <= 5",
      "End",
    ];
    const found = await relax(text.join("\n")).catch((error) => error);
    if (found instanceof InfeasibleError) expect(optimum).toBeUndefined();
    else if (found.verified) expect(found.lpBound).toBeCloseTo(optimum, 7);
    else expect(found.lpBound).toBeLessThanOrEqual(optimum ?? Infinity);
    seen[found.verified ? "verified" : optimum === undefined ? "empty" : "weaker"]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test("a point that keeps its rows in the file's decimals is verified, though it does not in binary", async () => {
  const text = "Minimize\n x + y\nSubject To\n 0.1 x + 0.7 y >= 0.8\n x - y = 0\nBounds\n x <= 1\n y <= 1\nEnd";
  expect(await relax(text)).toMatchObject({ verified: true, lpBound: expect.closeTo(2, 12) });
});

test("a system of whole numbers is solved exactly, and a singular one is not", () => {
  // Hilbert's matrix of order 12, in whole numbers. Its inverse's first entry is 144.
  const scale = 5354228880n;
  const indices = [...Array(12).keys()];
  const rows = indices.map((j) => ({ indices, values: indices.map((i) => scale / BigInt(i + j + 1)) }));
  const first = solveWhole(
    rows,
    indices.map((j) => (j === 0 ? scale : 0n)),
  );
  expect(first.numerators[0]).toBe(144n * first.denominator);
  const sides = indices.map((j) => BigInt(j * j - 40));
  const { numerators, denominator } = solveWhole(rows, sides);
  expect(rows.map((row) => productOf(row, numerators))).toEqual(sides.map((side) => side * denominator));
  expect(solveWhole(rows.with(3, rows[4]), sides)).toBeUndefined();
});
