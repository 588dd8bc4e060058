import { describe, expect, test } from "vitest";
import { decompose } from "../../src/matroids/decomposition.js";
import { oracleMatroid } from "../../src/matroids/index.js";
import { OutsidePolytopeError } from "../../src/problem/errors.js";
import { NONE } from "../../src/problem/polytope.js";
import { randomIndex } from "../../src/problem/random.js";
import { KINDS, maskOf, pointOf, smallCase, subsetSums, sweep, times, total, worstExcess } from "./cases.js";

/** The matroid as its kind implements it, and as an oracle. */
const formsOf = ({ n, matroid, isIndependent }) => [matroid, oracleMatroid(n, isIndependent)];

describe.each(KINDS)("a %s matroid, and its oracle form,", (kind) => {
  test("have the ranks that brute force finds", () => {
    for (const seed of sweep(20)) {
      const small = smallCase(kind, seed);
      const set = times(small.n).filter(() => small.random() < 0.6);
      for (const matroid of formsOf(small)) {
        expect([matroid.rank, matroid.rankOf(set)]).toEqual([small.ranks.at(-1), small.ranks[maskOf(set)]]);
      }
    }
  });

  test("refuse exactly the points outside, and name a set that is violated", () => {
    let refused = 0;
    for (const seed of sweep(60)) {
      const small = smallCase(kind, seed);
      const push = [0, 1e-5, 0.01, 0.5][seed % 4];
      const y = pointOf(small).map((value) => Math.min(1, value + (small.random() < 0.3 ? push : 0)));
      for (const matroid of formsOf(small)) {
        let set: readonly number[] | undefined;
        try {
          matroid.enter(y);
        } catch (error) {
          if (!(error instanceof OutsidePolytopeError)) throw error;
          set = error.set;
          refused++;
          expect(total(set, y)).toBeGreaterThan(small.ranks[maskOf(set)]);
        }
        expect(set !== undefined, `seed ${seed}`).toBe(worstExcess(small, y) > 1e-7);
      }
    }
    expect(refused).toBeGreaterThan(20);
  });

  test("stop a step where the first rank constraint is met", () => {
    let stopped = 0;
    for (const seed of sweep(60)) {
      const small = smallCase(kind, seed);
      const x = pointOf(small, 0).map((value) => 0.9 * value);
      const direction = x.map((value) => (value > 0 ? (small.random() - 0.2) * value * (1 - value) : 0));
      const limit = Math.min(
        9,
        ...x.map((value, i) => (direction[i] > 0 ? 1 - value : value || 1) / Math.abs(direction[i])),
      );
      const [sums, rates] = [x, direction].map(subsetSums);
      const lengths = rates.map((rate, mask) => (rate > 0 ? (small.ranks[mask] - sums[mask]) / rate : limit));
      for (const matroid of formsOf(small)) {
        const obstacle = matroid.enter(x).reach(x, direction, limit);
        expect(obstacle?.length ?? limit, `seed ${seed}`).toBeCloseTo(Math.min(limit, ...lengths), 8);
        if (!obstacle) continue;
        stopped++;
        expect(lengths[maskOf(obstacle.set)]).toBeCloseTo(obstacle.length, 8);
      }
    }
    expect(stopped).toBeGreaterThan(10);
  });

  test("decompose a point into independent sets whose mean it is", () => {
    for (const seed of sweep(40)) {
      const small = smallCase(kind, seed);
      const y = pointOf(small);
      for (const matroid of formsOf(small)) {
        const mean = y.map(Math.floor);
        const chosen = new Set(times(small.n).filter((i) => y[i] === 1));
        for (const { elements, terms } of decompose(matroid, y)) {
          for (const i of elements) mean[i] = 0;
          for (const { weight, members } of terms) for (const k of members) mean[elements[k]] += weight;
          for (const k of terms[randomIndex(small.random, terms.length)].members) chosen.add(elements[k]);
        }
        expect(Math.max(0, ...mean.map((value, i) => Math.abs(value - y[i]))), `seed ${seed}`).toBeLessThan(1e-6);
        expect(small.isIndependent([...chosen])).toBe(true);
      }
    }
  });

  test("allow exactly the moves that stay independent and keep tight sets tight", () => {
    for (const seed of sweep(20)) {
      const small = smallCase(kind, seed);
      const y = pointOf(small, 0);
      const sums = subsetSums(y);
      const tight = times(sums.length).filter((mask) => sums[mask] > small.ranks[mask] - 1e-9);
      const onFace = (set) => tight.every((mask) => small.ranks[mask & maskOf(set)] === small.ranks[mask]);
      const start = small.independent.find((set) => onFace(set) && set.every((i) => y[i] > 0));
      for (const [matroid, point] of formsOf(small).flatMap((form) => [[form], [form, y]])) {
        let set = start;
        const neighbours = matroid.neighbours(
          Uint8Array.from(y, (_, i) => Number(set.includes(i))),
          point,
        );
        const movable = times(small.n).filter((i) => !point || (y[i] > 0 && y[i] < 1));
        for (let move = 0; move < 30; move++) {
          const pick = (inside) => {
            const choices = [NONE, ...movable.filter((i) => set.includes(i) === inside)];
            return choices[randomIndex(small.random, choices.length)];
          };
          const [leaving, entering] = [pick(true), pick(false)];
          const next = [...set, entering].filter((i) => i !== leaving && i !== NONE);
          const allowed = small.isIndependent(next) && (!point || onFace(next));
          expect(neighbours.allows(leaving, entering), `seed ${seed}`).toBe(allowed);
          if (!allowed) continue;
          neighbours.apply(leaving, entering);
          set = next;
        }
      }
    }
  });
});
