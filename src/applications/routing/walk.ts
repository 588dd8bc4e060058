// Corollary 2 and Theorem 10: the walk, inside the laminar polytope of the requirements.

import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { type RoundOptions, round } from "../../methods/round.js";
import { addTo, sumOver } from "../../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import { stageOf } from "../../problem/progress.js";
import { DEFAULT_SEED } from "../../problem/random.js";
import { type Choosing, type Remainder, toleranceFor } from "./remainder.js";
import { setsHolding } from "./requirements.js";

/** The walk is cubic unless its rows are few. So a region ends once it has this many variables and this many rows. */
const REGION_VARIABLES = 800;
const REGION_ROWS = 400;

/** Some split units that lie close together, and the rows that they touch. */
interface Region {
  readonly variables: number[];
  readonly rows: Set<number>;
}

/** Rounds one region after another, each against the loads that the earlier ones left. Most problems are one region. */
export function walkRemainder(remainder: Remainder, { seed = DEFAULT_SEED, onProgress }: Choosing): Uint8Array {
  const x = remainder.y.slice();
  const regions = regionsOf(remainder);
  for (const [k, region] of regions.entries()) {
    const stage = stageOf(onProgress, k / regions.length, (k + 1) / regions.length);
    const rounded = walkRegion(remainder, region, x, { seed: `${seed} region ${k}`, onProgress: stage });
    for (const [place, i] of region.variables.entries()) x[i] = rounded[place];
  }
  return Uint8Array.from(x);
}

function walkRegion(remainder: Remainder, region: Region, x: Float64Array, options: RoundOptions): Uint8Array {
  const y = Float64Array.from(region.variables, (i) => x[i]);
  const places = new Map(region.variables.map((i, place) => [i, place]));
  const tolerances: number[] = [];
  const rows = Array.from(region.rows, (j) => {
    const { indices, max } = remainder.rows[j];
    const inside = indices.flatMap((i) => places.get(i) ?? []);
    const room = max - sumOver(indices, x);
    tolerances.push(toleranceFor(room));
    return { indices: inside, max: sumOver(inside, y) + room };
  });
  // A set's flow covers what it needs, a whole number, so it is enough that each set keeps the whole part of its flow.
  const members = new Map<number, number[]>();
  for (const [place, i] of region.variables.entries()) {
    for (const s of setsHolding(remainder.requirements, remainder.columns[i].pair)) {
      addTo(members, s, place);
    }
  }
  const sets = Array.from(members.values(), (indices) => ({
    indices,
    min: Math.floor(sumOver(indices, y) + POLYTOPE_TOLERANCE / 2),
  }));
  const matroid = laminarPolytope(
    y.length,
    sets.filter(({ min }) => min > 0),
  );
  return round({ y, rows, matroid }, { ...options, tolerances }).x;
}

/** Grows each region by a breadth-first search from unit to row to unit, so that few rows are in two regions. */
function regionsOf({ y, blocks, rows }: Remainder): Region[] {
  const rowsOf = Array.from(y, (): number[] => []);
  for (const [j, { indices }] of rows.entries()) for (const i of indices) rowsOf[i].push(j);
  const unitOf = blocks.flatMap((block, unit) => block.map(() => unit));
  const left = new Set(blocks.keys());
  const regions: Region[] = [];
  while (left.size > 0) {
    const region: Region = { variables: [], rows: new Set() };
    const isFull = (): boolean => region.variables.length >= REGION_VARIABLES && region.rows.size >= REGION_ROWS;
    for (const first of left) {
      const queue = [first];
      for (const unit of queue) {
        if (isFull() || !left.delete(unit)) continue;
        for (const i of blocks[unit]) {
          region.variables.push(i);
          for (const j of rowsOf[i]) {
            if (!region.rows.has(j)) for (const other of rows[j].indices) queue.push(unitOf[other]);
            region.rows.add(j);
          }
        }
      }
      if (isFull()) break;
    }
    regions.push(region);
  }
  return regions;
}
