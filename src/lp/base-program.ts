// A linear program over a matroid's base polytope with side rows, by cutting planes on one warm-started HiGHS model.
//
// The model holds few of the elements. Under its prices, the Lagrangian relaxation finds the lightest base of all. If
// that is no lighter than the model's own lightest, the model is optimal; if it is, its elements join. The flats that
// the greedy rule passes are the cuts that the optimum needs, once the prices are right.
import type { Highs, Model } from "highs";
import { brokenConstraints } from "../matroids/separation.js";
import { range, sumOver } from "../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../problem/polytope.js";
import type { OnProgress } from "../problem/progress.js";
import { createRandom } from "../problem/random.js";
import { snapped } from "../problem/system.js";
import { type ConstrainedBases, Lagrangian } from "./lagrangian.js";
import { CUT_TOLERANCE, packLines, RankCuts } from "./rank-cuts.js";

const SOLVER_TOLERANCE: number = 1e-9;

/** Among many tied costs the optimum wanders from cut to cut. After this many rounds, noise of this size breaks the ties. */
const PLAIN_ROUNDS: number = 6;
const NOISE: number = 1e-4;

/** What is tried in turn after a failed solve. HiGHS's own scaling goes astray on entries of very different sizes. */
const FRESH_STARTS: readonly Record<string, number>[] = [{}, { simplex_scale_strategy: 0 }];

/** The number of rounds is not known beforehand. Progress is reported as half after this many. */
const USUAL_ROUNDS: number = 20;

/** Minimise costs·x + penalty·Σ slacks, over the base polytope, subject to rows·x ≤ limits + slack. */
export interface BaseProblem extends ConstrainedBases {
  readonly costs: Float64Array;
  /** The size of the differences between weights that decide the optimum. */
  readonly unit: number;
  /** A slack of at least 0 for each row, or one of at least −1 for them all. */
  readonly slack: "each" | "shared";
  /** Hears of each round of cuts. */
  readonly onProgress?: OnProgress;
}

export interface BaseSolution {
  /** A vertex of the program. */
  readonly y: Float64Array;
  /** The largest slack. */
  readonly slack: number;
  /** The side rows' dual prices, each at least 0. */
  readonly prices: Float64Array;
}

interface Solved {
  readonly solution: BaseSolution;
  readonly rowValues: Float64Array;
  readonly value: number;
}

export class BaseProgram {
  readonly lagrangian: Lagrangian;
  /** The elements that the model holds. Their columns follow those of the slacks. */
  readonly elements: number[] = [];
  readonly problem: BaseProblem;
  private readonly optimal: number;
  /** Its rows are the side rows, the base's size, and the cuts. */
  private readonly model: Model;
  private readonly cuts: RankCuts;
  private readonly slackCount: number;
  private readonly columnOf: Int32Array;
  private penalty: number = 1;
  private runs: number = 0;

  /** Call `dispose` when done. */
  constructor(highs: Highs, problem: BaseProblem) {
    const { matroid, limits, slack, costs } = problem;
    const m = limits.length;
    this.problem = problem;
    this.lagrangian = new Lagrangian(problem);
    this.optimal = highs.constants.modelStatus.optimal;
    this.columnOf = new Int32Array(matroid.size).fill(-1);
    this.slackCount = slack === "each" ? m : 1;
    const shape = { numRows: m + 1, numCols: this.slackCount };
    const starts = slack === "each" ? range(m + 1) : [0, m];
    this.model = highs.createModel({
      ...shape,
      colCost: new Float64Array(this.slackCount).fill(this.penalty),
      colLower: new Float64Array(this.slackCount).fill(slack === "each" ? 0 : -1),
      colUpper: new Float64Array(this.slackCount).fill(Infinity),
      rowLower: [...limits.map(() => -Infinity), matroid.rank],
      rowUpper: [...limits, matroid.rank],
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
    this.cuts = new RankCuts(this.model, matroid.independence, matroid.rank);
    const { constraints } = matroid.independence;
    if (!constraints) return;
    this.admit(range(matroid.size), costs);
    this.cuts.list(constraints, this.columnOf);
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Deletes an element (0), contracts it (1), or sets it FREE. */
  fix(element: number, state: number): void {
    if (this.lagrangian.states[element] === state) return;
    this.lagrangian.states[element] = state;
    const column = this.columnOf[element];
    if (column >= 0) this.model.changeColBounds(column, Math.max(0, state), Math.abs(state));
    else if (state === 1) this.admit([element], this.problem.costs);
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
    const { matroid, costs, limits, unit } = this.problem;
    const { lagrangian } = this;
    if (matroid.rank === 0) {
      const slack = limits.reduce((most, limit) => Math.max(most, -limit), -1);
      return { y: new Float64Array(matroid.size), slack, prices: limits.map(() => 0) };
    }
    if (!lagrangian.lightestBase(costs, this.elements)) {
      const base = lagrangian.lightestBase(costs);
      if (!base) return undefined;
      this.admit([...base, ...lagrangian.lightWithinLimits(costs)], costs);
    }
    const quick = this.converge(costs, PLAIN_ROUNDS);
    if (quick) return quick;
    const random = createRandom("ties");
    let solution: BaseSolution | undefined;
    for (const stage of [costs.map((cost) => cost + NOISE * unit * random()), costs]) {
      const columns = { kind: "range", from: this.slackCount, to: this.slackCount + this.elements.length - 1 } as const;
      this.model.changeColsCost(
        columns,
        this.elements.map((element) => stage[element]),
      );
      solution = this.converge(stage, Infinity);
    }
    return solution;
  }

  /** Adds cuts and columns until none is wanted, or gives nothing after this many rounds. */
  private converge(costs: Float64Array, rounds: number): BaseSolution | undefined {
    const { lagrangian, elements } = this;
    const { independence } = this.problem.matroid;
    let previous = Infinity;
    for (let round = 0; round < rounds; round++) {
      const { solution, rowValues, value } = this.run();
      if (independence.constraints) return solution;
      // Cuts leave only when the value has risen, and only new columns lower it, so no model comes twice.
      this.cuts.age(rowValues, value > previous + CUT_TOLERANCE);
      previous = value;
      const weights = lagrangian.weightsUnder(solution.prices, costs);
      const own = lagrangian.lightestBase(weights, elements) as Int32Array;
      const best = lagrangian.improve(weights, own);
      const improves = sumOver(best, weights) < sumOver(own, weights) - SOLVER_TOLERANCE;
      // The lightest base crowds into the rows that have no price yet, so one that is spread out joins with it.
      const joined = improves ? this.admit([...best, ...lagrangian.lightWithinLimits(weights)], costs) : 0;
      const broken = brokenConstraints(independence, solution.y, CUT_TOLERANCE).map(({ set }) => set);
      const passed = broken.length > 0 ? (independence.clusters?.(own) ?? prefixesOf(own)) : [];
      if (joined + this.cuts.add([...broken, ...passed], solution.y, elements, this.columnOf) === 0) return solution;
    }
    return undefined;
  }

  /** Gives a column to each of these elements that has none, and counts them. */
  private admit(candidates: Iterable<number>, costs: Float64Array): number {
    const { states, columns } = this.lagrangian;
    const fresh = Array.from(new Set(candidates)).filter((element) => this.columnOf[element] < 0);
    if (fresh.length === 0) return 0;
    const side = <Part extends Int32Array | Float64Array>(part: Part, element: number): Part =>
      part.subarray(columns.starts[element], columns.starts[element + 1]) as Part;
    const lines = this.cuts
      .rowsOf(fresh)
      .map((cuts, k) => [...side(columns.indices, fresh[k]), columns.width, ...cuts]);
    const { starts, indices } = packLines(lines);
    const values = new Float64Array(indices.length).fill(1);
    fresh.forEach((element, k) => {
      values.set(side(columns.values, element), starts[k]);
      this.columnOf[element] = this.slackCount + this.elements.length;
      this.elements.push(element);
    });
    const { numRows } = this.model.getDimensions();
    this.model.addCols({
      cost: Float64Array.from(fresh, (element) => costs[element]),
      lower: Float64Array.from(fresh, (element) => Math.max(0, states[element])),
      upper: Float64Array.from(fresh, (element) => Math.abs(states[element])),
      matrix: { format: "csc", numRows, numCols: fresh.length, starts, indices, values },
    });
    return fresh.length;
  }

  private run(): Solved {
    const { model, problem } = this;
    problem.onProgress?.(++this.runs / (this.runs + USUAL_ROUNDS));
    let solved = this.attempt();
    for (const settings of FRESH_STARTS) {
      const size = solved && sumOver(this.elements, solved.solution.y);
      if (size !== undefined && Math.abs(size - problem.matroid.rank) <= POLYTOPE_TOLERANCE) break;
      // The program always has an optimum, of the size of a base, so the solver has gone numerically astray.
      model.clearSolver();
      model.options.set(settings);
      solved = this.attempt();
    }
    if (!solved) throw new Error(`HiGHS ended with status ${model.getModelStatus()} on a program with an optimum`);
    return solved;
  }

  private attempt(): Solved | undefined {
    const { model, slackCount } = this;
    // The raw call reports a failure where the plain one throws.
    if (model.raw.run().status < 0 || model.getModelStatus() !== this.optimal) return undefined;
    const { colValue, rowValue, rowDual } = model.getSolution();
    const y = new Float64Array(this.columnOf.length);
    this.elements.forEach((element, k) => {
      y[element] = snapped(colValue[slackCount + k]);
    });
    const slack = colValue.subarray(0, slackCount).reduce((most, value) => Math.max(most, value), -Infinity);
    const prices = this.problem.limits.map((_, j) => Math.max(0, -rowDual[j]));
    return { solution: { y, slack, prices }, rowValues: rowValue, value: model.getObjectiveValue() };
  }
}

function prefixesOf(base: Int32Array): Int32Array[] {
  return Array.from(base, (_, k) => base.subarray(0, k + 1));
}
