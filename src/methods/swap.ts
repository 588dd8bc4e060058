// Randomized swap rounding (Chekuri, Vondrák and Zenklusen): write y as a convex combination of independent sets, and
// merge them two at a time by exchanges. It never looks at the rows.

import { decompose, type Factor, notAMatroid } from "../matroids/decomposition.js";
import { exchangesOf, type Independence, type Term } from "../matroids/independence.js";
import { laminarMatroid } from "../matroids/laminar.js";
import { checkMatroid } from "../matroids/matroid.js";
import { dot, gather, indicator, membersOf, sumOver } from "../problem/arrays.js";
import { NONE } from "../problem/polytope.js";
import { goesForward, type Random, shuffle } from "../problem/random.js";
import type { System } from "../problem/system.js";
import { independent } from "./independent.js";
import type { Method } from "./method.js";
import { costsOnFace } from "./search/costs.js";

/** With costs, this many draws may cost more than y does before the decomposition's cheapest terms are taken. */
const MOST_DRAWS: number = 64;

export const swap: Method = {
  name: "swap",
  summary: "randomized swap rounding inside a matroid, blind to the rows",
  unbiased: true,
  honours: ["matroid", "costs"],
  round(system: System, random: Random): Uint8Array {
    const { polytope, costs } = system;
    // With no matroid every set is independent, and each merge is a coin for each variable.
    if (!polytope && !costs) return independent.round(system, random, {});
    return swapSamples(system, 1, random)[0];
  },
};

/**
 * `count` independent sets whose mean has the expectation y, and costs no more than y. Each is merged from its own
 * slice of the combination, so their mean is nearer to y than that of independent draws.
 */
export function swapSamples(system: System, count: number, random: Random): Uint8Array[] {
  const { y, polytope } = system;
  const costs = costsOnFace(system);
  const factors = decompose(polytope ? checkMatroid(polytope) : laminarMatroid(y.length, []), y);
  const assemble = (choose: (factor: Factor) => readonly Term[]): Uint8Array[] => {
    const samples = Array.from({ length: count }, () => Uint8Array.from(y, Math.floor));
    for (const factor of factors) {
      for (const [s, { members }] of choose(factor).entries())
        for (const k of members) samples[s][factor.elements[k]] = 1;
    }
    return samples;
  };
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const samples = assemble(({ matroid, terms }) =>
      shuffle(random, slicesOf(terms, count)).map((slice) => mergeAll(matroid, slice, random)),
    );
    const total = costs ? samples.reduce((sum, x) => sum + sumOver(membersOf(x), costs), 0) : 0;
    if (!costs || total <= count * dot(costs, y)) return samples;
  }
  return assemble(({ elements, terms }) => Array(count).fill(cheapest(terms, gather(costs as Float64Array, elements))));
}

/** Cuts the terms, in their order, into slices of equal weight. A term may be split between neighbours. */
function slicesOf(terms: readonly Term[], count: number): (readonly Term[])[] {
  if (count === 1) return [terms];
  const width = terms.reduce((sum, { weight }) => sum + weight, 0) / count;
  const slices = Array.from({ length: count }, (): Term[] => []);
  let from = 0;
  for (const { weight, members } of terms) {
    const to = from + weight / width;
    for (let s = Math.floor(from); s < Math.min(count, to); s++) {
      const part = Math.min(to, s + 1) - Math.max(from, s);
      if (part > 0) slices[s].push({ weight: part, members });
    }
    from = to;
  }
  return slices;
}

function cheapest(terms: readonly Term[], costs: Float64Array): Term {
  const totals = terms.map(({ members }) => sumOver(members, costs));
  return terms[totals.reduce((best, total, k) => (total < totals[best] ? k : best), 0)];
}

/** Any order of merges is unbiased. Halves are merged because neighbouring terms differ least. */
function mergeAll(matroid: Independence, terms: readonly Term[], random: Random): Term {
  if (terms.length === 1) return terms[0];
  const middle = terms.length >> 1;
  const [first, second] = [terms.slice(0, middle), terms.slice(middle)].map((half) => mergeAll(matroid, half, random));
  return merge(matroid, first, second, random);
}

/** Settles each difference between two sets for one of them, with a chance in proportion to its weight. */
function merge(matroid: Independence, first: Term, second: Term, random: Random): Term {
  const [a, b] = [first, second].map(({ members }) => indicator(matroid.size, members));
  const [inA, inB] = [a, b].map((x) => exchangesOf(matroid, x));
  const onlyB = Array.from(membersOf(b).filter((j) => !a[j]));
  const keepsA = (): boolean => goesForward(random, second.weight, first.weight);
  for (const i of membersOf(a).filter((element) => !b[element])) {
    // If B has no room for i, the symmetric exchange property gives a j that can trade places with it.
    let j = NONE;
    if (!inB.allows(NONE, i)) {
      const place = onlyB.findIndex((other) => inA.allows(i, other) && inB.allows(other, i));
      if (place < 0) throw notAMatroid();
      [j] = onlyB.splice(place, 1);
    }
    if (keepsA()) {
      inB.apply(j, i);
    } else {
      inA.apply(i, j);
      a[i] = 0;
      if (j !== NONE) a[j] = 1;
    }
  }
  for (const j of onlyB) if (!keepsA()) a[j] = 1;
  return { weight: first.weight + second.weight, members: membersOf(a) };
}
