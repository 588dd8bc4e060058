import { describe, expect, test } from "vitest";
import { InputError, round } from "../../src/index.js";

const half = [0.5, 0.5];

describe("bad input names its place and what was expected", () => {
  test.each([
    [{ y: [0.5, Number.NaN], rows: [] }, {}, "y[1] is NaN; expected a number in [0, 1]"],
    [{ y: [1.2], rows: [] }, {}, "y[0] is 1.2"],
    [{ y: [-0.1], rows: [] }, {}, "y[0] is -0.1"],
    [{ y: ["0.5"], rows: [] }, {}, 'y[0] is "0.5"'],
    [{ rows: [] }, {}, "y is undefined; expected an array"],
    [{ y: half }, {}, "rows is undefined; expected an array"],
    [null, {}, "the problem is null"],
    [{ y: half, rows: [[1, 2, 3]] }, {}, "rows[0] has 3 coefficients; expected 2"],
    [{ y: half, rows: [[1, Infinity]] }, {}, "rows[0][1] is Infinity"],
    [{ y: half, rows: [null] }, {}, "rows[0] is null"],
    [{ y: half, rows: [{ indices: [0, 2] }] }, {}, "rows[0].indices[1] is 2; expected a whole number from 0 to 1"],
    [{ y: half, rows: [{ indices: [0.5] }] }, {}, "rows[0].indices[0] is 0.5"],
    [{ y: half, rows: [{ indices: [0], coefficients: [1, 2] }] }, {}, "rows[0].coefficients has 2 entries; expected 1"],
    [{ y: half, rows: [{ indices: [0], min: 2, max: 1 }] }, {}, "rows[0] has min 2 and max 1"],
    [{ y: half, rows: [{ indices: [0], max: Number.NaN }] }, {}, "rows[0].max is NaN"],
    [{ y: half, rows: [], costs: [1] }, {}, "costs has 1 entry; expected 2"],
    [{ y: half, rows: [], matroid: {} }, {}, "matroid is an object"],
    [{ y: half, rows: [] }, { method: "best" }, 'method is "best"; expected one of'],
    [{ y: half, rows: [] }, { seed: Number.NaN }, "seed is NaN"],
    [{ y: half, rows: [] }, { sead: 1 }, 'a field of the options is "sead"'],
    [{ y: half, rows: [half] }, { exact: [1] }, "exact[0] is 1"],
    [{ y: half, rows: [half] }, { tolerances: [-1] }, "tolerances[0] is -1"],
    [{ y: half, rows: [half] }, { method: "independent", exact: [0] }, "independent cannot hold exact rows"],
  ])("%j %j", (problem, options, message) => {
    expect(() => round(problem, options)).toThrow(InputError);
    expect(() => round(problem, options)).toThrow(message);
  });
});

test("residue from an LP solver is snapped", () => {
  expect([...round({ y: [-1e-12, 1 + 1e-9, 1e-10], rows: [] }).x]).toEqual([0, 1, 0]);
});

test("violations are measured from the range, or from the value at y", () => {
  const rows = [
    { indices: [0, 1], max: 1 },
    { indices: [0, 1], min: 1 },
    { indices: [0, 2], min: 4, max: 9 },
    [2, 2, 2],
  ];
  expect([...round({ y: [1, 1, 0], rows }).violations]).toEqual([1, 0, 3, 0]);
});

test("the coefficients of a repeated index add up", () => {
  const y = [0.5, 0.3, 0.7, 0.5, 0.2];
  const repeated = [{ indices: [3, 0, 3, 1, 0, 2, 2], coefficients: [1, 2, 1, 1, 2, 5, -5] }, { indices: [4, 4, 1] }];
  const merged = [
    { indices: [3, 0, 1], coefficients: [2, 4, 1] },
    { indices: [4, 1], coefficients: [2, 1] },
  ];
  for (let seed = 0; seed < 20; seed++)
    expect(round({ y, rows: repeated }, { seed }).x).toEqual(round({ y, rows: merged }, { seed }).x);
});
