// The LP that makes the fullest budget least full. The solver sees shares of budgets; what its prices prove is worked out
// on the caller's own costs.
import type { Highs } from "highs";
import { type PricedBases, provenBound } from "../../lp/base-bound.js";
import { BaseProgram, type BaseSolution } from "../../lp/base-program.js";
import { dyadic, exactSum, minus, nearest, times } from "../../lp/dyadic.js";
import { packLines } from "../../lp/rank-cuts.js";
import type { Matroid } from "../../matroids/matroid.js";
import { dot, indicesWhere } from "../../problem/arrays.js";
import { offsetOf, READING_ERROR, sizesOf } from "../../problem/conditioning.js";
import { type SparseMatrix, transpose } from "../../problem/sparse.js";

/** A multi-criteria problem after its checks. */
export interface BudgetSystem {
  readonly matroid: Matroid;
  readonly costs: readonly Float64Array[];
  readonly budgets: Float64Array;
  /** For each budget, an amount that every element costs and that would hide their differences, or 0. */
  readonly offsets: Float64Array;
  /** What is left of each budget once a base has paid the offsets. It may be below 0. */
  readonly rooms: Float64Array;
  /** The rest of each cost as a share of its room. It is capped at 2, which keeps it finite when there is no room. */
  readonly shares: readonly Float64Array[];
}

export function toBudgetSystem(matroid: Matroid, costs: Float64Array[], budgets: Float64Array): BudgetSystem {
  const offsets = Float64Array.from(costs, (cost) => offsetOf(cost) && cost.reduce((a, b) => Math.min(a, b)));
  const rooms = budgets.map((budget, j) => nearest(minus(dyadic(budget), times(dyadic(offsets[j]), matroid.rank))));
  const shares = costs.map((cost, j) => sharesOf(cost, offsets[j], Math.max(0, rooms[j])));
  return { matroid, costs, budgets, offsets, rooms, shares };
}

function sharesOf(cost: Float64Array, offset: number, whole: number): Float64Array {
  return cost.map((value) => value - offset && Math.min((value - offset) / whole, 2));
}

/** What a base spends. Decimals that add up to the budget as they were typed, as 0.1 and 0.2 do to 0.3, spend just that. */
export function spentOf(basis: readonly number[], cost: Float64Array, budget: number): number {
  const spent = basis.reduce((sum, e) => sum + cost[e], 0);
  if (spent <= budget || basis.every((e) => Number.isSafeInteger(cost[e]))) return spent;
  return nearest(exactSum(basis, cost)) - budget <= READING_ERROR * budget ? budget : spent;
}

export class BudgetProgram extends BaseProgram {
  private readonly given: PricedBases;
  /** What each row was divided by. */
  private readonly wholes: Float64Array;

  /** To "search" it weighs the rooms against each other, and for the "factor" the whole budgets. */
  constructor(highs: Highs, { matroid, costs, budgets, offsets, rooms }: BudgetSystem, purpose: "search" | "factor") {
    // With no room, or next to none, the least difference between costs is the measure of being over.
    const leastStep = (j: number): number => sizesOf(costs[j].map((cost) => cost - offsets[j]))[0] ?? budgets[j];
    const measure = (room: number, j: number): number => (offsets[j] ? Math.max(Math.abs(room), leastStep(j)) : room);
    const wholes = purpose === "factor" ? budgets : rooms.map(measure);
    super(highs, {
      matroid,
      costs: new Float64Array(matroid.size),
      rows: packDense(
        costs.map((cost, j) => sharesOf(cost, offsets[j], wholes[j])),
        matroid.size,
      ),
      limits: rooms.map((room, j) => (wholes[j] > 0 ? room / wholes[j] : 1)),
      unit: 1 / matroid.rank,
      slack: "shared",
    });
    this.wholes = wholes;
    const columns = transpose(packDense(costs, matroid.size));
    this.given = { matroid, columns, limits: budgets, states: this.lagrangian.states };
    const unaffordable = (e: number): boolean => costs.some((cost, j) => spentOf([e], cost, budgets[j]) > budgets[j]);
    for (const element of indicesWhere(matroid.size, unaffordable)) this.fix(element, 0);
  }

  /** Whether the prices prove that no base with the elements fixed so far meets the budgets, however they were rounded. */
  refutes(solution: BaseSolution): boolean {
    return solution.slack > 0 && this.provenExcess(solution) > 2 * READING_ERROR;
  }

  /** Every such base spends at least this many times some budget. */
  provenFactor(solution: BaseSolution): number {
    return 1 + this.provenExcess(solution);
  }

  private provenExcess({ prices }: BaseSolution): number {
    const own = prices.map((price, j) => (this.wholes[j] > 0 ? Math.min(price / this.wholes[j], Number.MAX_VALUE) : 0));
    const worth = dot(own, this.given.limits);
    return worth > 0 ? nearest(provenBound(this.given, own)) / worth : -1;
  }
}

/** Dense rows as a sparse matrix, with every value as it is. */
function packDense(rows: readonly Float64Array[], width: number): SparseMatrix {
  const lines = rows.map((row) => Array.from(indicesWhere(width, (e) => row[e] !== 0)));
  const values = Float64Array.from(lines.flatMap((line, j) => line.map((e) => rows[j][e])));
  return { lineCount: rows.length, width, ...packLines(lines), values };
}
