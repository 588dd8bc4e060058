// With few rows, a pivoting flight makes all but about m variables whole in O(nm²) and moves no row. The walk lands
// the rest. Variables fly in batches, each on a fresh basis: that sheds rounding error, and a batch needs rows only
// for the strata that it meets, so any number of strata costs no more than O(m) of them.
import { PivotingBasis } from "../linalg/pivoting-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, largest } from "../problem/arrays.js";
import { type Random, shuffle } from "../problem/random.js";
import { variancesAt } from "../problem/shapes.js";
import { addLine, weightedSquares } from "../problem/sparse.js";
import { isFreed, type System } from "../problem/system.js";
import { Flight } from "./flight.js";
import { cubeFrame } from "./frames.js";
import type { Stop, WalkOptions } from "./options.js";
import type { Start } from "./state.js";

/** The flight is chosen when the variables, less the strata, outnumber the rows this many times. */
const FEW_ROWS = 3;

/** New variables in a batch, for each row. The survivors enter again, so this sets the overhead of a fresh basis. */
const BATCH_LENGTH = 32;

export function flyIfFewRows(start: Start, options: WalkOptions): void {
  const { system, x, random } = start;
  const { m, polytope } = system;
  if (polytope && !polytope.strata) return;
  const strata = polytope?.strata ?? new Int32Array(system.n).fill(-1);
  const fractional = fractionalOf(x);
  const rowCount = m + (system.costs ? 1 : 0);
  const stratumCount = polytope ? new Set(fractional.map((i) => strata[i])).size : 0;
  if (fractional.length - stratumCount <= FEW_ROWS * (rowCount + 1)) return;

  // At most `rowCount` strata outlive a batch, as each needs two variables, so every batch takes in new ones.
  const size = rowCount + Math.min(stratumCount, 2 * rowCount + 2);
  const order = entryOrder(system, fractional, strata, random);
  withWorkspace(PivotingBasis.doubles(size), options.walk?.kernels ?? "simd", (space) => {
    const fly = batchFlier(start, new PivotingBasis(space, size), size, strata);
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
    }
  });
  start.tracer?.endPhase();
}

/** Flies a batch in a basis of `size` rows: the system's, the cost, then one for each stratum, at its slot. */
type Flier = (batch: readonly number[], slots: ReadonlyMap<number, number>, size: number) => void;

function batchFlier(start: Start, basis: PivotingBasis, capacity: number, strata: Int32Array): Flier {
  const { system, x, tracer } = start;
  const { m, columns, costs } = system;
  const [below, above, slacks] = [0, 1, 2].map(() => new Float64Array(capacity));
  for (let j = 0; j < m; j++) {
    const freed = isFreed(system, j);
    below[j] = freed ? Infinity : system.roomBelow[j];
    above[j] = freed ? Infinity : system.roomAbove[j];
  }
  const costUnit = (costs && largest(costs.map(Math.abs))) || 1;
  const flight = new Flight(basis, x, slacks, start.random);
  const report = (stop: Stop, size: number): void => {
    flight.flush();
    const walls = { lowerWalls: below.slice(0, m).map((room) => -room), upperWalls: above.slice(0, m) };
    const seated = flight.items.subarray(0, size).filter((item) => item >= 0).length;
    tracer?.report({ frame: cubeFrame(x), ...walls }, stop, Math.max(0, fractionalOf(x).length - seated));
  };
  return (batch: readonly number[], slots: ReadonlyMap<number, number>, size: number): void => {
    slacks.fill(0, m);
    flight.reset(size, below, above);
    for (const i of batch) {
      addLine(columns, i, 1, basis.column);
      if (costs) basis.column[m] = costs[i] / costUnit;
      if (strata[i] >= 0) basis.column[slots.get(strata[i]) as number] = 1;
      const stop = flight.enterVariable(i);
      if (tracer) report(stop, size);
    }
    flight.flush();
  };
}

/** Large columns go first, so that small ones are left for the landing. Each stratum's variables stay together. */
function entryOrder(system: System, fractional: Int32Array, strata: Int32Array, random: Random): Int32Array {
  const precisions = variancesAt(system.rows, system.y).map((variance) => (variance > 0 ? 1 / variance : 0));
  const sizes = weightedSquares(system.columns, precisions);
  const order = shuffle(random, fractional.slice()).sort((a, b) => sizes[b] - sizes[a]);
  if (!system.polytope) return order;
  const ranks = new Map<number, number>();
  for (const i of order) if (!ranks.has(strata[i])) ranks.set(strata[i], ranks.size);
  const rankOf = strata.map((stratum) => ranks.get(stratum) ?? 0);
  return order.sort((a, b) => rankOf[a] - rankOf[b]);
}

/** The batch's fractional variables, less those alone in a finished stratum, whose sum pins them until the landing. */
function survivors(batch: readonly number[], x: Float64Array, strata: Int32Array, unfinished: number): number[] {
  const alive = batch.filter((i) => x[i] > 0 && x[i] < 1);
  const counts = new Map<number, number>();
  for (const i of alive) counts.set(strata[i], (counts.get(strata[i]) ?? 0) + 1);
  return alive.filter((i) => strata[i] < 0 || strata[i] === unfinished || counts.get(strata[i]) !== 1);
}
