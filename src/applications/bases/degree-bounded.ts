// Theorem 8: a base that costs no more than the LP's optimum, and exceeds its degree bounds by little.

import { notAMatroid } from "../../matroids/decomposition.js";
import { type Bound, checkBounds } from "../../matroids/laminar.js";
import { checkMatroid, type Matroid } from "../../matroids/matroid.js";
import { round } from "../../methods/round.js";
import { dot, largest, membersOf, range, sumOver } from "../../problem/arrays.js";
import { checkChoice, checkFields, checkObject, finiteNumbers } from "../../problem/checks.js";
import { conditionCosts, searchCosts } from "../../problem/conditioning.js";
import { stageOf, steadyProgress } from "../../problem/progress.js";
import { createRandom, type Seed } from "../../problem/random.js";
import { reportedCost } from "./amounts.js";
import { iterateBounds } from "./iterated-bounds.js";
import { checkPolishOptions, type PolishOptions, polishBounded } from "./polish.js";
import { type BoundedSystem, COST_TOLERANCE, type Relaxation, withRelaxation } from "./relaxation.js";

export interface DegreeBoundedProblem {
  readonly matroid: Matroid;
  readonly costs: ArrayLike<number>;
  /** Bounds on any sets of elements. In a spanning tree they are usually the edges at each vertex. */
  readonly bounds: readonly Bound[];
}

export const DEGREE_METHODS: readonly string[] = ["bansal-nagarajan", "iterated", "swap", "lottery"];

/** `polish: "feasible"` puts the bounds before the cost. It alone may cost more than the LP, as meeting them often must. */
export interface DegreeBoundedOptions extends PolishOptions<boolean | "feasible"> {
  /** "bansal-nagarajan" (the default), "iterated", "swap" or "lottery". */
  readonly method?: string;
  readonly seed?: Seed;
}

export interface DegreeBoundedBasis {
  /** The base's elements, in order. */
  readonly basis: number[];
  /** Never above the cost of `y`, up to rounding error, but for `polish: "feasible"`. */
  readonly cost: number;
  /** No base that meets every bound costs less. It is proved from the LP's prices, on the costs as given. */
  readonly lpBound: number;
  /** Whether `y` costs `lpBound`, so that this is the LP's optimum. If not, the bound holds but is weaker. */
  readonly lpVerified: boolean;
  /** The LP's optimal point. */
  readonly y: Float64Array;
  /** How far the base is over each bound, or 0. */
  readonly excess: Float64Array;
  readonly maxExcess: number;
}

/** Solves the LP and rounds it. Throws an `InfeasibleError` if not even a fractional base meets the bounds. */
export async function degreeBoundedBasis(
  problem: DegreeBoundedProblem,
  options: DegreeBoundedOptions = {},
): Promise<DegreeBoundedBasis> {
  checkFields(options, "the options", ["method", "seed", "polish", "effort", "onProgress"]);
  const method = checkChoice(options.method ?? DEGREE_METHODS[0], "method", DEGREE_METHODS);
  checkPolishOptions(options, [true, false, "feasible"], method === "lottery");
  const random = createRandom(options.seed, "polish");
  const { polish, effort } = options;
  const system = checkProblem(problem);
  const { matroid, bounds } = system;
  const onProgress = steadyProgress(options.onProgress);
  const [solved, rounded] = polish ? [1 / 3, 2 / 3] : [1 / 2, 1];
  const finish = (relaxation: Relaxation): DegreeBoundedBasis => {
    const { y, centred, program } = relaxation;
    const rounding = stageOf(onProgress, solved, rounded);
    const relaxed = { y, rows: bounds, matroid, costs: conditionCosts(centred, y, [range(y.length)]) };
    const x =
      method === "iterated"
        ? iterateBounds(system, relaxation, rounding)
        : round(relaxed, { method, seed: options.seed, onProgress: rounding, ...(method === "lottery" && { effort }) })
            .x;
    const answer = describe(system, relaxation, x);
    if (!polish) return answer;
    const promising = Int32Array.from(program.elements).sort();
    const goal = polish === true ? "violation" : "feasible";
    const settings = { goal, effort, onProgress: stageOf(onProgress, rounded, 1) } as const;
    polishBounded({ ...system, costs: searchCosts(centred, y) }, { x, y, promising }, random, settings);
    return describe(system, relaxation, x, polish === true);
  };
  const answer = await withRelaxation(system, finish, stageOf(onProgress, 0, solved));
  onProgress?.(1);
  return answer;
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
  { y, lpBound, verified, centred }: Relaxation,
  x: Uint8Array,
  keepsCost: boolean = true,
): DegreeBoundedBasis {
  const basis = Array.from(membersOf(x));
  const cost = reportedCost(costs, x, lpBound);
  if (basis.length !== matroid.rank || matroid.rankOf(basis) !== matroid.rank) throw notAMatroid();
  const rise = sumOver(basis, centred) - dot(centred, y);
  const sizes = centred.map(Math.abs);
  if (keepsCost && rise > COST_TOLERANCE * (dot(sizes, y) + sumOver(basis, sizes))) {
    throw new Error(`rounding raised the cost by ${rise}, to ${cost}`);
  }
  const excess = Float64Array.from(bounds, ({ indices, max }) => Math.max(0, sumOver(indices, x) - max));
  return { basis, cost, lpBound, lpVerified: verified, y, excess, maxExcess: largest(excess) };
}
