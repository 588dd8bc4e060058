// With few rows, a pivoting flight makes all but about m variables whole in O(nm²) and moves no row. The walk lands
// the rest. Variables fly in batches, each on a fresh basis: that sheds rounding error, and a batch needs rows only
// for the strata that it meets, so any number of strata costs no more than O(m) of them.
import { PivotingBasis } from "../linalg/pivoting-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, largest } from "../problem/arrays.js";
import { equalities } from "../problem/holds.js";
import { POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { addLine } from "../problem/sparse.js";
import { errorsAt, isFreed, snapped } from "../problem/system.js";
import { costStages } from "./costs.js";
import { settleDominant } from "./dominant.js";
import { columnSizes, entryOrder } from "./entry-order.js";
import { Flight } from "./flight.js";
import { cubeFrame } from "./frames.js";
import type { Stop, WalkOptions } from "./options.js";
import type { Start } from "./state.js";

/** The flight is chosen when the variables, less the strata, outnumber the rows this many times. */
const FEW_ROWS = 3;

/** New variables in a batch, for each row. The survivors enter again, so this sets the overhead of a fresh basis. */
const BATCH_LENGTH = 32;

/**
 * Rows that must not drift are multiplied by this. Among nearly dependent rows they then win the pivots, and it is an
 * ordinary row that follows the others only to within the smallest pivot.
 */
const FIRMNESS = 1024;

/** Flies again while that pays, since a variable left alone in its stratum may then join a larger one. Says whether it flew. */
export function flyIfFewRows(start: Start, options: WalkOptions): boolean {
  const { system, x } = start;
  const { polytope } = system;
  if (polytope && !polytope.strataAt) return false;
  const costs = costStages(system, x, start.face, equalities(start.holds))[0].held;
  const rowCount = system.m + costs.length;
  for (let fractional = fractionalOf(x), first = true; ; first = false) {
    const strata = polytope?.strataAt?.(x) ?? new Int32Array(system.n).fill(-1);
    const stratumCount = polytope ? new Set(fractional.map((i) => strata[i])).size : 0;
    if (fractional.length - stratumCount <= FEW_ROWS * (rowCount + 1)) return !first;
    // At most `rowCount` strata outlive a batch, as each needs two variables, so every batch takes in new ones.
    const size = rowCount + Math.min(stratumCount, 2 * rowCount + 2);
    const sizes = columnSizes(system);
    if (first && options.walk?.dominantFirst !== false)
      settleDominant({ ...start, onProgress: undefined }, sizes, options);
    const order = entryOrder(system, fractionalOf(x), sizes, strata, start.random);
    withWorkspace(PivotingBasis.doubles(size), options.walk?.kernels ?? "simd", (space) => {
      const fly = batchFlier(start, new PivotingBasis(space, size), size, strata, costs);
      inBatches(order, strata, start, rowCount, size, fly);
    });
    start.tracer?.endPhase();
    const left = fractionalOf(x);
    if (left.length === fractional.length) return true;
    fractional = left;
  }
}

/** Flies a batch in a basis of `size` rows: the system's, the cost, then one for each stratum, at its slot. */
type Flier = (batch: readonly number[], slots: ReadonlyMap<number, number>, size: number) => void;

function inBatches(
  order: Int32Array,
  strata: Int32Array,
  { x, onProgress }: Start,
  rowCount: number,
  size: number,
  fly: Flier,
): void {
  let batch: number[] = [];
  for (let next = 0; next < order.length; ) {
    const slots = new Map<number, number>();
    const admit = (i: number): boolean => {
      if (strata[i] < 0 || slots.has(strata[i])) return true;
      if (rowCount + slots.size === size) return false;
      slots.set(strata[i], rowCount + slots.size);
      return true;
    };
    batch = batch.filter(admit);
    const end = Math.min(order.length, next + BATCH_LENGTH * (rowCount + 1));
    while (next < end && admit(order[next])) batch.push(order[next++]);
    fly(batch, slots, rowCount + slots.size);
    batch = survivors(batch, x, strata, next < order.length ? strata[order[next]] : -1);
    onProgress?.(next / order.length);
  }
}

function batchFlier(
  start: Start,
  basis: PivotingBasis,
  capacity: number,
  strata: Int32Array,
  costs: readonly Float64Array[],
): Flier {
  const { system, holds, x, tracer } = start;
  const { m, columns } = system;
  const exact = holds.rows.length < m ? holds.rows : system.exact;
  const lowerWalls = holds.below.map((room, j) => (isFreed(system, j) ? -Infinity : -room));
  const upperWalls = holds.above.map((room, j) => (isFreed(system, j) ? Infinity : room));
  const [below, above, slacks] = [0, 1, 2].map(() => new Float64Array(capacity));
  below.set(lowerWalls.map((wall) => -wall));
  above.set(upperWalls);
  // An equality is held wherever it is, so only a range needs to know its error.
  if (below.some((room, j) => room > 0 || above[j] > 0)) slacks.set(errorsAt(system, x).map((error) => -error));
  for (const values of [below, above, slacks]) for (const j of exact) values[j] *= FIRMNESS;
  const costUnits = costs.map((row) => largest(row.map((cost, i) => (x[i] % 1 > 0 ? Math.abs(cost) : 0))) || 1);
  const flight = new Flight(basis, x, slacks, start.random);
  const report = (stop: Stop, size: number): void => {
    flight.flush();
    const seated = flight.items.subarray(0, size).filter((item) => item >= 0).length;
    tracer?.report({ frame: cubeFrame(x), lowerWalls, upperWalls }, stop, Math.max(0, fractionalOf(x).length - seated));
  };
  return (batch: readonly number[], slots: ReadonlyMap<number, number>, size: number): void => {
    const { column } = basis;
    slacks.fill(0, m);
    flight.reset(size, below, above);
    for (const i of batch) {
      addLine(columns, i, 1, column);
      for (let k = 0; k < exact.length; k++) column[exact[k]] *= FIRMNESS;
      for (let k = 0; k < costs.length; k++) column[m + k] = FIRMNESS * (costs[k][i] / costUnits[k]);
      if (strata[i] >= 0) column[slots.get(strata[i]) as number] = FIRMNESS;
      const stop = flight.enterVariable(i);
      if (tracer) report(stop, size);
    }
    flight.flush();
  };
}

/** The batch's fractional variables, less each that is alone in a finished stratum: if that is residue, it is snapped. */
function survivors(batch: readonly number[], x: Float64Array, strata: Int32Array, unfinished: number): number[] {
  const alive = batch.filter((i) => x[i] % 1 > 0);
  const counts = new Map<number, number>();
  for (const i of alive) counts.set(strata[i], (counts.get(strata[i]) ?? 0) + 1);
  const isAlone = (i: number): boolean => strata[i] >= 0 && strata[i] !== unfinished && counts.get(strata[i]) === 1;
  for (const i of alive) if (isAlone(i)) x[i] = snapped(x[i], POLYTOPE_TOLERANCE);
  return alive.filter((i) => !isAlone(i));
}
