// The rows that a sample balances. A column v gives the row vᵢ/yᵢ, whose value at x is the Horvitz–Thompson estimate of
// v's total, and whose value at y is the total itself. Units that are certain add no error, and get 0.
import { fractionalOf, gather, release } from "../../problem/arrays.js";
import type { Row } from "../../problem/problem.js";
import { packedViews } from "../../problem/views.js";
import type { Variable } from "../columns.js";
import { ranksIfSkewed } from "../skew.js";
import { type CheckedDesign, overflow } from "./design.js";

export interface BalancedRows {
  /** One for each variable, and then any rows of ranks. Each is scaled. */
  readonly rows: readonly Row[];
  /** Each row's standard deviation under Poisson sampling, before it was scaled and after. */
  readonly deviations: readonly number[];
  readonly scaledDeviations: readonly number[];
}

/**
 * `withRanks` adds, for each skewed row of numbers, a row of its ranks among the units in doubt. Its own total is decided
 * by its few largest units, so balancing that alone does little for a column that merely rises with it.
 */
export function balancedRows({ y, variables }: CheckedDesign, withRanks: boolean): BalancedRows {
  const open = fractionalOf(y);
  const ranked = withRanks ? variables.filter((variable) => "values" in variable) : [];
  const deviations: number[] = [];
  const line = new Float64Array(y.length);
  const room = new Float64Array(ranked.length > 0 ? 3 * open.length : 0);
  const noted = (variable: Variable): Row => {
    const row = weightedRow(variable, y, line);
    deviations.push(deviationOf(variable, y, line));
    return row;
  };
  function* inTurn(): Generator<Row, void> {
    for (const variable of variables) yield noted(variable);
    for (const variable of ranked) {
      weightedRow(variable, y, line);
      const ranks = ranksIfSkewed(open.length < y.length ? gather(line, open) : line, room);
      if (!ranks) continue;
      for (let k = 0; k < open.length; k++) line[open[k]] = ranks[k] * y[open[k]];
      yield noted({ column: "ranks", values: line });
    }
  }
  const all = [...variables, ...ranked];
  const entries = all.reduce((sum, variable) => sum + lengthOf(variable), 0);
  const { rows, units } = packedViews(inTurn(), { rows: all.length, entries }, y);
  release(open, line, room);
  return { rows, deviations, scaledDeviations: deviations.map((deviation, j) => deviation / units[j]) };
}

function lengthOf(variable: Variable): number {
  return "values" in variable ? variable.values.length : variable.members.length;
}

/** A variable's row, with its coefficients at the start of `line`. */
export function weightedRow(
  variable: Variable,
  y: Float64Array,
  line: Float64Array = new Float64Array(lengthOf(variable)),
): Row {
  if ("values" in variable) {
    const { values } = variable;
    for (let i = 0; i < y.length; i++) line[i] = y[i] > 0 && y[i] < 1 ? values[i] / y[i] : 0;
  } else {
    const { members } = variable;
    for (let k = 0; k < members.length; k++) line[k] = y[members[k]] > 0 && y[members[k]] < 1 ? 1 / y[members[k]] : 0;
  }
  const coefficients = line.subarray(0, lengthOf(variable));
  return "values" in variable ? coefficients : { indices: variable.members, coefficients };
}

function deviationOf(variable: Variable, y: Float64Array, line: Float64Array): number {
  const length = lengthOf(variable);
  const members = "members" in variable ? variable.members : undefined;
  let unit = 0;
  for (let k = 0; k < length; k++) if (Math.abs(line[k]) > unit) unit = Math.abs(line[k]);
  if (unit === Infinity) throw overflow(variable.column);
  let variance = 0;
  for (let k = 0; k < length && unit > 0; k++) {
    const p = y[members ? members[k] : k];
    const share = line[k] / unit;
    variance += share * share * p * (1 - p);
  }
  return unit * Math.sqrt(variance);
}

/** The part of a variable's estimate that the units in doubt give. */
export function uncertainPart(variable: Variable, y: Float64Array, x: Uint8Array): number {
  let sum = 0;
  if ("values" in variable) {
    for (let i = x.indexOf(1); i >= 0; i = x.indexOf(1, i + 1)) if (y[i] < 1) sum += variable.values[i] / y[i];
  } else {
    const { members } = variable;
    for (let k = 0; k < members.length; k++) if (x[members[k]] && y[members[k]] < 1) sum += 1 / y[members[k]];
  }
  return sum;
}
