// A table of rows and columns, rounded so that its totals and subtotals still add up.
import { roundTwoLaminar } from "../../../flows/two-laminar.js";
import { checkArray, checkFields } from "../../../problem/checks.js";
import { InputError, unexpected } from "../../../problem/errors.js";
import type { Random } from "../../../problem/random.js";
import { CONTROLLED_OPTIONS, type ControlledOptions, roundInForests } from "./nested.js";
import { forestsOf, type TableGroups } from "./network.js";

export interface TableRoundingOptions extends ControlledOptions, TableGroups {}

/** A group's sum in each column, or in each row if it is a group of columns, and its sum in all. */
export interface Subtotal {
  readonly cells: number[];
  readonly total: number;
}

/** The totals are those of the rounded cells. */
export interface RoundedTable<Cell extends number | null = number> {
  readonly cells: Cell[][];
  readonly rowTotals: number[];
  readonly columnTotals: number[];
  readonly total: number;
  /** The sum over the cells of |rounded − given|. */
  readonly totalChange: number;
  /** The largest such change, of a cell or of a total. It is below the base. */
  readonly maxViolation: number;
  /** One for each of `rowGroups` or `columnGroups`, if those are given. */
  readonly subtotals?: Subtotal[];
  /** With `nearest`, the cells that go the other way in some rounding that is just as near. */
  readonly ties?: { row: number; column: number }[];
}

/** Rounds a table so that it still adds up. A cell that is null is empty, and stays so. */
export function roundTable(cells: readonly ArrayLike<number>[], options?: TableRoundingOptions): RoundedTable;
export function roundTable(
  cells: readonly ArrayLike<number | null>[],
  options?: TableRoundingOptions,
): RoundedTable<number | null>;
export function roundTable(
  cells: readonly ArrayLike<number | null>[],
  options: TableRoundingOptions = {},
): RoundedTable<number | null> {
  checkFields(options, "the options", [...CONTROLLED_OPTIONS, "rowGroups", "columnGroups"]);
  const given = flatten(cells);
  const [height, width] = [cells.length, cells[0].length];
  const { values, sums, ties, ...rest } = roundInForests(given, forestsOf(height, width, options), options);
  const groups = options.rowGroups?.length ? options.rowGroups : (options.columnGroups ?? options.rowGroups);
  const [along, across, count, length] = groups === options.rowGroups ? [0, 1, height, width] : [1, 0, width, height];
  const subtotal = (_: unknown, g: number): Subtotal => ({
    cells: Array.from(sums[across].subarray((g + 1) * length, (g + 2) * length)),
    total: sums[along][count + g],
  });
  return {
    cells: Array.from(cells, (row, r) => {
      const rounded = new Array<number | null>(width);
      for (let c = 0; c < width; c++) rounded[c] = row[c] === null ? null : values[r * width + c];
      return rounded;
    }),
    rowTotals: Array.from(sums[0].subarray(0, height)),
    columnTotals: Array.from(sums[1].subarray(0, width)),
    ...rest,
    ...(groups && { subtotals: Array.from(groups, subtotal) }),
    ...(options.nearest && { ties: Array.from(ties, (i) => ({ row: Math.floor(i / width), column: i % width })) }),
  };
}

/** 0 or 1 for each cell of a table of fractions, listed row by row, with each total at its floor or ceiling. */
export function roundFractions(fractions: Float64Array, width: number, random: Random): Uint8Array {
  return roundTwoLaminar(fractions, forestsOf(fractions.length / width, width), random);
}

/** The cells row by row, with 0 for an empty one. */
function flatten(cells: readonly ArrayLike<number | null>[]): Float64Array {
  checkArray(cells, "cells");
  if (cells.length > 0) checkArray(cells[0], "cells[0]");
  const width = cells[0]?.length ?? 0;
  if (width === 0) throw new InputError("the table has no cells; expected a list of rows, each a list of numbers");
  const values = new Float64Array(cells.length * width);
  for (let r = 0; r < cells.length; r++) {
    const row = cells[r];
    checkArray(row, `cells[${r}]`, width);
    for (let c = 0; c < width; c++) {
      const cell = row[c];
      if (cell !== null && !Number.isFinite(cell))
        throw unexpected(`cells[${r}][${c}]`, cell, "a finite number or null");
      values[r * width + c] = cell ?? 0;
    }
  }
  return values;
}
