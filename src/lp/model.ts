// A mixed-integer linear model, and its LP relaxation.
import { InfeasibleError, InputError, show } from "../problem/errors.js";
import { loadHighs } from "./highs.js";

/** min ≤ a·x ≤ max, with ±Infinity for an open side. No index repeats. */
export interface ModelRow {
  readonly name: string;
  readonly indices: ArrayLike<number>;
  readonly coefficients: ArrayLike<number>;
  readonly min: number;
  readonly max: number;
}

export interface Model {
  readonly name: string;
  readonly maximise: boolean;
  /** The objective is offset + costs·x. */
  readonly offset: number;
  readonly costs: readonly number[];
  readonly names: readonly string[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly integer: readonly boolean[];
  readonly rows: readonly ModelRow[];
}

/** A variable's bounds, moved inwards to whole numbers if it is an integer. */
export function boundsOf({ lower, upper, integer }: Model, i: number): [number, number] {
  return integer[i] ? [Math.ceil(lower[i]), Math.floor(upper[i])] : [lower[i], upper[i]];
}

/** An optimal vertex of the relaxation, or nothing if its objective is unbounded. */
export async function solveRelaxation(model: Model): Promise<Float64Array | undefined> {
  const { name, names, rows } = model;
  const bounds = names.map((_, i) => boundsOf(model, i));
  const empty = bounds.findIndex(([low, high]) => low > high || low === Infinity || high === -Infinity);
  if (empty >= 0) {
    const range = `from ${model.lower[empty]} to ${model.upper[empty]}`;
    throw new InfeasibleError(`${name}: ${show(names[empty])} can take no value ${range}`);
  }
  const starts = [0];
  for (const { indices } of rows) starts.push(starts[starts.length - 1] + indices.length);
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (const [j, row] of rows.entries()) {
    indices.set(row.indices, starts[j]);
    values.set(row.coefficients, starts[j]);
  }
  const highs = await loadHighs();
  const { modelStatus } = highs.constants;
  const size = { numCols: names.length, numRows: rows.length };
  const lp = highs.createModel();
  try {
    lp.options.set({ output_flag: false, small_matrix_value: 1e-12 });
    lp.passModel({
      ...size,
      colCost: model.costs.map((cost) => (model.maximise ? -cost : cost)),
      colLower: bounds.map(([low]) => low),
      colUpper: bounds.map(([, high]) => high),
      rowLower: rows.map(({ min }) => min),
      rowUpper: rows.map(({ max }) => max),
      matrix: { format: "csr", ...size, starts, indices, values },
    });
    const status = lp.run().modelStatus;
    if (status === modelStatus.optimal) return lp.getSolution().colValue;
    if (status === modelStatus.unbounded) return undefined;
    if (status === modelStatus.infeasible) {
      throw new InfeasibleError(`${name} has no solution, even with its integer variables made fractional`);
    }
    const said = Object.entries(modelStatus).find(([, code]) => code === status)?.[0];
    throw new InputError(`HiGHS could not solve the relaxation of ${name} (${said}); is the model badly scaled?`);
  } catch (error) {
    if (!(error instanceof highs.errors.HighsError)) throw error;
    throw new InputError(`HiGHS refused ${name}, as it does a coefficient of 1e15 or more: ${error.message}`);
  } finally {
    lp.dispose();
  }
}
