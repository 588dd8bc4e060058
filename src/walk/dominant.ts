// Before a flight: settles the few variables that dwarf the rest, such as a city among villages. The flight balances
// such a variable against the others one at a time, whose moves mostly cancel, so it would stay fractional and spoil the
// landing. Here all the others move against it at once, as in the Gram–Schmidt walk. No row moves.
import { median } from "simple-statistics";
import { gather } from "../problem/arrays.js";
import { equalities } from "../problem/holds.js";
import { columnSizes } from "./entry-order.js";
import { cubeFrame } from "./frames.js";
import type { Stop, WalkOptions } from "./options.js";
import { enterFrame, runPhase } from "./phase.js";
import { closeWalls } from "./schedule.js";
import { type Start, withWalk } from "./state.js";
import { stepAlong } from "./step.js";

/** A variable is dominant if its column's squared size is more than this many times the median. */
const DOMINANCE = 16;

/** The work allowed, in entries of the basis read. A problem too large for `LEAST_STEPS` within it goes without. */
const WORK = 5e7;
const LEAST_STEPS = 20;

/** Gives the variables that are still fractional. */
export function settleDominant(start: Start, fractional: Int32Array, options: WalkOptions): Int32Array {
  const { system, x } = start;
  let steps = WORK / (fractional.length * (system.m + 1 + (system.polytope?.mostTightSets ?? 0)));
  if (steps < LEAST_STEPS) return fractional;
  const sizes = columnSizes(system);
  const typical = median(Array.from(gather(sizes, fractional)));
  const dominant = fractional.filter((i) => sizes[i] > DOMINANCE * typical).sort((a, b) => sizes[b] - sizes[a]);
  if (dominant.length === 0) return fractional;
  return withWalk(start, options, (walk) => {
    // The others move by a regression on the rows. Weighted by their variances, it adds least to the sums that are no rows.
    const scales = x.map((value) => Math.sqrt(value * (1 - value)));
    enterFrame(walk, { ...cubeFrame(x), scales }, equalities(start.holds));
    closeWalls(walk);
    let k = 0;
    runPhase(walk, (): Stop | undefined => {
      while (k < dominant.length && !walk.subspace.aim(dominant[k], walk.direction)) k++;
      return k < dominant.length && steps-- > 0 ? stepAlong(walk) : undefined;
    });
    return walk.fractional;
  });
}
