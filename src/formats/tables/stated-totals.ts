// The line and the column in which a table states its own totals: which they are, and whether they are right.
import { sum } from "simple-statistics";
import { InputError, show } from "../../problem/errors.js";
import { lastPlace } from "../text/numbers.js";
import { cellPlace } from "./columns.js";
import { cellAt, lineOf, rowCount, type Table } from "./table.js";

/** A row and a column of the table. */
export interface Totals {
  readonly row?: number;
  readonly column?: number;
}

/** The numbers of each column that has them, with NaN for an empty cell. */
type Values = ReadonlyMap<number, Float64Array>;

/** One of the table's rows, or one of its columns. */
interface Line {
  readonly index: number;
  readonly labels: readonly string[];
}

/** A cell that states a total, and the cells that it should be the sum of. */
interface Claim {
  readonly row: number;
  readonly column: number;
  readonly stated: number;
  readonly terms: number[];
}

const TOTAL =
  /^(?:(?:grand|row|column) )?(?:totals?|sum|summe|gesamt|insgesamt|totaal|totale|合计|合計|итого|всего):?$/iu;
/** These may also name an ordinary line, so its numbers decide. */
const PERHAPS_TOTAL = /\b(?:totals?|all|overall)\b/i;
const SUBTOTAL = /^sub-?\s?totals?\b|\bsub-?totals?$/i;

/** A last line under any other name is taken for totals if this many of its numbers are exactly the sums. */
const LEAST_EVIDENCE = 3;

/** Binary arithmetic, ours or a spreadsheet's, leaves a sum off by at most this share of its terms' sizes. */
const NOISE = 1e-13;

/** `labels` are those of each row. */
export function findTotals(table: Table, values: Values, labels: readonly (readonly string[])[]): Totals {
  const rows = labels.map((names, index) => ({ index, labels: names }));
  const columns = [...values.keys()].map((index) => ({ index, labels: [table.columns[index]] }));
  const rowPlace = (row: number): string => `line ${lineOf(table, row)}`;
  return {
    row: findLine(table, rows, rowPlace, (row) => downColumns(values, row)),
    column: findLine(
      table,
      columns,
      (k) => `column ${k + 1}`,
      (k) => acrossRows(table, values, k),
    ),
  };
}

function findLine(
  table: Table,
  lines: readonly Line[],
  placeOf: (index: number) => string,
  claimsOf: (index: number) => Claim[],
): number | undefined {
  if (lines.length < 2) return undefined;
  const called = (pattern: RegExp): Line[] => lines.filter(({ labels }) => labels.some((text) => pattern.test(text)));
  const named = called(TOTAL);
  const [extra] = [...called(SUBTOTAL), ...(named.length > 1 ? named : [])];
  if (extra) {
    throw new InputError(
      `${table.name}, ${placeOf(extra.index)} looks like subtotals, which cannot be kept; ` +
        "leave one line and one column of totals at most, or give --no-totals to round it as data",
    );
  }
  if (named.length === 1) return named[0].index;
  const hinted = called(PERHAPS_TOTAL).filter((line) => line === lines[0] || line === lines.at(-1));
  for (const line of new Set([...hinted, ...lines.slice(-1)])) {
    const claims = claimsOf(line.index);
    const evidence = claims.filter(({ terms }) => terms.filter(Boolean).length > 1).length;
    const place = `${table.name}, ${placeOf(line.index)}`;
    const isHinted = hinted.includes(line);
    const fits = (claim: Claim): boolean => errorOf(claim) <= (isHinted ? leewayOf(claim) : 0);
    if (evidence >= (isHinted ? 1 : LEAST_EVIDENCE) && claims.every(fits)) {
      if (!isHinted)
        table.warn(`${place} is the sum of the others, so it is read as totals; --no-totals reads it as data`);
      return line.index;
    }
    if (isHinted)
      table.warn(`${place} (${show(line.labels.join(", "))}) is not the sum of the others, so it is read as data`);
  }
  return undefined;
}

/** Refuses a wrong total. One that is off by no more than the cells' own rounding explains only gets a warning. */
export function checkStatedTotals(table: Table, values: Values, { row, column }: Totals): void {
  const body = new Map([...values].filter(([k]) => k !== column));
  const across = column === undefined ? [] : acrossRows(table, values, column);
  const everyCell = (): number[] => [...body.values()].flatMap((cells) => termsOf(cells, row));
  const claims = [
    ...(row === undefined ? [] : downColumns(body, row)),
    ...across.filter((claim) => claim.row !== row),
    ...across.filter((claim) => claim.row === row).map((claim) => ({ ...claim, terms: everyCell() })),
  ];
  const describe = ([first, ...others]: readonly Claim[]): string =>
    `${cellPlace(table, first.row, first.column)} states the total ${cellAt(table, first.row, first.column)}, ` +
    `but its cells add up to ${Number(sum(first.terms).toPrecision(14))}` +
    (others.length > 0 ? ` (and ${others.length} more ${others.length > 1 ? "totals are" : "total is"} off)` : "");
  const off = claims.filter((claim) => errorOf(claim) > 0);
  const wrong = off.filter((claim) => errorOf(claim) > leewayOf(claim));
  if (wrong.length > 0) throw new InputError(`${describe(wrong)}; correct it, or give --no-totals if it is no total`);
  if (off.length > 0) table.warn(`${describe(off)}; the sums of the cells are used`);
}

function downColumns(values: Values, row: number): Claim[] {
  return [...values]
    .filter(([, cells]) => !Number.isNaN(cells[row]))
    .map(([column, cells]) => ({ row, column, stated: cells[row], terms: termsOf(cells, row) }));
}

function acrossRows(table: Table, values: Values, column: number): Claim[] {
  const others = [...values].filter(([k]) => k !== column).map(([, cells]) => cells);
  const claims = Array.from({ length: rowCount(table) }, (_, row) => {
    const terms = others.map((cells) => cells[row]).filter((value) => !Number.isNaN(value));
    return { row, column, stated: values.get(column)?.[row] ?? NaN, terms };
  });
  return claims.filter(({ stated }) => !Number.isNaN(stated));
}

function termsOf(cells: Float64Array, without: number | undefined): number[] {
  return Array.from(cells).filter((value, row) => row !== without && !Number.isNaN(value));
}

/** How far the stated total is from the sum, less what binary arithmetic explains. */
function errorOf({ stated, terms }: Claim): number {
  return Math.abs(stated - sum(terms)) - NOISE * sum(terms.map(Math.abs));
}

/** Half a unit in the last place of the total, and of each cell, all of which may have been rounded for print. */
function leewayOf({ stated, terms }: Claim): number {
  const unit = terms.reduce((least, term) => Math.min(least, lastPlace(term)), 1);
  return (lastPlace(stated) + terms.length * unit) / 2;
}
