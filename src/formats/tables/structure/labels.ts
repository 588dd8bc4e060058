// Which columns of a crosstab are labels, and which hold the values to round.
import { checkWhole } from "../../../problem/checks.js";
import { InputError, show } from "../../../problem/errors.js";
import { isMissing, isNumeric, parseNumber } from "../../text/numbers.js";
import { isNumberColumn, someCell } from "../columns.js";
import type { Judgement } from "../description.js";
import { findRow, isQuoted } from "../grid.js";
import { cellAt, gridOf, rowCount, type Table } from "../table.js";
import {
  countsRows,
  hasEqualSteps,
  isOnlyTotal,
  isPeriod,
  isTotalName,
  nameKey,
  namesClasses,
  namesCodes,
  namesDerived,
  namesOrder,
  namesTotal,
} from "../words.js";

export interface ColumnOptions {
  /** The columns to round, by heading or by number from 1. All others are labels. */
  readonly values?: readonly string[];
  /** How many columns at the left are labels, even if they hold numbers. A column of text is always labels. */
  readonly labelColumns?: number;
}

export const SETTLE: string = "--values says which columns to round";

const labels = (evidence?: string, doubt?: string): Judgement => ({ role: "labels", evidence, doubt });
const VALUES: Judgement = { role: "values" };

/** One judgement for each column. `headings` join the lines of the header. */
export function judgeColumns(table: Table, headings: readonly string[], options: ColumnOptions): Judgement[] {
  if (options.values) return chosenColumns(table, headings, options.values);
  const given = options.labelColumns === undefined ? undefined : checkWhole(options.labelColumns, "--label-columns");
  const isNumbers = headings.map((_, k) => k >= (given ?? 0) && isNumberColumn(table, k));
  const last = isNumbers.lastIndexOf(true);
  if (last < 0) throw new InputError(`${table.name} has no column of numbers to round`);
  const hasUnquoted = isNumbers.some(
    (is, k) =>
      is && findRow(gridOf(table), (row) => !isQuoted(gridOf(table), row, k) && isNumeric(cellAt(table, row, k))) >= 0,
  );
  const found: Judgement[] = [];
  let isLeading = true;
  // What the labels so far make of each line.
  let keys = new Array<string>(rowCount(table)).fill("");
  for (const k of headings.keys()) {
    const facts = { table, headings, isNumbers, hasUnquoted, keys, isLeading };
    const isSettled = given !== undefined || (isLeading && k === last);
    found.push(!isNumbers[k] ? judgeText(facts, k, given) : isSettled ? VALUES : judgeNumbers(facts, k));
    isLeading &&= found[k].role === "labels";
    if (!isLeading || (k === 0 && isRowNumbers(table))) continue;
    const column = filledDown(cellsOf(table, k));
    keys = keys.map((key, row) => `${key}\n${column[row]}`);
  }
  const values = [...found.keys()].filter((k) => found[k].role === "values");
  const derived = values.filter((k) => namesDerived(headings[k]));
  if (given === undefined && derived.length < values.length) {
    const doubt = `its heading suggests numbers that do not add to the others, and ${SETTLE}`;
    for (const k of derived) found[k] = { role: "values", doubt };
  }
  return found;
}

/** Whether the first column only numbers the lines, as R and pandas do. */
export function isRowNumbers(table: Table): boolean {
  if (!table.header || !/^(?:|unnamed:0|index)$/.test(nameKey(table.columns[0])) || table.columns.length < 3)
    return false;
  const cells = cellsOf(table, 0);
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
}

export function cellsOf(table: Table, column: number, most: number = Infinity): string[] {
  return Array.from({ length: Math.min(most, rowCount(table)) }, (_, row) => cellAt(table, row, column).normalize());
}

function chosenColumns(table: Table, headings: readonly string[], names: readonly string[]): Judgement[] {
  const lines = [headings, table.columns, ...(table.subheadings ?? []).map(({ cells }) => cells)];
  const chosen = new Set(
    names.flatMap((name) => {
      const called = (same: (heading: string) => boolean): number[] =>
        [...headings.keys()].filter((k) => lines.some((line) => line[k] && same(line[k])));
      const exact = called((heading) => heading === name);
      const found = exact.length > 0 ? exact : called((heading) => nameKey(heading) === nameKey(name));
      if (found.length > 0) return found;
      if (/^\d+$/.test(name) && Number(name) - 1 in headings) return [Number(name) - 1];
      const known = table.header ? `${headings.slice(0, 30).filter(Boolean).map(show).join(", ")}, or ` : "";
      throw new InputError(
        `${table.name} has no column ${show(name)}; --values takes ${known}a number from 1 to ${headings.length}`,
      );
    }),
  );
  return headings.map((heading, k) => {
    if (chosen.has(k)) return VALUES;
    return labels(undefined, isOnlyTotal(heading) ? "add it to --values to keep it as the totals" : undefined);
  });
}

interface Facts {
  readonly table: Table;
  readonly headings: readonly string[];
  readonly isNumbers: readonly boolean[];
  /** Whether any of the table's numbers has no quotes. */
  readonly hasUnquoted: boolean;
  readonly keys: readonly string[];
  /** Whether only labels stand to the left. */
  readonly isLeading: boolean;
}

/** Text among the values may be remarks, or numbers that could not be read or were mostly withheld. */
function judgeText({ table, isLeading }: Facts, k: number, given: number | undefined): Judgement {
  const mayBeValues = isLeading
    ? k >= (given ?? 1) && someCell(table, k, isNumeric)
    : someCell(table, k, (text) => /\d/.test(text));
  return labels("it is mostly text", mayBeValues ? `its numbers stay as they are, and ${SETTLE}` : undefined);
}

/** Numbers are labels beyond doubt if their spelling shows it, or if two other signs do. */
function judgeNumbers(facts: Facts, k: number): Judgement {
  const { table, headings, isLeading, keys } = facts;
  const spelling = spellingOf(facts, k);
  if (spelling) return labels(spelling, isLeading ? undefined : SETTLE);
  if (isOnlyTotal(headings[k])) return VALUES;
  // A heading that is a number, as its neighbour's is, is one of a series of values.
  if (k > 0 && isNumeric(headings[k]) && isNumeric(headings[k + 1] ?? headings[k - 1])) return VALUES;
  const areYears = isEvery(table, k, isPeriod);
  const isCalled = namesCodes(headings[k]) || (areYears && /year|jahr|ann[ée]e|yr/i.test(headings[k]));
  // Labels are needed until they tell the lines apart.
  const isNeeded = isLeading && haveRepeats(table, keys);
  const signs = [
    (isCalled || (isNeeded && namesOrder(headings[k]))) && "it has the heading of a label",
    areYears && rowCount(table) > 1 && !isEvery(table, neighbourOf(facts, k), isYearLike) && "it holds years or dates",
    !areYears && hasOwnLength(facts, k) && "it has numbers that are all different and of one length",
    ...(isLeading ? leadingSigns(facts, k, isNeeded, areYears) : []),
  ].filter((sign) => sign !== false);
  if (signs.length > 1 && isLeading) return labels(signs[0]);
  if (signs.length > 0 && (isNeeded || isCalled || (isLeading && standsBeforeText(facts, k))))
    return labels(signs[0], SETTLE);
  const reason = [
    ...signs,
    k === 0 && "no other labels come before it",
    isNeeded && !isAfterNames(table, k) && "the other labels do not tell the lines apart",
    (namesOrder(headings[k]) || (isLeading && namesClasses(headings[k]))) && "its heading suggests",
  ].find(Boolean);
  return reason ? { role: "values", doubt: `it may hold labels, as ${reason}, and ${SETTLE}` } : VALUES;
}

/** Lines of totals may share a label, and the last may have none. */
function haveRepeats(table: Table, keys: readonly string[]): boolean {
  const last = keys.length - 1;
  const own = keys.filter((key, row) => !namesTotal(key, false) && (row < last || cellAt(table, row, 0) !== ""));
  return new Set(own).size < own.length;
}

/** Whether the numbers under the empty corner before this column may well be the lines' names, such as years. */
function isAfterNames(table: Table, k: number): boolean {
  if (k !== 1 || !isRowNumbers(table)) return false;
  const cells = cellsOf(table, 0);
  const rises = cells.every((cell, row) => row === 0 || Number(cell) > Number(cells[row - 1]));
  return rises && !countsRows(cells.length, (row) => cells[row]);
}

/** The signs of labels in a column that has only labels to its left. */
function leadingSigns(facts: Facts, k: number, isNeeded: boolean, areYears: boolean): (string | false)[] {
  const { table, keys } = facts;
  const cells = cellsOf(table, k);
  const numbers = cells.filter(isNumeric).map((text) => parseNumber(text, "point"));
  const sorted = numbers.toSorted((a, b) => a - b);
  const isFirst = keys.every((key) => key === "") && !isAfterNames(table, k);
  const rises = numbers.every((value, i) => Number.isInteger(value) && (i === 0 || value > numbers[i - 1]));
  // In a table that is sorted by size, the next column mostly rises too.
  const next = rises ? cellsOf(table, neighbourOf(facts, k)).map((text) => parseNumber(text, "point")) : [];
  const risesToo = next.filter((value, i) => value < next[i - 1]).length < next.length / 3;
  const isInOrder = hasEqualSteps(sorted)
    ? isNeeded || (sorted[0] <= 1 && sorted.length > 3)
    : table.header !== undefined && numbers.length > 4 && rises && (isFirst || !risesToo);
  const isName = (text: string): boolean =>
    /\p{L}{3}|\d\s*[+-]|^[<>]/u.test(text) && !isNumeric(text) && !isMissing(text);
  const fullness = isNeeded ? gridFullness(facts, k, cells) : 0;
  return [
    fullness >= 2 / 3 && "it repeats in a cycle",
    fullness === 1 && cells.length > 5 && "it meets each of the other labels once",
    isFirst && cells.some(isName) && "it also holds names",
    keys.some((key, row) => cells[row] === "" && namesTotal(key.trim(), false)) && "it is empty on a line of totals",
    standsBeforeText(facts, k) && "it stands left of a column of text",
    areInRuns(sorted) && "it has numbers in close runs, as codes do",
    isInOrder && !areYears && "it has numbers that run in order",
  ];
}

/** What shows by itself that a column of numbers is labels. */
function spellingOf({ table, headings, hasUnquoted, isLeading }: Facts, k: number): string | undefined {
  const grid = gridOf(table);
  const isHeaded = isLeading && headings.findLastIndex(Boolean) > k;
  const top = table.columns[k];
  if (isHeaded && (/^unnamed:\d+$/.test(nameKey(top)) || (k === 0 ? top : headings[k]) === ""))
    return "it stands under an empty corner";
  if (someCell(table, k, (text) => /^0\d[\d.]*$/.test(text))) return "it has leading zeros";
  if (isLeading && someCell(table, k, isTotalName)) return "it names a total";
  if (someCell(table, k, (text) => text.includes("/") && isPeriod(text))) return "it holds periods";
  // A spreadsheet also quotes a number that has a comma in it.
  const isBare = (row: number): boolean =>
    (!isQuoted(grid, row, k) || /[,;]/.test(cellAt(table, row, k))) && isNumeric(cellAt(table, row, k));
  return hasUnquoted && findRow(grid, isBare) < 0 ? "it has quotes, and other numbers have none" : undefined;
}

/** If a few values, with the labels before them and perhaps the next columns, tell the lines apart: the share of their grid that is filled. */
function gridFullness({ table, keys, isNumbers }: Facts, k: number, cells: readonly string[]): number {
  const own = filledDown(cells);
  const size = (...lists: (readonly string[])[]): number =>
    new Set(keys.map((_, row) => lists.map((list) => list[row]).join("\n"))).size;
  const kinds = new Set(own).size;
  if (2 * kinds > keys.length + 1 || kinds < 2) return 0;
  const others = [keys];
  for (let next = k + 1; ; next++) {
    const [apart, together] = [size(...others), size(own, ...others)];
    if (together === keys.length) return apart < together ? together / (apart * kinds) : 0;
    if (next >= isNumbers.lastIndexOf(true) || next > k + 3) return 0;
    others.push(filledDown(cellsOf(table, next)));
  }
}

/** Whether names follow, and values after those. Marks of a letter or two are rather flags on the values. */
function standsBeforeText({ table, isNumbers }: Facts, k: number): boolean {
  const text = isNumbers.indexOf(false, k);
  if (text < 0 || text > k + 2 || text > isNumbers.lastIndexOf(true)) return false;
  const names = cellsOf(table, text).filter((cell) => !isMissing(cell) && (k === 0 || cell.length > 2));
  return 2 * names.length > rowCount(table);
}

/** Whether sorted numbers are like 1001, 1003, 1005, 8001, 8003: all different, and mostly far closer than chance has them. */
function areInRuns(sorted: readonly number[]): boolean {
  const gaps = sorted.slice(1).map((value, i) => value - sorted[i]);
  const usual = (sorted[gaps.length] - sorted[0]) / gaps.length;
  const close = gaps.filter((gap, i) => gap <= usual / 10 && gap <= sorted[i] / 50);
  return close.length > 1 && 2 * close.length >= gaps.length && !gaps.includes(0) && sorted.every(Number.isInteger);
}

/** Whether whole numbers all differ and have one length, which few of those beside them come near. */
function hasOwnLength(facts: Facts, k: number): boolean {
  const { table, headings, isLeading } = facts;
  const length = cellsOf(table, k, 3).findLast(isNumeric)?.length ?? 0;
  if (length < (isLeading ? 3 : 5) || (length - 2) * rowCount(table) < 9 || isTotalName(headings[k])) return false;
  if (!isEvery(table, k, (text) => text.length === length && /^\d+$/.test(text))) return false;
  const texts = cellsOf(table, k).filter(isNumeric);
  const isNear = (text: string): boolean =>
    Math.abs(text.replace(/\..*/, "").length - length) < (text.includes(".") ? 1 : 2);
  const beside = isLeading
    ? [neighbourOf(facts, k)]
    : [neighbourOf(facts, k), facts.isNumbers.lastIndexOf(true, k - 1)];
  const isAlike = (other: number): boolean => 2 * cellsOf(table, other).filter(isNear).length >= texts.length;
  return new Set(texts).size === texts.length && !beside.some(isAlike);
}

/** The next column of numbers, or else the one before. */
function neighbourOf({ isNumbers }: Facts, k: number): number {
  return isNumbers.includes(true, k + 1) ? isNumbers.indexOf(true, k + 1) : isNumbers.lastIndexOf(true, k - 1);
}

/** Whether every number of a column passes a test. */
function isEvery(table: Table, k: number, test: (text: string) => boolean): boolean {
  return findRow(gridOf(table), (row) => !test(cellAt(table, row, k)) && isNumeric(cellAt(table, row, k))) < 0;
}

function isYearLike(text: string): boolean {
  return /^[12]\d{3}$/.test(text);
}

/** A spreadsheet writes a label only on the first of its lines. */
function filledDown(cells: readonly string[]): string[] {
  let last = "";
  return cells.map((cell) => (last = cell || last));
}
