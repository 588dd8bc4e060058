// Whole-number bounds on the sums over a laminar family. Such a system is totally unimodular, so its vertices are 0/1.
// Upper bounds alone make a laminar matroid; lower bounds are Theorem 10's requirements.
import { indicesWhere, sumOver } from "../problem/arrays.js";
import { checkArray, checkObject, checkWhole, indexSet } from "../problem/checks.js";
import { InputError, OutsidePolytopeError } from "../problem/errors.js";
import {
  type Face,
  type Family,
  type Neighbours,
  NONE,
  type Obstacle,
  POLYTOPE_TOLERANCE,
  type Polytope,
} from "../problem/polytope.js";
import { admitToFamily } from "./admission.js";
import { laminarForest } from "./laminar-family.js";

/** The residue of a tight set: this much, and the tolerance of each set within it, but never more than the second. */
const LEAST_RESIDUE = 1e-6;
const MOST_RESIDUE = 1e-3;

export interface LaminarSet {
  readonly indices: ArrayLike<number>;
  readonly min?: number;
  readonly max?: number;
}

/** The points of [0, 1]ⁿ whose sum over each set lies between its `min` and `max`. Errors call the sets `place`. */
export function laminarPolytope(n: number, sets: readonly LaminarSet[], place: string = "sets"): Polytope {
  const family = checkFamily(checkWhole(n, "n"), sets, place);
  return {
    size: n,
    mostTightSets: sets.length,
    family,
    admit: (y: Float64Array, leeway: Float64Array): Float64Array => admitToFamily(family, y, leeway),
    strataAt: (x: Float64Array): Int32Array => strataAt(family, x),
    enter: (y: Float64Array): Face => enter(family, y),
    neighbours: (x: Uint8Array, y?: Float64Array): Neighbours => neighbours(family, x, y),
  };
}

function checkFamily(n: number, given: readonly LaminarSet[], place: string): Family {
  checkArray(given, place);
  const min = new Float64Array(given.length).fill(-Infinity);
  const max = new Float64Array(given.length).fill(Infinity);
  const sets = Array.from(given, (set, s) => {
    checkObject(set, `${place}[${s}]`, "an object { indices, min, max }");
    if (set.min !== undefined) min[s] = checkWhole(set.min, `${place}[${s}].min`);
    if (set.max !== undefined) max[s] = checkWhole(set.max, `${place}[${s}].max`);
    if (min[s] > max[s]) throw new InputError(`${place}[${s}] has min ${min[s]} and max ${max[s]}; expected min ≤ max`);
    return indexSet(set.indices, `${place}[${s}].indices`, n);
  });
  return { sets, min, max, ...laminarForest(n, sets, place) };
}

/** The sum of `values` over each set, in O(n + sets). */
function sumsOf(family: Family, values: ArrayLike<number>): Float64Array {
  const { owners } = family;
  const sums = new Float64Array(family.sets.length);
  for (let i = 0; i < owners.length; i++) if (owners[i] >= 0) sums[owners[i]] += values[i];
  return addUpwards(family, sums);
}

/** Turns sums over each set's own variables into sums over all its variables. */
function addUpwards({ parents, order }: Family, sums: Float64Array): Float64Array {
  for (let k = order.length - 1; k >= 0; k--) if (parents[order[k]] >= 0) sums[parents[order[k]]] += sums[order[k]];
  return sums;
}

/**
 * Each variable's smallest set that can bind. Whole-number bounds hold by themselves on a set with one fractional
 * variable, unless that one is so nearly whole that it may be the residue of a tight set.
 */
function strataAt(family: Family, x: Float64Array): Int32Array {
  const { owners, parents, order } = family;
  const [counts, distances] = [0, 1].map(() => new Float64Array(order.length));
  for (let i = 0; i < x.length; i++) {
    const distance = Math.min(x[i], 1 - x[i]);
    if (distance <= 0 || owners[i] < 0) continue;
    counts[owners[i]]++;
    distances[owners[i]] += distance;
  }
  const residues = new Float64Array(order.length).fill(POLYTOPE_TOLERANCE);
  for (const sums of [counts, distances, residues]) addUpwards(family, sums);
  const canBind = (s: number): boolean =>
    counts[s] > 1 || (counts[s] === 1 && distances[s] < Math.min(MOST_RESIDUE, LEAST_RESIDUE + residues[s]));
  const binding = new Int32Array(order.length);
  for (const s of order) binding[s] = canBind(s) ? s : parents[s] < 0 ? -1 : binding[parents[s]];
  const strata = new Int32Array(owners.length);
  for (let i = 0; i < owners.length; i++) strata[i] = owners[i] < 0 ? -1 : binding[owners[i]];
  return strata;
}

function tightAt({ sets, min, max }: Family, y: Float64Array): boolean[] {
  return sets.map((set, s) => {
    const sum = sumOver(set, y);
    if (sum > max[s] + POLYTOPE_TOLERANCE) throw new OutsidePolytopeError(set, sum, max[s]);
    if (sum < min[s] - POLYTOPE_TOLERANCE) throw new OutsidePolytopeError(set, sum, min[s]);
    return sum >= max[s] - POLYTOPE_TOLERANCE || sum <= min[s] + POLYTOPE_TOLERANCE;
  });
}

function enter(family: Family, y: Float64Array): Face {
  const { sets, owners, min, max } = family;
  const tight = tightAt(family, y);
  const sums = new Float64Array(sets.length);
  const rates = new Float64Array(sets.length);
  // A variable at 0 or 1 stays there, so it is added once, to `settled`. A landing then reads only the few that move.
  const settled = new Float64Array(sets.length);
  let moving: Int32Array | undefined;
  const measure = (x: Float64Array, direction: Float64Array): void => {
    moving ??= indicesWhere(owners.length, (i) => owners[i] >= 0);
    sums.fill(0);
    rates.fill(0);
    let count = 0;
    for (let k = 0; k < moving.length; k++) {
      const i = moving[k];
      if (x[i] === 0 || x[i] === 1) {
        settled[owners[i]] += x[i];
        continue;
      }
      sums[owners[i]] += x[i];
      rates[owners[i]] += direction[i];
      moving[count++] = i;
    }
    moving = moving.subarray(0, count);
    for (let s = 0; s < sums.length; s++) sums[s] += settled[s];
    addUpwards(family, sums);
    addUpwards(family, rates);
  };
  return {
    tightSets: (): Int32Array[] => sets.filter((_, s) => tight[s]),
    reach(x: Float64Array, direction: Float64Array, limit: number): Obstacle | undefined {
      measure(x, direction);
      let length = limit;
      let first = -1;
      for (let s = 0; s < sets.length; s++) {
        if (tight[s] || rates[s] === 0) continue;
        const distance = Math.max(0, ((rates[s] > 0 ? max[s] : min[s]) - sums[s]) / rates[s]);
        if (distance < length) {
          length = distance;
          first = s;
        }
      }
      return first < 0 ? undefined : { length, set: sets[first] };
    },
    tighten(set: Int32Array): void {
      tight[sets.indexOf(set)] = true;
    },
  };
}

function neighbours(family: Family, x: Uint8Array, y?: Float64Array): Neighbours {
  const { sets, owners, parents, min, max } = family;
  const held = y ? tightAt(family, y) : [];
  const sums = sumsOf(family, x);
  const ownerOf = (i: number): number => (i === NONE ? -1 : owners[i]);
  const fits = (s: number, change: number): boolean =>
    !held[s] && sums[s] + change >= min[s] && sums[s] + change <= max[s];
  const depths = new Int32Array(sets.length);
  for (const s of family.order) depths[s] = parents[s] < 0 ? 1 : depths[parents[s]] + 1;
  const depthOf = (s: number): number => (s < 0 ? 0 : depths[s]);
  return {
    allows(leaving: number, entering: number): boolean {
      // Only the sets below the two elements' common ancestor change.
      let losing = ownerOf(leaving);
      let gaining = ownerOf(entering);
      while (losing !== gaining) {
        if (depthOf(losing) >= depthOf(gaining)) {
          if (!fits(losing, -1)) return false;
          losing = parents[losing];
        } else {
          if (!fits(gaining, 1)) return false;
          gaining = parents[gaining];
        }
      }
      return true;
    },
    apply(leaving: number, entering: number): void {
      for (let s = ownerOf(leaving); s >= 0; s = parents[s]) sums[s]--;
      for (let s = ownerOf(entering); s >= 0; s = parents[s]) sums[s]++;
    },
  };
}
