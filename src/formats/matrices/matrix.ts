// A matrix from Matrix Market or from a table, dense or as triples.

import { checkChoice } from "../../problem/checks.js";
import { InputError, show } from "../../problem/errors.js";
import {
  COUNT,
  categoryColumn,
  describeColumns,
  findColumn,
  isNumberColumn,
  numberColumn,
  someCell,
  textColumn,
} from "../tables/columns.js";
import { cellAt, hasIndexColumn, lineOf, parseTable, rowCount, type Table } from "../tables/table.js";
import { isValue, nameKey } from "../tables/words.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { isNumeric } from "../text/numbers.js";
import type { Input, ReadOptions } from "../text/options.js";
import { extensionOf, readSource, type Source } from "../text/source.js";
import type { Matrix } from "./entries.js";
import { gatherEntries } from "./entries.js";
import { isMatrixMarket, parseMatrixMarket } from "./matrix-market.js";

export interface MatrixOptions extends ReadOptions {
  /** Whether a table is the matrix itself, or a row, a column and a value on each line. */
  readonly layout?: "dense" | "triples";
}

const ROW_NAMES = ["row", "i", "constraint", "row index"];
const COLUMN_NAMES = ["column", "col", "j", "variable", "column index", "col index"];
const VALUE_NAMES = ["value", "val", "coefficient", "x", "v", "data"];

export function readMatrix(input: Input, options: MatrixOptions = {}): Matrix {
  return parseMatrix(readSource(input, options), options);
}

export function parseMatrix(source: Source, options: MatrixOptions): Matrix {
  if (isMatrixMarket(source) || extensionOf(source.name) === "mtx") return parseMatrixMarket(source);
  const table = parseTable(source, { ...options, expect: ["row", "column", "col", "value"] });
  const layout = checkChoice(options.layout ?? layoutOf(table), "--layout", ["dense", "triples"]);
  return layout === "dense" ? denseMatrix(table, options) : tripleMatrix(table);
}

function layoutOf(table: Table): string {
  const { name, header, columns } = table;
  const first = hasIndexColumn(table) ? 1 : 0;
  // Among many columns, i and j may well be variables.
  if (columns.length - first > 3) {
    const keys = new Set(columns.map(nameKey));
    return keys.has("row") && (keys.has("column") || keys.has("col")) ? "triples" : "dense";
  }
  if ([ROW_NAMES, COLUMN_NAMES].every((names) => findColumn(table, ...names) !== undefined)) return "triples";
  if (columns.length - first < 3) return "dense";
  if (!isNumberColumn(table, first + 1)) return "triples";
  const some = (test: (cell: string) => boolean): boolean => someCell(table, 0, test) || someCell(table, 1, test);
  if (header || some((cell) => !/^\d+$/.test(cell)) || !some((cell) => Number(cell) >= 2)) return "dense";
  throw new InputError(
    `${name} may be a matrix of three columns or a list of row, column and value; give --layout dense or --layout triples`,
  );
}

function denseMatrix(table: Table, options: MatrixOptions): Matrix {
  const { name, header, columns } = table;
  const isText = (k: number): boolean => !someCell(table, k, isNumeric) && someCell(table, k, (cell) => !isValue(cell));
  const all = columns.map((_, k) => k);
  const texts = columns.length > 1 ? all.filter((k) => (k === 0 && hasIndexColumn(table)) || isText(k)) : [];
  const [labelAt = hasIndexColumn(table) ? 0 : -1, ...remarks] = texts;
  const skipped = new Set([labelAt, ...remarks]);
  const variables = all.filter((k) => !skipped.has(k));
  if (remarks.length > 0) {
    if (variables.length === 0) throw new InputError(`${name} has no column of numbers; ${describeColumns(table)}`);
    const listed = remarks.slice(0, 10).map((k) => `${k + 1}${columns[k] ? ` (${show(columns[k])})` : ""}`);
    const which = `${listed.join(", ")}${remarks.length > 10 ? ", …" : ""}`;
    const subject = remarks.length > 1 ? `columns ${which} hold text, and are` : `column ${which} holds text, and is`;
    table.warn(`${name}, ${subject} passed over; column ${labelAt + 1} names the rows`);
  }
  const top = variables.map((k) => Number(cellAt(table, 0, k)));
  if (!header && options.header === undefined && top.length > 2 && top.every((value, i) => value === top[0] + i)) {
    const doubt = `${name}, line ${lineOf(table, 0)} counts ${top.slice(0, 3).join(", ")} and may name the columns`;
    // pandas writes such a header unless it is told not to.
    if (top[0] === 0) throw new InputError(`${doubt}; give --header or --no-header`);
    table.warn(`${doubt}, but is read as a row; --header or --no-header settles it`);
  }
  checkLimit(name, variables.length, "columns", LIMITS.dimension);
  const entries = gatherEntries(name);
  for (const [i, k] of variables.entries()) {
    const values = numberColumn(table, k);
    for (let j = 0; j < values.length; j++) entries.add(j, i, values[j]);
  }
  return {
    name,
    n: variables.length,
    rows: entries.toRows(rowCount(table)),
    names: header && variables.map((k, i) => columns[k].normalize() || String(i + 1)),
    rowNames: labelAt < 0 ? undefined : textColumn(table, labelAt),
  };
}

/** With no column of values, every entry is 1. */
function tripleMatrix(table: Table): Matrix {
  const { name, columns } = table;
  const rest = columns.map((_, k) => k).slice(hasIndexColumn(table) ? 1 : 0);
  const named = [ROW_NAMES, COLUMN_NAMES, VALUE_NAMES].map((names) => findColumn(table, ...names));
  const unnamed = rest.filter((k) => !named.includes(k));
  if (named[2] === undefined && rest.length > 3) {
    throw new InputError(`${name} has several columns that may hold the entries; call the right one "value"`);
  }
  const [rowAt, columnAt, valueAt] = named.map((k) => k ?? unnamed.shift());
  if (rowAt === undefined || columnAt === undefined) {
    throw new InputError(`${name} needs the columns row, column and value; ${describeColumns(table)}`);
  }
  const numbers = [rowAt, columnAt].map((k) => (isNumberColumn(table, k) ? numberColumn(table, k, COUNT) : undefined));
  const base = numbers.some((indices) => indices?.includes(0)) ? 0 : 1;
  const [down, across] = [rowAt, columnAt].map((k, side) => {
    const { codes = [], names } = numbers[side] ? {} : categoryColumn(table, k);
    const indices = numbers[side]?.map((index) => index - base) ?? Float64Array.from(codes);
    const size = indices.reduce((most, index) => Math.max(most, index)) + 1;
    checkLimit(name, size, side === 0 ? "rows" : "columns", LIMITS.dimension);
    const fromZero = (): string[] => Array.from({ length: size }, (_, index) => String(index));
    return { indices, size, names: names ?? (base === 0 ? fromZero() : undefined) };
  });
  const values = valueAt === undefined ? undefined : numberColumn(table, valueAt);
  const entries = gatherEntries(name);
  for (const [k, row] of down.indices.entries()) entries.add(row, across.indices[k], values?.[k] ?? 1);
  return { name, n: across.size, rows: entries.toRows(down.size), names: across.names, rowNames: down.names };
}
