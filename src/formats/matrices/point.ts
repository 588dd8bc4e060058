// One number for each variable: the point to round, or an answer to check.

import { InputError, show, unexpected } from "../../problem/errors.js";
import { isSolution, parseSolution, solutionName } from "../models/solution.js";
import {
  cellPlace,
  columnIndex,
  describeColumns,
  findColumn,
  isNumberColumn,
  numberColumn,
  PROBABILITY,
  type Requirement,
} from "../tables/columns.js";
import { defuse } from "../tables/csv.js";
import { cellAt, gridOf, hasIndexColumn, parseTable, type Table } from "../tables/table.js";
import { checkJson, looksLikeJson, numberSchema, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import type { Listing } from "../text/listing.js";
import { isNumeric } from "../text/numbers.js";
import type { Input, ReadOptions } from "../text/options.js";
import { readSource, type Source } from "../text/source.js";
import { isMatrixMarket, parseMatrixMarket } from "./matrix-market.js";

export interface PointOptions extends ReadOptions {
  /** The number of variables. */
  readonly n: number;
  /** Their names. A file that has names too is matched by them, in any order. */
  readonly names?: readonly string[];
  /** The column of a table, or the field of a JSON object, that holds the values. */
  readonly column?: string;
  /** The columns or fields to look for when `column` is not given. */
  readonly usual?: readonly string[];
  /** What each value must be: in [0, 1] by default. */
  readonly requirement?: Requirement;
  /** The matrix's number of rows. A point of that length shows that the matrix may be transposed. */
  readonly rowCount?: number;
}

const POINT_NAMES = ["y", "point", "p", "probability", "value", "x"];
const LABEL_NAMES = ["variable", "name", "column", "index", "i"];

/** A number stands for that value at every variable. */
export function readPoint(input: Input | number, options: PointOptions): Float64Array {
  const { n, requirement = PROBABILITY } = options;
  if (typeof input === "number") {
    if (!Number.isFinite(input) || !requirement.holds(input)) throw unexpected("--point", input, requirement.expected);
    return new Float64Array(n).fill(input);
  }
  const source = readSource(input, options);
  const listing = listingOf(source, options);
  const { values, placeOf } = listing;
  for (let k = 0; k < values.length; k++) {
    if (!requirement.holds(values[k])) throw unexpected(placeOf(k), values[k], requirement.expected);
  }
  return arrange(source.name, listing, options);
}

function listingOf(source: Source, options: PointOptions): Listing {
  if (looksLikeJson(source)) return jsonListing(source, options);
  if (isMatrixMarket(source)) return marketListing(source);
  if (isSolution(source)) return parseSolution(source);
  const { column, usual = POINT_NAMES, n } = options;
  // Lines such as 0,25 are decimals, not pairs: as labels, 0 and 1 could name only two variables.
  const lines = source.text.trim().split("\n", 100).slice(1);
  const commas = n > 2 && lines.length > 1 && lines.every((line) => /^\s*(?:[01](?:,\d[\de%+-]*)?\s*)?$/i.test(line));
  const delimiter = options.delimiter ?? (commas && !/^[a-z].*,/i.test(source.text) ? ";" : undefined);
  const expect = [column ?? [], usual, LABEL_NAMES].flat();
  return tableListing(parseTable(source, { ...options, delimiter, expect }), options);
}

function tableListing(table: Table, { column, usual = POINT_NAMES, n, names }: PointOptions): Listing {
  const { columns, header } = table;
  const { lines } = gridOf(table);
  const first = hasIndexColumn(table) ? 1 : 0;
  if (lines.length === 1 && n > 1 && column === undefined && isNumberColumn(table, first)) {
    const values = columns.slice(first).map((_, k) => numberColumn(table, first + k)[0]);
    return { values, labels: header && columns.slice(first), placeOf: (k) => cellPlace(table, 0, first + k) };
  }
  const last = columns.length - first <= 2 ? columns.length - 1 : undefined;
  const at = column === undefined ? (findColumn(table, ...usual) ?? last) : columnIndex(table, column);
  if (at === undefined) {
    const wanted = `a column called ${usual[0]}, or --point-column NAME`;
    throw new InputError(
      `${table.name} has ${columns.length} columns, so it needs ${wanted}; ${describeColumns(table)}`,
    );
  }
  const others = columns.map((_, k) => k).filter((k) => k !== at);
  // An id is the user's own code, so it tells nothing of a variable that has no name.
  const label =
    findColumn(table, ...LABEL_NAMES, ...(names ? ["id"] : [])) ??
    others.find((k) => !isNumberColumn(table, k) || !header || !columns[k]);
  const labels =
    label === undefined || label === at ? undefined : Array.from(lines, (_, row) => cellAt(table, row, label));
  const gap = lines.find((line, k) => line > (lines[k - 1] ?? header?.line ?? line) + 1);
  return { values: numberColumn(table, at), labels, gap: gap && gap - 1, placeOf: (k) => cellPlace(table, k, at) };
}

/** An array, an object that holds one as the commands' --json does, or an object of names and values. */
function jsonListing(source: Source, { column, usual = POINT_NAMES }: PointOptions): Listing {
  const { z } = zod();
  const { name } = source;
  const json = parseJson(source) as Record<string, unknown>;
  const field = (column === undefined ? usual : [column]).find((key) => Array.isArray(json[key])) ?? "";
  if (field || Array.isArray(json)) {
    const values = checkJson(name, field ? json[field] : json, z.array(numberSchema()), field);
    return { values, placeOf: (k) => `${name}: ${field}[${k}]` };
  }
  const labels = Object.keys(json);
  const schema = numberSchema();
  const values = labels.map((label) => checkJson(name, json[label], schema, show(label)));
  return { values, labels, placeOf: (k) => `${name}: ${show(labels[k])}` };
}

function marketListing(source: Source): Listing {
  const { name, n, rows } = parseMatrixMarket(source);
  if (n !== 1 && rows.length !== 1) throw new InputError(`${name} is ${rows.length} × ${n}; expected one column`);
  const values = new Float64Array(n * rows.length);
  for (const [j, { indices, coefficients }] of rows.entries()) {
    for (const [k, i] of indices.entries()) values[i + j] += coefficients[k];
  }
  return { values, placeOf: (k) => `${name}, entry ${k + 1}` };
}

/** The values in the variables' order: by their labels if those name or number the variables, else as they come. */
function arrange(name: string, listing: Listing, { n, names, rowCount }: PointOptions): Float64Array {
  const { values, labels, sparse, gap, placeOf } = listing;
  const numbers = labels && variableNumbers(labels, n, names);
  if (!labels || !numbers) {
    if (values.length === n) return Float64Array.from(values);
    const found = `${values.length} ${values.length === 1 ? "value" : "values"}`;
    const hint =
      (gap && values.length < n ? ` (line ${gap} is empty)` : "") +
      (values.length === rowCount
        ? `. The matrix has ${rowCount} rows, so it may be transposed: a variable is a column`
        : "");
    throw new InputError(`${name} has ${found}; expected ${n}, one for each variable${hint}`);
  }
  const point = new Float64Array(n).fill(NaN);
  for (const [k, label] of labels.entries()) {
    const i = numbers.get(label.normalize());
    if (i === undefined)
      throw new InputError(`${placeOf(k)} is for ${show(label)}, which is none of the ${n} variables`);
    if (!Number.isNaN(point[i])) throw new InputError(`${placeOf(k)} is a second value for ${show(label)}`);
    point[i] = values[k];
  }
  const absent = point.findIndex(Number.isNaN);
  if (absent < 0 || sparse) return point.map((value) => value || 0);
  const variable = names ? show(names[absent]) : `variable ${absent + 1}`;
  throw new InputError(`${name} has ${values.length} values, and none for ${variable}; expected ${n}`);
}

/** The variable that each label stands for, or nothing if the variables have no names to compare the labels with. */
function variableNumbers(
  labels: readonly string[],
  n: number,
  names: readonly string[] | undefined,
): Map<string, number> | undefined {
  const numbers = new Map<string, number>();
  // Our own writers respell some names. A name's own spelling comes last, so that it wins.
  for (const spelling of [solutionName, defuse, (name: string): string => name.normalize()]) {
    for (const [i, name] of names?.entries() ?? []) numbers.set(spelling(name), i);
  }
  const isNumbered = labels.every((label) => /^\d+$/.test(label));
  if (names && (!isNumbered || labels.every((label) => numbers.has(label)))) return numbers;
  if (!isNumbered && labels.some((label) => !isNumeric(label))) return undefined;
  const base = labels.includes("0") ? 0 : 1;
  return new Map(Array.from({ length: n }, (_, i) => [String(i + base), i]));
}
