// One step of the walk of Section 2. Where the paper moves by ±γ, a step here goes as far as the polytope Q allows,
// forwards or backwards, with the odds that make the mean move zero. So each step makes one more constraint tight.
import { goesForward } from "../problem/random.js";
import { holdRow } from "./holding.js";
import type { Stop } from "./options.js";
import { costStageOf, type Limit, type Walk } from "./state.js";

/** Takes a step, and says what stopped it. The subspace must have a dimension left. */
export function step(walk: Walk): Stop {
  walk.subspace.draw(walk.random, walk.direction);
  return stepAlong(walk);
}

/** The same, along the direction of the subspace that the walk already has. The mean move is zero for any direction. */
export function stepAlong(walk: Walk): Stop {
  const { loose, direction, random, forward, backward } = walk;
  loose.measure(direction);
  const { descent } = costStageOf(walk);
  if (descent) {
    // Theorem 8's last steps: the cost can no longer be held, so go the way that does not raise it.
    if (costRate(walk, descent) > 0) reverse(walk);
    return advance(walk, reach(walk, forward));
  }
  reach(walk, backward);
  reverse(walk);
  reach(walk, forward);
  if (goesForward(random, forward.length, backward.length)) return advance(walk, forward);
  reverse(walk);
  return advance(walk, backward);
}

/** The ratio test: how far Q allows a move along the direction. */
function reach(walk: Walk, limit: Limit): Limit {
  const { x, direction, errors, lowerWalls, upperWalls } = walk;
  const { lowerCaps, upperCaps } = walk.frame;
  const { free, freeCount } = walk.subspace;
  const { rows, rates, count } = walk.loose;
  let length = walk.maxStep;
  limit.stop = "step-cap";
  // The caps (12) and (13).
  for (let p = 0; p < freeCount; p++) {
    const i = free[p];
    const move = length * direction[i];
    if (x[i] + move > upperCaps[i] || x[i] + move < lowerCaps[i]) {
      length = ((move > 0 ? upperCaps[i] : lowerCaps[i]) - x[i]) / direction[i];
      limit.stop = "variable";
      limit.index = i;
    }
  }
  // The side constraints (9).
  for (let k = 0; k < count && length > 0; k++) {
    const j = rows[k];
    const move = length * rates[k];
    if ((errors[j] + move > upperWalls[j] && move > 0) || (errors[j] + move < lowerWalls[j] && move < 0)) {
      length = Math.max(0, ((move > 0 ? upperWalls[j] : lowerWalls[j]) - errors[j]) / rates[k]);
      limit.stop = "row";
      limit.index = k;
    }
  }
  // The matroid polytope (8).
  const obstacle = length > 0 ? walk.face?.reach(x, direction, length) : undefined;
  if (obstacle) limit.stop = "polytope";
  limit.set = obstacle?.set;
  limit.length = obstacle ? obstacle.length : length;
  return limit;
}

/** Moves to the limit, and holds from now on what stopped the move. */
function advance(walk: Walk, { length, stop, index, set }: Limit): Stop {
  const { x, direction, errors, subspace, loose, snap } = walk;
  const { lowerCaps, upperCaps } = walk.frame;
  for (let k = 0; k < loose.count; k++) errors[loose.rows[k]] += length * loose.rates[k];
  // Downwards, because freezing a variable moves the last free one into its place.
  for (let p = subspace.freeCount - 1; p >= 0; p--) {
    const i = subspace.free[p];
    x[i] += length * direction[i];
    const above = x[i] - lowerCaps[i];
    const below = upperCaps[i] - x[i];
    if (above > snap && below > snap && !(stop === "variable" && i === index)) continue;
    x[i] = above < below ? lowerCaps[i] : upperCaps[i];
    direction[i] = 0;
    subspace.freeze(i);
  }
  if (stop === "row") {
    holdRow(walk, loose.rows[index]);
    loose.remove(index);
  } else if (set) {
    subspace.holdSum(set);
    walk.face?.tighten(set);
  }
  return stop;
}

function reverse({ subspace, loose, direction }: Walk): void {
  const { free, freeCount } = subspace;
  const { rates, count } = loose;
  for (let p = 0; p < freeCount; p++) direction[free[p]] = -direction[free[p]];
  for (let k = 0; k < count; k++) rates[k] = -rates[k];
}

function costRate({ subspace, direction }: Walk, costs: Float64Array): number {
  let rate = 0;
  for (let p = 0; p < subspace.freeCount; p++) rate += costs[subspace.free[p]] * direction[subspace.free[p]];
  return rate;
}
