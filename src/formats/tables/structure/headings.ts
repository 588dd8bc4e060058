// Headings among a crosstab's lines of data, as where a second table starts. Their numbers must not be rounded.
import { InputError } from "../../../problem/errors.js";
import { isNumeric, parseNumber } from "../../text/numbers.js";
import { type Part, partsAt } from "../description.js";
import { cellAt, lineOf, rowCount, type Table } from "../table.js";
import { isPeriod } from "../words.js";
import { joined, type Way } from "./axis.js";

/** More empty lines than this are a way of spacing one table. */
const MOST_GAPS: number = 2;

/** Refuses the header of a second table. A line that only may be one is a doubt. */
export function headingsWithin(table: Table, ways: readonly Way[], columns: readonly number[]): Part[] {
  const count = rowCount(table);
  const every = (row: number, test: (cell: string) => boolean): boolean =>
    columns.every((k) => test(cellAt(table, row, k)));
  const rises = (row: number): boolean =>
    every(row, (cell) => /^\d+(?:\.0)?$/.test(cell)) &&
    columns.every((k, c) => c === 0 || Number(cellAt(table, row, k)) > Number(cellAt(table, row, columns[c - 1])));
  const isNear = (cell: string): boolean => isNumeric(cell) && Math.abs(parseNumber(cell, "point") - 2000) < 700;
  const labelOf = (row: number): string => joined(ways, row, "\n");
  const followsGap = (row: number): boolean => row > 0 && lineOf(table, row) > lineOf(table, row - 1) + 1;
  const rows = Array.from({ length: count - 1 }, (_, row) => row);
  const areGapsRare = rows.filter(followsGap).length <= MOST_GAPS;
  const seen = new Set<string>();
  const doubtful = rows.filter((row) => {
    const isApart = followsGap(row) || (row > 0 && every(row - 1, (cell) => cell === ""));
    const areYears = columns.length > 1 && every(row, isPeriod) && rises(row) && !every(row + 1, isNear);
    const hasCorner = row > 0 && table.columns[0] !== "" && cellAt(table, row, 0) === table.columns[0];
    if (hasCorner || (isApart && (areYears || every(row, (cell) => /\p{L}{3}/u.test(cell))))) {
      const line = lineOf(table, row);
      const remedy = `give each table a file of its own (--skip ${line - 1} reads from there on)`;
      throw new InputError(`${table.name}, line ${line} seems to head a second table; ${remedy}`);
    }
    const startsAgain = isApart && !seen.has(labelOf(row)) && seen.has(labelOf(row + 1));
    seen.add(labelOf(row));
    const isOpening = row === 0 ? labelOf(0) === "" && labelOf(1) !== "" : followsGap(row) && areGapsRare;
    return areYears || startsAgain || (isOpening && rises(row));
  });
  const lines = doubtful.map((row) => lineOf(table, row));
  return partsAt("line", lines, { role: "data", doubt: 'if it holds headings, start it with "# ", or use --skip' });
}
