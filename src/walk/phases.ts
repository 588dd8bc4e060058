// Theorem 7: a full rounding, as phases of Theorem 4 or 5 under a schedule of walls.
import { indicator } from "../problem/arrays.js";
import { equalities, holdsOf } from "../problem/holds.js";
import { stageOf } from "../problem/progress.js";
import type { Random } from "../problem/random.js";
import { SNAP_TOLERANCE, type System } from "../problem/system.js";
import { flyIfFewRows } from "./few-rows.js";
import { giveWay, onTheirWalls, stuck } from "./giving-way.js";
import type { WalkOptions } from "./options.js";
import { enterFrame, holdClasses, type Progress, runPhase } from "./phase.js";
import { closeWalls, closeWallsOf, type Schedule } from "./schedule.js";
import { type Start, type Walk, withWalk } from "./state.js";
import { createTracer } from "./trace.js";

/** A phase holds the sum of a class only if it has this many members: a sum pins a small class in place. */
const SMALLEST_CLASS = 8;

/** The scales are renewed once only this share of the variables that they were set for is free. */
const FRAME_SHARE = 0.7;

/** For progress reports: landing a row takes about as long as flying this many variables. */
const LANDING_WORK = 10;

/** Each phase without progress doubles the walls' variance, so long before this many no wall is within reach. */
const MOST_STALLS = 500;

export function roundInPhases(system: System, random: Random, schedule: Schedule, options: WalkOptions): Uint8Array {
  const x = system.y.slice();
  const face = system.polytope?.enter(system.y);
  const start: Start = {
    system,
    holds: holdsOf(system),
    random,
    x,
    face,
    snap: SNAP_TOLERANCE,
    tracer: createTracer(system, x, options.trace),
  };
  const flightShare = system.n / (system.n + LANDING_WORK * system.m);
  const flew = flyIfFewRows({ ...start, onProgress: stageOf(options.onProgress, 0, flightShare) }, options);
  withWalk({ ...start, onProgress: stageOf(options.onProgress, flew ? flightShare : 0, 1) }, options, (walk) => {
    moveNoRow(walk);
    land(walk, schedule);
  });
  return new Uint8Array(x);
}

/** While a direction is left that moves no row out of its range, no wall opens. */
function moveNoRow(walk: Walk): void {
  enterFrame(walk, walk.frame, equalities(walk.holds));
  closeWalls(walk);
  runPhase(walk);
}

function land(walk: Walk, schedule: Schedule): void {
  const { subspace, system } = walk;
  let firm = walk.holds.rows;
  let stalls = 0;
  while (walk.fractional.length > 0) {
    // A trace shows the caps of whole variables too, which a used frame would leave stale.
    const frame = schedule.frame(walk.x, walk.fractional, walk.tracer ? undefined : walk.frame);
    const tight = onTheirWalls(walk, firm);
    enterFrame(walk, { ...frame, classes: [] }, tight);
    for (const j of firm) closeWallsOf(walk, j);
    for (const j of tight) if (subspace.dimension > 0) subspace.holdRow(walk.rows, j);
    if (subspace.dimension === 0) {
      firm = giveWay(walk, firm);
      continue;
    }
    holdClasses(walk, stalls > 0 ? [] : affordable(frame.classes, subspace.dimension));

    // Phases share the frame, and so carry the basis, until its scales grow stale or the fixed constraints change.
    const fixed = subspace.heldCount;
    const exact = indicator(system.m, firm);
    const stale = FRAME_SHARE * subspace.freeCount;
    let progress: Progress;
    do {
      schedule.walls(walk, { fixed, exact, boost: 2 ** stalls });
      progress = runPhase(walk);
      // A firm row that has met its wall stays there, as a tight set of the polytope does.
      if (onTheirWalls(walk, firm).length > tight.length) progress = "polytope";
      stalls = progress === "none" ? stalls + 1 : 0;
    } while (progress === "variables" && subspace.freeCount > stale && subspace.dimensionWithFirst(fixed) > 0);
    if (stalls > MOST_STALLS) throw stuck(walk);
  }
}

function affordable(classes: readonly Int32Array[], dimension: number): Int32Array[] {
  return classes.filter((members) => members.length >= SMALLEST_CLASS).slice(0, Math.floor(dimension / SMALLEST_CLASS));
}
