import { describe, expect, test } from "vitest";
import { createRandom, laminarPolytope, partitionMatroid, round, uniformMatroid } from "../../src/index.js";
import { holdsOf } from "../../src/problem/holds.js";
import { toSystem } from "../../src/problem/system.js";
import { denseOf, dot, largestBias, ones, sum, times } from "./problems.js";

const WALKS = ["bansal-nagarajan", "lovett-meka", "rescaled-lovett-meka"];

const margins = (height, width) => [
  ...times(height, (r) => ({ indices: times(width, (c) => r * width + c) })),
  ...times(width, (c) => ({ indices: times(height, (r) => r * width + c) })),
];

/** The sets of a random hierarchy over a shuffle of n variables. */
function laminarFamily(n, random) {
  const split = (indices) => {
    if (indices.length < 4 || random() < 0.15) return [{ indices }];
    const cut = 1 + Math.floor(random() * (indices.length - 1));
    return [{ indices }, ...split(indices.slice(0, cut)), ...split(indices.slice(cut))];
  };
  const keys = times(n, random);
  return split(times(n).sort((a, b) => keys[a] - keys[b]));
}

const valueAt = (row, x) => dot(denseOf(row, x.length), x);
const bracket = (row, y) => ({ min: Math.floor(valueAt(row, y) + 1e-9), max: Math.ceil(valueAt(row, y) - 1e-9) });
const strays = (rows, y, x) => rows.filter((row) => Math.abs(valueAt(row, x) - valueAt(row, y)) > 1 - 1e-9);

describe("two laminar families of counts", () => {
  test.each(["exact", "ranges", "matroid and exact", "exact and ranges"])("always hold as %s", (form) => {
    for (const seed of times(60)) {
      const random = createRandom("families", seed);
      const n = [12, 40, 90][seed % 3];
      const y = times(n, () => [random(), random(), 1 / 3, 0.5, random() / 1000, 1][Math.floor(6 * random())]);
      const [first, second] = times(2, () => laminarFamily(n, random).slice(0, seed % 2 ? 4 : n));
      const ranged = (rows) => rows.map((row) => ({ ...row, ...bracket(row, y) }));
      const others = times(seed % 7, () => times(n, () => 9 * random() - 3));
      const [rows, exact, matroid] = {
        exact: [[...first, ...second], times(first.length + second.length)],
        ranges: [ranged([...first, ...second])],
        "matroid and exact": [second, times(second.length), laminarPolytope(n, ranged(first))],
        "exact and ranges": [[...first, ...ranged(second)], times(first.length)],
      }[form];
      const costs = seed % 4 === 0 ? times(n, random) : undefined;
      const method = matroid ? WALKS[0] : (WALKS[seed % 5] ?? WALKS[0]);
      const { x, broken } = round({ y, rows: [...rows, ...others], matroid, costs }, { seed, exact, method });
      expect(strays([...first, ...second], y, x)).toEqual([]);
      expect(broken).toEqual([]);
      if (costs) expect(dot(costs, x)).toBeLessThanOrEqual(dot(costs, y) + 1e-7);
    }
  });

  test("keep E[x] = y", () => {
    const random = createRandom("table");
    const y = times(12, () => 0.05 + 0.9 * random());
    const rows = [...margins(3, 4), times(12, random)];
    expect(largestBias(y, 1500, (seed) => round({ y, rows }, { seed, exact: times(7) }).x)).toBeLessThan(4);
  });

  test("hold when an exact row of another kind, listed after them, gives way", () => {
    for (const seed of times(20)) {
      const random = createRandom("last", seed);
      const y = times(225, random);
      const { x, broken } = round({ y, rows: [...margins(15, 15), times(225, random)] }, { seed, exact: times(31) });
      expect(strays(margins(15, 15), y, x)).toEqual([]);
      expect(broken).toEqual([30]);
    }
  });
});

test("arms keep their stated sizes beside covariates, and beside a range on a weighted sum", () => {
  const random = createRandom("arms");
  const [units, sizes] = [margins(12, 3).slice(0, 12), margins(12, 3).slice(12)];
  const weights = times(12, () => 10 * random() - 5);
  const rows = [
    ...sizes.map(({ indices }) => ({ indices, coefficients: weights })),
    { indices: sizes[0].indices, coefficients: times(12, () => 1 + random()), min: 5.9, max: 6.1 },
    ...sizes.map((row) => ({ ...row, min: 4, max: 4 })),
  ];
  const matroid = partitionMatroid(
    units.map(({ indices }) => indices),
    ones(12),
  );
  for (const seed of times(50)) {
    const { x } = round({ y: times(36, () => 1 / 3), rows, matroid }, { seed });
    expect(sizes.map((row) => valueAt(row, x))).toEqual([4, 4, 4]);
  }
});

test("the order is the exact rows, ranges on counts, then other ranges; tolerances leave only the exact rows", () => {
  const rows = [
    { indices: [0, 1], coefficients: [0.3, 1], max: 1 },
    { indices: [0, 1, 2], min: 0.5, max: 2.5 },
    [1, 2, 0.5],
    [4, 6, 0],
    { indices: [0, 1, 2], min: 1.25, max: 3 },
  ];
  const problem = { y: [0.5, 0.25, 0.5], rows };
  const system = toSystem(problem, { exact: [3] });
  const holds = holdsOf(system);
  expect(Array.from(holds.rows)).toEqual([3, 1, 4, 0]);
  expect(Array.from(holds.ranks)).toEqual([2, 1, -1, 0, 1]);
  const ends = (j) =>
    [-holds.below[j], holds.above[j]].map((room) => valueAt(rows[j], problem.y) + room * system.units[j]);
  expect([3, 1, 4].flatMap(ends)).toEqual([2, 4, 1, 2, 1, 2].map((end) => expect.closeTo(end, 12)));
  expect(Array.from(holdsOf(toSystem(problem, { tolerances: [1, 1, 0, 1, 1] })).rows)).toEqual([2]);
});

describe("the result", () => {
  test("names exactly the rows that broke", () => {
    // An odd cycle: no whole answer keeps all three.
    const rows = [
      [1, 1, 0],
      [0, 1, 1],
      [1, 0, 1],
      [0.3, 0.5, 0.9],
    ];
    for (const seed of times(10)) {
      expect(round({ y: [0.5, 0.5, 0.5], rows }, { seed, exact: [2, 0, 1] }).broken).toEqual([1]);
    }
  });

  test("judges ranges under any method, but not rounding error or a freed row", () => {
    const rows = [
      { indices: [0, 1], coefficients: [0.1, 0.2], max: 0.3 },
      { indices: [2], min: 0.4, max: 0.6 },
    ];
    const problem = { y: [1, 1, 0.5], rows };
    expect(round(problem, { method: "independent" }).broken).toEqual([1]);
    expect(round(problem, { tolerances: [1, Infinity] }).broken).toEqual([]);
  });

  test("names the ranges that y is outside, unless six decimals explain it", () => {
    const rows = [{ indices: times(6), min: 1, max: 1 }];
    const outside = (value) => round({ y: times(6, () => value), rows }).outsideAtY;
    expect([0.167, 0.166667, 0.166666, 0.166].map(outside)).toEqual([[0], [], [], [0]]);
  });
});

describe("the cost is at most y's", () => {
  const shapes = {
    "no constraint": () => ({ rows: [] }),
    "a plain total": (n) => ({ rows: [ones(n)] }),
    "a uniform matroid": (n) => ({ rows: [], matroid: uniformMatroid(n, n / 2) }),
    "stated margins": (n) => ({
      rows: margins(2, n / 2).map((row) => ({
        ...row,
        ...bracket(
          row,
          times(n, () => 0.5),
        ),
      })),
    }),
  };
  test.each(Object.keys(shapes))("under any scale and offset, with %s", (shape) => {
    for (const seed of times(90)) {
      const random = createRandom("costs", seed);
      const n = [4, 8, 60][seed % 3];
      const [unit, offset] = [
        [1, 1e12],
        [1, -1e12],
        [1, 1e7],
        [2 ** -700, 0],
        [2 ** 700, 1e14],
      ][seed % 5];
      const extra = times(n, () => Math.floor(20 * random()));
      const costs = extra.map((cost) => unit * (offset + cost));
      const { x } = round({ y: times(n, () => 0.5), costs, ...shapes[shape](n) }, { seed });
      expect(offset * (sum(x) - n / 2) + (dot(extra, x) - sum(extra) / 2)).toBeLessThanOrEqual(0);
    }
  });

  test("under an offset for each exact block", () => {
    const rows = margins(3, 4).slice(0, 3);
    for (const seed of times(60)) {
      const random = createRandom("blocks", seed);
      const extra = times(12, () => Math.floor(20 * random()));
      const costs = extra.map((cost, i) => cost + 1e12 * (1 + (i >> 2)));
      const { x, broken } = round({ y: times(12, () => 0.5), rows, costs }, { seed, exact: times(3) });
      expect(broken).toEqual([]);
      expect(dot(extra, x)).toBeLessThanOrEqual(sum(extra) / 2);
    }
  });
});

test.each(WALKS)("%s reports rising progress, from 0 to 1, and gives the same answer", (method) => {
  const random = createRandom("progress");
  for (const [n, m] of [
    [60, 60],
    [3000, 3],
  ]) {
    const problem = { y: times(n, random), rows: times(m, () => times(n, random)) };
    const shares = [];
    expect(round(problem, { method, onProgress: (share) => shares.push(share) }).x).toEqual(
      round(problem, { method }).x,
    );
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
    expect(shares.length).toBeGreaterThan(15);
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  }
});
