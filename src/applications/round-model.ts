// Rounds a mixed-integer model from a point of its relaxation. The objective is Theorem 8's cost row.
import { boundsOf, type Model } from "../lp/model.js";
import { refitContinuous, solveRelaxation } from "../lp/models/relaxation.js";
import { CONTINUOUS_TOLERANCE, rowNumbers, SUM_TOLERANCE, violationOf, withoutSlacks } from "../lp/models/rows.js";
import type { Method } from "../methods/method.js";
import { type RoundOptions, round } from "../methods/round.js";
import { METHODS, methodNamed } from "../methods/table.js";
import { largest } from "../problem/arrays.js";
import { checkObject, finiteNumbers } from "../problem/checks.js";
import { searchCosts } from "../problem/conditioning.js";
import { InputError, show, unexpected } from "../problem/errors.js";
import type { Problem, SparseRow } from "../problem/problem.js";
import { stageOf, steadyProgress } from "../problem/progress.js";
import { SNAP_TOLERANCE } from "../problem/system.js";
import { rowValue } from "../problem/violations.js";

export interface ModelOptions extends Omit<RoundOptions, "exact"> {
  /** The rows that must hold, by name or number. Those listed last give way first. */
  readonly exact?: ArrayLike<string | number>;
  /** Solves the LP again for the continuous variables once the integers are fixed. By default, under `polish: "feasible"`. */
  readonly refit?: boolean;
  /** A value for every variable, within its bounds. By default, an optimum of the LP relaxation. */
  readonly point?: ArrayLike<number>;
}

export interface ModelRounding {
  /** Whether x keeps every row. If not, x is a bicriteria answer, and its objective may even beat the optimum. */
  readonly feasible: boolean;
  readonly x: Float64Array;
  readonly objective: number;
  /** No solution is better. It is proved from the relaxation's prices, and is ±Infinity if they prove nothing. */
  readonly lpBound: number;
  /** Whether `lpBound` is proved to be the relaxation's optimum. If not, it holds but may be weaker. */
  readonly lpVerified: boolean;
  /** Whether the continuous variables were solved for again, with success. If not, they have the point's values. */
  readonly refitted: boolean;
  /** The `exact` rows that x violates. */
  readonly brokenExact: readonly number[];
  /** What was rounded, and its objective. */
  readonly point: Float64Array;
  readonly pointObjective: number;
  /** For each row: its value at x, and how far that is outside its range. */
  readonly values: Float64Array;
  readonly violations: Float64Array;
  readonly maxViolation: number;
}

const MOST_DRAWS = 200;

/** The share of the work that progress reports allow for each linear program. */
const LP_SHARE = 0.1;

/** Each integer variable goes to its floor or its ceiling, and each continuous one keeps its value unless it is refitted. */
export async function roundModel(model: Model, options: ModelOptions = {}): Promise<ModelRounding> {
  checkObject(model, "the model", "what readModel returns");
  const { point: given, method = METHODS[0], refit = options.polish === "feasible", ...rest } = options;
  const rounder = keepingCosts(typeof method === "string" ? methodNamed(method) : method, rest.polish);
  if (typeof refit !== "boolean") throw unexpected("refit", refit, "true or false");
  const refits = refit && model.integer.includes(false) && model.integer.includes(true);
  const exact = options.exact === undefined ? undefined : rowNumbers(model, options.exact, "exact");
  const own = given && finiteNumbers(given, "point", model.names.length);
  const onProgress = steadyProgress(options.onProgress);
  onProgress?.(0);
  const { optimum, trouble, lpBound, verified } = await solveRelaxation(model);
  const start = own ?? optimum;
  if (!start) throw new InputError(`${trouble}, or give a --point to round`);
  const point = withinBounds(model, start, own ? CONTINUOUS_TOLERANCE : Infinity);
  const { problem, variables, floors } = binaryProblem(model, point, refits);
  const rounding = stageOf(onProgress, LP_SHARE, refits ? 1 - LP_SHARE : 1);
  const bits = round(problem, { ...rest, exact, method: rounder, onProgress: rounding }).x;
  for (const [k, i] of variables.entries()) floors[i] += bits[k];
  const refitted = refits ? await refitContinuous(model, floors) : undefined;
  const x = refitted ?? floors;
  onProgress?.(1);
  const values = Float64Array.from(model.rows, (row) => rowValue(row, x));
  const violations = values.map((value, j) => violationOf(model, model.rows[j], value, x));
  const maxViolation = largest(violations);
  const objectiveAt = (at: Float64Array): number => model.offset + rowValue(model.costs, at);
  return {
    feasible: maxViolation === 0,
    x,
    objective: objectiveAt(x),
    lpBound,
    lpVerified: verified,
    refitted: refitted !== undefined,
    brokenExact: (exact ?? []).filter((j) => violations[j] > 0),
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
  refits: boolean,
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
  const rows = (refits ? withoutSlacks(model) : model.rows).map((row): SparseRow => {
    const kept = Array.from(row.indices, (_, k) => k).filter((k) => places[row.indices[k]] >= 0);
    const fixed = rowValue(row, floors);
    const indices = kept.map((k) => places[row.indices[k]]);
    return { indices, coefficients: kept.map((k) => row.coefficients[k]), min: row.min - fixed, max: row.max - fixed };
  });
  const y = Float64Array.from(variables, (i) => point[i] - floors[i]);
  const costs = Float64Array.from(variables, (i) => (model.maximise ? -model.costs[i] : model.costs[i]));
  return { problem: { y, rows, costs: searchCosts(costs, y) }, variables, floors };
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
