// What weights and arms share: their options, and the totals that they balance.
import type { RoundOptions } from "../../methods/round.js";
import { addTo } from "../../problem/arrays.js";
import { checkArray, checkFields, checkObject, isArrayLike } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { type Columns, forEachTerm, type Variable, variablesOf } from "../columns.js";

/** Columns by name, with an entry for each unit: a number, a category, or a list of the labels that the unit has. */
export type Covariates = Readonly<Record<string, Columns[string] | ArrayLike<readonly string[]>>>;

export interface Balanced {
  readonly balance?: Covariates;
  /** Whether a number in `balance` may be NaN. The values present are then balanced, and so are the units that lack one. */
  readonly missing?: boolean;
}

/** As for `round`. The method must keep a matroid and honour tolerances, and `polish` gives up the exact chances. */
export interface BalancingOptions extends Pick<RoundOptions, "method" | "seed" | "effort" | "onProgress"> {
  readonly polish?: boolean;
}

/** Time grows with the square of the number of totals, and faster once they are as many as the units. */
const MOST_TOTALS = 2000;

export function checkBalancingOptions(options: BalancingOptions, more: readonly string[] = []): void {
  checkFields(options, "the options", ["method", "seed", "polish", "effort", "onProgress", ...more]);
  if (![undefined, true, false].includes(options.polish)) throw unexpected("polish", options.polish, "true or false");
}

/** One variable for each column of numbers, and one for each category or label. */
export function balancedVariables({ balance = {}, missing = false }: Balanced, n: number): Variable[] {
  if (typeof missing !== "boolean") throw unexpected("missing", missing, "true or false");
  checkObject(balance, "balance", "an object with a column under each name");
  const columns = Object.entries(balance).map(([column, cells]) =>
    isArrayLike(cells) && Array.isArray(cells[0])
      ? labelVariables(column, cells as ArrayLike<readonly string[]>, n)
      : variablesOf({ [column]: cells as Columns[string] }, "balance", n, missing),
  );
  const variables = columns.flat();
  if (variables.length <= MOST_TOTALS) return variables;
  const widest = columns.reduce((most, column) => (column.length > most.length ? column : most));
  throw new InputError(
    `there are ${variables.length} totals to balance, ${widest.length} of them from ${show(widest[0].column)}; ` +
      `the limit is ${MOST_TOTALS}. A column with many categories can be the strata, which have no limit`,
  );
}

function labelVariables(column: string, cells: ArrayLike<readonly string[]>, n: number): Variable[] {
  const place = `balance[${show(column)}]`;
  checkArray(cells, place, n);
  const units = new Map<string, number[]>();
  for (let i = 0; i < n; i++) {
    if (!Array.isArray(cells[i]) || cells[i].some((label) => typeof label !== "string")) {
      throw unexpected(`${place}[${i}]`, cells[i], "a list of labels as text, as the first entry is");
    }
    for (const label of new Set(cells[i])) addTo(units, label, i);
  }
  return Array.from(units, ([category, members]) => ({ column, category, members: Int32Array.from(members) }));
}

/** The variable's largest size, or 1 if it is all 0. Dividing by it keeps squares from overflowing or vanishing. */
export function magnitudeOf(variable: Variable): number {
  let most = 0;
  forEachTerm(variable, (_, value) => {
    most = Math.max(most, Math.abs(value));
  });
  return most || 1;
}
