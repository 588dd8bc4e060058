// Checks a rounded table against the table that it came from.
import type { TableAnswer } from "../formats/job-answers.js";
import { approximate, loadExact } from "./exact.js";
import { checkNested, type NestedRules } from "./nested.js";
import { type Finding, finding, type Verdict, verdict } from "./verdict.js";

export interface GivenTable {
  /** Null is an empty cell. */
  readonly cells: readonly ArrayLike<number | null>[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

export interface TableRules extends NestedRules {
  /** The rows, or else the columns, that each subtotal adds up. */
  readonly rowGroups?: readonly ArrayLike<number>[];
  readonly columnGroups?: readonly ArrayLike<number>[];
  /** For one column in long form, a second family of groups of rows. Their subtotals follow those of `rowGroups`. */
  readonly crossGroups?: readonly ArrayLike<number>[];
  /** What a fault calls each group. */
  readonly groupNames?: readonly string[];
}

/** A sum of the table: its cells, listed row by row, and what the answer says that it is. */
interface Sum {
  readonly name: string;
  readonly cells: readonly number[];
  readonly stated?: number | null;
}

export function checkTable(table: GivenTable, answer: TableAnswer, rules: TableRules = {}): Verdict {
  const { cells, rowNames, columnNames } = table;
  const [height, width] = [cells.length, cells[0].length];
  const rowName = (r: number): string => rowNames?.[r] ?? `row ${r + 1}`;
  const columnName = (c: number): string => columnNames?.[c] ?? `column ${c + 1}`;
  const shape = shapeFinding(table, answer, (r, c) => `${rowName(r)}, ${columnName(c)}`);
  if (!shape.holds) return verdict([shape]);

  const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
  const lines: Sum[][] = [
    upTo(height).map((r) => ({
      name: rowName(r),
      cells: upTo(width).map((c) => r * width + c),
      stated: answer.rowTotals?.[r],
    })),
    upTo(width).map((c) => ({
      name: columnName(c),
      cells: upTo(height).map((r) => r * width + c),
      stated: answer.columnTotals?.[c],
    })),
  ];
  const sums = lines.map((family) => [...family]);
  for (const [along, groups = []] of [rules.rowGroups, rules.columnGroups].entries()) {
    for (const [g, group] of groups.entries()) {
      const [places, subtotal] = [Array.from(group), answer.subtotals?.[g]];
      const members = places.map((k) => lines[along][k]);
      const name = rules.groupNames?.[g] ?? `${members[0]?.name} to ${members.at(-1)?.name}`;
      sums[along].push({ name, cells: members.flatMap((line) => line.cells), stated: subtotal?.total });
      for (const [k, line] of lines[1 - along].entries()) {
        const part = places.map((place) => line.cells[place]);
        // In one column the part is the whole group, and the second family is left to `crossGroups`.
        const family = along === 0 && width === 1 ? 0 : 1 - along;
        sums[family].push({ name: `${name}, ${line.name}`, cells: part, stated: subtotal?.cells?.[k] });
      }
    }
  }
  for (const [k, group] of (rules.crossGroups ?? []).entries()) {
    const g = (rules.rowGroups?.length ?? 0) + k;
    const members = Array.from(group).flatMap((r) => lines[0][r].cells);
    sums[1].push({
      name: rules.groupNames?.[g] ?? `group ${g + 1}`,
      cells: members,
      stated: answer.subtotals?.[g]?.total,
    });
  }
  const both = <Item>(of: (sum: Sum) => Item): [Item[], Item[]] => [sums[0].map(of), sums[1].map(of)];
  const [before, after] = [cells, answer.cells].map((rows) => rows.flatMap((row) => Array.from(row, Number)));
  const { findings, measures } = checkNested(
    {
      values: before,
      families: both((sum) => sum.cells),
      valueName: (i) => `${rowName(Math.floor(i / width))}, ${columnName(i % width)}`,
      setName: (f, s) => sums[f][s].name,
    },
    { values: after, sums: both((sum) => sum.stated), total: answer.total },
    rules,
  );
  return verdict([shape, ...findings, ...statedFindings(answer)], measures);
}

function statedFindings({ cells, stated = [] }: TableAnswer): Finding[] {
  const exact = loadExact();
  const faults = stated.flatMap(({ name, value, rows, columns }) => {
    const terms = rows.flatMap((r) => columns.map((c) => cells[r][c] ?? 0));
    const sum = terms.reduce((all, term) => all.add(exact(term)), exact(0));
    if (Number.isFinite(value) && sum.equals(exact(value))) return [];
    return [
      `${name} is given as ${Number.isNaN(value) ? "empty" : value}, but its cells add up to ${approximate(sum)}`,
    ];
  });
  return stated.length > 0 ? [finding("each stated total is the sum of its cells", faults)] : [];
}

function shapeFinding({ cells }: GivenTable, answer: TableAnswer, nameOf: (r: number, c: number) => string): Finding {
  const claim = "the table has the same shape, and the same empty cells";
  if (answer.cells.length !== cells.length)
    return finding(claim, [`it has ${answer.cells.length} rows, not ${cells.length}`]);
  const faults = answer.cells.flatMap((row, r) => {
    if (row.length !== cells[r].length) return [`row ${r + 1} has ${row.length} cells, not ${cells[r].length}`];
    const fits = (cell: number | null, c: number): boolean =>
      cells[r][c] === null ? cell === null : Number.isFinite(cell);
    return row.flatMap((cell, c) => (fits(cell, c) ? [] : [`${nameOf(r, c)} is ${cell ?? "empty"}`]));
  });
  return finding(claim, faults);
}
