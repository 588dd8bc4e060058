// A table of numbers as people keep it: with labels, empty cells, percent signs, totals and subtotals, wide or long.
import { addTo } from "../../problem/arrays.js";
import { show, unexpected } from "../../problem/errors.js";
import type { ReadOptions } from "../text/options.js";
import type { Source } from "../text/source.js";
import { ANY_NUMBER, cellPlace, numberColumn } from "./columns.js";
import { type Judgement, openingLine, type Part, partsAt, partsBy, placesOf, warningsOf } from "./description.js";
import { type Axis, axisOf, joined, type Sum, type Way } from "./structure/axis.js";
import { headingsWithin, MAY_HEAD } from "./structure/headings.js";
import { type ColumnOptions, cellsOf, isRowNumbers, judgeColumns, SETTLE } from "./structure/labels.js";
import { arrange, type Group, impliedMargins, lossWarning, type Margin, marginName } from "./structure/margins.js";
import { checkStatedTotals, type StatedTotal } from "./structure/stated.js";
import { findSums } from "./structure/sums.js";
import { cellAt, describe, lineOf, parseTable, rowCount, type Table } from "./table.js";
import { namesDerived } from "./words.js";

export interface CrosstabOptions extends ReadOptions, ColumnOptions {
  /** With false, no line or column is taken for totals. With true, one in doubt is. */
  readonly totals?: boolean;
}

export interface Crosstab {
  readonly table: Table;
  /** The table's rows and columns that hold the cells. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** Null where a cell is empty, or has a mark such as NA. */
  readonly cells: (number | null)[][];
  /** The table's columns that hold numbers, totals too, and its cells that state a total. */
  readonly numberColumns: readonly number[];
  readonly stated: readonly StatedTotal[];
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  /** The sums to keep, besides those of whole rows and columns. In long form, `crossGroups` are a second family of rows. */
  readonly rowGroups: readonly Group[];
  readonly columnGroups: readonly Group[];
  readonly crossGroups: readonly Group[];
  /** The same in words. */
  readonly kept: readonly string[];
  /** Whether the numbers are written with a percent sign. 61.9% is then the cell 61.9. */
  readonly percent: boolean;
}

const GROUP_KINDS = ["rowGroups", "columnGroups", "crossGroups"] as const;
type GroupKind = (typeof GROUP_KINDS)[number];

/** The rows or the columns, once their totals are known. */
interface Side {
  /** The lines of data. */
  readonly data: readonly number[];
  /** Each line, with the places in `data` of those that it sums. A line of data sums itself. */
  readonly spans: readonly (readonly number[])[];
  /** The file's lines or columns that are totals, from 1. */
  readonly totals: ReadonlySet<number>;
  readonly parts: readonly Part[];
  readonly names: readonly string[];
  margins(isLong: boolean): Margin[];
}

export function parseCrosstab(source: Source, options: CrosstabOptions = {}): Crosstab {
  const expect = options.values?.filter((name) => !/^\d{1,3}$/.test(name));
  const table = parseTable(source, { ...options, expect, crosstab: true, onRead: undefined });
  const levels = headerLevels(table);
  const headings = table.columns.map((_, k) => joined(levels, k, " "));
  const announce = (parts: readonly Part[]): readonly Part[] => {
    for (const message of warningsOf({ name: table.name, columns: headings, parts })) table.warn(message);
    return parts;
  };
  const guess = sideways(table, levels, judgeColumns(table, headings, options), options);
  const second = options.values || options.labelColumns !== undefined ? undefined : outsideTotal(guess, headings);
  const { roles, numberColumns, ways, breaks, values, percent, across } = second
    ? sideways(table, levels, second, options)
    : guess;
  // What is found to be totals is in no doubt of being labels, or headings.
  const others = [...roles.keys()].filter((k) => !across.totals.has(k + 1));
  const ofColumns = announce(partsBy("column", others, (k) => [k + 1, roles[k]]));
  const lists = [...values.values()];
  const body = across.data.map((c) => lists[c]);
  const downAxis = axisOf(rowCount(table), body.length, ways, (r, c) => body[c][r]);
  const down = sideOf(downAxis, "line", (r) => lineOf(table, r), options);
  const doubtful = breaks.filter((line) => !down.totals.has(line));
  const ofSums = announce([...partsAt("line", doubtful, MAY_HEAD), ...down.parts, ...across.parts]);

  const [rows, columns] = [down.data, across.data.map((c) => numberColumns[c])];
  const cells = cellsAt(values, rows, columns);
  const stated = statedTotals(down, across, numberColumns, lists);
  checkStatedTotals({ table, rows, columns, cells }, stated);
  const lines = describe(table);
  options.onRead?.(openingLine({ ...lines, columns: headings, parts: [...lines.parts, ...ofColumns, ...ofSums] }));
  return {
    table,
    rows,
    columns,
    cells,
    numberColumns,
    stated,
    percent,
    rowNames: down.names,
    columnNames: across.names,
    ...keptSums(table, down, across),
  };
}

/** What follows from the columns' roles, up to the totals across. */
interface Columns extends ReturnType<typeof readNumbers> {
  readonly roles: readonly Judgement[];
  readonly numberColumns: readonly number[];
  readonly ways: readonly Way[];
  readonly breaks: readonly number[];
  readonly across: Side;
}

function sideways(
  table: Table,
  levels: readonly Way[],
  roles: readonly Judgement[],
  options: CrosstabOptions,
): Columns {
  const numberColumns = [...roles.keys()].filter((k) => roles[k].role === "values");
  const ways = labelWays(table, levels, roles);
  const breaks = headingsWithin(table, ways, numberColumns);
  const { values, percent } = readNumbers(table, numberColumns);
  const lists = [...values.values()];
  // Lines of totals would count again as evidence.
  const plain = axisOf(rowCount(table), 0, ways, () => NaN).named.flatMap((isNamed, row) => (isNamed ? [] : [row]));
  const tops = levels.map(({ name, labels }) => ({ name, labels: numberColumns.map((k) => labels[k]) }));
  const axis = axisOf(lists.length, plain.length, tops, (c, r) => lists[c][plain[r]]);
  const across = sideOf(axis, "column", (c) => numberColumns[c] + 1, options);
  return { roles, numberColumns, ways, breaks, values, percent, across };
}

/** New roles, if the table's own totals leave some columns out. Those at the left, and shares or means, are then labels. */
function outsideTotal(
  { roles, numberColumns, across: { data, spans } }: Columns,
  headings: readonly string[],
): Judgement[] | undefined {
  const isData = new Set(data);
  const sums = spans.filter((_, c) => !isData.has(c));
  const inside = new Set(sums.flat());
  const hasOneTop = sums.some((span) => span.length === inside.size);
  const outside = data.filter((c, k) => !inside.has(k) && (hasOneTop || roles[numberColumns[c]].doubt));
  if (sums.length === 0 || outside.length === 0) return undefined;
  const revised = [...roles];
  for (const [k, c] of outside.entries()) {
    const evidence = "the totals leave it out";
    revised[numberColumns[c]] =
      c === k || namesDerived(headings[numberColumns[c]])
        ? { role: "labels", evidence, doubt: SETTLE }
        : { role: "values", doubt: `${evidence}, and ${SETTLE}` };
  }
  return revised;
}

/** The groups as lists of rows or columns. A kind of which there are none is left out. */
export function groupsOf(
  crosstab: Crosstab,
): { [kind in GroupKind]?: (readonly number[])[] } & { groupNames?: string[] } {
  const kinds = GROUP_KINDS.filter((kind) => crosstab[kind].length > 0);
  const lists = kinds.map((kind) => [kind, crosstab[kind].map(({ members }) => members)]);
  const groupNames = kinds.flatMap((kind) => crosstab[kind].map(({ name }) => name));
  return kinds.length > 0 ? { ...Object.fromEntries(lists), groupNames } : {};
}

/** The numbers of some columns, with NaN for an empty cell, and whether they are in percent. */
export function readNumbers(
  table: Table,
  columns: readonly number[],
): { values: Map<number, Float64Array>; percent: boolean } {
  const requirement = { ...ANY_NUMBER, expected: "a number (--values says which columns to round)", optional: true };
  const values = new Map(columns.map((k) => [k, numberColumn(table, k, requirement)]));
  const first = columns.flatMap((k) => {
    const row = values.get(k)?.findIndex(Boolean) ?? -1;
    return row < 0 ? [] : [cellAt(table, row, k)];
  });
  const isPercent = (text: string): boolean => /[%％]$/.test(text);
  const percent = first.length > 0 && isPercent(first[0]);
  for (const [k, column] of values) {
    for (let row = 0; row < column.length; row++) {
      if (!column[row]) continue;
      if (isPercent(cellAt(table, row, k)) !== percent) {
        const expected = `a number ${percent ? "with" : "without"} a percent sign, as ${show(first[0])} is`;
        throw unexpected(
          cellPlace(table, row, k),
          cellAt(table, row, k),
          `${expected} (--values says which columns to round)`,
        );
      }
      if (percent) column[row] = Number((100 * column[row]).toPrecision(15));
    }
  }
  return { values, percent };
}

export function cellsAt(
  values: ReadonlyMap<number, Float64Array>,
  rows: readonly number[],
  columns: readonly number[],
): (number | null)[][] {
  const lists = columns.map((k) => values.get(k) as Float64Array);
  return rows.map((row) => lists.map((column) => (Number.isNaN(column[row]) ? null : column[row])));
}

function headerLevels({ header, subheadings = [], columns }: Table): Way[] {
  const lines = header ? [{ ...header, cells: columns }, ...subheadings] : [];
  return spanned(
    lines.map(({ cells, line }) => ({
      name: `the headings on line ${line}`,
      labels: columns.map((_, k) => cells[k] ?? ""),
    })),
  );
}

/** The labels that place a line. Those to the right of the values are remarks, unless there are no others. */
function labelWays(table: Table, levels: readonly Way[], roles: readonly Judgement[]): Way[] {
  const all = [...roles.keys()].filter((k) => roles[k].role === "labels");
  const proper = all.length > 1 && isRowNumbers(table) ? all.slice(1) : all;
  const first = roles.findIndex(({ role }) => role === "values");
  const leading = proper.filter((k) => k < first);
  const isTrailing = roles.filter(({ role }) => role === "values").length === 1 && leading.length < 2;
  return spanned(
    (isTrailing || leading.length === 0 ? proper : leading).map((k) => ({
      name: joined(levels, k, " ") ? show(levels.findLast(({ labels }) => labels[k])?.labels[k]) : `column ${k + 1}`,
      labels: cellsOf(table, k),
    })),
  );
}

/** A label that spans several lines is written on the first. It goes on while finer labels do. */
function spanned(ways: readonly Way[]): Way[] {
  return ways.map(({ name, labels }, w) => {
    const filled = [...labels];
    const hasLabel = (some: readonly Way[], line: number): boolean => some.some((way) => way.labels[line] !== "");
    for (let line = 1; line < filled.length; line++) {
      if (filled[line] === "" && hasLabel(ways.slice(w + 1), line) && !hasLabel(ways.slice(0, w), line))
        filled[line] = filled[line - 1];
    }
    return { name, labels: filled };
  });
}

function sideOf(axis: Axis, of: Part["of"], placeOf: (line: number) => number, { totals }: CrosstabOptions): Side {
  const found = (totals === false ? [] : findSums(axis, totals === true)).sort((a, b) => a.line - b.line);
  const sums = new Map(found.filter(({ judgement }) => judgement.role === "totals").map((sum) => [sum.line, sum]));
  const lines = Array.from({ length: axis.count }, (_, line) => line);
  const data = lines.filter((line) => !sums.has(line));
  const positions = new Int32Array(axis.count);
  for (const [k, line] of data.entries()) positions[line] = k;
  const spans = lines.map((line) => (sums.get(line)?.parts ?? [line]).map((part) => positions[part]));
  const nameOf = (line: number): string => joined(axis.ways, line, ", ") || `${of} ${placeOf(line)}`;
  const derived =
    of === "line" ? data.filter((line) => axis.ways.some(({ labels }) => namesDerived(labels[line]))) : [];
  const doubt = "the label suggests numbers that do not add to the others; if so, take them out";
  const parts = [
    ...partsBy(of, found, ({ line, judgement }) => [placeOf(line), judgement]),
    ...partsBy(of, derived.length < data.length ? derived : [], (line) => [placeOf(line), { role: "data", doubt }]),
  ];
  const margins = (isLong: boolean): Margin[] => {
    const batches = new Map<string, Sum[]>();
    const proper = [...sums.values()].filter((sum) => sum.parts.length > 1 && sum.parts.length < data.length);
    for (const sum of proper.sort((a, b) => (a.by?.length ?? 0) - (b.by?.length ?? 0)))
      addTo(batches, sum.by?.length ? marginName(sum.by) : "", sum);
    const stated = Array.from(batches, ([name, batch]) => ({
      name:
        name ||
        `the subtotals ${of === "line" ? "on" : "in"} ${placesOf(
          of,
          batch.map(({ line }) => placeOf(line)),
          [],
          6,
        )}`,
      groups: batch.map(({ line }) => ({ name: nameOf(line), members: spans[line] })),
      isStated: true,
    }));
    return [...stated, ...impliedMargins(axis.ways, data, isLong)];
  };
  return { data, spans, totals: new Set([...sums.keys()].map(placeOf)), parts, names: data.map(nameOf), margins };
}

function statedTotals(
  down: Side,
  across: Side,
  numberColumns: readonly number[],
  lists: readonly Float64Array[],
): StatedTotal[] {
  const [dataRows, dataColumns] = [new Set(down.data), new Set(across.data)];
  const every = [...lists.keys()];
  const sumColumns = every.filter((c) => !dataColumns.has(c));
  return down.spans.flatMap((rows, row) =>
    (dataRows.has(row) ? sumColumns : every)
      .map((c) => ({ row, column: numberColumns[c], value: lists[c][row], rows, columns: across.spans[c] }))
      .filter(({ value }) => !Number.isNaN(value)),
  );
}

/** Groups can be kept in one direction only: that of the rows, unless only the columns have subtotals in the file. */
function keptSums(table: Table, down: Side, across: Side): Pick<Crosstab, GroupKind | "kept"> {
  const isLong = across.data.length === 1;
  const [ofRows, ofColumns] = [down.margins(isLong), across.margins(false)];
  const weightOf = (margins: readonly Margin[]): number => (margins[0]?.isStated ? 2 : Math.min(1, margins.length));
  const isDown = weightOf(ofRows) >= weightOf(ofColumns);
  const { families, kept, lost } = arrange(isDown ? ofRows : ofColumns, isLong ? 2 : 1);
  const allLost = [...new Set([...lost, ...(isDown ? ofColumns : ofRows).map(({ name }) => name)])];
  if (allLost.length > 0)
    table.warn(
      lossWarning(table.name, [...kept, isLong ? "the grand total" : "the totals of whole lines and columns"], allLost),
    );
  const [first, crossGroups = []] = families;
  return { rowGroups: isDown ? first : [], columnGroups: isDown ? [] : first, crossGroups, kept };
}
