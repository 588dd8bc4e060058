import { expect, test } from "vitest";
import { degreeBoundedBasis, multiCriteriaBasis } from "../../src/applications/bases/index.js";
import {
  graphicMatroid,
  laminarMatroid,
  linearMatroid,
  oracleMatroid,
  partitionMatroid,
  uniformMatroid,
} from "../../src/matroids/index.js";
import { InputError } from "../../src/problem/errors.js";

const matroid = uniformMatroid(2, 1);
const budgeted = { matroid, costs: [[1, 2]], budgets: [2] };

test.each([
  ["rank is -1", () => uniformMatroid(3, -1)],
  ["blocks[0] and blocks[1] share 1", () => partitionMatroid([[0, 1], [1]], [1, 1])],
  ["capacities has 1 entry; expected 2", () => partitionMatroid([[0], [1]], [1])],
  [
    "cross",
    () =>
      laminarMatroid(3, [
        { indices: [0, 1], max: 1 },
        { indices: [1, 2], max: 1 },
      ]),
  ],
  ["sets[0].min is 1", () => laminarMatroid(1, [{ indices: [0], min: 1, max: 1 } as never])],
  ["edges[0][1] is 3; expected a whole number from 0 to 2", () => graphicMatroid(3, [[0, 3]])],
  ["vectors[1] has 1 entry; expected 2", () => linearMatroid([[1, 0], [1]])],
  ["vectors[0][0] is NaN", () => linearMatroid([[Number.NaN]])],
  ["isIndependent({}) is undefined; expected true or false", () => oracleMatroid(2, () => undefined)],
  ["isIndependent({}) is false", () => oracleMatroid(2, () => false)],
  ["matroid is undefined", () => degreeBoundedBasis({ costs: [], bounds: [] } as never)],
  ["costs has 1 entry; expected 2", () => degreeBoundedBasis({ matroid, costs: [1], bounds: [] })],
  ["bounds[0].max is 0.5", () => degreeBoundedBasis({ matroid, costs: [1, 1], bounds: [{ indices: [0], max: 0.5 }] })],
  ["costs[0][1] is -1", () => multiCriteriaBasis({ ...budgeted, costs: [[1, -1]] })],
  ["epsilon is -1", () => multiCriteriaBasis(budgeted, { epsilon: -1 })],
  [
    'method is "swap"; expected one of bansal-nagarajan, iterated',
    () => multiCriteriaBasis(budgeted, { method: "swap" }),
  ],
])("bad input is refused with the message: %s", async (message, call) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("the units of vectors and of coordinates do not change a linear matroid", () => {
  const matroid = linearMatroid([
    [1e200, 1e188],
    [1e-200, 2e-212],
    [0.1 + 0.2, 0.3e-12],
    [0, 0],
  ]);
  expect([[0, 1], [0, 2], [3]].map((set) => matroid.rankOf(set))).toEqual([2, 1, 0]);
});
