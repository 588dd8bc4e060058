// Rounds a point of the unit cube so that each set of two laminar families, and the set of all the variables, has its
// sum at its floor or ceiling.
import type { OnProgress } from "../problem/progress.js";
import type { Random } from "../problem/random.js";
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

/** The same, with each sum within `residue` of a whole number ending there. With costs it goes downhill, and has bias. */
export function roundPastResidue(
  y: Float64Array,
  forests: TwoForests,
  residue: number,
  random: Random,
  costs?: Float64Array,
): Uint8Array {
  const network = networkOf(y, forests, residue);
  return answerOf(y, network, roundByCycles(network, random, undefined, costs));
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
