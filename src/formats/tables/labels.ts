// Covariates among which a column may list several labels in a cell, such as "asthma|diabetes".
import { show, unexpected } from "../../problem/errors.js";
import { categoryColumn, cellPlace, columnIndex, someCell } from "./columns.js";
import { type CovariateNames, type Covariates, readCovariates } from "./covariates.js";
import { cellAt, type Table } from "./table.js";

export interface LabelledNames extends CovariateNames {
  /** Each is read as lists of labels, even if no cell has two. So is a column of `balance` with | or ; in a cell. */
  readonly labels?: readonly string[];
}

export interface LabelledCovariates extends Omit<Covariates, "balance"> {
  readonly balance: Record<string, Covariates["balance"][string] | string[][]>;
}

export function readLabelledCovariates(table: Table, names: LabelledNames): LabelledCovariates {
  const { balance = [], categories = [], labels = [] } = names;
  const [named, whole] = [labels, categories].map((list) => list.map((name) => columnIndex(table, name)));
  const found = balance
    .map((name) => columnIndex(table, name))
    .filter((k) => !named.includes(k) && !whole.includes(k) && someCell(table, k, (text) => /[|;]/.test(text)));
  for (const k of found) {
    table.warn(`${show(table.columns[k])} is read as lists of labels; --categories would take each cell as a whole`);
  }
  const lists = [...found, ...named];
  const others = readCovariates(table, {
    ...names,
    balance: balance.filter((name) => !lists.includes(columnIndex(table, name))),
  });
  const columns = lists.map((k) => [table.columns[k], labelColumn(table, k, named.includes(k) ? /[|;,]/ : /[|;]/)]);
  return { ...others, balance: { ...others.balance, ...Object.fromEntries(columns) } };
}

/** An empty cell has no label. Brackets and quotes are taken off a list that Python or JSON wrote. */
function labelColumn(table: Table, column: number, separator: RegExp): string[][] {
  const { codes, names } = categoryColumn(table, column, { optional: true });
  const lists = names.map((text) =>
    text
      .replace(/^\[(.*)\]$/s, "$1")
      .split(separator)
      .map((label) => label.trim().replace(/^(["'])(.*)\1$/s, "$2"))
      .filter(Boolean),
  );
  return Array.from(codes, (code, row) => {
    if (code >= 0 || cellAt(table, row, column) === "") return lists[code] ?? [];
    throw unexpected(cellPlace(table, row, column), cellAt(table, row, column), "labels, or an empty cell for none");
  });
}
