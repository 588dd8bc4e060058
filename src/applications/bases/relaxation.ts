// The LP relaxation of the degree-bounded basis problem.
import { type PricedBases, provenBound } from "../../lp/base-bound.js";
import { BaseProgram, type BaseSolution } from "../../lp/base-program.js";
import { exactSum, minus, nearest, signOf } from "../../lp/dyadic.js";
import { loadHighs } from "../../lp/highs.js";
import { componentsOf, greedy } from "../../matroids/independence.js";
import type { Matroid } from "../../matroids/matroid.js";
import { dot, gather, indicator, indicesWhere, range } from "../../problem/arrays.js";
import { costsIn, HIGHEST_COST, middleOf, sizesOf, unitOf } from "../../problem/conditioning.js";
import { InfeasibleError, InputError, showSet } from "../../problem/errors.js";
import type { OnProgress } from "../../problem/progress.js";
import { packRows } from "../../problem/rows.js";
import { reportedBound } from "./amounts.js";

/** An excess this small is the solver's rounding error. */
const NO_EXCESS: number = 1e-9;

/** The price of a unit of excess starts here, in typical costs, and is multiplied by this until no excess pays. */
const PENALTY_STEP: number = 1024;
const HIGHEST_PENALTY: number = 1e16;

/** The optimum is verified when its cost and the proven bound agree to this share of the costs that it adds up. */
export const COST_TOLERANCE: number = 1e-8;

/** Two values that agree to this share differ by the rounding error of the prices alone. */
const PRICE_NOISE: number = 1e-13;

/** How many units of cost are tried before the optimum is given up as unverified. */
const MOST_UNITS: number = 8;

/** A degree-bounded problem after its checks. */
export interface BoundedSystem {
  readonly matroid: Matroid;
  readonly costs: Float64Array;
  readonly bounds: readonly { readonly indices: Int32Array; readonly max: number }[];
}

/** No point of the base polytope meets the bounds with these indices. */
export class InfeasibleBoundsError extends InfeasibleError {
  readonly bounds: readonly number[];

  constructor(bounds: Int32Array) {
    super(`no base meets the bounds, not even a fractional one: the bounds ${showSet(bounds)} cannot all hold`);
    this.bounds = Array.from(bounds);
  }
}

export interface Relaxation {
  readonly y: Float64Array;
  /** No base within the bounds costs less. */
  readonly lpBound: number;
  /** Whether y costs what `lpBound` says, which makes both optimal. */
  readonly verified: boolean;
  /** The costs, less amounts that every base pays alike. */
  readonly centred: Float64Array;
  /** It is warm, and holds its optimum y. */
  readonly program: BaseProgram;
}

/**
 * Solves the relaxation, and lends it to `use`. The solver sees only a narrow range of costs. If its prices do not prove
 * its answer on the caller's own costs, it goes again in the unit of what that answer paid.
 */
export async function withRelaxation<Result>(
  system: BoundedSystem,
  use: (relaxation: Relaxation) => Result,
  onProgress?: OnProgress,
): Promise<Result> {
  const { matroid, bounds } = system;
  const highs = await loadHighs();
  const rows = packRows(bounds, matroid.size).matrix;
  const limits = Float64Array.from(bounds, ({ max }) => max);
  const { centres, centred, cheapest } = centreCosts(system);
  const sizes = centred.map(Math.abs);
  const tried = new Set<number>();
  for (let unit = decidingGap(centred, matroid.rank); ; ) {
    tried.add(unit);
    const costs = costsIn(centred, unit);
    const program = new BaseProgram(highs, { matroid, costs, rows, limits, unit: 1, slack: "each", onProgress });
    try {
      const solution = optimumOf(program);
      const { y } = solution;
      const prices = solution.prices.map((price) => Math.min(price * unit, Number.MAX_VALUE));
      const bound = provenBound({ ...pricedBases(program), costs: system.costs }, prices);
      const gap = Math.abs(dot(centred, y) - nearest(minus(bound, exactSum(cheapest, centres))));
      const paid = dot(sizes, y);
      const noise = PRICE_NOISE * (paid + dot(prices, limits));
      const verified = gap <= COST_TOLERANCE * (paid || (sizesOf(sizes)[0] ?? 0));
      unit = unitOf(paid / matroid.rank || sizesOf(sizes)[0]);
      if (!verified && !tried.has(unit) && tried.size < MOST_UNITS) continue;
      const lpBound = reportedBound(bound, system.costs, y, noise + (verified ? gap : 0));
      return use({ y, lpBound, verified, centred, program });
    } finally {
      program.dispose();
    }
  }
}

/** The optimum with no excess. An exact penalty keeps every program on the way feasible, so that it has prices. */
export function optimumOf(program: BaseProgram): BaseSolution {
  for (let penalty = PENALTY_STEP; penalty <= HIGHEST_PENALTY; penalty *= PENALTY_STEP) {
    program.raisePenalty(penalty);
    const solution = program.solve();
    if (!solution) break;
    const { slack, prices } = solution;
    if (slack <= NO_EXCESS) return solution;
    if (signOf(provenBound(pricedBases(program), prices)) > 0) {
      throw new InfeasibleBoundsError(indicesWhere(prices.length, (j) => prices[j] > 0));
    }
  }
  throw new InputError("no fractional base within the bounds was found, but it could not be verified that none exists");
}

/** The rows of bounds hold only ones, so the program has them as the caller gave them. */
function pricedBases({ problem: { matroid, limits }, lagrangian: { columns, states } }: BaseProgram): PricedBases {
  return { matroid, limits, columns, states };
}

/**
 * Takes the middle cost of the cheapest base off every cost, which shifts all bases alike. If that base still has a huge
 * cost, as at a dear bridge, each connected component of the matroid gets a middle of its own.
 */
function centreCosts({ matroid, costs }: BoundedSystem): Record<"centres" | "centred", Float64Array> & {
  cheapest: Int32Array;
} {
  const total = costs.reduce((sum, cost) => sum + Math.abs(cost), 0);
  if (total > 1e300) throw new InputError(`the costs' sizes add up to ${total}; expected at most 1e+300`);
  const order = range(costs.length).sort((a, b) => costs[a] - costs[b] || a - b);
  const cheapest = greedy(matroid.independence, order, matroid.rank);
  const centres = new Float64Array(costs.length).fill(costs[cheapest[cheapest.length >> 1]] ?? 0);
  const less = (): Float64Array => costs.map((cost, e) => cost - centres[e]);
  const huge = HIGHEST_COST * decidingGap(less(), matroid.rank >> 2);
  if (cheapest.some((e) => Math.abs(costs[e] - centres[e]) > huge)) {
    const chosen = indicator(costs.length, cheapest);
    for (const { set, rank } of componentsOf(matroid.independence)) {
      const middle = middleOf(gather(costs, rank > 0 ? set.filter((e) => chosen[e]) : set));
      for (const e of set) centres[e] = middle;
    }
  }
  return { centres, centred: less(), cheapest };
}

/** The gaps that decide the optimum are the small ones: about as many as a base has elements. */
function decidingGap(centred: Float64Array, rank: number): number {
  const gaps = sizesOf(centred);
  return gaps[Math.min(rank, gaps.length >> 1)] ?? 1;
}
