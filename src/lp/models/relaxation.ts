// The linear programs of a mixed-integer model: its relaxation, and what is left once its integers are fixed.
import { InfeasibleError, show } from "../../problem/errors.js";
import { dyadic, minus, nearest, plus } from "../dyadic.js";
import { boundsOf, type Model, type ModelRow } from "../model.js";
import type { LinearProgram } from "./program.js";
import { solveProgram } from "./solve.js";

export interface ModelRelaxation {
  /** An optimal vertex, if the solver found one. */
  readonly optimum?: Float64Array;
  /** If it did not, why. */
  readonly trouble?: string;
  /** No solution has a better objective. It is infinite if nothing could be proved. */
  readonly lpBound: number;
  /** Whether the bound is proved to be the relaxation's optimum. */
  readonly verified: boolean;
}

/** Throws an `InfeasibleError` only on proof. */
export async function solveRelaxation(model: Model): Promise<ModelRelaxation> {
  const { name, names, maximise } = model;
  const bounds = names.map((_, i) => boundsOf(model, i));
  const empty = bounds.findIndex(([low, high]) => low > high || low === Infinity || high === -Infinity);
  if (empty >= 0) {
    const range = `from ${model.lower[empty]} to ${model.upper[empty]}`;
    throw new InfeasibleError(`${name}: ${show(names[empty])} can take no value ${range}`);
  }
  const outcome = await solveProgram(programOf(model, model.rows, bounds));
  const unproved = { lpBound: maximise ? Infinity : -Infinity, verified: false };
  switch (outcome.status) {
    case "infeasible":
      throw new InfeasibleError(`${name} has no solution, even with its integer variables made fractional`);
    case "unbounded":
      return {
        ...unproved,
        trouble: `HiGHS finds the relaxation of ${name} unbounded; check its sense (--maximise, --minimise), bound it`,
      };
    case "failed": {
      const said = `HiGHS found no optimum of the relaxation of ${name} (${outcome.reason})`;
      return { ...unproved, trouble: `${said}, but it could not be verified that there is none; check its scaling` };
    }
    case "solved": {
      const { x: optimum, bound, verified } = outcome;
      if (!bound) return { ...unproved, optimum };
      return { optimum, lpBound: nearest((maximise ? minus : plus)(dyadic(model.offset), bound)), verified };
    }
  }
}

/** x with the best continuous values for its integers, or nothing if none were found that keep the rows they are in. */
export async function refitContinuous(model: Model, x: Float64Array): Promise<Float64Array | undefined> {
  const { integer } = model;
  const rows = model.rows.filter(({ indices }) => Array.from(indices).some((i) => !integer[i]));
  const bounds = Array.from(x, (value, i): [number, number] => (integer[i] ? [value, value] : boundsOf(model, i)));
  const program = programOf(model, rows, bounds);
  let outcome = await solveProgram({ ...program, costs: program.costs.map((cost, i) => (integer[i] ? 0 : cost)) });
  if (outcome.status === "unbounded") outcome = await solveProgram({ ...program, costs: new Float64Array(x.length) });
  return outcome.status === "solved" ? outcome.x.map((value, i) => (integer[i] ? x[i] : value + 0)) : undefined;
}

function programOf(model: Model, rows: readonly ModelRow[], bounds: readonly [number, number][]): LinearProgram {
  const starts = new Int32Array(rows.length + 1);
  for (const [j, row] of rows.entries()) starts[j + 1] = starts[j] + row.indices.length;
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (const [j, row] of rows.entries()) {
    indices.set(row.indices, starts[j]);
    values.set(row.coefficients, starts[j]);
  }
  return {
    costs: Float64Array.from(model.costs, (cost) => (model.maximise ? -cost : cost)),
    lower: Float64Array.from(bounds, ([low]) => low),
    upper: Float64Array.from(bounds, ([, high]) => high),
    rows: { lineCount: rows.length, width: bounds.length, starts, indices, values },
    min: Float64Array.from(rows, ({ min }) => min),
    max: Float64Array.from(rows, ({ max }) => max),
  };
}
