// Theorems 4 and 5: one phase of the walk, inside one polytope Q.
import { gather, indicator } from "../problem/arrays.js";
import { dotLine, lineLength, restrict } from "../problem/sparse.js";
import { costStages } from "./costs.js";
import type { Frame } from "./frames.js";
import { holdRow } from "./holding.js";
import type { Stop } from "./options.js";
import { costStageOf, type Walk } from "./state.js";
import { step } from "./step.js";

/** A row this close to a wall, as a share of the wall's distance from 0, starts the phase tight. */
const ON_WALL = 1e-12;

/** What a phase made tight besides rows: a set of the polytope, or else some variables, or nothing. */
export type Progress = "polytope" | "variables" | "none";

/**
 * Frees every fractional variable in a new frame, and holds the polytope's tight sets, the cost and the classes.
 * The caller will hold the `fixedRows` for as long as the frame lasts.
 */
export function enterFrame(walk: Walk, frame: Frame, fixedRows: Int32Array = new Int32Array(0)): void {
  const { subspace, fractional, system } = walk;
  walk.frame = frame;
  walk.heldRows.length = 0;
  walk.isHeld.fill(0);
  subspace.reset(fractional, frame.scales);
  for (const set of walk.face?.tightSets() ?? []) subspace.holdSum(set);
  walk.costStages = costStages(system, walk.x, walk.face, fixedRows);
  for (const row of costStageOf(walk).held) subspace.holdDense(row);
  holdClasses(walk, frame.classes);
}

/** The class sums (10) and (11). */
export function holdClasses(walk: Walk, classes: readonly Int32Array[]): void {
  walk.frame = { ...walk.frame, classes };
  for (const members of classes) walk.subspace.holdSum(members);
}

/**
 * Holds the rows that are on their walls, then walks until no direction is left, or `next` takes no step.
 * Each full step costs a dimension or a loose row, which bounds their number.
 */
export function runPhase(walk: Walk, next: (walk: Walk) => Stop | undefined = step): Progress {
  const { subspace, loose, rows, x, errors, fractional } = walk;
  const watched: number[] = [];
  for (let j = 0; j < rows.lineCount && subspace.dimension > 0; j++) {
    const [lower, upper] = [walk.lowerWalls[j], walk.upperWalls[j]];
    if (walk.isHeld[j] || lineLength(rows, j) === 0 || (lower === -Infinity && upper === Infinity)) continue;
    if (Math.min(errors[j] - lower, upper - errors[j]) <= ON_WALL * Math.abs(errors[j])) holdRow(walk, j);
    else watched.push(j);
  }
  if (subspace.dimension === 0) return "none";
  loose.reset(rows, fractional);
  for (const j of watched) loose.add(j);

  const before = { x: gather(x, fractional), errors: errors.slice(), freeCount: subspace.freeCount };
  let tightened = false;
  while (subspace.dimension > 0) {
    const stop = next(walk);
    if (!stop) break;
    tightened ||= stop === "polytope";
    walk.tracer?.report(walk, stop, subspace.dimension);
    walk.onProgress?.(1 - workLeft(walk, subspace.freeCount) / workLeft(walk, walk.width));
  }
  walk.tracer?.endPhase();
  settle(walk, before);
  if (tightened) return "polytope";
  return subspace.freeCount < before.freeCount ? "variables" : "none";
}

/** About f steps remain, each over a basis of f variables and at most as many constraints. */
function workLeft({ system }: Walk, free: number): number {
  return free * free * Math.min(free, 1 + system.m + (system.polytope?.mostTightSets ?? 0));
}

/**
 * Brings the errors, the fractional variables and their rows up to date after x has moved, and clears the direction.
 * `before.x` has the fractional variables only.
 */
export function settle(walk: Walk, before: { x: Float64Array; errors: Float64Array }): void {
  const { x, rows, errors, fractional, direction: move } = walk;
  // The steps followed only the loose rows, and gathered rounding error in those.
  for (const [k, i] of fractional.entries()) move[i] = x[i] - before.x[k];
  for (let j = 0; j < errors.length; j++) errors[j] = before.errors[j] + dotLine(rows, j, move);
  for (const i of fractional) move[i] = 0;
  walk.fractional = fractional.filter((i) => x[i] > 0 && x[i] < 1);
  if (walk.fractional.length < fractional.length) walk.rows = restrict(rows, indicator(x.length, walk.fractional));
}
