import { describe, expect, it } from "vitest";
import { conditionCosts, typicalUnit, unitOf } from "../../src/problem/conditioning.js";

const conditioned = (costs, y, sets) => [
  ...conditionCosts(
    Float64Array.from(costs),
    Float64Array.from(y),
    sets.map((set) => Int32Array.from(set)),
  ),
];

describe("conditioning", () => {
  it("takes its units among the powers of two", () => {
    expect([0, 1, 1.99, -5, 0.3, 2 ** 900 * 1.5].map(unitOf)).toEqual([1, 1, 1, 4, 0.25, 2 ** 900]);
    expect(typicalUnit([0, 0, 0, 9, -10, 1e30, Infinity])).toBe(8);
  });

  it("takes an offset out of each part of a nested family, and drops the cost of a whole variable", () => {
    const costs = [1e12, 1e12 + 4, -1e9, -1e9 + 2, 1e30];
    const sets = [
      [0, 1, 2, 3, 4],
      [0, 1],
    ];
    expect(conditioned(costs, [0.5, 0.5, 0.5, 0.5, 0], sets)).toEqual([0, 1, 0, 0.5, 0]);
  });

  it("leaves an offset where the sum is free to change", () => {
    const sets = [
      [0, 1],
      [1, 2, 3],
    ];
    expect(conditioned([8, 8, 8, 8], [0.5, 0.5, 0.25, 0.25], sets)).toEqual([0, 0, 1, 1]);
  });
});
