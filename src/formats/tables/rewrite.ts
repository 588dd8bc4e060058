// A user's own table written back, with columns added or cells replaced.
import { iconv } from "../text/libraries.js";
import { markShownBy } from "../text/numbers.js";
import { type Cell, checkNewColumn, defuse, toCsv } from "./csv.js";
import type { Table } from "./table.js";

export interface NewColumn {
  readonly name: string;
  /** One for each row. With `labels`, these are codes: row i gets `labels[values[i]]`. */
  readonly values: ArrayLike<Cell>;
  readonly labels?: readonly string[];
}

export interface Changes {
  readonly add?: readonly NewColumn[];
  /** A cell's new value, or undefined to leave it. Rows and columns count from 0. */
  readonly replace?: (row: number, column: number) => Cell | undefined;
  /** Leaves a cell that looks like a formula as it is. */
  readonly verbatim?: boolean;
}

/** The table in pieces, saved as it was: the same delimiter, decimal mark, encoding and line endings. */
export function* rewriteTable(table: Table, { add = [], replace, verbatim }: Changes): Generator<Uint8Array, void> {
  for (const { name } of add) checkNewColumn(table, name);
  const { header, rows, delimiter, saving } = table;
  const comma =
    (table.decimal ?? rows.flatMap(({ cells }) => cells.flatMap((c) => markShownBy(c) ?? []))[0]) === "comma";
  const text = (cell: Cell): string => (typeof cell === "number" && comma ? String(cell).replace(".", ",") : `${cell}`);
  const body = rows.map(({ cells }, row) => [
    ...cells.map((cell, k) => text(replace?.(row, k) ?? cell)),
    ...add.map(({ values, labels }) => text(labels ? labels[values[row] as number] : values[row])),
  ]);
  const lines = [...(header ? [[...table.columns, ...add.map(({ name }) => name)]] : []), ...body];
  if (!verbatim && lines.some((cells) => cells.some((cell) => defuse(cell) !== cell))) {
    table.warn(`${table.name} has a formula, which is written as text with ' in front; --verbatim changes no cell`);
  }
  const whole = `${saving.byteOrderMark ? "\uFEFF" : ""}${toCsv(lines, delimiter, verbatim)}`;
  yield iconv().encode(whole.replaceAll("\n", saving.newline), saving.encoding, { addBOM: false });
}
