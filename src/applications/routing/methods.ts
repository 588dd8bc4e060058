// The ways to round a fractional routing. Each sees only the split units, as one 0/1 variable for each of their paths.
import { type Column, loadsOf } from "../../lp/paths/pricing.js";
import { partitionMatroid } from "../../matroids/laminar.js";
import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { resample, type Sampler } from "../../methods/local-lemma.js";
import { round } from "../../methods/round.js";
import { indicator, sumOver } from "../../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import { createRandom, type Seed } from "../../problem/random.js";
import { toSystem } from "../../problem/system.js";
import { degreeBoundedBasis } from "../bases/degree-bounded.js";
import type { Unit } from "./flows.js";
import { type Requirements, setsHolding } from "./requirements.js";

/** What is left to round once the whole paths are set aside. */
export interface Remainder {
  readonly whole: readonly Column[];
  /** The path of each variable, and its flow. */
  readonly columns: readonly Column[];
  readonly y: Float64Array;
  /** The variables of each split unit. */
  readonly blocks: readonly (readonly number[])[];
  /** For each edge that a rounding could take past its limit, the room that the whole paths leave. */
  readonly rows: readonly { readonly indices: readonly number[]; readonly max: number }[];
  readonly requirements: Requirements;
}

export function toRemainder(units: readonly Unit[], limits: Float64Array, requirements: Requirements): Remainder {
  const whole = units.filter((unit) => unit.length === 1).flat();
  const columns: Column[] = [];
  const blocks = units.filter((unit) => unit.length > 1).map((unit) => unit.map((column) => columns.push(column) - 1));
  const taken = loadsOf(limits.length, [whole]);
  const rows = Array.from(limits, (limit, e) => ({ indices: [] as number[], max: limit - taken[e] }));
  for (const [i, { edges }] of columns.entries()) for (const e of edges) rows[e].indices.push(i);
  const risky = rows.filter(({ indices, max }) => indices.length > Math.max(0, max));
  return { whole, columns, y: Float64Array.from(columns, ({ flow }) => flow), blocks, rows: risky, requirements };
}

export interface RoutingMethod {
  readonly name: string;
  /** Whether each path is chosen, on average, as often as its flow says. */
  readonly unbiased: boolean;
  readonly takesEffort?: boolean;
  choose(remainder: Remainder, seed: Seed | undefined, effort: number): Uint8Array | Promise<Uint8Array>;
}

/** Corollary 2 and Theorem 10: the walk, inside the polytope of the requirements. */
function walk({ whole, columns, y, rows, requirements }: Remainder, seed: Seed | undefined): Uint8Array {
  const sets = Array.from(requirements.needs, (min) => ({ indices: [] as number[], min }));
  for (const { pair } of whole) {
    for (const s of setsHolding(requirements, pair)) sets[s].min = Math.max(0, sets[s].min - 1);
  }
  for (const [i, { pair }] of columns.entries()) {
    for (const s of setsHolding(requirements, pair)) sets[s].indices.push(i);
  }
  const unmet = sets.filter(({ min }) => min > 0);
  // One path too many is as bad on any edge.
  const tolerances = rows.map(() => 1);
  return round({ y, rows, matroid: laminarPolytope(y.length, unmet) }, { seed, tolerances }).x;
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
function independent(remainder: Remainder, seed: Seed | undefined): Uint8Array {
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
async function iterated({ y, blocks, rows }: Remainder): Promise<Uint8Array> {
  const matroid = partitionMatroid(
    blocks,
    blocks.map(() => 1),
  );
  const bounds = rows.map(({ indices, max }) => ({
    indices,
    max: Math.max(0, Math.floor(max), Math.ceil(sumOver(indices, y) - POLYTOPE_TOLERANCE)),
  }));
  const { basis } = await degreeBoundedBasis(
    { matroid, costs: y.map((flow) => 1 - flow), bounds },
    { method: "iterated" },
  );
  return indicator(y.length, basis);
}

/** While an edge is too far over, every unit that could use it draws again. */
function localLemma(remainder: Remainder, seed: Seed | undefined, effort: number): Uint8Array {
  const { y, rows } = remainder;
  return resample(toSystem({ y, rows }), pathSampler(remainder), createRandom(seed, "route"), effort);
}

/** The first is the default. */
export const ROUTING_METHODS: readonly RoutingMethod[] = [
  { name: "bansal-nagarajan", unbiased: true, choose: walk },
  { name: "independent", unbiased: true, choose: independent },
  { name: "iterated", unbiased: false, choose: iterated },
  { name: "local-lemma", unbiased: false, takesEffort: true, choose: localLemma },
];
