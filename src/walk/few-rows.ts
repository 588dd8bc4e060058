// With few rows, a pivoting flight makes all but about m variables whole in O(nm²) and moves no row. The walk lands
// the rest. Variables fly in batches, each on a fresh basis: that sheds rounding error, and a batch needs rows only
// for the strata that it meets, so any number of strata costs no more than O(m) of them. A long run of variables of
// one stratum and of like size flies in bundles, at O(m) each.
import { PivotingBasis } from "../linalg/pivoting-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf } from "../problem/arrays.js";
import { equalities } from "../problem/holds.js";
import { POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { snapped } from "../problem/system.js";
import { type Batch, batchFlier, type Course } from "./batch.js";
import { costStages } from "./costs.js";
import { settleDominant } from "./dominant.js";
import { blur, centredSizes, columnSizes, denseLabels, entryRuns, largestFirst, type Runs } from "./entry-order.js";
import type { WalkOptions } from "./options.js";
import type { Start } from "./state.js";

/** The flight is chosen when the variables, less the strata, outnumber the rows this many times. */
const FEW_ROWS = 3;

/** New variables in a batch, for each row. The survivors enter again, so this sets the overhead of a fresh basis. */
const BATCH_LENGTH = 32;

/** The bundles in a batch, for each row, and the most members of one. */
const BUNDLE_COUNT = 16;
const LONGEST_BUNDLE = 64;

/** A run is bundled for as long as it has this many variables, and 4 for each bundle. */
const LONG_RUN = 1024;

/** The variables in their order of entry, and what ordered them. */
interface Queue extends Course, Runs {
  readonly sizes: Float64Array;
  /** The length from which a run is bundled. */
  readonly long: number;
}

/** Flies again while that pays, since a variable left alone in its stratum may then join a larger one. Says whether it flew. */
export function flyIfFewRows(start: Start, options: WalkOptions): boolean {
  const { system, x } = start;
  const { polytope } = system;
  if (polytope && !polytope.strataAt) return false;
  const costs = costStages(system, x, start.face, equalities(start.holds))[0].held;
  const rowCount = system.m + costs.length;
  const long = options.walk?.bundles === false ? Infinity : Math.max(LONG_RUN, 4 * BUNDLE_COUNT * (rowCount + 1));
  let sizes: Float64Array | undefined;
  for (let fractional = fractionalOf(x), first = true; ; first = false) {
    const count = fractional.length;
    if (count <= FEW_ROWS * (rowCount + 1)) return !first;
    const strata = polytope?.strataAt?.(x) ?? new Int32Array(system.n).fill(-1);
    const stratumCount = polytope ? denseLabels(fractional, strata).count : 0;
    if (count - stratumCount <= FEW_ROWS * (rowCount + 1)) return !first;
    if (!sizes) {
      sizes = polytope ? centredSizes(system) : columnSizes(system);
      if (options.walk?.shuffledEntry) blur(sizes, start.random);
    }
    if (first && options.walk?.dominantFirst !== false) {
      fractional = settleDominant({ ...start, onProgress: undefined }, fractional, options);
    }
    // At most `rowCount` strata outlive a batch, as each needs two variables, so every batch takes in new ones.
    const capacity = rowCount + Math.min(stratumCount, 2 * rowCount + 2);
    const queue = { costs, strata, capacity, sizes, long, ...entryRuns(fractional, sizes, strata, long, start.random) };
    withWorkspace(PivotingBasis.doubles(capacity), options.walk?.kernels ?? "simd", (space) => {
      const fly = batchFlier(start, new PivotingBasis(space, capacity), queue);
      inBatches(start, queue, fly);
    });
    start.tracer?.endPhase();
    fractional = fractionalOf(x);
    if (fractional.length === count) return true;
  }
}

function inBatches({ system, x, random, onProgress }: Start, queue: Queue, fly: (batch: Batch) => void): void {
  const { order, ends, sizes, strata, capacity, long } = queue;
  const rowCount = system.m + queue.costs.length;
  const bundleCount = BUNDLE_COUNT * (rowCount + 1);
  let next = 0;
  let run = 0;
  let sorted = 0;
  /** Whether the next variable enters alone. What is left of a run is sorted once it is too short for bundles. */
  const isSingle = (): boolean => {
    if (next >= sorted && ends[run] - next < long) {
      sorted = ends[run++];
      largestFirst(order.subarray(next, sorted), sizes, random);
    }
    return next < sorted;
  };
  for (let singles: number[] = []; next < order.length; ) {
    const slots = new Map<number, number>();
    const admit = (i: number): boolean => {
      if (strata[i] < 0 || slots.has(strata[i])) return true;
      if (rowCount + slots.size === capacity) return false;
      slots.set(strata[i], rowCount + slots.size);
      return true;
    };
    singles = singles.filter(admit);
    const end = Math.min(order.length, next + BATCH_LENGTH * (rowCount + 1));
    while (next < end && isSingle() && admit(order[next])) singles.push(order[next++]);
    const length = next < end && !isSingle() && admit(order[next]) ? ends[run] - next : 0;
    const bundled = order.subarray(next, next + Math.min(length, LONGEST_BUNDLE * bundleCount));
    fly({
      singles: Int32Array.from(singles),
      bundled,
      bundleLength: Math.ceil(bundled.length / bundleCount) || 1,
      slots,
    });
    next += requeue(bundled, x);
    singles = survivors(singles, x, strata, next < order.length ? strata[order[next]] : -1);
    onProgress?.(next / order.length);
  }
}

/** Moves the run's fractional variables to its end, in order, where they enter again. Gives the number before them. */
function requeue(run: Int32Array, x: Float64Array): number {
  let place = run.length;
  for (let k = run.length - 1; k >= 0; k--) {
    const i = run[k];
    run[place - 1] = i;
    place -= Math.ceil(x[i]) - Math.floor(x[i]);
  }
  return place;
}

/** The batch's fractional variables, less each that is alone in a finished stratum: if that is residue, it is snapped. */
function survivors(batch: readonly number[], x: Float64Array, strata: Int32Array, unfinished: number): number[] {
  const alive = batch.filter((i) => x[i] > 0 && x[i] < 1);
  const counts = new Map<number, number>();
  for (const i of alive) counts.set(strata[i], (counts.get(strata[i]) ?? 0) + 1);
  const isAlone = (i: number): boolean => strata[i] >= 0 && strata[i] !== unfinished && counts.get(strata[i]) === 1;
  for (const i of alive) if (isAlone(i)) x[i] = snapped(x[i], POLYTOPE_TOLERANCE);
  return alive.filter((i) => !isAlone(i));
}
