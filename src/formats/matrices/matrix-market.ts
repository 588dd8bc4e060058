// The Matrix Market exchange format: coordinate and array; pattern, integer and real; general, symmetric and skew.
import { checkChoice } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { fieldNumber } from "../text/numbers.js";
import { linesOf, openingOf, type Source } from "../text/source.js";
import type { Matrix } from "./entries.js";
import { gatherEntries } from "./entries.js";

const BANNER = /^%+\s*MatrixMarket\b/i;

/** What an entry gives to its mirror image, as a multiple of itself. */
const MIRRORS: Readonly<Record<string, number>> = { general: 0, symmetric: 1, hermitian: 1, "skew-symmetric": -1 };

interface Header {
  readonly dense: boolean;
  readonly field: string;
  readonly mirror: number;
  readonly m: number;
  readonly n: number;
  /** The number of lines of entries. */
  readonly count: number;
}

type Line = readonly [line: string, number: number];

export function isMatrixMarket(source: Source): boolean {
  return BANNER.test(openingOf(source));
}

export function parseMatrixMarket({ name, text }: Source): Matrix {
  const lines = linesOf(text);
  const header = readHeader(name, lines);
  const { dense, field, mirror, m, n, count } = header;
  const width = dense ? 1 : field === "pattern" ? 2 : 3;
  const entries = gatherEntries(name);
  // An array lists its columns in turn, and a symmetric one only from the diagonal down.
  const topOf = (column: number): number => (mirror === 0 ? 0 : mirror > 0 ? column : column + 1);
  let [row, column, seen, side] = [topOf(0) - 1, 0, 0, 0];
  for (const [line, number] of lines) {
    if (line[0] === "%") continue;
    const fail = (what: string, found: string, expected: string): never => {
      throw unexpected(`${name}, line ${number}${what && `: ${what}`}`, found, expected);
    };
    const fields = line.split(/\s+/, 4);
    if (fields.length !== width) fail("", line, ["one value", "ROW COLUMN", "ROW COLUMN VALUE"][width - 1]);
    if (++seen > count) fail("", line, `the end of the file, as the header gives ${count} entries`);
    if (!dense) {
      [row, column] = [indexOf(fields[0], m), indexOf(fields[1], n)];
      if (row < 0) fail("the row", fields[0], `a whole number from 1 to ${m}`);
      if (column < 0) fail("the column", fields[1], `a whole number from 1 to ${n}`);
    } else if (++row === m) row = topOf(++column);
    const value = width === 2 ? 1 : fieldNumber(fields[width - 1]);
    if (Number.isNaN(value)) fail("the value", fields[width - 1], "a finite number, with a point for decimals");
    if (field === "integer" && !Number.isInteger(value)) fail("the value", fields[width - 1], "a whole number");
    if (mirror < 0 && row === column && value !== 0) fail("", line, "nothing on a skew-symmetric matrix's diagonal");
    entries.add(row, column, value);
    if (mirror === 0 || row === column) continue;
    side ||= Math.sign(row - column);
    if (side !== Math.sign(row - column)) fail("", line, 'entries on one side of the diagonal, or else "general"');
    entries.add(column, row, mirror * value);
  }
  if (seen < count) throw new InputError(`${name} ends after ${seen} entries; expected ${count}, as its header says`);
  return { name, n, rows: entries.toRows(m) };
}

function indexOf(field: string, size: number): number {
  const index = /^\d+$/.test(field) ? Number(field) : fieldNumber(field);
  return Number.isInteger(index) && index <= size ? index - 1 : -1;
}

function readHeader(name: string, lines: Iterator<Line, void>): Header {
  const [banner, top] = lines.next().value as Line;
  const words = banner.replace(BANNER, "").trim().toLowerCase().split(/\s+/, 5);
  if (!BANNER.test(banner) || words[0] !== "matrix") {
    throw unexpected(`${name}, line ${top}`, banner, 'a line such as "%%MatrixMarket matrix coordinate real general"');
  }
  const dense = checkChoice(words[1], `${name}, line ${top}: the format`, ["coordinate", "array"]) === "array";
  const fields = ["real", "double", "integer", ...(dense ? [] : ["pattern"])];
  const field = checkChoice(words[2], `${name}, line ${top}: the field`, fields);
  const mirror = MIRRORS[checkChoice(words[3], `${name}, line ${top}: the symmetry`, Object.keys(MIRRORS))];
  let next = lines.next();
  while (next.value?.[0].startsWith("%")) next = lines.next();
  if (!next.value) throw new InputError(`${name} ends before the line with its size`);
  const place = `${name}, line ${next.value[1]}`;
  const sizes = next.value[0].split(/\s+/, 4).map(fieldNumber);
  if (sizes.length !== (dense ? 2 : 3) || !sizes.every((size) => Number.isInteger(size) && size >= 0)) {
    throw unexpected(
      place,
      next.value[0],
      `the numbers of ${dense ? "rows and columns" : "rows, columns and entries"}`,
    );
  }
  const [m, n] = sizes;
  if (mirror !== 0 && m !== n) throw new InputError(`${place} gives ${m} × ${n}; a ${words[3]} matrix must be square`);
  const count = dense ? (mirror === 0 ? m * n : (n * (n + mirror)) / 2) : sizes[2];
  checkLimit(place, count, "entries", LIMITS.entries);
  checkLimit(place, m, "rows", LIMITS.dimension);
  checkLimit(place, n, "columns", LIMITS.dimension);
  return { dense, field, mirror, m, n, count };
}
