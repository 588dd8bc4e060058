// Rounds a mixed-integer model from a point of its relaxation. The objective is Theorem 8's cost row.
import { boundsOf, type Model, type ModelRow, solveRelaxation } from "../lp/model.js";
import type { Method } from "../methods/method.js";
import { type RoundOptions, round } from "../methods/round.js";
import { METHODS, methodNamed } from "../methods/table.js";
import { largest } from "../problem/arrays.js";
import { checkObject, finiteNumbers } from "../problem/checks.js";
import { InputError, show, unexpected } from "../problem/errors.js";
import type { Problem, SparseRow } from "../problem/problem.js";
import { SNAP_TOLERANCE } from "../problem/system.js";
import { rowValue } from "../problem/violations.js";

export interface ModelOptions extends RoundOptions {
  /** A value for every variable, within its bounds. By default, an optimum of the LP relaxation. */
  readonly point?: ArrayLike<number>;
}

export interface ModelRounding {
  /** Whether x keeps every row. If not, x is a bicriteria answer, and its objective may even beat the optimum. */
  readonly feasible: boolean;
  readonly x: Float64Array;
  readonly objective: number;
  /** The optimum of the relaxation, or ±Infinity if it has none. */
  readonly lpBound: number;
  /** What was rounded, and its objective. */
  readonly point: Float64Array;
  readonly pointObjective: number;
  /** For each row: its value at x, and how far that is outside its range. */
  readonly values: Float64Array;
  readonly violations: Float64Array;
  readonly maxViolation: number;
}

/** A row with a continuous variable in it may be off by this much, as in a solver, and a point's bounds too. */
const CONTINUOUS_TOLERANCE: number = 1e-6;

/** The error of floating-point addition, relative to the terms added. A row of integers gets only this. */
const SUM_TOLERANCE = 1e-14;

const MOST_DRAWS = 200;

/** Each integer variable goes to its floor or its ceiling, and each continuous one keeps its value. */
export async function roundModel(model: Model, options: ModelOptions = {}): Promise<ModelRounding> {
  checkObject(model, "the model", "what readModel returns");
  const { point: given, method = METHODS[0], ...rest } = options;
  const rounder = keepingCosts(typeof method === "string" ? methodNamed(method) : method, rest.polish);
  const own = given && finiteNumbers(given, "point", model.names.length);
  const optimum = await solveRelaxation(model);
  const start = own ?? optimum;
  if (!start)
    throw new InputError(`the relaxation of ${model.name} is unbounded; bound it, or give a --point to round`);
  const point = withinBounds(model, start, own ? CONTINUOUS_TOLERANCE : Infinity);
  const { problem, variables, floors } = binaryProblem(model, point);
  const bits = round(problem, { ...rest, method: rounder }).x;
  const x = floors;
  for (const [k, i] of variables.entries()) x[i] += bits[k];
  const values = Float64Array.from(model.rows, (row) => rowValue(row, x));
  const violations = values.map((value, j) => violationOf(model, model.rows[j], value, x));
  const maxViolation = largest(violations);
  const objectiveAt = (at: Float64Array): number => model.offset + rowValue(model.costs, at);
  return {
    feasible: maxViolation === 0,
    x,
    objective: objectiveAt(x),
    lpBound: optimum ? objectiveAt(optimum) : model.maximise ? Infinity : -Infinity,
    point,
    pointObjective: objectiveAt(point),
    values,
    violations,
    maxViolation,
  };
}

/** Moves each value into its bounds, and refuses one that is further out than `tolerance`. */
function withinBounds(model: Model, point: Float64Array, tolerance: number): Float64Array {
  return point.map((value, i) => {
    const [low, high] = boundsOf(model, i);
    if (value < low - tolerance || value > high + tolerance) {
      throw unexpected(`the point at ${show(model.names[i])}`, value, `a value from ${low} to ${high}`);
    }
    const isWhole = model.integer[i] && Math.abs(value - Math.round(value)) <= SNAP_TOLERANCE;
    return Math.min(high, Math.max(low, isWhole ? Math.round(value) : value)) + 0;
  });
}

/** The 0/1 problem on the fractional parts. The model's x is `floors`, plus the answer's bits at `variables`. */
function binaryProblem(
  model: Model,
  point: Float64Array,
): { problem: Problem; variables: number[]; floors: Float64Array } {
  const floors = point.slice();
  const places = new Int32Array(point.length).fill(-1);
  const variables: number[] = [];
  for (const [i, value] of point.entries()) {
    const [low, high] = boundsOf(model, i);
    // A binary variable at 0 or 1 is listed too: rounding never moves it, but polish may.
    if (!model.integer[i] || (Number.isInteger(value) && high !== low + 1)) continue;
    floors[i] = Math.min(Math.floor(value), high - 1);
    places[i] = variables.push(i) - 1;
  }
  const rows = model.rows.map((row): SparseRow => {
    const kept = Array.from(row.indices, (_, k) => k).filter((k) => places[row.indices[k]] >= 0);
    const fixed = rowValue(row, floors);
    const indices = kept.map((k) => places[row.indices[k]]);
    return { indices, coefficients: kept.map((k) => row.coefficients[k]), min: row.min - fixed, max: row.max - fixed };
  });
  const y = variables.map((i) => point[i] - floors[i]);
  const costs = variables.map((i) => (model.maximise ? -model.costs[i] : model.costs[i]));
  return { problem: { y, rows, costs }, variables, floors };
}

/** A method that knows no costs is drawn again until an answer costs no more than y, unless feasibility comes first. */
function keepingCosts(method: Method, polish: RoundOptions["polish"]): Method {
  if (method?.honours?.includes("costs") !== false) return method;
  const redraw: Method["round"] = (system, random, options) => {
    const { costs = [], y } = system;
    const bound = polish === "feasible" ? Infinity : rowValue(costs, y);
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const x = method.round({ ...system, costs: undefined }, random, options);
      if (rowValue(costs, x) <= bound + SUM_TOLERANCE * Math.abs(bound)) return x;
    }
    const others = METHODS.filter(({ honours }) => honours.includes("costs")).map(({ name }) => name);
    throw new InputError(`${method.name} made the objective worse in ${MOST_DRAWS} draws; use ${others.join(" or ")}`);
  };
  return { ...method, unbiased: false, honours: [...method.honours, "costs"], round: redraw };
}

function violationOf(model: Model, row: ModelRow, value: number, x: Float64Array): number {
  const gap = Math.max(0, row.min - value, value - row.max);
  if (gap === 0) return 0;
  const terms = Array.from(row.indices, (i, k) => Math.abs(row.coefficients[k] * x[i]));
  const isMixed = Array.from(row.indices).some((i) => !model.integer[i]);
  const noise = SUM_TOLERANCE * terms.reduce((sum, term) => sum + term, 0);
  return gap > noise + (isMixed ? CONTINUOUS_TOLERANCE : 0) ? gap : 0;
}
