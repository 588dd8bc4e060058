// The first K answers. They keep the polytope and the firm rows, and the expectation of their mean is y.
import { roundShuffled } from "../../flows/two-laminar.js";
import { depthFirst, type LaminarForest } from "../../matroids/laminar-family.js";
import type { Matroid } from "../../matroids/matroid.js";
import { range } from "../../problem/arrays.js";
import { type Random, randomIndex, shuffle } from "../../problem/random.js";
import type { System } from "../../problem/system.js";
import type { MethodOptions } from "../method.js";
import { swapSamples } from "../swap.js";
import type { Aims } from "./aims.js";
import { countsOf } from "./counts.js";
import { adjacentPolytope, walkHolding } from "./holding.js";

export function firstAnswers(
  system: System,
  aims: Aims,
  size: number,
  random: Random,
  options: MethodOptions,
): Uint8Array[] {
  const { y, polytope, costs } = system;
  const { firm } = aims;
  if (polytope && !polytope.family) {
    if (firm.length === 0 && (polytope as Matroid).independence) return swapSamples(system, size, random);
    return Array.from({ length: size }, (_, k) => {
      options.onProgress?.(k / size);
      return walkHolding(system, { y, firm, polytope, costs }, random);
    });
  }
  const counts = countsOf(system, aims, size, random, options);
  if (firm.length > 0) return peel(system, aims, counts, size, random);
  return polytope?.family ? dealInTurn(polytope.family, counts, size, random) : dealAtRandom(counts, size, random);
}

function emptyAnswers(size: number, n: number): Uint8Array[] {
  return Array.from({ length: size }, () => new Uint8Array(n));
}

function dealAtRandom(counts: Int32Array, size: number, random: Random): Uint8Array[] {
  const answers = emptyAnswers(size, counts.length);
  const order = shuffle(random, range(size));
  for (let i = 0; i < counts.length; i++) {
    for (let k = 0; k < counts[i]; k++) {
      const other = k + randomIndex(random, size - k);
      const chosen = order[other];
      order[other] = order[k];
      order[k] = chosen;
      answers[chosen][i] = 1;
    }
  }
  return answers;
}

/** Deals round the table, in an order where each set is an interval. So each answer gets its even share of every set. */
function dealInTurn(forest: LaminarForest, counts: Int32Array, size: number, random: Random): Uint8Array[] {
  const answers = emptyAnswers(size, counts.length);
  let turn = 0;
  for (const i of depthFirst(forest, shuffle(random, range(counts.length))).line) {
    for (let k = 0; k < counts[i]; k++, turn = (turn + 1) % size) answers[turn][i] = 1;
  }
  return answers;
}

/**
 * Takes one answer at a time: a rounding of the mean of what is left. A variable that all the rest need is 1 there, and
 * one that is used up is 0, so the counts are met. Sums that end at their floor or ceiling leave the same to the rest.
 */
function peel(
  system: System,
  { firm, families }: Aims,
  counts: Int32Array,
  size: number,
  random: Random,
): Uint8Array[] {
  const family = system.polytope?.family;
  const left = Float64Array.from(counts);
  return Array.from({ length: size }, (_, taken) => {
    const y = left.map((count) => count / (size - taken));
    const x = families
      ? roundShuffled(y, families, 0, random)
      : walkHolding(system, { y, firm, polytope: family && adjacentPolytope(family.sets, y) }, random);
    for (let i = 0; i < x.length; i++) left[i] -= x[i];
    return x;
  });
}
