// Judges a table's layout from its first lines: the delimiter, the titles above it, and whether it has a header.
import { type DecimalMark, isMissing, isNumeric } from "../text/numbers.js";
import type { TableRow } from "./grid.js";
import { type Passage, sampleRecords } from "./records.js";

/** The keys of the names that the header may hold. */
type Expected = ReadonlySet<string>;

/** In order of trust: a file that splits evenly at semicolons and at commas has decimal commas. */
const DELIMITERS: readonly string[] = ["\t", ";", "|", ",", " "];

/** Expected names are looked for in this many cells of a line. */
const MOST_NAMES = 2000;

/** A name without its case, accents' encoding, spaces and punctuation: "Max load" is "max_load" and R's "max.load". */
export function nameKey(name: string): string {
  const lower = name.normalize("NFKC").toLowerCase();
  return lower.replace(/[\s_.#-]/g, "") || lower;
}

export function findDelimiter(passage: Passage, decimal: DecimalMark | undefined, expected: Expected): string {
  let best = { delimiter: decimal === "comma" ? ";" : ",", score: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = sampleRecords(passage, delimiter).filter((row) => !row.raw.startsWith("# "));
    // Commas that are decimal marks can separate cells only where those numbers are in quotes.
    if (delimiter === "," && decimal === "comma" && !passage.bytes.includes('"', passage.start) && !rows.some(isNames))
      continue;
    const { width, count } = usualWidth(rows);
    const split = rows.filter((row) => row.cells.length > 1);
    // Spaces are also in titles, names and numbers, so they must split the last line too, and names do not count.
    const isEven = width > 1 && (delimiter !== " " || rows.at(-1)?.cells.length === width);
    const named = split.length > 1 && delimiter !== " " ? Math.max(...split.map((row) => hits(row, expected))) : 0;
    const share = isEven ? count / rows.length : 0;
    const score = named + (share >= 0.5 ? 1 : share);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** The first record of the table proper: the one with the most expected names, or else the first that is no title. */
export function findTop(sample: readonly TableRow[], expected: Expected): number {
  const { width } = usualWidth(sample);
  const first = sample.findIndex((row, at) => !isTitle(row, sample[at + 1], width));
  let best = { at: Math.max(0, first), count: 0 };
  for (const [at, row] of sample.entries()) {
    const count = width === 1 || row.cells.filter(Boolean).length > 1 ? hits(row, expected) : 0;
    if (count > best.count && namesColumns(sample.slice(at), expected)) best = { at, count };
    // What is under a full line with a number in it is data, whatever its words.
    if (row.cells.length === width && row.cells.every(Boolean) && row.cells.some(isNumeric)) break;
  }
  if (width > 1 || best.count > 0) return best.at;
  // In a single column, only the last line of text above the values is their name.
  return Math.max(0, sample.findIndex((row) => isValue(row.cells[0])) - 1);
}

/**
 * Whether the first of these records is a header. Words over numbers show that it is, and numbers over numbers that it
 * is not, even if a node there is called "source". Over words alone, it takes two expected names.
 */
export function namesColumns([top, ...below]: readonly TableRow[], expected: Expected): boolean {
  const { cells } = top;
  if (below.length === 0) return !cells.some(isValue);
  // An empty corner over numbers is a missing value, unless those numbers count the rows.
  const corner = cells[0] === "" && cells.length > 1 && below.every((row) => row.cells[0] !== "");
  if (corner && (!isNumeric(below[0].cells[0]) || countsRows(below.length, (row) => below[row].cells[0]))) return true;
  const shift = below[0].cells.length === cells.length + 1 ? 1 : 0;
  const overNumbers = cells.filter((_, k) => below.some((row) => isNumeric(row.cells[k + shift] ?? "")));
  const words = overNumbers.filter((cell) => !isValue(cell)).length;
  const named = hits(top, expected);
  if (words > 0) return named > 0 || 2 * words >= overNumbers.length;
  return !overNumbers.some(isNumeric) && named >= Math.min(2, cells.length);
}

export function isComment({ cells, raw }: TableRow, top: TableRow | undefined): boolean {
  return raw.startsWith("# ") || (raw.startsWith("#") && cells.length === 1 && top?.cells.length !== 1);
}

/** Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R number their rows. */
export function countsRows(count: number, cellOf: (row: number) => string): boolean {
  const first = cellOf(0) === "0" ? 0 : 1;
  for (let row = 0; row < count; row++) if (cellOf(row) !== String(first + row)) return false;
  return true;
}

/** Whether a cell is meant as a number, even a missing or mistyped one. Its line must not be taken for a header. */
export function isValue(cell: string): boolean {
  return (
    isNumeric(cell) ||
    isMissing(cell) ||
    /^(?:[+\p{Sc}-]?[\d.,]+\S{0,2}|[+-]?inf(?:inity)?|#\S+[!?])$/iu.test(cell.slice(0, 40))
  );
}

/** A title is text, and much narrower than the table even if a spreadsheet has padded it. */
function isTitle({ cells, line, raw }: TableRow, next: TableRow | undefined, width: number): boolean {
  if (raw.startsWith("# ") || (raw.startsWith("#") && cells.length !== width)) return true;
  if (cells[0] !== "" && isValue(cells[0])) return false;
  const filled = cells.filter(Boolean).length;
  // R's write.table heads one column of values, and their row names, with a single quoted name.
  if (cells[0] !== "" && filled === 1 && width > 1) return !(width === 2 && cells.length === 1 && raw.startsWith('"'));
  if (cells[0] === "" || filled >= width - 1) return false;
  // Right above numbers, a short line of words may be the header of a table whose decimal commas have split its cells.
  const standsApart = next !== undefined && (next.line > line + 1 || isNames(next));
  if (cells.length === width) return !cells.slice(filled).some(Boolean) && (standsApart || !cells.some(isNumeric));
  return standsApart || filled < width / 2;
}

function isNames({ cells }: TableRow): boolean {
  return cells.length > 1 && !cells.some(isValue);
}

function hits({ cells }: TableRow, expected: Expected): number {
  const keys = cells.slice(0, MOST_NAMES).map(nameKey);
  return new Set(keys.filter((key) => expected.has(key))).size;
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
