// Rounds a point of the unit cube so that each set of two laminar families, and the set of all the variables, has its
// sum at its floor or ceiling.
import type { LaminarForest } from "../matroids/laminar-family.js";
import { range } from "../problem/arrays.js";
import type { OnProgress } from "../problem/progress.js";
import { type Random, shuffle } from "../problem/random.js";
import { roundByCycles } from "./cycles.js";
import { roundToNearest } from "./nearest.js";
import { answerOf, networkOf, type TwoForests } from "./network.js";

/** At random, with E[x] = y. */
export function roundTwoLaminar(
  y: Float64Array,
  forests: TwoForests,
  random: Random,
  onProgress?: OnProgress,
): Uint8Array {
  const network = networkOf(y, forests);
  return answerOf(y, network, roundByCycles(network, random, onProgress));
}

/**
 * The same in a random order, so that variables which stand side by side are not always set against each other. A sum
 * within `residue` of a whole number ends there. With costs it goes downhill, and so has a bias.
 */
export function roundShuffled(
  y: Float64Array,
  forests: TwoForests,
  residue: number,
  random: Random,
  costs?: Float64Array,
): Uint8Array {
  const order = forests.reduce((line, forest) => bySets(line, forest, random), shuffle(random, range(y.length)));
  const network = networkOf(y, forests, residue, order);
  return answerOf(y, network, roundByCycles(network, random, undefined, costs));
}

/** A stable sort by owner, with the owners in a random order. Each set's variables stay together, which keeps cycles short. */
function bySets(line: Int32Array, { owners, parents }: LaminarForest, random: Random): Int32Array {
  const places = shuffle(random, range(parents.length + 1));
  const next = new Int32Array(places.length + 1);
  for (const owner of owners) next[places[owner + 1] + 1]++;
  for (let p = 0; p < places.length; p++) next[p + 1] += next[p];
  const sorted = new Int32Array(line.length);
  for (const i of line) sorted[next[places[owners[i] + 1]]++] = i;
  return sorted;
}

/** With the least Σ|xᵢ − yᵢ|. `ties` are the variables that go the other way in some answer that is just as near. */
export function nearestTwoLaminar(
  y: Float64Array,
  forests: TwoForests,
  onProgress?: OnProgress,
): { x: Uint8Array; ties: Int32Array } {
  const network = networkOf(y, forests);
  const { ups, ties } = roundToNearest(network, onProgress);
  return { x: answerOf(y, network, ups), ties };
}
