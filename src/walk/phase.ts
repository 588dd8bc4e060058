// Theorems 4 and 5: one phase of the walk, inside one polytope Q.
import { indicator } from "../problem/arrays.js";
import { dotLine, lineLength, restrict } from "../problem/sparse.js";
import type { Frame } from "./frames.js";
import type { Walk } from "./state.js";
import { step } from "./step.js";

/** A row this close to a wall, as a share of the wall's distance from 0, starts the phase tight. */
const ON_WALL = 1e-12;

/** Frees every fractional variable in a new frame, and holds the polytope's tight sets and the cost. */
export function beginPhase(walk: Walk, frame: Frame): void {
  const { subspace, fractional, system } = walk;
  walk.frame = frame;
  subspace.reset(fractional, frame.scales);
  for (const set of walk.face?.tightSets() ?? []) subspace.holdSum(set);
  if (walk.holdsCost && system.costs) subspace.holdDense(system.costs);
}

/**
 * Holds the frame's class sums and the rows that are on their walls, then walks until no direction is left or only
 * `leave` variables are free. Each full step costs a dimension or a loose row, which bounds their number.
 * Says whether a variable or a set of the polytope became tight.
 */
export function runPhase(walk: Walk, leave: number = 0): boolean {
  const { subspace, loose, rows, x, errors, fractional } = walk;
  for (const members of walk.frame.classes) subspace.holdSum(members);
  const watched: number[] = [];
  for (let j = 0; j < rows.lineCount && subspace.dimension > 0; j++) {
    const [lower, upper] = [walk.lowerWalls[j], walk.upperWalls[j]];
    if (lineLength(rows, j) === 0 || (lower === -Infinity && upper === Infinity)) continue;
    const margin = ON_WALL * Math.abs(errors[j]);
    if (errors[j] - lower <= margin || upper - errors[j] <= margin) subspace.holdRow(rows, j);
    else watched.push(j);
  }
  if (subspace.dimension === 0) return false;
  loose.reset(rows, fractional);
  for (const j of watched) loose.add(j);

  const before = { x: x.slice(), errors: errors.slice() };
  let tightened = false;
  while (subspace.dimension > 0 && subspace.freeCount > leave) {
    const stop = step(walk);
    tightened ||= stop === "polytope";
    walk.tracer?.report(walk, stop, subspace.dimension);
  }
  walk.tracer?.endPhase();
  const frozen = subspace.freeCount < fractional.length;
  for (const i of fractional) walk.direction[i] = 0;
  settle(walk, before);
  return frozen || tightened;
}

/** Brings the errors, the fractional variables and their rows up to date after x has moved. */
export function settle(walk: Walk, before: { x: Float64Array; errors: Float64Array }): void {
  const { x, rows, errors, fractional } = walk;
  // The steps followed only the loose rows, and gathered rounding error in those.
  const move = new Float64Array(x.length);
  for (const i of fractional) move[i] = x[i] - before.x[i];
  for (let j = 0; j < errors.length; j++) errors[j] = before.errors[j] + dotLine(rows, j, move);
  walk.fractional = fractional.filter((i) => x[i] > 0 && x[i] < 1);
  if (walk.fractional.length < fractional.length) walk.rows = restrict(rows, indicator(x.length, walk.fractional));
}
