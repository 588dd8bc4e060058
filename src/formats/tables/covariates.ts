// The columns that a job balances, and its strata, from a table with one line for each unit.
import { MISSING_CATEGORY } from "../../applications/columns.js";
import { InputError, show } from "../../problem/errors.js";
import { numbering } from "../text/numbering.js";
import {
  ANY_NUMBER,
  type Categories,
  categoryColumn,
  cellPlace,
  columnIndex,
  findColumn,
  isNumberColumn,
  numberColumn,
  plainColumn,
} from "./columns.js";
import { doubtCategories, doubtNumbers, refuseIdentifiers } from "./covariate-types.js";
import { cellAt, type Table } from "./table.js";

/** The names of the columns, as the commands' flags give them. */
export interface CovariateNames {
  /** Each is read as numbers if most of its cells are, and else as categories. */
  readonly balance?: readonly string[];
  /** Each is read as categories, even if its cells are numbers, or marks such as NA. */
  readonly categories?: readonly string[];
  /** Columns to cross. Each entry is one name, or else several with commas between. */
  readonly strata?: string | readonly string[];
  /** Whether a value may be missing. A missing number is then NaN, and a missing name is a category. */
  readonly missing?: boolean;
}

export interface Covariates<Labels = string[]> {
  /** Under the names that the table's header has. */
  readonly balance: Record<string, Float64Array | Labels>;
  /** Crossed strata have labels such as "female/north". */
  readonly strata?: Labels;
  /** There only if it was asked for. */
  readonly missing?: true;
}

/** Every name, for `readTable`'s option `expect`. */
export function covariateNames({ balance = [], categories = [], strata = [] }: CovariateNames): string[] {
  return [...balance, ...categories, ...new Set([strata].flat().flatMap((text) => [text, ...partsOf(text)]))];
}

export function readCovariates(table: Table, names: CovariateNames): Covariates {
  return covariatesAs(spelledOut, table, names);
}

/** The same in less memory. */
export function readCodedCovariates(table: Table, names: CovariateNames): Covariates<Categories> {
  return covariatesAs((labels) => labels, table, names);
}

/** A category for each combination that the columns have. They are named as `strata` is. */
export function crossedColumns(table: Table, columns: string | readonly string[], names: CovariateNames): Categories {
  const listed = [columns].flat().flatMap((text) => (findColumn(table, text) === undefined ? partsOf(text) : [text]));
  const places = new Set(listed.map((name) => columnIndex(table, name)));
  return crossed(Array.from(places, (k) => categoriesIn(table, k, names)));
}

function crossed(factors: readonly Categories[]): Categories {
  if (factors.length === 1) return factors[0];
  // Quotes keep "a/b" with "c" apart from "a" with "b/c".
  const parts = factors.map(({ names }) => names.map((name) => (/["/]/.test(name) ? JSON.stringify(name) : name)));
  const { names, numberOf } = numbering();
  const codes = factors[0].codes.map((_, row) =>
    numberOf(factors.map(({ codes }, f) => parts[f][codes[row]]).join("/")),
  );
  return { codes, names };
}

/** Each line's group. Lines that lack one are not one group, so a missing value is always refused. */
export function groupColumn(table: Table, columns: readonly string[]): string[] {
  return spelledOut(crossed(columns.map((name) => categoryColumn(table, name))));
}

function spelledOut({ codes, names }: Categories): string[] {
  const cells = new Array<string>(codes.length);
  for (let row = 0; row < codes.length; row++) cells[row] = names[codes[row]];
  return cells;
}

function partsOf(text: string): string[] {
  return text.split(",").map((name) => name.trim());
}

function covariatesAs<Labels>(
  convert: (labels: Categories) => Labels,
  table: Table,
  names: CovariateNames,
): Covariates<Labels> {
  const { balance = [], categories = [], strata = [] } = names;
  const coded = categories.map((name) => columnIndex(table, name));
  const columns = [...new Set([...balance.map((name) => columnIndex(table, name)), ...coded])].map((k) => {
    const values = coded.includes(k) ? undefined : (plainColumn(table, k) ?? numbersIn(table, k, names));
    if (values) {
      doubtNumbers(table, k, values);
      return [table.columns[k], values] as const;
    }
    const labels = categoriesIn(table, k, names);
    refuseIdentifiers(table, k, labels);
    if (!coded.includes(k)) doubtCategories(table, k, labels, names.missing);
    return [table.columns[k], convert(labels)] as const;
  });
  return {
    balance: Object.fromEntries(columns),
    strata: [strata].flat().length === 0 ? undefined : convert(crossedColumns(table, strata, names)),
    ...(names.missing && { missing: true }),
  };
}

/** Nothing, for a column that is not meant as numbers. */
function numbersIn(table: Table, k: number, { missing }: CovariateNames): Float64Array | undefined {
  if (!isNumberColumn(table, k)) return undefined;
  const values = numberColumn(table, k, { ...ANY_NUMBER, optional: true });
  const row = missing ? -1 : values.findIndex(Number.isNaN);
  if (row < 0) return values;
  throw lacking(table, row, k, "a number. --missing balances the values present, and who lacks one");
}

/** A mark such as NA keeps its spelling, since it may be a name: that one is also Namibia. */
function categoriesIn(table: Table, k: number, { missing, categories = [] }: CovariateNames): Categories {
  const read = categoryColumn(table, k, { optional: true });
  if (!read.codes.includes(-1)) return read;
  const isVerbatim = categories.some((name) => columnIndex(table, name) === k);
  const { names, numberOf } = numbering();
  const codes = read.codes.map((code, row) => {
    if (code >= 0) return numberOf(read.names[code]);
    const text = cellAt(table, row, k);
    if (missing || (isVerbatim && text)) return numberOf(text || MISSING_CATEGORY);
    const asName = text ? `, and so does --categories ${show(table.columns[k])} if it is a name` : "";
    throw lacking(table, row, k, `a name. --missing makes it a category of its own${asName}`);
  });
  return { codes, names };
}

function lacking(table: Table, row: number, k: number, expected: string): InputError {
  const text = cellAt(table, row, k);
  const found = text ? `${show(text)}, a missing value` : "empty";
  return new InputError(`${cellPlace(table, row, k)} is ${found}; expected ${expected}`);
}
