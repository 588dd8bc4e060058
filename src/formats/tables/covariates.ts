// The columns that a job balances, and its strata, from a table with one line for each unit.
import { type Column, columnIndex, isNumberColumn, numberColumn, textColumn } from "./columns.js";
import type { Table } from "./table.js";

/** The names of the columns, as the commands' flags give them. */
export interface CovariateNames {
  /** Each is read as numbers if most of its cells are, and else as categories. */
  readonly balance?: readonly string[];
  /** Each is read as categories, even if its cells are numbers. */
  readonly categories?: readonly string[];
  readonly strata?: string;
}

export interface Covariates<Labels = string[]> {
  /** Under the names that the table's header has. */
  readonly balance: Record<string, Float64Array | Labels>;
  readonly strata?: Labels;
}

/** Every name, for `readTable`'s option `expect`. */
export function covariateNames({ balance = [], categories = [], strata }: CovariateNames): string[] {
  return [...balance, ...categories, ...(strata === undefined ? [] : [strata])];
}

export function readCovariates(table: Table, names: CovariateNames): Covariates {
  return readCovariatesWith(textColumn, table, names);
}

/** The same with another reader of labels. `categoryColumn` takes the least memory. */
export function readCovariatesWith<Labels>(
  readLabels: (table: Table, column: Column) => Labels,
  table: Table,
  { balance = [], categories = [], strata }: CovariateNames,
): Covariates<Labels> {
  const coded = categories.map((name) => columnIndex(table, name));
  const columns = [...new Set([...balance.map((name) => columnIndex(table, name)), ...coded])].map((k) => {
    const isText = coded.includes(k) || !isNumberColumn(table, k);
    return [table.columns[k], isText ? readLabels(table, k) : numberColumn(table, k)] as const;
  });
  return { balance: Object.fromEntries(columns), strata: strata === undefined ? undefined : readLabels(table, strata) };
}
