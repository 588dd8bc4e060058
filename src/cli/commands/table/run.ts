// `dround table`: reads a table with its labels and totals, and writes it back rounded.
import { basename } from "node:path";
import { total } from "../../../applications/jobs/multiples.js";
import { marginsOf } from "../../../applications/jobs/tables/network.js";
import { type RoundedTable, roundTable } from "../../../applications/jobs/tables/round-table.js";
import { type Crosstab, parseCrosstab } from "../../../formats/tables/crosstab.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { marksOfTable } from "../../../formats/tables/decimals.js";
import { rewriteTable } from "../../../formats/tables/rewrite.js";
import { cellAt } from "../../../formats/tables/table.js";
import { isMissing } from "../../../formats/text/numbers.js";
import { readSource } from "../../../formats/text/source.js";
import type { TableRuleFlags } from "../../job-options.js";
import { type Comparison, inFull, type Listing, reportPage, summaryText } from "../../job-output.js";
import type { RoundingFlags, VerbatimFlags } from "../../options.js";
import { counted, deliver, formatNumber, guardOutputs } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";

export type TableFlags = RoundingFlags & TableRuleFlags & VerbatimFlags;

type Rounded = RoundedTable<number | null>;

export async function runTable(file: string, flags: TableFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { base = 1, scaleTo, seed, method, effort, verbatim } = flags;
  const nearest = Boolean(flags.nearest || flags.polish);
  const given = parseCrosstab(readSource(file, flags), flags);
  const result = withProgressBar("rounding the table", (onProgress) =>
    roundTable(given.cells, { base, nearest, scaleTo, seed, method, effort, onProgress }),
  );
  const { rowNames, columnNames } = given;
  const size = `${counted(rowNames.length, "row")} and ${counted(columnNames.length, "column")}`;
  const sum = inFull(total(given.cells.map((row) => total(row.map(Number)))));
  const lines = [
    `Rounded ${size} to multiples of ${base}, ${nearest ? "with the least total change" : "at random and with no bias"}.`,
    `The grand total ${scaleTo === undefined ? "went" : "was scaled"} from ${sum} to ${result.total}. The cells moved by ` +
      `${formatNumber(result.totalChange)} in all, and no cell or total by more than ${formatNumber(result.maxViolation)}.`,
  ];
  await deliver(flags, {
    summary: () => summaryText(lines, [listing(given, result)]),
    json: () => ({ ...result, rowNames, columnNames }),
    out: () => rewriteTable(given.table, { replace: replacer(given, result), verbatim }),
    report: () =>
      reportPage(`${basename(file)}, rounded`, lines, comparison(given, result, base, scaleTo), [
        listing(given, result),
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

/** The new content of each of the file's cells. Labels stay, and so do empty cells, even among the totals. */
function replacer(given: Crosstab, result: Rounded): (row: number, column: number) => Cell | undefined {
  const { table, totals, percent } = given;
  const [rowAt, columnAt] = [given.rows, given.columns].map((list) => new Map(list.map((index, k) => [index, k])));
  const hasCommas = percent && (table.decimal ?? [...marksOfTable(table)].join()) === "comma";
  return (row, column) => {
    const [r, c] = [rowAt.get(row), columnAt.get(column)];
    if (c === undefined && column !== totals.column) return undefined;
    let value: number | null;
    if (r !== undefined && c !== undefined) value = result.cells[r][c];
    else if (isMissing(cellAt(table, row, column))) value = null;
    else value = r !== undefined ? result.rowTotals[r] : c !== undefined ? result.columnTotals[c] : result.total;
    if (value === null) return undefined;
    return percent ? `${hasCommas ? String(value).replace(".", ",") : value}%` : value;
  };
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
