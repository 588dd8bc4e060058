// Theorem 8: a base that costs no more than the LP's optimum, and exceeds its degree bounds by little.

import { notAMatroid } from "../../matroids/decomposition.js";
import { type Bound, checkBounds } from "../../matroids/laminar.js";
import { checkMatroid, type Matroid } from "../../matroids/matroid.js";
import { round } from "../../methods/round.js";
import { dot, largest, membersOf, sumOver } from "../../problem/arrays.js";
import { checkChoice, checkFields, checkObject, finiteNumbers } from "../../problem/checks.js";
import { createRandom, type Seed } from "../../problem/random.js";
import { iterateBounds } from "./iterated-bounds.js";
import { checkPolishOptions, type PolishOptions, polishBounded } from "./polish.js";
import { type BoundedSystem, withRelaxation } from "./relaxation.js";

export interface DegreeBoundedProblem {
  readonly matroid: Matroid;
  readonly costs: ArrayLike<number>;
  /** Bounds on any sets of elements. In a spanning tree they are usually the edges at each vertex. */
  readonly bounds: readonly Bound[];
}

export const DEGREE_METHODS: readonly string[] = ["bansal-nagarajan", "iterated", "swap"];

/** `polish: "feasible"` puts the bounds before the cost. It alone may cost more than the LP, as meeting them often must. */
export interface DegreeBoundedOptions extends PolishOptions<boolean | "feasible"> {
  /** "bansal-nagarajan" (the default), "iterated" or "swap". */
  readonly method?: string;
  readonly seed?: Seed;
}

export interface DegreeBoundedBasis {
  /** The base's elements, in order. */
  readonly basis: number[];
  /** Never above `lpBound`, but for `polish: "feasible"`. */
  readonly cost: number;
  /** The LP's optimum. No base that meets every bound costs less. */
  readonly lpBound: number;
  /** The LP's optimal point. */
  readonly y: Float64Array;
  /** How far the base is over each bound, or 0. */
  readonly excess: Float64Array;
  readonly maxExcess: number;
}

/** The LP's value is known to this share of the costs that it adds up. */
const COST_TOLERANCE: number = 1e-8;

/** Solves the LP and rounds it. Throws an `InfeasibleError` if not even a fractional base meets the bounds. */
export async function degreeBoundedBasis(
  problem: DegreeBoundedProblem,
  options: DegreeBoundedOptions = {},
): Promise<DegreeBoundedBasis> {
  checkFields(options, "the options", ["method", "seed", "polish", "effort"]);
  const method = checkChoice(options.method ?? DEGREE_METHODS[0], "method", DEGREE_METHODS);
  checkPolishOptions(options, [true, false, "feasible"]);
  const random = createRandom(options.seed, "polish");
  const { polish, effort } = options;
  const system = checkProblem(problem);
  const { matroid, costs, bounds } = system;
  return withRelaxation(system, (y, program) => {
    const relaxed = { y, rows: bounds, matroid, costs };
    const x =
      method === "iterated" ? iterateBounds(system, y, program) : round(relaxed, { method, seed: options.seed }).x;
    const rounded = describe(system, y, x);
    if (!polish) return rounded;
    const promising = Int32Array.from(program.elements).sort();
    polishBounded(system, { x, y, promising }, random, { goal: polish === true ? "violation" : "feasible", effort });
    return describe(system, y, x, polish === true);
  });
}

function checkProblem(problem: DegreeBoundedProblem): BoundedSystem {
  checkObject(problem, "the problem", "an object { matroid, costs, bounds }");
  const matroid = checkMatroid(problem.matroid);
  const costs = finiteNumbers(problem.costs, "costs", matroid.size);
  return { matroid, costs, bounds: checkBounds(problem.bounds, "bounds", matroid.size) };
}

/** Checks what the theorem promises on every run, and measures the rest. */
function describe(
  { matroid, costs, bounds }: BoundedSystem,
  y: Float64Array,
  x: Uint8Array,
  keepsCost: boolean = true,
): DegreeBoundedBasis {
  const basis = Array.from(membersOf(x));
  const cost = sumOver(basis, costs);
  const value = dot(costs, y);
  if (basis.length !== matroid.rank || matroid.rankOf(basis) !== matroid.rank) throw notAMatroid();
  const isWithin = cost <= value + COST_TOLERANCE * dot(costs.map(Math.abs), y);
  if (keepsCost && !isWithin) throw new Error(`rounding raised the cost from ${value} to ${cost}`);
  const excess = Float64Array.from(bounds, ({ indices, max }) => Math.max(0, sumOver(indices, x) - max));
  // Floating point can leave the LP's value a hair under a cost that it equals.
  return { basis, cost, lpBound: isWithin ? Math.max(value, cost) : value, y, excess, maxExcess: largest(excess) };
}
