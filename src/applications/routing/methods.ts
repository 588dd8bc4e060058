// The ways to round a fractional routing. Each sees only the split units, as one 0/1 variable for each of their paths.
import { resample, type Sampler } from "../../methods/local-lemma.js";
import { indicator, sumOver } from "../../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import { createRandom } from "../../problem/random.js";
import { toSystem } from "../../problem/system.js";
import { degreeBoundedBasis } from "../bases/degree-bounded.js";
import { drawRemainder } from "./lottery.js";
import { type Choosing, onePathEach, type Remainder } from "./remainder.js";
import { walkRemainder } from "./walk.js";

export interface RoutingMethod {
  readonly name: string;
  /** Whether each path is chosen, on average, as often as its flow says. */
  readonly unbiased: boolean;
  readonly takesEffort?: boolean;
  choose(remainder: Remainder, choosing: Choosing): Uint8Array | Promise<Uint8Array>;
}

/** Draws one path for each unit, with its flow as the probability. */
function pathSampler({ y, blocks }: Remainder): Sampler {
  const owners = new Int32Array(y.length);
  for (const [unit, block] of blocks.entries()) for (const i of block) owners[i] = unit;
  return {
    unitCount: blocks.length,
    unitOf: (variable: number): number => owners[variable],
    draw(unit, random, set): void {
      const block = blocks[unit];
      let chosen = 0;
      for (let left = random() - y[block[0]]; left >= 0 && chosen + 1 < block.length; ) left -= y[block[++chosen]];
      for (let k = 0; k < block.length; k++) set(block[k], k === chosen ? 1 : 0);
    },
  };
}

/** Raghavan and Thompson's randomized rounding. */
function independent(remainder: Remainder, { seed }: Choosing): Uint8Array {
  const x = new Uint8Array(remainder.y.length);
  const sampler = pathSampler(remainder);
  const random = createRandom(seed, "route");
  const set = (i: number, value: number): void => {
    x[i] = value;
  };
  for (let unit = 0; unit < sampler.unitCount; unit++) sampler.draw(unit, random, set);
  return x;
}

/** Karp et al.'s iterated rounding. It is the degree-bounded base problem in the partition matroid of the units. */
async function iterated(remainder: Remainder, { onProgress }: Choosing): Promise<Uint8Array> {
  const { y, rows } = remainder;
  const matroid = onePathEach(remainder);
  const bounds = rows.map(({ indices, max }) => ({
    indices,
    max: Math.max(0, Math.floor(max), Math.ceil(sumOver(indices, y) - POLYTOPE_TOLERANCE)),
  }));
  const { basis } = await degreeBoundedBasis(
    { matroid, costs: y.map((flow) => 1 - flow), bounds },
    { method: "iterated", onProgress },
  );
  return indicator(y.length, basis);
}

/** While an edge is too far over, every unit that could use it draws again. */
function localLemma(remainder: Remainder, { seed, effort }: Choosing): Uint8Array {
  const { y, rows } = remainder;
  return resample(toSystem({ y, rows }), pathSampler(remainder), createRandom(seed, "route"), effort);
}

/** The first is the default. */
export const ROUTING_METHODS: readonly RoutingMethod[] = [
  { name: "bansal-nagarajan", unbiased: true, choose: walkRemainder },
  { name: "independent", unbiased: true, choose: independent },
  { name: "iterated", unbiased: false, choose: iterated },
  { name: "local-lemma", unbiased: false, takesEffort: true, choose: localLemma },
  { name: "lottery", unbiased: true, takesEffort: true, choose: drawRemainder },
];
