// A table in long form: one column of values, whose lines are grouped in two ways.
import { type ControlledOptions, roundNested } from "./nested.js";
import type { RoundedTable } from "./round-table.js";

/** As `roundTable` on one column. The subtotals are those of the first family of groups, and then of the second. */
export function roundLongTable(
  cells: readonly (readonly (number | null)[])[],
  families: readonly [readonly ArrayLike<number>[], readonly ArrayLike<number>[]],
  options: ControlledOptions,
): RoundedTable<number | null> {
  const { values, sums, ties, ...rest } = roundNested({ values: cells.map(([cell]) => cell ?? 0), families }, options);
  return {
    cells: cells.map(([cell], row) => [cell === null ? null : values[row]]),
    rowTotals: Array.from(values),
    columnTotals: [rest.total],
    ...rest,
    subtotals: [...sums[0], ...sums[1]].map((total) => ({ cells: [total], total })),
    ...(options.nearest && { ties: Array.from(ties, (row) => ({ row, column: 0 })) }),
  };
}
