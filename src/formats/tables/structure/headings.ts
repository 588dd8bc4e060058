// Headings among a crosstab's lines of data, as where a second table starts. Their numbers must not be rounded.
import { InputError } from "../../../problem/errors.js";
import { isMissing, isNumeric, parseNumber } from "../../text/numbers.js";
import type { Judgement } from "../description.js";
import { cellAt, lineOf, rowCount, type Table } from "../table.js";
import { countsRows, isPeriod } from "../words.js";
import { joined, type Way } from "./axis.js";

/** More empty lines than this are a way of spacing one table. */
const MOST_GAPS: number = 2;

export const MAY_HEAD: Judgement = { role: "data", doubt: 'if it holds headings, start it with "# ", or use --skip' };

/** Refuses the header of a second table, and gives the file's lines that only may hold headings. */
export function headingsWithin(table: Table, ways: readonly Way[], columns: readonly number[]): number[] {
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
  const isApart = (row: number): boolean => followsGap(row) || (row > 0 && every(row - 1, (cell) => cell === ""));
  const areGapsRare = rows.filter(followsGap).length <= MOST_GAPS;
  const firstRows = new Map(rows.some(isApart) ? rows.map((row) => [labelOf(row), row] as const).reverse() : []);
  const isSeen = (row: number, before: number): boolean => (firstRows.get(labelOf(row)) ?? count) < before;
  const doubtful = rows.filter((row) => {
    const areYears = columns.length > 1 && every(row, isPeriod) && rises(row) && !every(row + 1, isNear);
    const hasCorner = row > 0 && table.columns[0] !== "" && cellAt(table, row, 0) === table.columns[0];
    if (hasCorner || (isApart(row) && (areYears || every(row, (cell) => /\p{L}{3}/u.test(cell))))) {
      const line = lineOf(table, row);
      const remedy = `give each table a file of its own (--skip ${line - 1} reads from there on)`;
      throw new InputError(`${table.name}, line ${line} seems to head a second table; ${remedy}`);
    }
    if (areYears) return true;
    if (row > 0)
      return (
        isApart(row) && ((!isSeen(row, row) && isSeen(row + 1, row)) || (followsGap(row) && areGapsRare && rises(row)))
      );
    // Right under the header, a line with no label may give the units, and one of 1, 2, 3, … numbers the columns.
    if (labelOf(0) === "") return labelOf(1) !== "" && !every(0, isMissing);
    return countsRows(table.columns.length, (k) => cellAt(table, 0, k)) && !isNumeric(cellAt(table, 1, 0));
  });
  return doubtful.map((row) => lineOf(table, row));
}
