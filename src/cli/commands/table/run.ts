// `dround table`: reads a table with its labels and totals, and writes it back rounded.
import { basename } from "node:path";
import { multiplier, total } from "../../../applications/jobs/multiples.js";
import { roundLongTable } from "../../../applications/jobs/tables/long.js";
import { marginsOf } from "../../../applications/jobs/tables/network.js";
import { type RoundedTable, roundTable } from "../../../applications/jobs/tables/round-table.js";
import { type Crosstab, groupsOf, parseCrosstab } from "../../../formats/tables/crosstab.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { marksOfTable } from "../../../formats/tables/decimals.js";
import { inWords } from "../../../formats/tables/description.js";
import { rewriteTable } from "../../../formats/tables/rewrite.js";
import type { StatedTotal } from "../../../formats/tables/structure/stated.js";
import { lineOf } from "../../../formats/tables/table.js";
import { readSource } from "../../../formats/text/source.js";
import type { TableRuleFlags } from "../../job-options.js";
import { type Comparison, inFull, type Listing, reportPage, summaryText } from "../../job-output.js";
import type { RoundingFlags, VerbatimFlags } from "../../options.js";
import { counted, deliver, formatNumber, guardOutputs, printable } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";

export type TableFlags = RoundingFlags & TableRuleFlags & VerbatimFlags;

type Rounded = RoundedTable<number | null>;

const MOST_TIES: number = 10;

export async function runTable(file: string, flags: TableFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { base = 1, scaleTo, seed, method, effort, verbatim } = flags;
  const nearest = Boolean(flags.nearest || flags.polish);
  const given = parseCrosstab(readSource(file, flags), flags);
  const groups = groupsOf(given);
  const { rowGroups, columnGroups, crossGroups } = groups;
  const result = withProgressBar("rounding the table", (onProgress) => {
    const options = { base, nearest, scaleTo, seed, method, effort, onProgress };
    if (crossGroups) return roundLongTable(given.cells, [rowGroups ?? [], crossGroups], options);
    return roundTable(given.cells, { ...options, rowGroups, columnGroups });
  });
  warnOfTies(given, result);
  const { rowNames, columnNames } = given;
  const size = `${counted(rowNames.length, "row")} and ${counted(columnNames.length, "column")}`;
  const sum = inFull(total(given.cells.map((row) => total(row.map(Number)))));
  const lines = [
    `Rounded ${size} to multiples of ${base}, ${nearest ? "with the least total change" : "at random and with no bias"}.`,
    ...(given.kept.length > 0 ? [printable(`It also keeps ${inWords(given.kept)}.`)] : []),
    `The grand total ${scaleTo === undefined ? "went" : "was scaled"} from ${sum} to ${result.total}. The cells moved by ` +
      `${formatNumber(result.totalChange)} in all, and no cell or total by more than ${formatNumber(result.maxViolation)}.`,
  ];
  await deliver(flags, {
    summary: () => summaryText(lines, [listing(given, result), subtotalListing(given, result)]),
    json: () => ({ ...result, rowNames, columnNames, ...groups }),
    out: () => rewriteTable(given.table, { replace: replacer(given, result, base), verbatim }),
    report: () =>
      reportPage(`${basename(file)}, rounded`, lines, comparison(given, result, base, scaleTo), [
        listing(given, result),
        subtotalListing(given, result),
      ]),
  });
}

/** With totals even where the file has none, but not those that would only repeat a lone row or column. */
function listing({ rowNames, columnNames }: Crosstab, { cells, rowTotals, columnTotals, total }: Rounded): Listing {
  const last = <Item>(item: Item): Item[] => (columnNames.length > 1 ? [item] : []);
  const rows = cells.map((row, r): Cell[] => [rowNames[r], ...row.map((cell) => cell ?? ""), ...last(rowTotals[r])]);
  if (rows.length > 1) rows.push(["Total", ...columnTotals, ...last(total)]);
  return { heading: "The rounded table", columns: ["", ...columnNames, ...last("Total")], rows, exact: true };
}

function subtotalListing(given: Crosstab, { subtotals = [] }: Rounded): Listing {
  const { groupNames = [], columnGroups } = groupsOf(given);
  const crossing = columnGroups ? given.rowNames : given.columnNames;
  const last = <Item>(item: Item): Item[] => (crossing.length > 1 ? [item] : []);
  const rows = subtotals.map(({ cells, total }, g): Cell[] => [groupNames[g], ...cells, ...last(total)]);
  return { heading: "The subtotals", columns: ["subtotal", ...crossing, ...last("Total")], rows, exact: true };
}

/** The new content of each of the file's cells. Labels stay, and so do empty cells, even among the totals. */
function replacer(
  given: Crosstab,
  { cells }: Rounded,
  base: number,
): (row: number, column: number) => Cell | undefined {
  const { table, percent } = given;
  const [rowAt, columnAt] = [given.rows, given.columns].map((list) => new Map(list.map((index, k) => [index, k])));
  const width = table.columns.length;
  const totals = new Map(given.stated.map((one) => [one.row * width + one.column, sumOf(cells, one, base)]));
  const hasCommas = percent && (table.decimal ?? [...marksOfTable(table)].join()) === "comma";
  return (row, column) => {
    const [r, c] = [rowAt.get(row), columnAt.get(column)];
    const value = r !== undefined && c !== undefined ? cells[r][c] : totals.get(row * width + column);
    if (value === null || value === undefined) return undefined;
    return percent ? `${hasCommas ? String(value).replace(".", ",") : value}%` : value;
  };
}

/** The sum of some rounded cells. It counts bases, so that 0.1 and 0.2 make 0.3. */
function sumOf(cells: Rounded["cells"], { rows, columns }: StatedTotal, base: number): number {
  let count = 0;
  for (const r of rows) for (const c of columns) count += Math.round((cells[r][c] ?? 0) / base);
  return multiplier(base)(count);
}

function warnOfTies({ table, rows, columns }: Crosstab, { ties = [] }: Rounded): void {
  if (ties.length === 0) return;
  const places = ties
    .slice(0, MOST_TIES)
    .map(({ row, column }) => `line ${lineOf(table, rows[row])}, column ${columns[column] + 1}`);
  const more = ties.length > MOST_TIES ? `; and ${ties.length - MOST_TIES} more` : "";
  table.warn(
    `${table.name} has a tie: another rounding is just as near, and only the order of the cells chose this one. ` +
      `These could go the other way: ${places.join("; ")}${more}`,
  );
}

function comparison(given: Crosstab, result: Rounded, base: number, scaleTo: number | undefined): Comparison {
  const { rowNames, columnNames } = given;
  const cells = Float64Array.from(given.cells.flat(), Number);
  const factor = scaleTo === undefined ? 1 : scaleTo / total(cells);
  const values = cells.map((cell) => cell * factor);
  const alone = values.map((value) => Math.sign(value) * base * Math.round(Math.abs(value) / base));
  const [before, plain] = [values, alone].map((list) => marginsOf(list, columnNames.length));
  const after = [...result.rowTotals, ...result.columnTotals, result.total];
  return {
    title: "How far each total moved",
    note: `Controlled rounding moves every total by less than the base, ${base}. Rounding each cell to its nearest multiple need not.`,
    axis: "change of the total",
    ours: "controlled rounding",
    plain: "each cell on its own",
    pairs: [...rowNames, ...columnNames, "grand total"].map((name, v) => ({
      name,
      ours: Math.abs(after[v] - before[v]),
      plain: Math.abs(plain[v] - before[v]),
    })),
  };
}
