// A linear program over a matroid's base polytope with side rows, by cutting planes on one warm-started HiGHS model.
//
// The model holds few of the elements. With prices π on the side rows, the greedy rule under the weights c + Aᵀπ solves
// the Lagrangian relaxation over all of them. If its base is no lighter than the model's own, the model is optimal;
// if it is, its elements join. The flats that it passes are the cuts that the optimum needs, once π is right.
import type { Highs, Model } from "highs";
import { greedy, type Independence } from "../matroids/independence.js";
import type { Matroid } from "../matroids/matroid.js";
import { brokenConstraints } from "../matroids/separation.js";
import { indicesWhere, range, sumOver } from "../problem/arrays.js";
import { addLine, type SparseMatrix, transpose } from "../problem/sparse.js";
import { SNAP_TOLERANCE } from "../problem/system.js";
import { CUT_TOLERANCE, RankCuts } from "./rank-cuts.js";

/** The state of an element that is fixed at neither 0 nor 1. */
export const FREE: number = -1;

const SOLVER_TOLERANCE: number = 1e-9;

/** Minimise costs·x + penalty·Σ slacks, over the base polytope, subject to rows·x ≤ limits + slack. */
export interface BaseProblem {
  readonly matroid: Matroid;
  /** Scaled so that those that matter are near 1. */
  readonly costs: Float64Array;
  readonly rows: SparseMatrix;
  readonly limits: Float64Array;
  /** A slack of at least 0 for each row, or one of at least −1 for them all. */
  readonly slack: "each" | "shared";
}

export interface BaseSolution {
  /** A vertex of the program. */
  readonly y: Float64Array;
  /** The largest slack. */
  readonly slack: number;
  /** The side rows' dual prices, each at least 0. */
  readonly prices: Float64Array;
}

export class BaseProgram {
  /** FREE, 0 or 1 for each element. Change it through `fix`. */
  readonly states: Int8Array;
  private readonly problem: BaseProblem;
  private readonly independence: Independence;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly cuts: RankCuts;
  /** The side rows, then the base's size, then any listed constraints of the matroid: one line an element. */
  private readonly entries: SparseMatrix;
  /** The slacks are the first columns, and these elements the others. */
  private readonly slackCount: number;
  private readonly elements: number[] = [];
  private readonly columnOf: Int32Array;
  private penalty: number = 1;

  /** The penalty starts at 1. Call `dispose` when done. */
  constructor(highs: Highs, problem: BaseProblem) {
    const { matroid, rows, limits, slack } = problem;
    const m = limits.length;
    const listed = matroid.independence.constraints ?? [];
    this.problem = problem;
    this.independence = matroid.independence;
    this.highs = highs;
    this.states = new Int8Array(matroid.size).fill(FREE);
    this.columnOf = new Int32Array(matroid.size).fill(-1);
    this.entries = transpose(withSets(rows, [range(matroid.size), ...listed.map(({ set }) => set)]));
    this.slackCount = slack === "each" ? m : 1;
    const rowUpper = [...limits, matroid.rank, ...listed.map(({ rank }) => rank)];
    const shape = { numRows: rowUpper.length, numCols: this.slackCount };
    const starts = slack === "each" ? range(m + 1) : [0, m];
    this.model = highs.createModel({
      ...shape,
      colCost: new Float64Array(this.slackCount).fill(1),
      colLower: new Float64Array(this.slackCount).fill(slack === "each" ? 0 : -1),
      colUpper: new Float64Array(this.slackCount).fill(Infinity),
      rowLower: rowUpper.map((upper, j) => (j === m ? upper : -Infinity)),
      rowUpper,
      matrix: { format: "csc", ...shape, starts, indices: range(m), values: new Float64Array(m).fill(-1) },
    });
    this.model.options.set({
      output_flag: false,
      solver: "simplex",
      presolve: "off",
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: SOLVER_TOLERANCE,
      dual_feasibility_tolerance: SOLVER_TOLERANCE,
    });
    this.cuts = new RankCuts(this.model, this.independence);
    if (this.independence.constraints) this.admit(range(matroid.size));
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Deletes an element (0), contracts it (1), or sets it FREE. */
  fix(element: number, state: number): void {
    if (this.states[element] === state) return;
    this.states[element] = state;
    const column = this.columnOf[element];
    if (column >= 0) this.model.changeColBounds(column, Math.max(0, state), Math.abs(state));
  }

  dropRow(j: number): void {
    this.model.changeRowBounds(j, -Infinity, Infinity);
  }

  raisePenalty(penalty: number): void {
    if (penalty <= this.penalty) return;
    this.penalty = penalty;
    for (let column = 0; column < this.slackCount; column++) this.model.changeColCost(column, penalty);
  }

  /** The optimum, or nothing if no base agrees with the fixed elements. */
  solve(): BaseSolution | undefined {
    const { matroid, costs, limits } = this.problem;
    if (matroid.rank === 0) {
      const slack = limits.reduce((most, limit) => Math.max(most, -limit), -1);
      return { y: new Float64Array(matroid.size), slack, prices: limits.map(() => 0) };
    }
    if (this.states.includes(1) || !this.lightestBase(costs, this.elements)) {
      const base = this.lightestBase(costs);
      if (!base) return undefined;
      this.admit(base);
    }
    for (let highest = -Infinity; ; ) {
      const { solution, rowValues, value } = this.run();
      if (this.independence.constraints) return solution;
      // Cuts leave only when the value sets a record, so no model comes twice.
      if (value > highest + CUT_TOLERANCE) this.cuts.prune(rowValues);
      highest = Math.max(highest, value);
      const weights = this.weightsUnder(solution.prices, costs);
      const own = this.lightestBase(weights, this.elements) as Int32Array;
      const heaviest = own.reduce((most, element) => Math.max(most, weights[element]), -Infinity);
      const lighter = indicesWhere(matroid.size, (element) => weights[element] <= heaviest);
      const best = this.lightestBase(weights, lighter) as Int32Array;
      const joined = sumOver(best, weights) < sumOver(own, weights) - SOLVER_TOLERANCE ? this.admit(best) : 0;
      const broken = brokenConstraints(this.independence, solution.y, CUT_TOLERANCE).map(({ set }) => set);
      const passed = broken.length > 0 ? (this.independence.clusters?.(own) ?? prefixesOf(own)) : [];
      const added = this.cuts.add([...broken, ...passed], solution.y, this.elements, this.columnOf);
      if (joined + added === 0) return solution;
    }
  }

  /**
   * A lower bound on the largest of rows·x − limits, over all bases that agree with the fixed elements. It holds for any
   * prices and needs only the greedy rule, so a proof of infeasibility does not rest on the solver's tolerances.
   */
  leastExcess(prices: Float64Array): number {
    const total = prices.reduce((sum, price) => sum + price, 0);
    if (total === 0) return -Infinity;
    const weights = this.weightsUnder(prices, new Float64Array(this.states.length));
    const base = this.lightestBase(weights);
    if (!base) return Infinity;
    return (sumOver(base, weights) - prices.reduce((sum, price, j) => sum + price * this.problem.limits[j], 0)) / total;
  }

  private weightsUnder(prices: Float64Array, costs: Float64Array): Float64Array {
    const weights = costs.slice();
    for (let j = 0; j < prices.length; j++) if (prices[j] > 0) addLine(this.problem.rows, j, prices[j], weights);
    return weights;
  }

  /** The lightest base among some elements that agrees with the fixed ones, in the greedy rule's order. */
  private lightestBase(
    weights: Float64Array,
    among: ArrayLike<number> = range(weights.length),
  ): Int32Array | undefined {
    const { states } = this;
    const { rank } = this.problem.matroid;
    const order = Int32Array.from(among)
      .filter((element) => states[element] !== 0)
      .sort((a, b) => states[b] - states[a] || weights[a] - weights[b] || a - b);
    const base = greedy(this.independence, order, rank);
    const ones = (elements: Int32Array): number => elements.filter((element) => states[element] === 1).length;
    return base.length === rank && ones(base) === ones(order) ? base : undefined;
  }

  /** Gives a column to each of these elements that has none, and counts them. */
  private admit(candidates: Int32Array): number {
    const { starts, indices, values } = this.entries;
    const fresh = Array.from(candidates).filter((element) => this.columnOf[element] < 0);
    for (const [element, cutRows] of this.cuts.rowsOf(fresh)) {
      const state = this.states[element];
      this.columnOf[element] = this.slackCount + this.elements.length;
      this.elements.push(element);
      this.model.addCol(this.problem.costs[element], Math.max(0, state), Math.abs(state), {
        indices: [...indices.subarray(starts[element], starts[element + 1]), ...cutRows],
        values: [...values.subarray(starts[element], starts[element + 1]), ...cutRows.map(() => 1)],
      });
    }
    return fresh.length;
  }

  private run(): { solution: BaseSolution; rowValues: Float64Array; value: number } {
    const { model, slackCount } = this;
    const { optimal } = this.highs.constants.modelStatus;
    let status = model.run().modelStatus;
    if (status !== optimal) {
      // The program always has an optimum, so the warm start has gone numerically astray.
      model.clearSolver();
      status = model.run().modelStatus;
      if (status !== optimal) throw new Error(`HiGHS ended with status ${status} on a program that has an optimum`);
    }
    const { colValue, rowValue, rowDual } = model.getSolution();
    const y = new Float64Array(this.states.length);
    this.elements.forEach((element, k) => {
      const value = colValue[slackCount + k];
      y[element] = value <= SNAP_TOLERANCE ? 0 : value >= 1 - SNAP_TOLERANCE ? 1 : value;
    });
    const slack = colValue.subarray(0, slackCount).reduce((most, value) => Math.max(most, value), -Infinity);
    const prices = this.problem.limits.map((_, j) => Math.max(0, -rowDual[j]));
    return { solution: { y, slack, prices }, rowValues: rowValue, value: model.getObjectiveValue() };
  }
}

function prefixesOf(base: Int32Array): Int32Array[] {
  return Array.from(base, (_, k) => base.subarray(0, k + 1));
}

/** The matrix with one more line of ones for each set. */
function withSets(matrix: SparseMatrix, sets: readonly Int32Array[]): SparseMatrix {
  const starts = new Int32Array(matrix.lineCount + sets.length + 1);
  starts.set(matrix.starts);
  sets.forEach((set, s) => {
    starts[matrix.lineCount + s + 1] = starts[matrix.lineCount + s] + set.length;
  });
  const indices = new Int32Array(starts[starts.length - 1]);
  const values = new Float64Array(indices.length).fill(1);
  indices.set(matrix.indices);
  values.set(matrix.values);
  for (const [s, set] of sets.entries()) indices.set(set, starts[matrix.lineCount + s]);
  return { lineCount: starts.length - 1, width: matrix.width, starts, indices, values };
}
