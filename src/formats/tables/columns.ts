// Typed columns from a table. A missing value is an error with its line and column, never a zero.

import { InputError, show, unexpected } from "../../problem/errors.js";
import { RANGE_TOLERANCE } from "../../problem/system.js";
import { type DecimalMark, isMissing, isNumeric, markShownBy, parseNumber } from "../text/numbers.js";
import { nameKey } from "./layout.js";
import type { Table } from "./table.js";

/** A column by its name, in any case, or by its position from 0. */
export type Column = string | number;

/** What a column's numbers must be. */
export interface Requirement {
  readonly expected: string;
  holds(value: number): boolean;
  /** Whether an empty cell, or a mark such as NA, is read as NaN and not refused. */
  readonly optional?: boolean;
}

export const ANY_NUMBER: Requirement = { expected: "a number", holds: () => true };
export const NON_NEGATIVE: Requirement = { expected: "a number, at least 0", holds: (value) => value >= 0 };
export const PROBABILITY: Requirement = {
  expected: "a number in [0, 1]",
  // As much slack as `round` allows the output of an LP solver.
  holds: (value) => value >= -RANGE_TOLERANCE && value <= 1 + RANGE_TOLERANCE,
};
export const COUNT: Requirement = {
  expected: "a whole number, at least 0",
  holds: (value) => Number.isSafeInteger(value) && value >= 0,
};

/** The position of the first of some names that the table has. An exact spelling wins over a loose one. */
export function findColumn(table: Table, ...names: readonly string[]): number | undefined {
  for (const name of names) {
    for (const spelling of [(text: string): string => text, nameKey]) {
      const wanted = spelling(name.trim());
      const found = table.columns.flatMap((column, k) => (column && spelling(column) === wanted ? [k] : []));
      if (found.length === 1) return found[0];
      if (found.length > 1) {
        const places = found.map((k) => k + 1).join(" and ");
        throw new InputError(`${table.name} has ${show(name)} over the columns ${places}; rename all but one`);
      }
    }
  }
  return undefined;
}

/** The position of a column that must be there. */
export function columnIndex(table: Table, column: Column): number {
  if (typeof column === "number" && column in table.columns) return column;
  const found = typeof column === "string" ? findColumn(table, column) : undefined;
  if (found !== undefined) return found;
  throw new InputError(`${table.name} has no column ${show(column)}; ${describeColumns(table)}`);
}

export function describeColumns({ header, columns }: Table): string {
  if (!header) return "it seems to have no header (--header says that it has, and --skip N passes over a title)";
  const names = columns.slice(0, 30).map(show).join(", ") + (columns.length > 30 ? ", …" : "");
  return `line ${header.line} names ${names} (if that is not the header, give --skip N or --delimiter)`;
}

/** 'a.csv, line 4, column 2 ("age")', for a row counted from 0. */
export function cellPlace({ name, rows, columns }: Table, row: number, column: number): string {
  return `${name}, line ${rows[row].line}, column ${column + 1}${columns[column] ? ` (${show(columns[column])})` : ""}`;
}

/** A column of names or categories. One spelling of an accented letter stands for all. */
export function textColumn(table: Table, column: Column): string[] {
  const k = columnIndex(table, column);
  const names = table.rows.map(({ cells }, row) => {
    // Words such as "none" and "Nan" can be real categories.
    if (/^(?:|NA|N\/A|n\/a|#N\/A|<NA>|NaN|NULL)$/.test(cells[k])) throw missing(table, row, k, "a name");
    return cells[k].normalize();
  });
  // pandas writes a whole column as 1.0, 2.0, … once it has held a missing value. Those are the names 1, 2, … elsewhere.
  if (names.every((name) => /^-?\d+\.0$/.test(name))) return names.map((name) => name.slice(0, -2));
  const spellings = new Map<string, string>();
  for (const name of new Set(names)) {
    const key = name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const other = spellings.get(key);
    if (other !== undefined && key.length > 2) {
      table.warn(
        `${cellPlace(table, names.indexOf(name), k)} is ${show(name)}, which is kept apart from ${show(other)}`,
      );
      break;
    }
    spellings.set(key, name);
  }
  return names;
}

/** A column of categories: row i has `names[codes[i]]`. The names come in the order in which they first appear. */
export interface Categories {
  readonly codes: Int32Array;
  readonly names: readonly string[];
}

export function categoryColumn(table: Table, column: Column): Categories {
  const cells = textColumn(table, column);
  const numbers = new Map(Array.from(new Set(cells), (name, code) => [name, code]));
  return { codes: Int32Array.from(cells, (name) => numbers.get(name) ?? 0), names: [...numbers.keys()] };
}

export function numberColumn(table: Table, column: Column, requirement: Requirement = ANY_NUMBER): Float64Array {
  const k = columnIndex(table, column);
  const values = new Float64Array(table.rows.length);
  let mark = table.decimal;
  for (let row = 0; row < values.length; row++) {
    const text = table.rows[row].cells[k];
    let value = parseNumber(text, table.decimal ?? "point");
    if (!table.decimal && /[.,]/.test(text)) {
      const other = /^0\.|\.\d{4}/.test(text) ? NaN : parseNumber(text, "comma");
      if (Number.isNaN(value)) value = other;
      else if (!Number.isNaN(other)) {
        mark ??= markOfColumn(table, row, k);
        if (mark === "comma") value = other;
      }
    }
    if (Number.isNaN(value) && isMissing(text)) {
      if (!requirement.optional) throw missing(table, row, k, requirement.expected);
    } else if (Number.isNaN(value) || !requirement.holds(value)) {
      throw unexpected(cellPlace(table, row, k), text, requirement.expected);
    }
    values[row] = value;
  }
  return values;
}

/**
 * Whether a column is meant as numbers: most of its values are. A stray word among them is then an error from
 * `numberColumn`, and does not turn every number into a category.
 */
export function isNumberColumn(table: Table, column: Column): boolean {
  const k = columnIndex(table, column);
  let lead = 0;
  for (const { cells } of table.rows) {
    // Amounts such as "$12" and "12 €" count, so that they are refused and not taken for categories.
    if (!isMissing(cells[k])) lead += isNumeric(cells[k].replace(/\p{Sc}/gu, "")) ? 1 : -1;
  }
  return lead > 0;
}

function missing(table: Table, row: number, column: number, expected: string): InputError {
  const text = table.rows[row].cells[column];
  const found = text ? `${show(text)}, a missing value` : "empty";
  return new InputError(`${cellPlace(table, row, column)} is ${found}; expected ${expected}`);
}

const tableMarks: WeakMap<Table, ReadonlySet<DecimalMark>> = new WeakMap();

/** Settles a cell such as 1.234 or 1,234 by the other cells of its column, or else of the table. */
function markOfColumn(table: Table, row: number, k: number): DecimalMark {
  const marksOf = (cells: readonly string[]): DecimalMark[] => cells.flatMap((cell) => markShownBy(cell) ?? []);
  let marks: ReadonlySet<DecimalMark> = new Set(marksOf(table.rows.map(({ cells }) => cells[k])));
  if (marks.size === 0) {
    marks = tableMarks.get(table) ?? new Set(table.rows.flatMap(({ cells }) => marksOf(cells)));
    tableMarks.set(table, marks);
  }
  if (marks.size === 1) return [...marks][0];
  const text = table.rows[row].cells[k];
  const noCommas = table.rows.every(({ cells }) => !cells[k].includes(","));
  if (marks.size === 0 && noCommas && table.delimiter !== ";") return "point";
  const readings = `${parseNumber(text, "point")} or ${parseNumber(text, "comma")}`;
  throw new InputError(
    `${cellPlace(table, row, k)} is ${show(text)}, which may be ${readings}; give --decimal point or --decimal comma`,
  );
}
