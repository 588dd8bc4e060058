// The --out or --json of `table`, `weights` and `assign`, back in for `dround check`.
import { InputError, unexpected } from "../problem/errors.js";
import { addedColumns, checkSameRows } from "./answer.js";
import { cellPlace, columnIndex, numberColumn } from "./tables/columns.js";
import { type Crosstab, cellsAt, readNumbers } from "./tables/crosstab.js";
import { defuse } from "./tables/csv.js";
import { cellAt, parseTable, rowCount, type Table } from "./tables/table.js";
import { checkJson, looksLikeJson, parseJson } from "./text/json.js";
import { zod } from "./text/libraries.js";
import type { ReadOptions } from "./text/options.js";
import type { Source } from "./text/source.js";

/** A rounded table, with the totals that it states. Null is an empty cell. */
export interface TableAnswer {
  readonly cells: readonly (readonly (number | null)[])[];
  readonly rowTotals?: readonly (number | null)[];
  readonly columnTotals?: readonly (number | null)[];
  readonly total?: number | null;
  /** One for each group of rows or columns. */
  readonly subtotals?: readonly { readonly cells?: readonly (number | null)[]; readonly total?: number | null }[];
  /** Any other totals, each with the rows and columns that it sums. */
  readonly stated?: readonly {
    readonly name: string;
    readonly value: number;
    readonly rows: readonly number[];
    readonly columns: readonly number[];
  }[];
}

export function parseTableAnswer(source: Source, original: Crosstab, options: ReadOptions = {}): TableAnswer {
  if (looksLikeJson(source)) {
    const { z } = zod();
    const line = z.array(z.number().nullable());
    const totals = { rowTotals: line.optional(), columnTotals: line.optional(), total: z.number().optional() };
    const subtotals = z.array(z.object({ cells: line, total: z.number() })).optional();
    return checkJson(source.name, parseJson(source), z.object({ cells: z.array(line), ...totals, subtotals }));
  }
  const { rows, columns, numberColumns } = original;
  const { header, subheadings } = original.table;
  const layout = { header: header !== undefined, subheadings: subheadings?.length, crosstab: true };
  // The lines above and below it are those of the original, whose reading has named them.
  const table = parseTable(source, { ...options, ...layout, warn: () => {} });
  const [shape, wanted] = [table, original.table].map((one) => `${rowCount(one)} lines of ${one.columns.length} cells`);
  if (shape !== wanted)
    throw new InputError(`${table.name} has ${shape}; expected ${wanted}, as ${original.table.name} has`);
  const { values } = readNumbers(table, numberColumns);
  const isSame = (found: string, given: string): boolean => defuse(found.normalize()) === defuse(given.normalize());
  for (const [k, name] of original.table.columns.entries()) {
    if (!isSame(table.columns[k], name))
      throw unexpected(`${table.name}, heading ${k + 1}`, table.columns[k], `"${name}"`);
    for (let row = 0; !values.has(k) && row < rowCount(table); row++) {
      const [found, given] = [cellAt(table, row, k), cellAt(original.table, row, k)];
      if (!isSame(found, given)) throw unexpected(cellPlace(table, row, k), found, `the label "${given}"`);
    }
  }
  for (const [level, { cells, line }] of (subheadings ?? []).entries()) {
    const found = table.subheadings?.[level].cells ?? [];
    const k = cells.findIndex((cell, c) => !isSame(found[c] ?? "", cell));
    if (k >= 0) throw unexpected(`${table.name}, line ${line}, column ${k + 1}`, found[k], `"${cells[k]}"`);
  }
  const stated = original.stated.map((total) => ({
    ...total,
    name: cellPlace(table, total.row, total.column),
    value: (values.get(total.column) as Float64Array)[total.row],
  }));
  return { cells: cellsAt(values, rows, columns), stated };
}

/** The whole weights: the last column of the units' own lines, or JSON's `x`. */
export function parseWeightsAnswer(source: Source, units: Table, options: ReadOptions = {}): ArrayLike<number> {
  if (looksLikeJson(source)) {
    const { z } = zod();
    return checkJson(source.name, parseJson(source), z.object({ x: z.array(z.number()) })).x;
  }
  const table = extendedTable(source, units, "rounded", options);
  return numberColumn(table, table.header ? "rounded" : units.columns.length);
}

/** Each draw's arms, from 0: the columns after the units' own, or JSON's `arms` and `draws`. */
export function parseArmsAnswer(
  source: Source,
  units: Table,
  names: readonly string[] | undefined,
  options: ReadOptions = {},
): ArrayLike<number>[] {
  if (looksLikeJson(source)) {
    const { z } = zod();
    const draw = z.object({ arms: z.array(z.number()) });
    const { arms, draws = [] } = checkJson(
      source.name,
      parseJson(source),
      draw.extend({ draws: z.array(draw).optional() }),
    );
    // The first draw is given twice, and counts twice only if the two differ.
    const others = draws.map((one) => one.arms).filter((one, k) => k > 0 || one.join() !== arms.join());
    return [arms, ...others];
  }
  const table = extendedTable(source, units, "arm", options);
  const columns = addedColumns(table, units, "arm");
  const armOf = new Map(names?.map((name, a) => [defuse(name.normalize()), a]));
  return (columns.length > 0 ? columns : [columnIndex(table, "arm")]).map((k) => {
    if (!names) return numberColumn(table, k);
    return Int32Array.from({ length: rowCount(table) }, (_, row) => {
      const arm = armOf.get(defuse(cellAt(table, row, k).normalize()));
      if (arm === undefined)
        throw unexpected(cellPlace(table, row, k), cellAt(table, row, k), `one of ${names.join(", ")}`);
      return arm;
    });
  });
}

/** The answer is saved as the units were, but without the lines above them. */
function extendedTable(source: Source, units: Table, added: string, options: ReadOptions): Table {
  const header = units.header !== undefined;
  const table = parseTable(source, { ...options, skip: undefined, header, expect: [...units.columns, added] });
  checkSameRows(table, units);
  return table;
}
