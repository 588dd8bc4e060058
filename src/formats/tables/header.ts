// Whether a table's first line is a header, and how many lines the header has.
import { isMissing, isNumeric } from "../text/numbers.js";
import type { Judgement } from "./description.js";
import type { SampleRow } from "./records.js";
import { countsRows, type Expected, hasEqualSteps, hits, isPeriod, isTotalName, isValue } from "./words.js";

const IF_DATA: string = "give --no-header if it is data";
const IF_HEADER: string = "give --header if it names the columns, or else --no-header";

/** What people call a list of units. */
const LIST_HEADING: RegExp = /(?:^|[\s_.])(?:id|name|patient|subject|participant|student|unit|label|code|e-?mail)s?$/i;

const header = (evidence: string, doubt?: string): Judgement => ({ role: "the header", evidence, doubt });

/**
 * What the first of these records is. Words over numbers are a header, and numbers over numbers are data, even if a node
 * there is called "source". Only in a crosstab may headings be numbers, such as years.
 */
export function judgeTop([top, ...below]: readonly SampleRow[], expected: Expected, isCrosstab?: boolean): Judgement {
  const { cells } = top;
  if (below.length === 0) return cells.some(isValue) ? { role: "data" } : header("it holds no number");
  // An empty corner over numbers is a missing value, unless those numbers count the rows.
  const corner = cells[0] === "" && cells.length > 1 && below.every((row) => row.cells[0] !== "");
  if (corner && (!isNumeric(below[0].cells[0]) || countsRows(below.length, (row) => below[row].cells[0])))
    return header("its corner is empty");
  const shift = below[0].cells.length === cells.length + 1 ? 1 : 0;
  const under = (k: number): string[] => below.map((row) => row.cells[k + shift] ?? "");
  const overNumbers = [...cells.keys()].filter((k) => under(k).some(isNumeric));
  const words = overNumbers.filter((k) => !isValue(cells[k])).length;
  const named = hits(top, expected);
  if (words > 0 && (named > 0 || 2 * words >= overNumbers.length)) return header("it has words over numbers");
  // A spreadsheet also quotes a number that has a comma in it.
  const isQuoted = (k: number): boolean =>
    top.quoted[k] && !/[,;]/.test(cells[k]) && !isMissing(cells[k]) && below.some((row) => !row.quoted[k + shift]);
  const overValues = overNumbers.filter((k) => !below.every((row) => row.quoted[k + shift]));
  if (overValues.length > 0 && overValues.every(isQuoted)) return header("it has quotes, and the numbers have none");
  if (isCrosstab && named > 0 && named === expected.size) return header("it has the expected names");
  if (isCrosstab && overNumbers.length > 0) return judgeNumbers(cells, overNumbers, under, shift > 0);
  if (words === 0 && !overNumbers.some((k) => isNumeric(cells[k])) && named >= Math.min(2, cells.length))
    return header("it has the expected names");
  if (cells.some(isValue)) return { role: "data" };
  const others = new Set(below.flatMap((row) => row.cells));
  const isApart = !cells.some((cell) => others.has(cell)) && cells.some((cell, k) => standsOut(cell, under(k)));
  return isApart ? header("its words are unlike those under it") : { role: "data", doubt: IF_HEADER };
}

/** Whether a word is written unlike all the words under it: "patient" over P01, or "name" over Ann. */
function standsOut(word: string, under: readonly string[]): boolean {
  if (/\d/.test(word)) return false;
  if (LIST_HEADING.test(word)) return true;
  const allHave = (pattern: RegExp): boolean => !pattern.test(word) && under.every((cell) => pattern.test(cell));
  return under.length > 2 && (allHave(/\d/) || allHave(/^\p{Lu}/u));
}

/** A crosstab's first line, which has numbers or the like over its numbers. Two signs of a header leave no doubt. */
function judgeNumbers(
  cells: readonly string[],
  overNumbers: readonly number[],
  under: (k: number) => string[],
  isShort: boolean,
): Judgement {
  const filled = overNumbers.filter((k) => !isMissing(cells[k]));
  const numeric = filled.filter((k) => isNumeric(cells[k]));
  const numbers = numeric.map((k) => Number(cells[k].replace(",", ".")));
  if (filled.length > 0 && numeric.length === 0) return header("it has no number over the numbers");
  const arePeriods = numeric.length > 0 && numeric.every((k) => isPeriod(cells[k]));
  const areUnlike = arePeriods && !numeric.every((k) => under(k).every(isPeriod));
  const rises = numbers.length > 1 && numbers.every((value, i) => i === 0 || value > numbers[i - 1]);
  const hasLabels = isShort || !overNumbers.includes(0) || !isNumeric(cells[0]);
  const isOverNumbers = new Set(overNumbers);
  const names = [...cells.keys()].filter((k) => !isOverNumbers.has(k));
  const hasBareLine = [1, 2].some((row) => overNumbers.every((k) => under(k)[row] === ""));
  const repeats = (k: number): boolean => 2 * new Set(under(k)).size <= under(k).length;
  const signs = [
    arePeriods && "it holds years or dates",
    areUnlike && numeric.length > 1 && "the lines under it hold none",
    isShort && "it has no cell over the rows' names",
    cells[0] === "" && "its corner is empty",
    hasBareLine && areSpans(filled.map((k) => cells[k])) && "its numbers span columns",
    numeric.length < filled.length && new Set(numbers).size === numbers.length && "it has words over numbers",
    filled.some((k) => k > 0 && isTotalName(cells[k])) && "it names a total",
    hasLabels && rises && hasEqualSteps(numbers) && "its numbers rise in equal steps",
    !isShort && !isValue(cells[0]) && standsOut(cells[0], under(0)) && "its corner is unlike the labels",
    !isShort &&
      names.filter(repeats).length > 1 &&
      names.every((k) => !under(k).includes(cells[k])) &&
      "its words do not come again, as the labels do",
  ].filter((sign) => sign !== false);
  if (signs.length === 0)
    return { role: "data", doubt: hasLabels || (rises && numbers.every(Number.isInteger)) ? IF_HEADER : undefined };
  return header(signs[0], signs.length > 1 ? undefined : IF_DATA);
}

/** Whether each heading is written over several columns in a row, as pandas does with one that spans them. */
function areSpans(headings: readonly string[]): boolean {
  return headings.every((cell, k) => cell !== "" && (cell === headings[k - 1] || cell === headings[k + 1]));
}

/**
 * The further lines of a crosstab's header. A spreadsheet puts headings under one that spans them. pandas writes a line
 * for each level of the columns, and then one with only the names of the rows' labels.
 */
export function judgeSubheadings([top, ...below]: readonly SampleRow[], isSettled: boolean): Judgement[] {
  const isNumbers = (k: number): boolean => below.slice(-3).some((row) => isNumeric(row.cells[k] ?? ""));
  const columns = [...top.cells.keys()].filter((k) => k > 0 && isNumbers(k));
  const over = (row: SampleRow): string[] => columns.map((k) => row.cells[k] ?? "");
  const isBare = (row?: SampleRow): boolean =>
    row !== undefined && !over(row).slice(-1).some(Boolean) && !over(row).some(isNumeric);
  const spans = (row: SampleRow): boolean => over(row).includes("") || new Set(over(row)).size < columns.length;
  const found: Judgement[] = [];
  for (let above = top; found.length < below.length - 1 && columns.length > 0; above = below[found.length - 1]) {
    const [row, next] = below.slice(found.length);
    const texts = over(row).filter((cell) => !isMissing(cell));
    // One or two letters are rather marks for numbers that were withheld.
    const areWords =
      !texts.some(isNumeric) && texts.some((cell) => spans(above) || row.cells[0] === "" || cell.length > 3);
    const numbers = texts.filter(isNumeric);
    const isLevel = spans(above) && numbers.length > 0 && !isTotalName(row.cells[0]);
    const isPlaced = isBare(next) || row.cells[0] === "";
    const isNeeded =
      areSpans(over(above)) &&
      new Set(over(row).map((cell, k) => `${above.cells[columns[k]]}\n${cell}`)).size === columns.length;
    const areAlike = numbers.every(isPeriod) || (numbers.length > 3 && 2 * new Set(numbers).size <= numbers.length);
    if (areWords && (spans(above) || row.cells[0] === "" || texts.length > 1))
      found.push(header("it has words over numbers"));
    else if (found.length > 0 && isBare(row)) return [...found, header("it only names the labels")];
    else if (isLevel && isPlaced && areAlike) found.push(header("it divides the headings above it"));
    else if (isLevel && (isPlaced || areAlike || isNeeded) && !isSettled)
      found.push(header("it divides the headings above it", "give --header if the header has one line"));
    else break;
  }
  return found;
}
