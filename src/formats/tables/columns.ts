// Typed columns from a table. A missing value is an error with its line and column, never a zero.

import { InputError, show, unexpected } from "../../problem/errors.js";
import { RANGE_TOLERANCE } from "../../problem/system.js";
import { numbering } from "../text/numbering.js";
import { type DecimalMark, isMissing, isNumeric, parseNumber } from "../text/numbers.js";
import { undefuse } from "./csv.js";
import { marksOfColumn, marksOfTable, newReading, type Reading, readPlain } from "./decimals.js";
import { cellText, findRow, remembering } from "./grid.js";
import { cellAt, gridOf, lineOf, type Table } from "./table.js";
import { nameKey } from "./words.js";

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
    for (const spelling of [
      (text: string): string => text,
      undefuse,
      (text: string): string => nameKey(undefuse(text)),
    ]) {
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
export function cellPlace(table: Table, row: number, column: number): string {
  const heading = table.columns[column] ? ` (${show(table.columns[column])})` : "";
  return `${table.name}, line ${lineOf(table, row)}, column ${column + 1}${heading}`;
}

/** A column of categories: row i has `names[codes[i]]`. The names come in the order in which they first appear. */
export interface Categories {
  readonly codes: Int32Array;
  readonly names: readonly string[];
}

/** One spelling of an accented letter stands for all. If the column is `optional`, a missing value gets the code −1. */
export function categoryColumn(
  table: Table,
  column: Column,
  { optional }: Pick<Requirement, "optional"> = {},
): Categories {
  const k = columnIndex(table, column);
  const grid = gridOf(table);
  const { names, numberOf } = numbering();
  const codeAt = remembering(grid, (text, row) => {
    // Words such as "none" and "Nan" can be real categories.
    if (!/^(?:|NA|N\/A|n\/a|#N\/A|<NA>|NaN|NULL)$/.test(text)) return numberOf(text.normalize());
    if (optional) return -1;
    throw missing(table, row, k, "a name");
  });
  const codes = new Int32Array(grid.lines.length);
  for (let row = 0; row < codes.length; row++) codes[row] = codeAt(row, k);
  // pandas writes a whole column as 1.0, 2.0, … once it has held a missing value. Those are the names 1, 2, … elsewhere.
  if (names.every((name) => /^-?\d+\.0$/.test(name))) return { codes, names: names.map((name) => name.slice(0, -2)) };
  const spellings = new Map<string, string>();
  for (const [code, name] of names.entries()) {
    const key = name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const other = spellings.get(key);
    if (other !== undefined && key.length > 2) {
      table.warn(
        `${cellPlace(table, codes.indexOf(code), k)} is ${show(name)}, which is kept apart from ${show(other)}`,
      );
      break;
    }
    spellings.set(key, name);
  }
  return { codes, names };
}

/** A column of names or categories, as text. */
export function textColumn(table: Table, column: Column): string[] {
  const { codes, names } = categoryColumn(table, column);
  const cells = new Array<string>(codes.length);
  for (let row = 0; row < codes.length; row++) cells[row] = names[codes[row]];
  return cells;
}

export function numberColumn(table: Table, column: Column, requirement: Requirement = ANY_NUMBER): Float64Array {
  const k = columnIndex(table, column);
  const grid = gridOf(table);
  const values = new Float64Array(grid.lines.length);
  let mark = table.decimal;
  const spelledAt = remembering(grid, (text, row) => {
    let value = parseNumber(text, table.decimal ?? "point");
    if (!table.decimal && /[.,]/.test(text)) {
      const other = /^0\.|\.\d{4}/.test(text) ? NaN : parseNumber(text, "comma");
      if (Number.isNaN(value)) value = other;
      else if (!Number.isNaN(other)) {
        mark ??= markOfColumn(table, row, k);
        if (mark === "comma") value = other;
      }
    }
    if (!Number.isNaN(value)) return value;
    if (!isMissing(text)) throw unexpected(cellPlace(table, row, k), text, requirement.expected);
    if (!requirement.optional) throw missing(table, row, k, requirement.expected);
    return NaN;
  });
  const plain = newReading();
  for (let row = 0; row < values.length; row++) {
    const value = readPlain(grid, row, k, plain) && isSettled(plain, table, mark) ? plain.value : spelledAt(row, k);
    if (!Number.isNaN(value) && !requirement.holds(value)) {
      throw unexpected(cellPlace(table, row, k), cellText(grid, row, k), requirement.expected);
    }
    values[row] = value;
  }
  return values;
}

/** Whether a plain decimal can be read in only one way, in a column whose mark is known to be `mark`. */
function isSettled(plain: Reading, table: Table, mark: DecimalMark | undefined): boolean {
  return !plain.mark || plain.mark === mark || !(table.decimal || plain.mayGroup);
}

/** A column of plain decimals alone, as most long ones are. One pass then does for `isNumberColumn` and `numberColumn`. */
export function plainColumn(table: Table, k: number): Float64Array | undefined {
  const grid = gridOf(table);
  const plain = newReading();
  let values: Float64Array | undefined;
  for (let row = 0; row < grid.lines.length; row++) {
    if (!readPlain(grid, row, k, plain) || !isSettled(plain, table, table.decimal)) return undefined;
    values ??= new Float64Array(grid.lines.length);
    values[row] = plain.value;
  }
  return values;
}

/**
 * Whether a column is meant as numbers: most of its values are. A stray word among them is then an error from
 * `numberColumn`, and does not turn every number into a category.
 */
export function isNumberColumn(table: Table, column: Column): boolean {
  const k = columnIndex(table, column);
  const grid = gridOf(table);
  // Amounts such as "$12" and "12 €" count, so that they are refused and not taken for categories.
  const voteAt = remembering(grid, (text) => (isMissing(text) ? 0 : isNumeric(text.replace(/\p{Sc}/gu, "")) ? 1 : -1));
  const plain = newReading();
  let lead = 0;
  // The count ends once the rows that are left cannot turn it.
  for (let row = 0; row + Math.abs(lead) <= grid.lines.length && row < grid.lines.length; row++) {
    lead += readPlain(grid, row, k, plain) ? 1 : voteAt(row, k);
  }
  return lead > 0;
}

/** Whether any cell of a column passes a test. */
export function someCell(table: Table, column: number, test: (text: string) => boolean): boolean {
  const grid = gridOf(table);
  const passes = remembering(grid, (text) => Number(test(text)));
  return findRow(grid, (row) => passes(row, column) === 1) >= 0;
}

function missing(table: Table, row: number, column: number, expected: string): InputError {
  const text = cellAt(table, row, column);
  const found = text ? `${show(text)}, a missing value` : "empty";
  return new InputError(`${cellPlace(table, row, column)} is ${found}; expected ${expected}`);
}

/** Settles a cell such as 1.234 or 1,234 by the other cells of its column, or else of the table. */
function markOfColumn(table: Table, row: number, k: number): DecimalMark {
  const own = marksOfColumn(table, k);
  const marks = own.shown.size > 0 ? own.shown : marksOfTable(table);
  if (marks.size === 1) return [...marks][0];
  const text = cellAt(table, row, k);
  const readings = `${parseNumber(text, "point")} or ${parseNumber(text, "comma")}`;
  const doubt = `${cellPlace(table, row, k)} is ${show(text)}, which may be ${readings}`;
  const flags = "--decimal point or --decimal comma";
  if (marks.size > 0 || own.hasComma || table.delimiter === ";") throw new InputError(`${doubt}; give ${flags}`);
  // 987 beside 1.234 suggests thousands, and so does a delimiter that leaves the comma free.
  const signs = [someCell(table, k, (cell) => /^-?\d{2,3}$/.test(cell)), !", ".includes(table.delimiter)];
  if (signs.every(Boolean)) throw new InputError(`${doubt}; give ${flags}`);
  if (signs.some(Boolean)) table.warn(`${doubt}; the first is taken, and ${flags} settles it`);
  return "point";
}
