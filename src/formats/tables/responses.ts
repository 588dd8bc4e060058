// A drawn sample and what was measured on it. The lines that were not drawn may be empty.
import type { Variable } from "../../applications/columns.js";
import { indicesWhere } from "../../problem/arrays.js";
import { InputError, show } from "../../problem/errors.js";
import { checkLimit } from "../text/limits.js";
import { lastPlace } from "../text/numbers.js";
import type { Input, ReadOptions } from "../text/options.js";
import {
  ANY_NUMBER,
  categoryColumn,
  cellPlace,
  columnIndex,
  findColumn,
  isNumberColumn,
  numberColumn,
  type Requirement,
} from "./columns.js";
import { type DesignFile, type DesignNames, INCLUSION, readDesign, SELECTED } from "./design.js";
import { lineOf, rowCount, type Table } from "./table.js";

export interface ResponseNames extends DesignNames {
  /** The columns to estimate. Text is counted by category. */
  readonly total: readonly string[];
  /** The column that marks the sample. */
  readonly selected?: string;
}

export interface Responses extends DesignFile {
  readonly x: Uint8Array;
  /** Known at every drawn unit. */
  readonly variables: readonly Variable[];
}

/** Each is an estimate of its own. A column with more is one of names. */
const MOST_CATEGORIES = 1000;

const BIT: Requirement = { expected: "0 or 1", holds: (value) => value === 0 || value === 1 };

export function readResponses(input: Input, flags: ResponseNames & ReadOptions): Responses {
  const file = readDesign(input, flags, [...flags.total, flags.selected ?? SELECTED]);
  const { table } = file;
  const x = selectionOf(table, flags.selected);
  checkFit(file, x);
  checkRecorded(file, x);
  const columns = new Set(flags.total.map((name) => columnIndex(table, name)));
  return { ...file, x, variables: [...columns].flatMap((k) => variablesIn(table, k, x)) };
}

function selectionOf(table: Table, name?: string): Uint8Array {
  const k = name === undefined ? findColumn(table, SELECTED) : columnIndex(table, name);
  if (k !== undefined) return Uint8Array.from(numberColumn(table, k, BIT));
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
  if (size === x.length || Math.abs(size - expected) < 1 - 1e-6) return;
  const misfit = `${table.name} has ${size} drawn lines, and its probabilities add up to ${Number(expected.toFixed(4))}`;
  if (target) throw new InputError(`${misfit}; give the flags that drew the sample`);
  table.warn(
    `${misfit}; if drawn units are missing, or these are not the draw's probabilities, the estimates are biased`,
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

function variablesIn(table: Table, k: number, x: Uint8Array): Variable[] {
  const column = table.columns[k];
  const refuseGap = (isGap: (row: number) => boolean): void => {
    const row = x.findIndex((bit, i) => bit === 1 && isGap(i));
    if (row >= 0) throw new InputError(`${cellPlace(table, row, k)} is missing; every drawn unit needs a value`);
  };
  if (isNumberColumn(table, k)) {
    const values = numberColumn(table, k, { ...ANY_NUMBER, optional: true });
    refuseGap((row) => Number.isNaN(values[row]));
    return [{ column, values }];
  }
  const { codes, names } = categoryColumn(table, k, { optional: true });
  refuseGap((row) => codes[row] < 0);
  const drawn = indicesWhere(x.length, (row) => x[row] === 1);
  const seen = new Set(drawn.map((row) => codes[row]));
  checkLimit(`${table.name}, column ${show(column)},`, seen.size, "categories", MOST_CATEGORIES);
  return Array.from(seen, (code) => ({
    column,
    category: names[code],
    members: drawn.filter((row) => codes[row] === code),
  }));
}
