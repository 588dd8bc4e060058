// The units whose vᵢ/pᵢ dwarfs the others'. Whether they are drawn decides a total, and a sample cannot show that.
import type { Variable } from "../columns.js";
import { dominantUnits } from "../skew.js";

export interface Dominant {
  readonly column: string;
  /** Farthest first. */
  readonly units: readonly number[];
}

/**
 * The columns that have dominant units. A column of categories has them if their weights 1/pᵢ do. If the lines are
 * only a `sample`, each stands for the 1/pᵢ units that it was drawn from, so they all vary alike.
 */
export function dominantIn(variables: readonly Variable[], y: Float64Array, lines: "population" | "sample"): Dominant[] {
  const chances = lines === "population" ? y : y.map((p) => (p < 1 ? 0.5 : 1));
  const row = new Float64Array(variables.length > 0 ? y.length : 0);
  const unitsOf = (values?: ArrayLike<number>): number[] => {
    for (let i = 0; i < y.length; i++) row[i] = y[i] > 0 && y[i] < 1 ? (values ? values[i] : 1) / y[i] : 0;
    return dominantUnits(row, chances);
  };
  return variables
    .filter(({ column }, j) => column !== variables[j - 1]?.column)
    .map((variable) => ({ column: variable.column, units: unitsOf("values" in variable ? variable.values : undefined) }))
    .filter(({ units }) => units.length > 0);
}
