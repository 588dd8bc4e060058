// A table's totals as two laminar families. With subtotals down the rows, one has each row and each group of rows, and
// the other has each column and its part in each group. Subtotals across the columns are the same, turned round.
import { sumsOf, type TwoForests } from "../../../flows/network.js";
import { type LaminarForest, laminarForest } from "../../../matroids/laminar-family.js";
import { range } from "../../../problem/arrays.js";
import { checkArray, indexSet } from "../../../problem/checks.js";
import { InputError } from "../../../problem/errors.js";

export interface TableGroups {
  /** The rows, counted from 0, that each subtotal adds up. Any two groups are nested or disjoint. */
  readonly rowGroups?: readonly ArrayLike<number>[];
  /** The same for columns. A table may have groups of rows or of columns, but not both. */
  readonly columnGroups?: readonly ArrayLike<number>[];
}

/**
 * The families of the rows and of the columns, over the cells listed row by row. Each starts with its whole lines. The
 * groups follow in their own direction's family, and in the other one come their parts, group by group.
 */
export function forestsOf(
  height: number,
  width: number,
  { rowGroups = [], columnGroups = [] }: TableGroups = {},
): TwoForests {
  const [ofRows, ofColumns] = [
    groupForest(height, rowGroups, "rowGroups"),
    groupForest(width, columnGroups, "columnGroups"),
  ];
  if (rowGroups.length > 0 && columnGroups.length > 0) {
    throw new InputError(
      "a table with subtotals both ways may have no rounding that adds up; give rowGroups or columnGroups",
    );
  }
  const [first, second] = [new Int32Array(height * width), new Int32Array(height * width)];
  for (let r = 0, i = 0; r < height; r++) {
    for (let c = 0; c < width; c++, i++) {
      first[i] = (ofColumns.owners[c] + 1) * height + r;
      second[i] = (ofRows.owners[r] + 1) * width + c;
    }
  }
  return [
    { owners: first, ...(columnGroups.length > 0 ? parts(ofColumns, height) : linesInGroups(ofRows)) },
    { owners: second, ...(rowGroups.length > 0 ? parts(ofRows, width) : linesInGroups(ofColumns)) },
  ];
}

/** The sum of each row, then of each column, then of all the cells, which are listed row by row. */
export function marginsOf(cells: Float64Array, width: number): Float64Array {
  const [rows, columns] = forestsOf(cells.length / width, width).map((forest) => sumsOf(cells, forest));
  return Float64Array.from([...rows.subarray(0, -1), ...columns]);
}

function groupForest(count: number, groups: readonly ArrayLike<number>[], place: string): LaminarForest {
  checkArray(groups, place);
  return laminarForest(
    count,
    Array.from(groups, (group, g) => indexSet(group, `${place}[${g}]`, count)),
    place,
  );
}

/** The lines, and after them the groups that hold them. */
function linesInGroups({ owners, parents, order }: LaminarForest): Omit<LaminarForest, "owners"> {
  const setOf = (group: number): number => (group < 0 ? -1 : owners.length + group);
  return {
    parents: Int32Array.from([...owners, ...parents], setOf),
    order: Int32Array.from([...order.map(setOf), ...range(owners.length)]),
  };
}

/** The `count` lines that cross the groups, and after them their parts in each group. */
function parts({ parents, order }: LaminarForest, count: number): Omit<LaminarForest, "owners"> {
  const sets = range((parents.length + 1) * count);
  const inGroup = (groups: Int32Array, set: number): number =>
    (groups[Math.floor(set / count) - 1] + 1) * count + (set % count);
  return {
    parents: sets.map((set) => (set < count ? -1 : inGroup(parents, set))),
    order: sets.map((set) => (set < count ? set : inGroup(order, set))),
  };
}
