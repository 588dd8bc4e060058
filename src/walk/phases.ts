// Theorem 7: a full rounding, as phases of Theorem 4 or 5 under a schedule of walls.
import { indicator } from "../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import type { Random } from "../problem/random.js";
import { lineLength } from "../problem/sparse.js";
import { RANGE_TOLERANCE, SNAP_TOLERANCE, type System } from "../problem/system.js";
import { flyIfFewRows } from "./few-rows.js";
import { cubeFrame } from "./frames.js";
import type { WalkOptions } from "./options.js";
import { enterFrame, holdClasses, type Progress, runPhase, settle } from "./phase.js";
import { closeWalls, openWalls, type Schedule } from "./schedule.js";
import { type Start, type Walk, withWalk } from "./state.js";
import { createTracer } from "./trace.js";

/** A phase holds the sum of a class only if it has this many members: a sum pins a small class in place. */
const SMALLEST_CLASS = 8;

/** The scales are renewed once only this share of the variables that they were set for is free. */
const FRAME_SHARE = 0.7;

/** When the exact rows leave no direction, this share of them gives way, and at least one. */
const YIELDING_SHARE = 0.05;

/** A pinned variable this close to 0 or 1 is residue. Each tight set may add its own tolerance to that. */
const RESIDUE = 1e-5;

/** Each phase without progress doubles the walls' variance, so long before this many no wall is within reach. */
const MOST_STALLS = 500;

export function roundInPhases(system: System, random: Random, schedule: Schedule, options: WalkOptions): Uint8Array {
  const x = system.y.slice();
  const face = system.polytope?.enter(system.y);
  const start: Start = {
    system,
    random,
    x,
    face,
    snap: SNAP_TOLERANCE,
    tracer: createTracer(system, x, options.trace),
  };
  flyIfFewRows(start, options);
  withWalk(start, options, (walk) => {
    moveNoRow(walk);
    land(walk, schedule);
  });
  return Uint8Array.from(x);
}

/** While a direction is left that moves no row out of its range, no wall opens. */
function moveNoRow(walk: Walk): void {
  enterFrame(walk, cubeFrame(walk.x));
  closeWalls(walk);
  runPhase(walk);
}

function land(walk: Walk, schedule: Schedule): void {
  const { subspace, system } = walk;
  let exactRows = system.exact;
  let stalls = 0;
  while (walk.fractional.length > 0) {
    const frame = schedule.frame(walk.x, walk.fractional);
    enterFrame(walk, { ...frame, classes: [] });
    for (const j of exactRows) {
      openWalls(walk, j, 0);
      if (isOnWall(walk, j)) subspace.holdRow(walk.rows, j);
    }
    if (subspace.dimension === 0) {
      exactRows = giveWay(walk, exactRows);
      continue;
    }
    holdClasses(walk, stalls > 0 ? [] : affordable(frame.classes, subspace.dimension));

    // Phases share the frame, and so carry the basis, until its scales grow stale or the fixed constraints change.
    const fixed = subspace.heldCount;
    const exact = indicator(system.m, exactRows);
    const stale = FRAME_SHARE * subspace.freeCount;
    let progress: Progress;
    do {
      schedule.walls(walk, { fixed, exact, boost: 2 ** stalls });
      progress = runPhase(walk);
      stalls = progress === "none" ? stalls + 1 : 0;
    } while (progress === "variables" && subspace.freeCount > stale && subspace.dimensionWithFirst(fixed) > 0);
    if (stalls > MOST_STALLS) throw stuck(walk);
  }
}

/** Whether an exact row has used up its range, which an equality has from the start. */
function isOnWall({ errors, lowerWalls, upperWalls, snap }: Walk, j: number): boolean {
  return Math.min(errors[j] - lowerWalls[j], upperWalls[j] - errors[j]) <= snap;
}

function affordable(classes: readonly Int32Array[], dimension: number): Int32Array[] {
  return classes.filter((members) => members.length >= SMALLEST_CLASS).slice(0, Math.floor(dimension / SMALLEST_CLASS));
}

/**
 * Makes room when the hard constraints pin every variable: the cost may fall, or else residue is snapped, or else
 * the least important exact rows become ordinary ones. Gives the rows that are still exact.
 */
function giveWay(walk: Walk, exact: Int32Array): Int32Array {
  const { x, fractional } = walk;
  if (walk.holdsCost) {
    walk.holdsCost = false;
    return exact;
  }
  const blocking = exact.filter((j) => lineLength(walk.rows, j) > 0 && isOnWall(walk, j));
  // What an exact row pins may be meant. A fair step keeps its mean, so it is snapped only where steps go downhill.
  const { polytope, costs } = walk.system;
  const ofPolytope = RESIDUE + POLYTOPE_TOLERANCE * (polytope?.mostTightSets ?? 0);
  const tolerance = blocking.length === 0 ? ofPolytope : costs ? RANGE_TOLERANCE : 0;
  const residue = fractional.filter((i) => Math.min(x[i], 1 - x[i]) <= tolerance);
  if (residue.length > 0) {
    const before = { x: x.slice(), errors: walk.errors.slice() };
    for (const i of residue) x[i] = Math.round(x[i]);
    settle(walk, before);
    return exact;
  }
  if (blocking.length === 0) throw stuck(walk);
  const yielding = indicator(walk.system.m, blocking.subarray(-Math.ceil(YIELDING_SHARE * blocking.length)));
  return exact.filter((j) => !yielding[j]);
}

function stuck({ x, fractional }: Walk): Error {
  const [i] = fractional;
  return new Error(
    `the walk has no direction left at x[${i}] = ${x[i]}, with ${fractional.length} variables fractional; ` +
      "a polytope with whole-number vertices always leaves one, so an independence oracle may not be a matroid's",
  );
}
