// Splits delimited text into records.
import { InputError, unexpected } from "../../problem/errors.js";
import { csvParse } from "../text/libraries.js";
import { checkLimit, LIMITS } from "../text/limits.js";

export interface TableRow {
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
  /** The number of the line where it starts, from 1. */
  readonly line: number;
  /** As the file has it. */
  readonly raw: string;
}

/** Some of a file's lines. */
export interface Passage {
  readonly name: string;
  readonly text: string;
  readonly firstLine: number;
}

/** A sample has this many lines with something in them, if they come among the first thousand. */
const SAMPLE_LINES = 60;
const SAMPLE_REACH = 1000;

export function delimiterNamed(name: string): string {
  const delimiter = name === "tab" || name === "\\t" ? "\t" : name === "space" ? " " : name;
  if (typeof delimiter === "string" && /^[^\n\r"\d]$/.test(delimiter)) return delimiter;
  throw unexpected("--delimiter", name, "one character such as ; or the word tab or space");
}

/** The passage from a later line on. */
export function fromLine({ name, text, firstLine }: Passage, line: number): Passage {
  let start = 0;
  for (let at = firstLine; at < line && start < text.length; at++) start = text.indexOf("\n", start) + 1 || text.length;
  return { name, text: text.slice(start), firstLine: line };
}

/** The records that have something in them. */
export function splitRecords(passage: Passage, delimiter: string): TableRow[] {
  const { rows, brokenLine } = split(passage, delimiter);
  if (brokenLine === undefined) return rows;
  throw new InputError(`${passage.name}, line ${brokenLine} has a quote that is not closed at the end of its cell`);
}

/** The first records, under a delimiter that may be the wrong one. */
export function sampleRecords(passage: Passage, delimiter: string): TableRow[] {
  const filled = /\S[^\n]*/g;
  const beyond = fromLine(passage, passage.firstLine + SAMPLE_REACH).text;
  const text = passage.text.slice(0, passage.text.length - beyond.length);
  let end = 0;
  for (let count = 0; count < SAMPLE_LINES && filled.test(text); count++) end = filled.lastIndex;
  return split({ ...passage, text: text.slice(0, end) }, delimiter).rows;
}

/** The records up to the first broken quote, and its line. */
function split(passage: Passage, delimiter: string): { rows: TableRow[]; brokenLine?: number } {
  const { name, text } = passage;
  const lineCount = occurrences(text, "\n");
  checkLimit(name, lineCount, "lines", LIMITS.dimension);
  checkLimit(name, lineCount + occurrences(text, delimiter), "cells", LIMITS.cells);
  const rows: TableRow[] = [];
  let line = passage.firstLine;
  const add = (fields: string[], raw: string): void => {
    const cells = (delimiter === " " ? fields.filter(Boolean) : fields).map((cell) => cell.trim());
    if (cells.some(Boolean)) rows.push({ cells, line, raw });
    line += 1 + occurrences(raw, "\n");
  };
  if (!text.includes('"')) {
    // With no quotes there is nothing to parse, and this is several times as fast.
    for (const raw of text.split("\n")) add(raw.split(delimiter === " " ? /\s/ : delimiter), raw);
    return { rows };
  }
  const onRecord = ({ record, raw }: { record: string[]; raw: string }): null => {
    const blank = leadingBlank(raw);
    line += occurrences(raw.slice(0, blank), "\n");
    add(record, raw.slice(blank, raw.endsWith("\n") ? -1 : undefined));
    return null;
  };
  const { parse, CsvError } = csvParse();
  const lenient = { relax_quotes: true, relax_column_count: true, trim: delimiter !== " " };
  try {
    const layout = { delimiter, record_delimiter: "\n", skip_empty_lines: true, raw: true };
    parse(text, { ...layout, ...lenient, on_record: onRecord as () => null });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, brokenLine: line + occurrences(String(error.raw).slice(0, leadingBlank(String(error.raw))), "\n") };
  }
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The length of the blank lines that the parser passed over before a record. */
function leadingBlank(raw: string): number {
  return raw.lastIndexOf("\n", raw.search(/\S/)) + 1;
}
