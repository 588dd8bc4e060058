// In how many of the K answers each variable is 1: an unbiased rounding of K·y. Its errors are shared among K.
import type { TwoForests } from "../../flows/network.js";
import { roundShuffled } from "../../flows/two-laminar.js";
import { admitToFamily } from "../../matroids/admission.js";
import { fractionalOf, indicator, indicesWhere, sumOver } from "../../problem/arrays.js";
import { InputError } from "../../problem/errors.js";
import { type Family, POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import type { Random } from "../../problem/random.js";
import { variancesAt } from "../../problem/shapes.js";
import { type System, snapped } from "../../problem/system.js";
import { halving } from "../halving/halving.js";
import type { MethodOptions } from "../method.js";
import { costsOnFace } from "../search/costs.js";
import type { Aims } from "./aims.js";
import { familiesOf, isSet } from "./families.js";
import { adjacentPolytope, walkHolding } from "./holding.js";

/** Halving's effort here, as a share of the lottery's. */
const HALVING_EFFORT = 0.15;

/** Where the walk rounds the counts, it balances as many rows m as keep n·m² below this, and always the least number. */
const WALK_WORK = 2e7;
const LEAST_BALANCED = 64;

/** A row is not worth balancing if chance alone leaves each answer a standard deviation below this, in shapes. */
const HARMLESS = 0.1;

/** Among so few rows none is harmless, as trades can make them far tighter than that. */
const FEW_ROWS = 32;

/** Past this n·m², for m firm rows in two families, the walk is too slow, and the other rows are left to chance here. */
const FIRM_WORK = 1e9;

/** The counts' first rounding leaves y on multiples of about one over this. */
const GRID = 4096;

/** With costs, so many unbiased draws may cost too much before one is made downhill. */
const FAIR_DRAWS = 8;

/** A draw leaves the face only through residue that could not be taken out of y: a chance of K·10⁻⁷ for each such set. */
const MOST_DRAWS = 100;

export function countsOf(system: System, aims: Aims, size: number, random: Random, options: MethodOptions): Int32Array {
  const { n, m, polytope, costs } = system;
  const floors = Int32Array.from(system.y.map((value) => Math.floor(size * value)));
  const y = system.y.map((value, i) => snapped(size * value - floors[i]));
  const plus = (x: Uint8Array): Int32Array => floors.map((floor, i) => floor + x[i]);
  const { firm, families } = aims;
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
  const family = polytope?.family;
  const face = family && faceOf(family, system.y, floors, size);
  const others = worthBalancing(system, aims, y, size);
  const byWalk = (point: Float64Array): Uint8Array =>
    walkHolding(
      system,
      { y: point, firm, others, polytope: face && adjacentPolytope(face.sets, point), costs },
      random,
    );
  const residue = size * POLYTOPE_TOLERANCE;
  const point = face && !families ? withoutResidue(face, y, size) : y;
  // Taking out the polytope's residue alone could put a count past its whole number.
  const isMoved = point.some((part, i) => part !== y[i]);
  const sets = firm.filter((j) => isMoved && isSet(system, j));
  const kept = families ?? (sets.length > 0 ? familiesOf(system, sets) : undefined);
  const isWalked = !families || (others.length > 0 && fractionalOf(y).length * firm.length ** 2 <= FIRM_WORK);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const x =
      families && !isWalked
        ? byCycles(system, y, families, residue, random)
        : byWalk(kept ? onGrid(system, y, kept, Math.max(1, (GRID / size) >> draw), residue, random) : point);
    if (!face || isWithin(face, x)) return plus(x);
  }
  throw new InputError(
    `y's sums miss the bounds of very many sets by up to ${POLYTOPE_TOLERANCE}, which ${size} answers of ${n} variables ` +
      "cannot share out; give y to more digits, or use a smaller size",
  );
}

/** The rows that are not firm and that chance alone would move the most. */
function worthBalancing({ m, rows }: System, { firm, shapes }: Aims, parts: Float64Array, size: number): Int32Array {
  const isFirm = indicator(m, firm);
  const harm = variancesAt(rows, parts).map((variance, j) => Math.sqrt(variance) / size / shapes[j]);
  const harmless = m - firm.length <= FEW_ROWS ? 0 : HARMLESS;
  return indicesWhere(m, (j) => !isFirm[j] && harm[j] > harmless)
    .sort((a, b) => harm[b] - harm[a])
    .subarray(0, Math.max(LEAST_BALANCED, Math.sqrt(WALK_WORK / Math.max(1, fractionalOf(parts).length))));
}

/** Rounds along the families' cycles, and at no more cost if there are costs. */
function byCycles(
  system: System,
  parts: Float64Array,
  families: TwoForests,
  residue: number,
  random: Random,
): Uint8Array {
  const costs = costsOnFace(system);
  for (let draw = 0; draw < FAIR_DRAWS; draw++) {
    const x = roundShuffled(parts, families, residue, random);
    if (!costs || costs.reduce((sum, cost, i) => sum + cost * (x[i] - parts[i]), 0) <= 0) return x;
  }
  return roundShuffled(parts, families, residue, random, costs);
}

/** Rounds to multiples of 1/grid. Every sum is then whole or clearly not, so the walk meets no residue. */
function onGrid(
  system: System,
  parts: Float64Array,
  families: TwoForests,
  grid: number,
  residue: number,
  random: Random,
): Float64Array {
  const floors = parts.map((part) => Math.floor(grid * part));
  const rests = parts.map((part, i) => snapped(grid * part - floors[i]));
  const x = byCycles(system, rests, families, grid * residue, random);
  return floors.map((floor, i) => (floor + x[i]) / grid);
}

/** The bounds on what the counts add to their floors. A set whose sum at y is on a bound must get K times that bound. */
function faceOf(family: Family, y: Float64Array, floors: Int32Array, size: number): Family {
  const [min, max] = [family.min.slice(), family.max.slice()];
  for (const [s, set] of family.sets.entries()) {
    const [sum, taken] = [sumOver(set, y), sumOver(set, floors)];
    const bound = [min[s], max[s]].find((end) => Math.abs(sum - end) <= POLYTOPE_TOLERANCE);
    [min[s], max[s]] = [size * (bound ?? min[s]) - taken, size * (bound ?? max[s]) - taken];
  }
  return { ...family, min, max };
}

/** K times an LP's residue is more than the walk would pass over, and with costs it would go off the face for it. */
function withoutResidue(face: Family, parts: Float64Array, size: number): Float64Array {
  const leeway = parts.map((part) => (part % 1 > 0 ? 2 * size * POLYTOPE_TOLERANCE : 0));
  return admitToFamily(face, parts, leeway).map((part) => snapped(part));
}

function isWithin({ sets, min, max }: Family, x: Uint8Array): boolean {
  return sets.every((set, s) => {
    const sum = sumOver(set, x);
    return min[s] <= sum && sum <= max[s];
  });
}
