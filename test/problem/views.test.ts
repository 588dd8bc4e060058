import { expect, test } from "vitest";
import { laminarPolytope } from "../../src/matroids/laminar-polytope.js";
import { toSystem } from "../../src/problem/system.js";
import { packedViews } from "../../src/problem/views.js";

const ROWS = [[8, 0, -2, 4], { indices: [3, 1], coefficients: [5, 10] }];

function* inOneArray() {
  const line = Float64Array.from(ROWS[0]);
  yield line;
  line.set(ROWS[1].coefficients);
  yield { indices: ROWS[1].indices, coefficients: line.subarray(0, 2) };
}

test("views give the matrix of the rows that they were made from, and it is not copied", () => {
  const y = Float64Array.of(1, 0.5, 0.25, 0.25);
  const { rows, units } = packedViews(inOneArray(), { rows: 5, entries: 20 }, y);
  const [viewed, plain] = [toSystem({ y, rows }), toSystem({ y, rows: ROWS })];
  expect(Array.from(units)).toEqual([4, 10]);
  expect(viewed.rows).toEqual(plain.rows);
  expect(viewed.rows.values.buffer).toBe(rows[0].coefficients.buffer);
});

test("views are packed again where other variables are fractional", () => {
  const y = Float64Array.of(0.000001, 0.5, 0.25, 0.25);
  const { rows } = packedViews(inOneArray(), { rows: 2, entries: 6 }, y);
  const barred = laminarPolytope(4, [{ indices: [0], max: 0 }]);
  for (const problem of [{ y, matroid: barred }, { y: [0, 0.5, 0.25, 0.25] }]) {
    expect(Array.from(toSystem({ ...problem, rows }).rows.values)).toEqual([2, -0.5, 1, 0.5, 1]);
  }
});
