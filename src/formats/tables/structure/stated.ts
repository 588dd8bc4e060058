// The cells in which a table states its own totals, and whether they are right.
import { sum } from "simple-statistics";
import { InputError, show } from "../../../problem/errors.js";
import { lastPlace } from "../../text/numbers.js";
import { cellPlace } from "../columns.js";
import { cellAt, type Table } from "../table.js";
import { NOISE } from "./axis.js";

/** A cell of the table, with the rows and columns of data whose sum it is. Those count among the data alone. */
export interface StatedTotal {
  readonly row: number;
  readonly column: number;
  readonly value: number;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

interface Body {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly cells: readonly (readonly (number | null)[])[];
}

/** Refuses a wrong total. One that is off by no more than the cells' own rounding explains only gets a warning. */
export function checkStatedTotals(body: Body, totals: readonly StatedTotal[]): void {
  const claims = totals.map((total) => {
    const terms = total.rows.flatMap((r) => total.columns.map((c) => body.cells[r][c] ?? 0));
    return { total, terms, error: Math.abs(total.value - sum(terms)) - NOISE * sum(terms.map(Math.abs)) };
  });
  const off = claims.filter(({ error }) => error > 0);
  const wrong = off.filter(({ total, terms, error }) => error > leewayOf(total.value, terms));
  const [first, ...others] = wrong.length > 0 ? wrong : off;
  if (!first) return;
  const { table } = body;
  const { row, column, value } = first.total;
  const added = Number(sum(first.terms).toPrecision(14));
  const more =
    others.length > 0 ? ` (and ${others.length} more ${others.length > 1 ? "totals are" : "total is"} off)` : "";
  const fault = `${cellPlace(table, row, column)} states the total ${cellAt(table, row, column)}, but its cells add up to ${added}${more}`;
  const gap = value > added ? gapIn(body, first.total) : undefined;
  if (wrong.length === 0) table.warn(`${fault}${gap ? `; ${gap}` : ""}; the sums of the cells are used`);
  else if (!gap)
    throw new InputError(
      `${fault}; correct it, or give --no-totals if it is no total, or --values if it sums only some columns`,
    );
  else
    throw new InputError(
      `${gap}, so a total cannot be kept: ${fault}. Round the table before any cell is withheld, or take out its totals`,
    );
}

/** A cell of the sum that has no number, by choice one with a mark. */
function gapIn({ table, rows, columns, cells }: Body, total: StatedTotal): string | undefined {
  const gaps = total.rows.flatMap((r) =>
    total.columns.filter((c) => cells[r][c] === null).map((c) => [rows[r], columns[c]] as const),
  );
  const gap = gaps.find((place) => cellAt(table, ...place) !== "") ?? gaps[0];
  const text = gap && cellAt(table, ...gap);
  return gap && `${cellPlace(table, ...gap)} is ${text ? show(text) : "empty"} and counts as 0`;
}

/** Half a unit in the last place of the total, and of each cell, all of which may have been rounded for print. */
function leewayOf(stated: number, terms: readonly number[]): number {
  const unit = terms.reduce((least, term) => Math.min(least, lastPlace(term)), 1);
  return (lastPlace(stated) + terms.length * unit) / 2;
}
