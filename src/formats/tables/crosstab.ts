// A table of numbers as people keep it: with labels, empty cells, percent signs, and a line and a column of totals.
import { checkWhole } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { isMissing, isNumeric } from "../text/numbers.js";
import { type ReadOptions, warn } from "../text/options.js";
import type { Source } from "../text/source.js";
import { ANY_NUMBER, cellPlace, isNumberColumn, numberColumn, someCell } from "./columns.js";
import { checkStatedTotals, findTotals, type Totals } from "./stated-totals.js";
import { cellAt, hasIndexColumn, lineOf, parseTable, rowCount, type Table } from "./table.js";
import { nameKey } from "./words.js";

export interface CrosstabOptions extends ReadOptions {
  /** How many columns at the left are labels, even if they hold numbers. A column of text is always labels. */
  readonly labelColumns?: number;
  /** With false, no line or column is taken for totals. */
  readonly totals?: boolean;
}

export interface Crosstab {
  readonly table: Table;
  /** The table's rows and columns that hold the cells. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The table's row and column that hold totals, where it has them. */
  readonly totals: Totals;
  /** Null where a cell is empty, or has a mark such as NA. */
  readonly cells: (number | null)[][];
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  /** Whether the numbers are written with a percent sign. 61.9% is then the cell 61.9. */
  readonly percent: boolean;
}

/** Over whole numbers, these headings say that they are labels: the first in any column, and the second in column 1. */
const CODE_HEADING = /^(?:.*code|id|age|zip)$/;
const FIRST_HEADING = /^(?:year|month|quarter|week|day|date|period|wave|grade|row|index)$/;
const YEAR = /^(?:19|20)\d\d$/;

export function parseCrosstab(source: Source, options: CrosstabOptions = {}): Crosstab {
  const table = tableWithHeader(source, options);
  const numeric = numberColumnsOf(table, options.labelColumns);
  const { values, percent } = readNumbers(table, numeric);
  const labelColumns = [...table.columns.keys()].filter((k) => !values.has(k));
  const labelsOf = (row: number): string[] =>
    labelColumns.map((k) => cellAt(table, row, k).normalize()).filter(Boolean);
  const labels = Array.from({ length: rowCount(table) }, (_, row) => labelsOf(row));
  const totals = options.totals === false ? {} : findTotals(table, values, labels);
  checkStatedTotals(table, values, totals);
  const rows = [...labels.keys()].filter((row) => row !== totals.row);
  const columns = numeric.filter((k) => k !== totals.column);
  return {
    table,
    rows,
    columns,
    totals,
    cells: cellsAt(values, rows, columns),
    rowNames: rows.map((row) => labels[row].join(", ") || `line ${lineOf(table, row)}`),
    columnNames: columns.map((k) => table.columns[k] || `column ${k + 1}`),
    percent,
  };
}

/** The numbers of some columns, with NaN for an empty cell, and whether they are in percent. */
export function readNumbers(
  table: Table,
  columns: readonly number[],
): { values: Map<number, Float64Array>; percent: boolean } {
  const values = new Map(columns.map((k) => [k, numberColumn(table, k, { ...ANY_NUMBER, optional: true })]));
  const first = columns.flatMap((k) => {
    const row = values.get(k)?.findIndex(Boolean) ?? -1;
    return row < 0 ? [] : [cellAt(table, row, k)];
  });
  const isPercent = (text: string): boolean => /[%％]$/.test(text);
  const percent = first.length > 0 && isPercent(first[0]);
  for (const [k, column] of values) {
    for (let row = 0; row < column.length; row++) {
      if (!column[row]) continue;
      if (isPercent(cellAt(table, row, k)) !== percent) {
        const expected = `a number ${percent ? "with" : "without"} a percent sign, as ${show(first[0])} is`;
        throw unexpected(cellPlace(table, row, k), cellAt(table, row, k), expected);
      }
      if (percent) column[row] = Number((100 * column[row]).toPrecision(15));
    }
  }
  return { values, percent };
}

export function cellsAt(
  values: ReadonlyMap<number, Float64Array>,
  rows: readonly number[],
  columns: readonly number[],
): (number | null)[][] {
  const lists = columns.map((k) => values.get(k) as Float64Array);
  return rows.map((row) => lists.map((column) => (Number.isNaN(column[row]) ? null : column[row])));
}

/** Headings such as 2024 or 0-4 look like numbers, so a first line that was read as data gets a second look. */
function tableWithHeader(source: Source, options: CrosstabOptions): Table {
  const warnings: string[] = [];
  let isSettled = false;
  const hold = (message: string): void => (isSettled ? warn(options, message) : void warnings.push(message));
  const table = parseTable(source, { ...options, crosstab: true, warn: hold });
  if (!table.header && options.header === undefined && rowCount(table) > 1) {
    const top = table.columns.map((_, k) => cellAt(table, 0, k));
    const hasLabels = top[0] === "" || !isNumeric(top[0]);
    const headings = top.filter((_, k) => (k > 0 || !hasLabels) && isNumberColumn(table, k));
    const place = `${table.name}, line ${lineOf(table, 0)}`;
    const hasWords = headings.some((text) => !isMissing(text) && !isNumeric(text));
    const numbers = headings.filter(isNumeric);
    const areWhole = numbers.every((text) => /^\d+$/.test(text)) && new Set(numbers).size === numbers.length;
    const areYears = numbers.every((text) => YEAR.test(text));
    const isFull = !headings.some(isMissing) && headings.length > 0;
    if (areWhole && isFull && (hasWords || areYears || top[0] === "")) {
      if (numbers.length > 0) warn(options, `${place} is read as the header; give --no-header if it is data`);
      return parseTable(source, { ...options, crosstab: true, header: true });
    }
    if (areWhole && isFull && hasLabels)
      warnings.push(`${place} is read as data; give --header if it names the columns`);
  }
  isSettled = true;
  for (const message of warnings) warn(options, message);
  return table;
}

function numberColumnsOf(table: Table, labelColumns: number | undefined): number[] {
  const labels = labelColumns === undefined ? guessLabelColumns(table) : checkWhole(labelColumns, "--label-columns");
  const columns = [...table.columns.keys()].filter((k) => k >= labels && isNumberColumn(table, k));
  if (columns.length === 0) throw new InputError(`${table.name} has no column of numbers to round`);
  // Text to the right of numbers may be remarks, or numbers that could not be read. At their left, it may be labels,
  // or numbers of which most were withheld.
  const isDoubtful = (k: number): boolean => {
    if (k > columns[0]) return someCell(table, k, (text) => /\d/.test(text));
    return k >= (labelColumns ?? 1) && someCell(table, k, isNumeric);
  };
  const doubtful = [...table.columns.keys()].filter((k) => !isNumberColumn(table, k) && isDoubtful(k));
  if (doubtful.length > 0) {
    const others = doubtful.length > 1 ? ` (and ${doubtful.length - 1} more)` : "";
    const place = `${table.name}, column ${doubtful[0] + 1}${others}`;
    table.warn(`${place} is mostly text, so it is kept as it is and left out of the totals`);
  }
  return columns;
}

/** The columns up to the first of numbers to round. It warns of each guess that another reader might not have made. */
function guessLabelColumns(table: Table): number {
  const last = table.columns.length - 1;
  for (let k = 0; k < last; k++) {
    if (!isNumberColumn(table, k)) continue;
    const cells = Array.from({ length: rowCount(table) }, (_, row) => cellAt(table, row, k));
    const numbers = cells.filter(isNumeric);
    if (!numbers.every((text) => /^\d+$/.test(text))) return k;
    if (k === 0 && hasIndexColumn(table)) continue;
    const place = `${table.name}, column ${k + 1}`;
    if (namesRows(table, k, numbers)) {
      table.warn(`${place} is read as labels; --label-columns says how many are`);
      continue;
    }
    const rises =
      numbers.length > 1 && numbers.every((text, row) => row === 0 || Number(text) > Number(numbers[row - 1]));
    if (k === 0 && table.header && rises) {
      table.warn(`${place} is read as numbers to round; give --label-columns 1 if it names the rows`);
    }
    return k;
  }
  return last;
}

/** Whole numbers are labels if their heading says so or they are years, or if they come first and "Total" or text follows. */
function namesRows(table: Table, k: number, numbers: readonly string[]): boolean {
  const heading = nameKey(table.columns[k]);
  const areYears = numbers.every((text) => YEAR.test(text));
  if (CODE_HEADING.test(heading) || (areYears && heading.includes("year"))) return true;
  if (k > 0) return false;
  return (
    FIRST_HEADING.test(heading) ||
    (areYears && numbers.length > 1) ||
    /^(?:grand )?total:?$/i.test(cellAt(table, rowCount(table) - 1, 0)) ||
    (table.columns.length > 2 && !isNumberColumn(table, 1) && !isMissing(cellAt(table, 0, 1)))
  );
}
