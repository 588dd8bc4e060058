// Splits delimited text into records, with quotes as in RFC 4180. A CSV library would make a string of every cell, which
// is most of the time and memory that a large table takes. This only notes where the cells are.
import { InputError, unexpected } from "../../problem/errors.js";
import { countNewlines, NEWLINE, nextLine, QUOTE, skipBlank, spaceLength } from "../text/bytes.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { type Grid, isQuoted, keepRows, type Offsets, rowAt, type TableRow, usedWidth } from "./grid.js";

/** A file's lines from one of them on. */
export interface Passage {
  readonly name: string;
  /** The whole file, in which the passage begins at `start`. */
  readonly bytes: Buffer;
  readonly start: number;
  readonly firstLine: number;
}

export interface SampleRow extends TableRow {
  /** Whether each cell is in quotes. */
  readonly quoted: readonly boolean[];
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
export function fromLine(passage: Passage, line: number): Passage {
  const { bytes, firstLine } = passage;
  let { start } = passage;
  for (let at = firstLine; at < line && start < bytes.length; at++) start = nextLine(bytes, start);
  return { ...passage, start, firstLine: line };
}

/** The records that have something in them. */
export function splitRecords(passage: Passage, delimiter: string): Grid {
  const { grid, brokenLine } = split(passage, delimiter);
  if (brokenLine === undefined) return grid;
  throw new InputError(`${passage.name}, line ${brokenLine} has a quote that is not closed at the end of its cell`);
}

/** The first records, under a delimiter that may be the wrong one. */
export function sampleRecords(passage: Passage, delimiter: string): SampleRow[] {
  const bytes = passage.bytes.subarray(0, fromLine(passage, passage.firstLine + SAMPLE_REACH).start);
  let end = passage.start;
  for (let count = 0; count < SAMPLE_LINES; count++) end = nextLine(bytes, skipBlank(bytes, end));
  const { grid } = split({ ...passage, bytes: bytes.subarray(0, end) }, delimiter);
  return Array.from(grid.lines, (_, row) => {
    const record = rowAt(grid, row);
    return { ...record, quoted: record.cells.map((_, k) => isQuoted(grid, row, k)) };
  });
}

/** The records up to the first broken quote, and its line. */
function split({ name, bytes, start, firstLine }: Passage, delimiter: string): { grid: Grid; brokenLine?: number } {
  const newlines = countNewlines(bytes.subarray(start));
  checkLimit(name, newlines, "lines", LIMITS.dimension);
  const mark = Buffer.from(delimiter);
  const [origins, firsts, widths, lines] = [0, 1, 2, 3].map(() => new Int32Array(newlines + 1));
  // Room for the most cells that there can be. The system gives memory only to the part that is written.
  const room = Math.min(bytes.length - start + 1, LIMITS.cells) + newlines + 2;
  const cursor: Cursor = { bytes, mark, offsets: new Uint8Array(room), at: start, line: firstLine, filled: 0 };
  const [scanRecord, gap] = delimiter === " " ? [scanSpaced, 0] : [scanDelimited, mark.length];
  let count = 0;
  let brokenLine: number | undefined;
  while (cursor.at < bytes.length) {
    const { at: origin, filled, line } = cursor;
    if (!scanRecord(cursor)) {
      brokenLine = line;
      break;
    }
    checkLimit(name, cursor.filled - count, "cells or more", LIMITS.cells);
    const length = cursor.at + gap - origin;
    cursor.offsets[cursor.filled] = length;
    if (cursor.offsets[cursor.filled] !== length) {
      // The record is too long for offsets of this width, so it is scanned again into wider ones.
      const offsets = length <= 0xffff ? new Uint16Array(room) : new Int32Array(room);
      offsets.set(cursor.offsets.subarray(0, filled));
      Object.assign(cursor, { offsets, at: origin, filled, line });
      continue;
    }
    origins[count] = origin;
    firsts[count] = filled;
    widths[count] = cursor.filled++ - filled;
    lines[count++] = line;
    cursor.at++;
    cursor.line++;
  }
  const { offsets } = cursor;
  const all: Grid = { bytes, delimiter, gap, offsets, origins, firsts, widths, lines: lines.subarray(0, count) };
  return { grid: keepRows(all, (row) => usedWidth(all, row) > 0), brokenLine };
}

interface Cursor {
  readonly bytes: Buffer;
  /** The delimiter. */
  readonly mark: Buffer;
  offsets: Offsets;
  at: number;
  line: number;
  /** How much of `offsets` is written. */
  filled: number;
}

/** Notes the cells of one record, and stops at the end of its last line. False if a quote is broken. */
function scanDelimited(cursor: Cursor): boolean {
  const { bytes, mark, offsets, at: origin } = cursor;
  const lead = mark[0];
  const gap = mark.length;
  const size = bytes.length;
  let { at, filled } = cursor;
  for (; ; at += gap) {
    offsets[filled++] = at - origin;
    // Padding and quotes are among the lowest bytes, or outside ASCII.
    if (at < size && (bytes[at] <= QUOTE || bytes[at] >= 0x80)) at = skipPadding(bytes, at, mark);
    if (at < size && bytes[at] === QUOTE) {
      at = skipQuoted(cursor, at);
      if (at < 0) return false;
      at = skipPadding(bytes, at, mark);
      if (at < size && bytes[at] !== NEWLINE && !isAt(bytes, at, mark)) return false;
    }
    for (; at < size; at++) {
      const byte = bytes[at];
      if (byte === NEWLINE || (byte === lead && (gap === 1 || isAt(bytes, at, mark)))) break;
    }
    if (at === size || bytes[at] === NEWLINE) break;
  }
  cursor.at = at;
  cursor.filled = filled;
  return true;
}

/** The same, where runs of white space part the cells. Each run stays with the cell before it. */
function scanSpaced(cursor: Cursor): boolean {
  const { bytes, offsets, at: origin } = cursor;
  const isInLine = (at: number): boolean => at < bytes.length && bytes[at] !== NEWLINE;
  let { at } = cursor;
  offsets[cursor.filled++] = 0;
  for (let isFirst = true; ; isFirst = false) {
    while (isInLine(at) && spaceLength(bytes, at) > 0) at += spaceLength(bytes, at);
    if (!isInLine(at)) break;
    if (!isFirst) offsets[cursor.filled++] = at - origin;
    if (bytes[at] === QUOTE) at = skipQuoted(cursor, at);
    if (at < 0) return false;
    while (isInLine(at) && spaceLength(bytes, at) === 0) at++;
  }
  cursor.at = at;
  return true;
}

function isAt(bytes: Buffer, at: number, mark: Buffer): boolean {
  for (let k = 0; k < mark.length; k++) if (bytes[at + k] !== mark[k]) return false;
  return true;
}

/** Passes over white space, unless it is the delimiter. */
function skipPadding(bytes: Buffer, from: number, mark: Buffer): number {
  let at = from;
  while (at < bytes.length) {
    const length = spaceLength(bytes, at);
    if (length === 0 || isAt(bytes, at, mark)) break;
    at += length;
  }
  return at;
}

/** The place after the quote that closes the one at `from`, or −1. Two quotes in a row stand for one. */
function skipQuoted(cursor: Cursor, from: number): number {
  const { bytes } = cursor;
  for (let at = from + 1; at < bytes.length; at++) {
    if (bytes[at] === NEWLINE) cursor.line++;
    else if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at;
  }
  return -1;
}
