import { inv, multiply, transpose } from "mathjs";
import { expect, test } from "vitest";
import { round } from "../../src/index.js";
import { dot, sum, times } from "./problems.js";

/** The exact distribution of the walk, by enumeration: every order of pivots, and both ends of every step. */
function enumerate(gram, x, pivot, weight, chances) {
  const alive = times(x.length).filter((i) => x[i] > 1e-9 && x[i] < 1 - 1e-9);
  if (alive.length === 0) {
    const key = x.map(Math.round).join("");
    chances[key] = (chances[key] ?? 0) + weight;
  } else if (!alive.includes(pivot)) {
    for (const next of alive) enumerate(gram, x, next, weight / alive.length, chances);
  } else {
    const column = inv(alive.map((a) => alive.map((b) => gram[a][b])))[alive.indexOf(pivot)];
    const u = x.map((_, i) => column[alive.indexOf(i)] ?? 0);
    const reach = (sign) => Math.min(...alive.map((i) => (sign * u[i] > 0 ? 1 - x[i] : x[i]) / Math.abs(u[i])));
    for (const sign of [1, -1]) {
      const moved = x.map((value, i) => value + sign * reach(sign) * u[i]);
      enumerate(gram, moved, pivot, (weight * reach(-sign)) / (reach(1) + reach(-1)), chances);
    }
  }
  return chances;
}

const y = [0.5, 0.3, 0.6, 0.45];
const allRows = [
  [1, 0.5, -0.2, 0.9],
  [0.1, 1, 0.7, 0],
  [1, -1, 0.3, 0.2],
  [0, 0.4, 1, 1],
  [0.6, 0, 0, -1],
];

const unequalRows = allRows.slice(0, 3).map((row, j) => row.map((value) => value * 6 ** j));

test.each([
  ["2 rows", allRows.slice(0, 2), undefined],
  ["5 rows", allRows, undefined],
  ["rows of unequal size and equal tolerances", unequalRows, [1, 1, 1]],
])("with %s, the samples follow the published walk's enumerated distribution", (_, rows, tolerances) => {
  const [robustness, draws] = [0.3, 6000];
  const longest = Math.max(...transpose(rows).map((column) => dot(column, column)));
  const gram = multiply(transpose(rows), rows).map((line, a) =>
    line.map((value, b) => ((1 - robustness) * value) / longest + (a === b ? robustness : 0)),
  );
  const chances = enumerate(gram, y, -1, 1, {});
  const samples = times(draws, (seed) =>
    round({ y, rows }, { method: "gram-schmidt", robustness, tolerances, seed }).x.join(""),
  );
  const squares = Object.entries(chances).map(
    ([key, chance]) => (samples.filter((sample) => sample === key).length - draws * chance) ** 2 / (draws * chance),
  );
  // χ² with at most 15 degrees of freedom passes 40 less than once in 2,000 times.
  expect(sum(squares)).toBeLessThan(40);
});
