// The rows that must hold during a walk, and what gives way when they leave no direction.
import { gather, indicator } from "../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import { lineLength } from "../problem/sparse.js";
import { RANGE_TOLERANCE, SNAP_TOLERANCE } from "../problem/system.js";
import { settle } from "./phase.js";
import { costStageOf, type Walk } from "./state.js";

/** When the exact rows leave no direction, this share of them gives way, and at least one. */
const YIELDING_SHARE = 0.05;

/** A pinned variable this close to 0 or 1 is residue. Each tight set may add its own tolerance to that. */
const RESIDUE = 1e-5;

/** The residue that the walk's own snaps can leave. */
const DRIFT = 10 * SNAP_TOLERANCE;

/** Those of the rows that have used up their room, which an equality has from the start. */
export function onTheirWalls({ errors, holds, snap }: Walk, rows: Int32Array): Int32Array {
  return rows.filter((j) => Math.min(errors[j] + holds.below[j], holds.above[j] - errors[j]) <= snap);
}

/**
 * Makes room when the polytope, the cost and the `firm` rows pin every variable: the cost may fall, or else residue is
 * snapped, or else the least important rows become ordinary ones. Gives the rows that are still firm.
 */
export function giveWay(walk: Walk, firm: Int32Array): Int32Array {
  const { x, fractional, system, holds } = walk;
  if (costStageOf(walk).held.length > 0) {
    walk.costStage++;
    return firm;
  }
  const blocking = onTheirWalls(walk, firm).filter((j) => lineLength(walk.rows, j) > 0);
  const toleranceOf = residueTolerance(walk, blocking);
  const residue = fractional.filter((i) => Math.min(x[i], 1 - x[i]) <= toleranceOf(i));
  if (residue.length > 0) {
    const before = { x: gather(x, fractional), errors: walk.errors.slice() };
    for (const i of residue) x[i] = Math.round(x[i]);
    settle(walk, before);
    return firm;
  }
  if (blocking.length === 0) throw stuck(walk);
  const last = blocking[blocking.length - 1];
  if (!system.exact.includes(last)) {
    // A whole rank of ranges leaves room enough to hold the cost again.
    walk.costStage = 0;
    return firm.filter((j) => holds.ranks[j] < holds.ranks[last]);
  }
  // Counts are not taken along with a row of another kind, since they may all hold once it has gone.
  const share = blocking.subarray(-Math.ceil(YIELDING_SHARE * blocking.length));
  const yielding = indicator(system.m, share.subarray(startOfLastKind(share, holds.steps)));
  return firm.filter((j) => !yielding[j]);
}

/** How close to 0 or 1 each variable must be, when the polytope and these rows pin it, to count as residue. */
function residueTolerance({ x, system, holds }: Walk, blocking: Int32Array): (i: number) => number {
  const { costs, polytope, missesRange } = system;
  if (blocking.length === 0) return () => RESIDUE + POLYTOPE_TOLERANCE * (polytope?.mostTightSets ?? 0);
  // What a row pins may be meant. A fair step keeps its mean, so it is snapped only where steps go downhill.
  if (!costs) return () => 0;
  // Counts mean no such value. Other rows may, if y meets them all, and the cost must then not pay for it.
  const mayBeMeant = !missesRange && blocking.some((j) => holds.steps[j] !== 1);
  return (i) => (mayBeMeant && costs[i] * (Math.round(x[i]) - x[i]) > 0 ? DRIFT : RANGE_TOLERANCE);
}

function startOfLastKind(rows: Int32Array, steps: Float64Array): number {
  let start = rows.length - 1;
  while (start > 0 && (steps[rows[start - 1]] === 1) === (steps[rows[start]] === 1)) start--;
  return start;
}

export function stuck({ x, fractional }: Walk): Error {
  const [i] = fractional;
  return new Error(
    `the walk has no direction left at x[${i}] = ${x[i]}, with ${fractional.length} variables fractional; ` +
      "a polytope with whole-number vertices always leaves one, so an independence oracle may not be a matroid's",
  );
}
