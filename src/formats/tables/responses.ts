// A drawn sample and what was measured on it. Only the drawn lines count: the others may hold anything.
import { type Group, groupsOf, type Variable } from "../../applications/columns.js";
import { indicesWhere, membersOf, sumOver } from "../../problem/arrays.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { checkLimit } from "../text/limits.js";
import { isMissing, isNumeric, lastPlace } from "../text/numbers.js";
import type { Input, ReadOptions } from "../text/options.js";
import {
  ANY_NUMBER,
  categoryColumn,
  cellPlace,
  columnIndex,
  findColumn,
  isNumberColumn,
  numberColumn,
  someCell,
} from "./columns.js";
import { crossedColumns } from "./covariates.js";
import { undefuse } from "./csv.js";
import { type DesignFile, type DesignNames, INCLUSION, readDesign, SELECTED } from "./design.js";
import { remembering, rowAt } from "./grid.js";
import { cellAt, gridOf, lineOf, rowCount, type Table } from "./table.js";

export interface ResponseNames extends DesignNames {
  /** The columns to estimate. Text is counted by category. */
  readonly total: readonly string[];
  /** The columns whose categories, crossed, are the domains to estimate over. */
  readonly by?: readonly string[];
  /** The column that marks the sample. */
  readonly selected?: string;
}

/** What to estimate: a variable that is known at every drawn unit, and the drawn units of its domain, if it has one. */
export type Measured = Variable & { readonly domain?: Group };

export interface Responses extends DesignFile {
  readonly x: Uint8Array;
  readonly variables: readonly Measured[];
}

/** Each is an estimate of its own. A column with more is one of names. */
const MOST_CATEGORIES = 1000;

const MOST_ESTIMATES = 20_000;

/** A size this far from the sum of its probabilities is neither its floor nor its ceiling. */
const MISFIT = 1 - 1e-6;

/** So many different amounts are hardly the names of classes. */
const MANY_AMOUNTS = 4;

/** Yes and no, as R, pandas and spreadsheets in a few languages write them. */
const YES = /^(?:true|t|yes|y|wahr|vrai|verdadero)$/i;
const NO = /^(?:false|f|no|n|falsch|faux|falso)$/i;

export function readResponses(input: Input, flags: ResponseNames & ReadOptions): Responses {
  const { total, by = [] } = flags;
  const file = readDesign(input, flags, [...total, ...by, flags.selected ?? SELECTED]);
  const { table } = file;
  const x = selectionOf(table, flags.selected);
  checkFit(file, x);
  checkRecorded(file, x);
  checkStrata(file, x);
  const drawn = drawnLines(table, x);
  const columns = new Set(total.map((name) => columnIndex(table, name)));
  const variables = [...columns].flatMap((k) => variablesIn(table, k, drawn));
  if (by.length === 0) return { ...file, x, variables };
  const domains = domainsOf(drawn, by, flags);
  checkLimit(`--by with ${domains.length} domains`, domains.length * variables.length, "estimates", MOST_ESTIMATES);
  return { ...file, x, variables: variables.flatMap((variable) => domains.map((domain) => ({ ...variable, domain }))) };
}

/** The drawn lines as a table of their own, and the place of each in the whole. */
interface Drawn {
  readonly lines: Table;
  readonly units: Int32Array;
}

function drawnLines(table: Table, x: Uint8Array): Drawn {
  const units = membersOf(x);
  if (units.length === 0) throw new InputError(`${table.name} has no drawn line, so nothing can be estimated`);
  if (units.length === x.length) return { lines: table, units };
  const rows = Array.from(units, (row) => rowAt(gridOf(table), row, table.columns.length));
  return { lines: Object.create(table, { rows: { value: rows } }), units };
}

function domainsOf({ lines, units }: Drawn, by: readonly string[], { missing }: ResponseNames): Group[] {
  const labels = crossedColumns(lines, by, { missing });
  checkLimit(`${lines.name}, --by ${by.join(",")},`, labels.names.length, "domains", MOST_CATEGORIES);
  return groupsOf(labels, "--by", units.length).map(({ label, members }) => ({
    label: undefuse(label),
    members: members.map((row) => units[row]),
  }));
}

function bitsIn(table: Table, k: number): Uint8Array {
  const bitAt = remembering(gridOf(table), (text, row) => {
    if (YES.test(text) || /^\+?1(?:[.,]0*)?(?:e[+-]?0+)?$/i.test(text)) return 1;
    if (NO.test(text) || /^[+-]?0(?:[.,]0*)?(?:e[+-]?0+)?$/i.test(text)) return 0;
    throw unexpected(cellPlace(table, row, k), text, "0 or 1, or else TRUE or FALSE");
  });
  return new Uint8Array(rowCount(table)).map((_, row) => bitAt(row, k));
}

function selectionOf(table: Table, name?: string): Uint8Array {
  const k = name === undefined ? findColumn(table, SELECTED) : columnIndex(table, name);
  if (k !== undefined) return bitsIn(table, k);
  if (findColumn(table, `${SELECTED}_1`) !== undefined) {
    throw new InputError(`${table.name} holds several draws; choose one, as with --selected ${SELECTED}_1`);
  }
  table.warn(`${table.name} has no column ${show(SELECTED)}, so every line counts as drawn; --selected names another`);
  return new Uint8Array(rowCount(table)).fill(1);
}

/** Flags that are not those of the draw give wrong estimates, so a sample that its design cannot give is refused. */
function checkFit({ table, design: { probabilities }, target }: DesignFile, x: Uint8Array): void {
  const size = x.reduce((count, bit) => count + bit, 0);
  if (target && size === x.length) {
    throw new InputError(
      `--size needs the whole population, but every line of ${table.name} is drawn; give --probability ${INCLUSION}`,
    );
  }
  const row = x.findIndex((bit, i) => probabilities[i] === 1 - bit);
  if (row >= 0) {
    const found = `is ${x[row] ? "" : "not "}drawn, but its probability is ${probabilities[row]}`;
    throw new InputError(`${table.name}, line ${lineOf(table, row)} ${found}; give the flags that drew the sample`);
  }
  const expected = probabilities.reduce((sum, p) => sum + p, 0);
  if (size === x.length || Math.abs(size - expected) < MISFIT) return;
  const misfit = `${table.name} has ${size} drawn lines, and its probabilities add up to ${Number(expected.toFixed(4))}`;
  if (target) throw new InputError(`${misfit}; give the flags that drew the sample`);
  table.warn(
    `${misfit}; if drawn units are missing, or these are not the draw's probabilities, the estimates are biased. For a part of the population, keep every line and give --by`,
  );
}

/** `sample --size` records its probabilities. Other ones are refused, or warned of if the caller gave them outright. */
function checkRecorded({ table, design: { probabilities }, target }: DesignFile, x: Uint8Array): void {
  const k = findColumn(table, INCLUSION);
  if (k === undefined || !isNumberColumn(table, k)) return;
  const recorded = numberColumn(table, k, { ...ANY_NUMBER, optional: true });
  // A spreadsheet may have saved them with fewer digits.
  const row = recorded.findIndex((p, i) => x[i] === 1 && Math.abs(p - probabilities[i]) > lastPlace(p) / 2 + 1e-9);
  if (row < 0) return;
  const [found, given] = [recorded[row], probabilities[row]].map((p) => Number(p.toPrecision(6)));
  const misfit = `${cellPlace(table, row, k)} is ${found}, but the flags give that unit the probability ${given}`;
  if (target) throw new InputError(`${misfit}; give the flags that drew the sample, or --probability ${INCLUSION}`);
  table.warn(`${misfit}; if that is not the draw's, the estimates are biased`);
}

/** A whole population whose sample has the right size may still have the wrong one in a stratum. */
function checkStrata({ table, design: { probabilities, strata }, target }: DesignFile, x: Uint8Array): void {
  const surplus = probabilities.reduce((sum, p, i) => sum + x[i] - p, 0);
  if (!strata || !x.includes(0) || Math.abs(surplus) > MISFIT) return;
  for (const { label, members } of groupsOf(strata, "strata", x.length)) {
    const [size, expected] = [sumOver(members, x), sumOver(members, probabilities)];
    if (Math.abs(size - expected) < MISFIT) continue;
    const misfit = `${table.name}: the stratum ${show(label)} has ${size} drawn lines, and its probabilities add up to ${Number(expected.toFixed(4))}`;
    if (typeof target?.size === "object") throw new InputError(`${misfit}; give the flags that drew the sample`);
    table.warn(`${misfit}; --strata must be those that drew the sample, and --by gives estimates for other groups`);
    return;
  }
}

function variablesIn(table: Table, k: number, { lines, units }: Drawn): Variable[] {
  const column = undefuse(table.columns[k]);
  const refuseGap = (row: number): void => {
    if (row >= 0) throw new InputError(`${cellPlace(lines, row, k)} is missing; every drawn unit needs a value`);
  };
  if (isNumberColumn(lines, k)) {
    // If the other lines hold nothing but numbers, they help to tell the decimal mark.
    const source = someCell(table, k, (text) => !isNumeric(text) && !isMissing(text)) ? lines : table;
    const read = numberColumn(source, k, { ...ANY_NUMBER, optional: true });
    const values = new Float64Array(rowCount(table)).fill(NaN);
    for (const [row, i] of units.entries()) values[i] = read[source === table ? i : row];
    refuseGap(units.findIndex((i) => Number.isNaN(values[i])));
    return [{ column, values }];
  }
  const { codes, names } = categoryColumn(lines, k, { optional: true });
  refuseGap(codes.indexOf(-1));
  checkLimit(`${table.name}, column ${show(column)},`, names.length, "categories", MOST_CATEGORIES);
  const amounts = names.filter((name) => isNumeric(name.replace(/\s*\p{L}+$/u, "")));
  if (amounts.length >= MANY_AMOUNTS) {
    const row = codes.findIndex((code) => !isNumeric(names[code]));
    table.warn(
      `${cellPlace(lines, row, k)} is ${show(cellAt(lines, row, k))}, and the column is counted by category; ` +
        "for a total, every drawn unit needs a bare number",
    );
  }
  return names.map((name, code) => ({
    column,
    category: undefuse(name),
    members: indicesWhere(codes.length, (row) => codes[row] === code).map((row) => units[row]),
  }));
}
