import { expect, test } from "vitest";
import {
  createRandom,
  graphicMatroid,
  laminarMatroid,
  laminarPolytope,
  OutsidePolytopeError,
  oracleMatroid,
  round,
  uniformMatroid,
} from "../../src/index.js";
import { toSystem } from "../../src/problem/system.js";
import { sum, times } from "../methods/problems.js";

const complete = (n) => times(n).flatMap((v) => times(v, (u) => [u, v]));
const graph = graphicMatroid(7, complete(7));
const MATROIDS = {
  uniform: uniformMatroid(21, 4),
  laminar: laminarMatroid(21, [
    { indices: times(5), max: 1 },
    { indices: times(12), max: 3 },
    { indices: times(4, (i) => 14 + i), max: 2 },
    { indices: times(21), max: 6 },
  ]),
  graphic: graph,
  oracle: oracleMatroid(21, (set) => graph.rankOf(set) === set.length),
};

/** The mean of some greedy bases, whose orders favour the first elements so that many sets are tight. */
function meanOfBases(matroid, count, random) {
  const y = times(21, () => 0);
  for (const _ of times(count)) {
    const keys = times(21, (i) => random() + Math.floor(i / 6) * 0.7);
    const base = [];
    for (const i of times(21).sort((a, b) => keys[a] - keys[b]))
      if (matroid.rankOf([...base, i]) > base.length) base.push(i);
    for (const i of base) y[i]++;
  }
  return y.map((value) => value / count);
}

test.each(Object.keys(MATROIDS))("a base point typed to six decimals is moved onto the %s polytope", (kind) => {
  const matroid = MATROIDS[kind];
  for (const seed of times(24)) {
    const cut = seed % 2 ? Math.round : Math.floor;
    const y = meanOfBases(matroid, [3, 7, 13][seed % 3], createRandom(kind, seed)).map(
      (value) => cut(value * 1e6) / 1e6,
    );
    const moved = toSystem({ y, rows: [], matroid }).y;
    expect(Math.abs(sum(moved) - matroid.rank)).toBeLessThan(1e-7);
    expect(Math.max(...y.map((value, i) => Math.abs(moved[i] - value)))).toBeLessThan(1.001e-6);
    const { x } = round({ y, rows: [], matroid }, { seed });
    expect([sum(x), matroid.rankOf(times(21).filter((i) => x[i]))]).toEqual([matroid.rank, matroid.rank]);
  }
});

test("lower bounds are met too", () => {
  const matroid = laminarPolytope(6, [
    { indices: times(3), min: 1 },
    { indices: times(6), min: 2, max: 2 },
  ]);
  expect(sum(round({ y: times(6, () => 0.333333), rows: [], matroid }).x)).toBe(2);
});

test("a point that six decimals cannot explain is refused, with its own sum", () => {
  for (const matroid of [uniformMatroid(6, 1), oracleMatroid(6, (set) => set.length < 2)]) {
    for (const value of [0.17, 0.16667, 0.166669]) {
      expect(() => round({ y: times(6, () => value), rows: [], matroid })).toThrow(OutsidePolytopeError);
    }
    expect(() => round({ y: times(6, () => 0.166669), rows: [], matroid })).toThrow("1.000014");
  }
});

test("a point that is inside is left alone", () => {
  const y = [0.123456, 0.000001, 0.876];
  const matroid = laminarPolytope(3, [
    { indices: [1], min: 0 },
    { indices: times(3), max: 1 },
  ]);
  expect(Array.from(toSystem({ y, rows: [], matroid }).y)).toEqual(y);
});

test("a million tenths are on their bound", () => {
  const matroid = laminarPolytope(1e6, [{ indices: Int32Array.from(times(1e6)), min: 1e5, max: 1e5 }]);
  expect(matroid.enter(new Float64Array(1e6).fill(0.1)).tightSets()).toHaveLength(1);
});
