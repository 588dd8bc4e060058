// One batch of a flight, on a fresh basis. Besides single variables it may fly *bundles*: variables that move together,
// each with a random sign, across footnote 2's box x ± min(x, 1 − x). A bundle takes one pivot, as one variable does,
// and either end of its way makes about half of its members whole.
import type { PivotingBasis } from "../linalg/pivoting-basis.js";
import { fractionalOf, gather, largest } from "../problem/arrays.js";
import { type Random, randomIndex } from "../problem/random.js";
import { errorsAt, isFreed, snapped } from "../problem/system.js";
import { columnReader } from "./columns.js";
import { Flight } from "./flight.js";
import { cubeFrame } from "./frames.js";
import type { Stop } from "./options.js";
import type { Start } from "./state.js";

/**
 * Rows that must not drift are multiplied by this. Among nearly dependent rows they then win the pivots, and it is an
 * ordinary row that follows the others only to within the smallest pivot.
 */
const FIRMNESS = 1024;

const SIGNS_PER_DRAW = 16;

/** What a flight keeps besides the system's rows. */
export interface Course {
  readonly costs: readonly Float64Array[];
  readonly strata: Int32Array;
  /** The most rows that a batch's basis has: the system's, the costs, then one for each stratum that it meets. */
  readonly capacity: number;
}

export interface Batch {
  readonly singles: Int32Array;
  /** The members of the bundles, all of one stratum. Each `bundleLength` in a row are one bundle. */
  readonly bundled: Int32Array;
  readonly bundleLength: number;
  /** Each stratum's row of the basis. */
  readonly slots: ReadonlyMap<number, number>;
}

export function batchFlier(start: Start, basis: PivotingBasis, course: Course): (batch: Batch) => void {
  const { system, holds, x, random, tracer } = start;
  const { m } = system;
  const addColumns = columnReader(system);
  const { costs, strata, capacity } = course;
  const { column } = basis;
  const firm = holds.rows.length < m ? holds.rows : system.exact;
  const lowerWalls = holds.below.map((room, j) => (isFreed(system, j) ? -Infinity : -room));
  const upperWalls = holds.above.map((room, j) => (isFreed(system, j) ? Infinity : room));
  const [below, above, slacks] = [0, 1, 2].map(() => new Float64Array(capacity));
  below.set(lowerWalls.map((wall) => -wall));
  above.set(upperWalls);
  // An equality is held wherever it is, so only a range needs to know its error.
  if (below.some((room, j) => room > 0 || above[j] > 0)) slacks.set(errorsAt(system, x).map((error) => -error));
  for (const values of [below, above, slacks]) for (const j of firm) values[j] *= FIRMNESS;
  const costUnits = costs.map((row) => largest(row.map((cost, i) => (x[i] % 1 > 0 ? Math.abs(cost) : 0))) || 1);

  /** Fills the basis's column with a weighted sum of the columns of some variables of one stratum. */
  const load = (
    variables: Int32Array,
    weights: Float64Array,
    from: number,
    to: number,
    slot: number | undefined,
  ): void => {
    addColumns(variables, weights, from, to, column);
    for (let k = 0; k < firm.length; k++) column[firm[k]] *= FIRMNESS;
    for (let c = 0; c < costs.length; c++) {
      for (let k = from; k < to; k++) column[m + c] += FIRMNESS * weights[k] * (costs[c][variables[k]] / costUnits[c]);
    }
    if (slot !== undefined) for (let k = from; k < to; k++) column[slot] += FIRMNESS * weights[k];
  };
  const report = (stop: Stop, seated: number): void => {
    const dimension = Math.max(0, fractionalOf(x).length - seated);
    tracer?.report({ frame: cubeFrame(x), lowerWalls, upperWalls }, stop, dimension);
  };

  return ({ singles, bundled, bundleLength, slots }: Batch): void => {
    // The flight's own variables are the singles, then the bundles, each at the middle of its way.
    const places = new Float64Array(singles.length + Math.ceil(bundled.length / bundleLength)).fill(0.5);
    places.set(gather(x, singles));
    const flight = new Flight(basis, places, slacks, random);
    const size = m + costs.length + slots.size;
    const seated = (): number => flight.items.subarray(0, size).filter((item) => item >= 0).length;
    const storeSingles = (): void => {
      flight.flush();
      for (let k = 0; k < singles.length; k++) x[singles[k]] = places[k];
    };
    slacks.fill(0, m);
    flight.reset(size, below, above);

    const ones = new Float64Array(singles.length).fill(1);
    for (let k = 0; k < singles.length; k++) {
      load(singles, ones, k, k + 1, slots.get(strata[singles[k]]));
      const stop = flight.enterVariable(k);
      if (!tracer) continue;
      storeSingles();
      report(stop, seated());
    }

    const spans = randomSpans(x, bundled, random);
    for (let from = 0, b = singles.length; from < bundled.length; from += bundleLength, b++) {
      load(bundled, spans, from, Math.min(bundled.length, from + bundleLength), slots.get(strata[bundled[from]]));
      flight.enterVariable(b);
    }
    storeSingles();
    moveBundles(x, bundled, bundleLength, spans, places.subarray(singles.length));
    if (tracer && bundled.length > 0) report("variable", seated());
  };
}

/** How far each member moves from one end of its bundle's way to the other: ±2·min(x, 1 − x). */
function randomSpans(x: Float64Array, members: Int32Array, random: Random): Float64Array {
  const spans = gather(x, members);
  for (let k = 0, signs = 0; k < spans.length; k++, signs >>= 1) {
    if (k % SIGNS_PER_DRAW === 0) signs = randomIndex(random, 2 ** SIGNS_PER_DRAW);
    spans[k] = (4 * (signs & 1) - 2) * Math.min(spans[k], 1 - spans[k]);
  }
  return spans;
}

function moveBundles(
  x: Float64Array,
  members: Int32Array,
  length: number,
  spans: Float64Array,
  places: Float64Array,
): void {
  for (let b = 0, k = 0; b < places.length; b++) {
    for (const end = Math.min(members.length, k + length); k < end; k++) {
      x[members[k]] = snapped(x[members[k]] + (places[b] - 0.5) * spans[k]);
    }
  }
}
