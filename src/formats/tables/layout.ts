// Where a table is in its file: its delimiter, the titles above it and the notes under it.
import { type DecimalMark, isNumeric } from "../text/numbers.js";
import { extensionOf } from "../text/source.js";
import { type Grid, rowAt, type TableRow, usedWidth } from "./grid.js";
import { judgeTop } from "./header.js";
import { type Passage, type SampleRow, sampleRecords } from "./records.js";
import { type Expected, hits, isTotalName, isValue } from "./words.js";

/** In order of trust: a file that splits evenly at semicolons and at commas has decimal commas. */
const DELIMITERS: readonly string[] = ["\t", ";", "|", ",", " "];

/** How a note starts: "Source:", "* provisional", "(1) revised". */
const NOTE: RegExp =
  /^(?:(?:sources?|notes?|footnotes?|quelle)\b.*[\s:]|\p{L}[\p{L} ]*:(?:\s|$)|[*†‡©]|[([]?\w[)\]] )/iu;
const MOST_NOTES: number = 100;

export function findDelimiter(passage: Passage, decimal: DecimalMark | undefined, expected: Expected): string {
  let best = { delimiter: decimal === "comma" ? ";" : ",", score: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = sampleRecords(passage, delimiter).filter((row) => !row.raw.startsWith("# "));
    // Commas that are decimal marks can separate cells only where those numbers are in quotes.
    if (delimiter === "," && decimal === "comma" && !passage.bytes.includes('"', passage.start) && !rows.some(isNames))
      continue;
    if (delimiter !== "," && isOneColumn(rows, delimiter === " " && extensionOf(passage.name) === "csv", expected))
      continue;
    if (delimiter === " " && arePhrases(rows, expected)) continue;
    const { width, count } = usualWidth(rows);
    const split = rows.filter((row) => row.cells.length > 1);
    // Spaces are also in titles, names and numbers, so they must split the last line too, and names do not count.
    const isEven = width > 1 && (delimiter !== " " || rows.at(-1)?.cells.length === width);
    const named = split.length > 1 && delimiter !== " " ? Math.max(...split.map((row) => hits(row, expected))) : 0;
    const share = isEven ? count / rows.length : 0;
    const score = named + (share < 0.5 ? share : delimiter !== " " && opensCleanly(rows, width) ? 1.5 : 1);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Whether the lines of the usual width come together, and the first has no other delimiter. Lists in cells fail this. */
function opensCleanly(rows: readonly TableRow[], width: number): boolean {
  const fits = rows.map((row) => row.cells.length === width);
  const first = fits.indexOf(true);
  const { cells, raw } = rows[first];
  return (
    !fits.slice(first, fits.lastIndexOf(true)).includes(false) && !/[\t;|,]/.test(cells.join("")) && !raw.includes(", ")
  );
}

/** Whether the lines are rather a list of texts, such as full names, that happen to hold this delimiter. */
function isOneColumn(rows: readonly SampleRow[], isUnlikely: boolean, expected: Expected): boolean {
  if (
    rows.length < 2 ||
    rows.some((row) => row.quoted.includes(true) || (row.cells.length > 1 && hits(row, expected) > 1))
  )
    return false;
  const hasNumbers = rows.some((row) => row.cells.some(isNumeric));
  const isHeaded = /^\S+$/.test(rows[0].raw) && rows[0].cells.length === 1 && rows[1].line === rows[0].line + 1;
  if (!hasNumbers) return isHeaded || isUnlikely;
  return isHeaded && isUnlikely && !isNames(rows[1]) && rows.every((row) => !row.cells.every(isNumeric));
}

/** Whether lines that were split at spaces are names such as "Fiat 128" and "Mazda RX4 Wag": uneven, and mostly words. */
function arePhrases(rows: readonly SampleRow[], expected: Expected): boolean {
  const isPlain = rows.every(
    (row) => !row.quoted.includes(true) && (row.cells.length < 2 || hits(row, expected) === 0),
  );
  const wordy = rows.slice(1).filter((row) => !row.cells.some(isNumeric));
  return isPlain && 2 * wordy.length > rows.length && 10 * usualWidth(wordy).count < 9 * wordy.length;
}

/** The first record of the table proper: the one with the most expected names, or else the first that is no title. */
export function findTop(sample: readonly SampleRow[], expected: Expected): number {
  const { width } = usualWidth(
    sample.filter((row) => !isComment(row) && (row.cells.length > 1 || !NOTE.test(row.raw))),
  );
  // A sheet may leave its first columns empty.
  const margin = Math.min(...sample.map((row) => row.cells.findIndex(Boolean)));
  const rows = sample.map((row) => ({ ...row, cells: row.cells.slice(margin) }));
  const first = Math.max(
    0,
    rows.findIndex((row, at) => !isTitle(row, rows[at + 1], width - margin)),
  );
  let best = { at: first, count: 0 };
  for (const [at, row] of sample.entries()) {
    const count = width === 1 || row.cells.filter(Boolean).length > 1 ? hits(row, expected) : 0;
    if (count > best.count && judgeTop(sample.slice(at), expected).role === "the header") best = { at, count };
    // What is under a full line with a number in it is data, whatever its words.
    if (row.cells.length === width && row.cells.every(Boolean) && row.cells.some(isNumeric)) break;
  }
  if (width > 1 || best.count > 0) return best.at;
  // In a single column, a title stands apart from the list, or above the name of a list of numbers.
  const name = sample.findIndex((row) => isValue(row.cells[0])) - 1;
  const areNumbers = name >= 0 && sample.slice(name + 1).every((row) => isValue(row.cells[0]));
  if (areNumbers && !/\d/.test(sample[name].raw)) return name;
  const [top, next, third] = sample.slice(first);
  return third && /\s/.test(top.raw) && next.line > top.line + 1 && third.line === next.line + 1 ? first + 1 : first;
}

/** The row where the notes under a table start, or the number of rows. A unit that lacks its values is no note. */
export function findNotes(grid: Grid, width: number): number {
  const { lines } = grid;
  let start = lines.length;
  for (let row = lines.length - 1; row > 0 && row >= lines.length - MOST_NOTES; row--) {
    const { cells } = rowAt(grid, row);
    const [text, ...rest] = cells.filter(Boolean);
    const isRagged = cells.length < width;
    if (!isRagged && rest.length > 0 && (rest.some(isNumeric) || rest.length + 1 >= width)) break;
    const signs = [
      NOTE.test(text),
      lines[row] > lines[row - 1] + 1,
      isRagged && rest.length === 0,
      /\S\s+\S+\s+\S/.test(text),
    ];
    const isNote = width > 1 ? signs[0] || signs.filter(Boolean).length > 1 : signs[0] && signs[1];
    if (isNote && !isValue(text) && (rest.length === 0 || signs[0])) start = row;
    else if (isRagged && rest.some(isNumeric)) break;
  }
  return start;
}

/** The last lines that look like notes, but have a number and so are kept: "Updated, 2024" in a table of more columns. */
export function doubtfulNotes(grid: Grid): number[] {
  const { lines } = grid;
  const width = usedWidth(grid, 0);
  let start = lines.length;
  for (let row = lines.length - 1; row > 0 && row >= lines.length - MOST_NOTES && usedWidth(grid, row) < width; row--) {
    const [text, ...rest] = rowAt(grid, row).cells;
    const isApart = lines[row] > lines[row - 1] + 1 && lines[row - 1] - lines[0] === row - 1;
    if ((isApart || NOTE.test(text)) && !isValue(text) && !isTotalName(text) && rest.some(Boolean)) start = row;
  }
  return Array.from(lines.subarray(start));
}

export function isComment({ cells, raw }: TableRow, top?: TableRow): boolean {
  return raw.startsWith("# ") || (raw.startsWith("#") && cells.length === 1 && top?.cells.length !== 1);
}

/** A title is text, and much narrower than the table even if a spreadsheet has padded it. */
function isTitle({ cells, line, raw }: TableRow, next: TableRow | undefined, width: number): boolean {
  if (raw.startsWith("# ") || (raw.startsWith("#") && cells.length !== width)) return true;
  if (cells[0] !== "" && isValue(cells[0])) return false;
  const filled = cells.filter(Boolean).length;
  // R's write.table heads one column of values, and their row names, with a single quoted name.
  if (cells[0] !== "" && filled === 1 && width > 1)
    return !(width === 2 && cells.length === 1 && raw.startsWith('"') && next?.line === line + 1);
  if (cells[0] === "" || filled >= width - 1) return false;
  // Right above numbers, a short line of words may be the header of a table whose decimal commas have split its cells.
  const standsApart = next !== undefined && (next.line > line + 1 || isNames(next));
  if (cells.length === width) return !cells.slice(filled).some(Boolean) && (standsApart || !cells.some(isNumeric));
  return standsApart || filled < width / 2;
}

function isNames({ cells }: TableRow): boolean {
  return cells.length > 1 && !cells.some(isValue);
}

/** The most common number of cells, and how many records have it. The later records break a tie. */
function usualWidth(rows: readonly TableRow[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 0, count: 0 };
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= usual.count) usual = { width: cells.length, count };
  }
  return usual;
}
