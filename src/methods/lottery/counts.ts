// In how many of the K answers each variable is 1: an unbiased rounding of K·y. Its errors are shared among K.
import { fractionalOf, indicator, indicesWhere, sumOver } from "../../problem/arrays.js";
import { InputError } from "../../problem/errors.js";
import { type Family, POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import type { Random } from "../../problem/random.js";
import { variancesAt } from "../../problem/shapes.js";
import { type System, snapped } from "../../problem/system.js";
import { halving } from "../halving/halving.js";
import type { MethodOptions } from "../method.js";
import type { Aims } from "./aims.js";
import { adjacentPolytope, walkHolding } from "./holding.js";

/** Halving's effort here, as a share of the lottery's. */
const HALVING_EFFORT = 0.15;

/** Where the walk rounds the counts, it balances as many rows m as keep n·m² below this, and always the least number. */
const WALK_WORK = 2e7;
const LEAST_BALANCED = 64;

/** A row is not worth balancing if chance alone leaves each answer a standard deviation below this, in shapes. */
const HARMLESS = 0.1;

/** A draw breaks a bound only through the residue in y, so with a chance of at most K·10⁻⁷ for each set. */
const MOST_DRAWS = 100;

export function countsOf(system: System, aims: Aims, size: number, random: Random, options: MethodOptions): Int32Array {
  const { n, m, rows, polytope, costs } = system;
  const floors = Int32Array.from(system.y.map((value) => Math.floor(size * value)));
  const y = system.y.map((value, i) => snapped(size * value - floors[i]));
  const plus = (x: Uint8Array): Int32Array => floors.map((floor, i) => floor + x[i]);
  const { firm, shapes } = aims;
  if (!polytope && !costs && firm.length === 0) {
    // A range's room belongs to the search, so the counts treat every row as an equality.
    const none = new Float64Array(m);
    const parts = Object.create(system, { y: { value: y }, roomBelow: { value: none }, roomAbove: { value: none } });
    const { effort = 1, search, onProgress } = options;
    return plus(
      halving.round(parts, random, {
        effort: HALVING_EFFORT * effort,
        search: { kernels: search?.kernels },
        onProgress,
      }),
    );
  }
  const isFirm = indicator(m, firm);
  const harm = variancesAt(rows, y).map((variance, j) => Math.sqrt(variance) / size / shapes[j]);
  const others = indicesWhere(m, (j) => !isFirm[j] && harm[j] > HARMLESS)
    .sort((a, b) => harm[b] - harm[a])
    .subarray(0, Math.max(LEAST_BALANCED, Math.sqrt(WALK_WORK / Math.max(1, fractionalOf(y).length))));
  const family = polytope?.family;
  const adjacent = family && adjacentPolytope(family.sets, y);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const counts = plus(walkHolding(system, { y, firm, others, polytope: adjacent, costs }, random));
    if (!family || staysOnFace(family, system.y, counts, size)) return counts;
  }
  throw new InputError(
    `y's sums miss the bounds of very many sets by up to ${POLYTOPE_TOLERANCE}, which ${size} answers of ${n} variables ` +
      "cannot share out; give y to more digits, or use a smaller size",
  );
}

/** Whether each set whose sum at y is on a bound has K times that bound. The others are inside theirs anyway. */
function staysOnFace(family: Family, y: Float64Array, counts: Int32Array, size: number): boolean {
  return family.sets.every((set, s) => {
    const sum = sumOver(set, y);
    const bound = [family.min[s], family.max[s]].find((end) => Math.abs(sum - end) <= POLYTOPE_TOLERANCE);
    return bound === undefined || sumOver(set, counts) === size * bound;
  });
}
