import { expect, test } from "vitest";
import { createRandom, randomIndex } from "../../src/problem/random.js";
import { toSystem } from "../../src/problem/system.js";
import { columnReader } from "../../src/walk/columns.js";

test("columns add up rightly from full rows, rows with gaps, and categories of any number", () => {
  const random = createRandom("columns");
  const n = 600;
  const numbers = (share) => Array.from({ length: n }, () => (random() < share ? random() - 0.3 : 0));
  const categories = (count) => {
    const values = numbers(0.9);
    return Array.from({ length: count }, (_, c) => values.map((value, i) => (i % count === c ? value : 0)));
  };
  for (const [full, count] of [
    [9, 3],
    [330, 300],
  ]) {
    const rows = [numbers(0.8), ...categories(count), ...categories(2), numbers(0), numbers(0.8)];
    for (let k = 0; k < full; k++) rows.splice(k % 2 === 0 ? 0 : rows.length, 0, numbers(1));
    const system = toSystem({ y: new Array(n).fill(0.5), rows });
    expect(system.rows.values.length).toBeGreaterThan((n * rows.length) / 2);
    const variables = Int32Array.from({ length: 2000 }, () => randomIndex(random, n));
    const weights = Float64Array.from(variables, random);
    const sums = new Float64Array(rows.length).fill(1);
    columnReader(system)(variables, weights, 5, 1990, sums);
    for (const [j, row] of rows.entries()) {
      const due = variables.reduce((sum, i, k) => (k >= 5 && k < 1990 ? sum + weights[k] * row[i] : sum), 0);
      expect(sums[j]).toBeCloseTo(1 + due / system.units[j], 9);
    }
  }
});
