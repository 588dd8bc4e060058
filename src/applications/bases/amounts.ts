// A proven bound and a base's cost, as the numbers that are reported. Where the costs are whole numbers of some step, such
// as 1 or 0.01, so is every base's, and that settles the last digits which floating point leaves open.
import { type Dyadic, dyadic, exactSum, minus, nearest } from "../../lp/dyadic.js";
import { dot, indicesWhere } from "../../problem/arrays.js";
import { READING_ERROR } from "../../problem/conditioning.js";

/** The largest power of ten that is stored exactly. */
const FINEST_SCALE: number = 1e22;

/** A sum of up to this many decimal steps is off by far less than one of them. */
const MOST_STEPS: number = 2 ** 40;

/** The bound that was proved at y, with the `noise` of its prices taken off where no base can cost an amount in between. */
export function reportedBound(bound: Dyadic, costs: Float64Array, y: Float64Array, noise: number): number {
  const distanceTo = (value: Dyadic): number => Math.abs(nearest(minus(value, bound)));
  const size = dot(costs.map(Math.abs), y);
  const scale = scaleOf(costs, size);
  if (scale !== 1 && y.every(Number.isInteger)) {
    // A whole optimum is a base, whose cost is added up as any other's is. The proof must reach it to that sum's error.
    const base = indicesWhere(y.length, (e) => y[e] === 1);
    if (distanceTo(exactSum(base, costs)) <= Math.min(noise, base.length * Number.EPSILON * size)) return dot(costs, y);
  }
  if (scale === undefined) return nearest(bound) + 0;
  const onStep = Math.round(nearest(bound) * scale) / scale;
  const error = noise + (scale > 1 ? 2 * READING_ERROR * size : 0);
  return (distanceTo(dyadic(onStep)) <= Math.min(error, 0.25 / scale) ? onStep : nearest(bound)) + 0;
}

/** The plain sum. But decimals that add up to the bound as they were typed, as 0.1 and 0.2 do to 0.3, cost just that. */
export function reportedCost(costs: Float64Array, x: Uint8Array, lpBound: number): number {
  const point = Float64Array.from(x);
  const cost = dot(costs, point);
  const scale = cost > lpBound ? scaleOf(costs, dot(costs.map(Math.abs), point)) : undefined;
  if (scale === undefined) return cost;
  const typed = costs.reduce((steps, value, e) => steps + (x[e] ? Math.round(value * scale) : 0), 0) / scale;
  return typed <= lpBound ? typed : cost;
}

/** The least power of ten that makes every cost whole, if sums of this size can still be counted in its steps. */
function scaleOf(costs: Float64Array, size: number): number | undefined {
  if (costs.every(Number.isInteger)) return size <= Number.MAX_SAFE_INTEGER ? 1 : undefined;
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= READING_ERROR * Math.abs(steps);
  for (let scale = 10; scale <= FINEST_SCALE && size * scale <= MOST_STEPS; scale *= 10) {
    if (costs.every((cost) => isWhole(cost * scale))) return scale;
  }
  return undefined;
}
