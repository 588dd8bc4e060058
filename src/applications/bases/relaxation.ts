// The LP relaxation of the degree-bounded basis problem.
import { BaseProgram } from "../../lp/base-program.js";
import { loadHighs } from "../../lp/highs.js";
import { greedy } from "../../matroids/independence.js";
import type { Matroid } from "../../matroids/matroid.js";
import { gather, indicesWhere, largest, range } from "../../problem/arrays.js";
import { InfeasibleError, showSet } from "../../problem/errors.js";
import { packRows } from "../../problem/rows.js";

/** A lower bound on the excess must pass this to prove anything, since it is summed in floating point. */
export const PROOF_MARGIN: number = 1e-9;

/** The price of a unit of excess starts here, in typical costs, and is multiplied by this until no excess pays. */
const PENALTY_STEP: number = 1024;
const HIGHEST_PENALTY: number = 1e16;

/** No scaled cost is larger than this, far below what the solver takes for infinite. */
const HIGHEST_COST: number = 1e9;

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

/** Solves the relaxation, and lends its optimum and the warm program to `use`. */
export async function withRelaxation<Result>(
  system: BoundedSystem,
  use: (y: Float64Array, program: BaseProgram) => Result,
): Promise<Result> {
  const { matroid, bounds } = system;
  const program = new BaseProgram(await loadHighs(), {
    matroid,
    costs: scaledCosts(system),
    rows: packRows(bounds, matroid.size).matrix,
    limits: Float64Array.from(bounds, ({ max }) => max),
    unit: 1,
    slack: "each",
  });
  try {
    return use(optimumOf(program), program);
  } finally {
    program.dispose();
  }
}

/** The optimum with no excess. An exact penalty keeps every program on the way feasible, so that it has prices. */
export function optimumOf(program: BaseProgram): Float64Array {
  for (let penalty = PENALTY_STEP; penalty <= HIGHEST_PENALTY; penalty *= PENALTY_STEP) {
    program.raisePenalty(penalty);
    const solution = program.solve();
    if (!solution) break;
    const { y, slack, prices } = solution;
    if (slack <= PROOF_MARGIN) return y;
    if (program.lagrangian.leastExcess(prices) > PROOF_MARGIN) {
      throw new InfeasibleBoundsError(indicesWhere(prices.length, (j) => prices[j] > 0));
    }
  }
  throw new Error("the relaxation is too close to infeasible for floating point to decide");
}

/** The costs, shifted and scaled so that those that decide the optimum are near 1. All bases shift alike. */
function scaledCosts({ matroid, costs }: BoundedSystem): Float64Array {
  const order = range(costs.length).sort((a, b) => costs[a] - costs[b] || a - b);
  const cheapest = gather(costs, greedy(matroid.independence, order, matroid.rank));
  const middle = cheapest[cheapest.length >> 1] ?? 0;
  const shifted = costs.map((cost) => cost - middle);
  const gaps = shifted.map(Math.abs).filter((gap) => gap > 0);
  // The gaps that decide the optimum are the small ones: about as many as a base has elements.
  const typical = gaps.sort()[Math.min(matroid.rank, gaps.length >> 1)] ?? 1;
  const unit = Math.max(typical, largest(gaps) / HIGHEST_COST);
  return shifted.map((cost) => cost / unit);
}
