// What `show` makes of a value: figures, tables and text.

import { type AnyFigure, isFigure } from "../plots/figure.js";
import { cellText, type Table } from "../plots/output/page.js";
import { violationFigure } from "../plots/pictures/violations.js";
import { experimentFigures } from "../plots/results/experiment.js";
import { unexpected } from "../problem/errors.js";
import type { Results } from "../suite/store/results.js";
import { summaryTables } from "../suite/summarise/tables.js";

export type View = AnyFigure | Table | string;

type Fields = Readonly<Record<string, unknown>>;

const MOST_ROWS = 60;
const MOST_VALUES = 8;
/** The violations of fewer rows than this are all in the table, and need no figure. */
const FEWEST_DRAWN = MOST_VALUES + 1;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !isList(value);
}

function isTable({ columns, rows }: Fields): boolean {
  return Array.isArray(columns) && Array.isArray(rows) && rows.every(Array.isArray);
}

function isResults({ manifest, summary }: Fields): boolean {
  return isRecord(manifest) && Array.isArray(summary);
}

/** A record that is only data, and so can be a line of a table. */
function isLine(value: unknown): value is Fields {
  return isRecord(value) && !(value instanceof Promise) && ![isFigure, isTable, isResults].some((is) => is(value));
}

function isLines(value: unknown): value is readonly Fields[] {
  return Array.isArray(value) && value.length > 0 && value.every(isLine);
}

/** A value in one cell. A long list gives its first values, and how many there are. */
function cellOf(value: unknown): string | number {
  if (typeof value === "number") return value;
  if (!isList(value)) return isRecord(value) ? "{…}" : String(value ?? "");
  const first = Array.from({ length: Math.min(value.length, MOST_VALUES) }, (_, k) =>
    isList(value[k]) ? "[…]" : cellText(cellOf(value[k])),
  );
  if (value.length <= MOST_VALUES) return first.join(", ") || "none";
  const all = Array.from(value);
  if (all.every((one) => one === 0)) return `${value.length} values, all 0`;
  const ones = all.every((one) => one === 0 || one === 1) ? `, of which ${all.filter(Boolean).length} are 1` : "";
  return `${first.join(", ")}, … (${value.length} values${ones})`;
}

/** The record's fields, with those of its inner records among them. An inner name is spelt out only if it is taken. */
function flattened(record: Fields): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const [name, value] of Object.entries(record)) {
    const entries = isRecord(value) ? Object.entries(value) : [[name, value] as const];
    for (const [inner, one] of entries) {
      const key = !isRecord(value) || (name === "parameters" && !(inner in record)) ? inner : `${name}.${inner}`;
      if (one !== undefined && typeof one !== "function") fields.set(key, one);
    }
  }
  return fields;
}

function linesTable(records: readonly Fields[], name?: string): Table {
  const lines = records.slice(0, MOST_ROWS).map(flattened);
  const columns = [...new Set(lines.flatMap((line) => [...line.keys()]))];
  const cut = records.length > MOST_ROWS ? `the first ${MOST_ROWS} of ${records.length} lines` : undefined;
  const title = [name, cut].filter(Boolean).join(": ");
  return { title, columns, rows: lines.map((line) => columns.map((column) => cellOf(line.get(column)))) };
}

/** An answer's fields, a table for each short list of records in it, and its rows' violations. */
function recordViews(record: Fields): View[] {
  const fields = [...flattened(record)];
  const tabled = (value: unknown): value is readonly Fields[] => isLines(value) && value.length <= MOST_ROWS;
  const rows = fields.flatMap(([name, value]) => {
    if (tabled(value)) return [];
    return [[name, isLines(value) ? `${value.length} records` : cellText(cellOf(value))]];
  });
  const { violations } = record;
  const drawn = isList(violations) && violations.length >= FEWEST_DRAWN && typeof violations[0] === "number";
  return [
    ...(rows.length > 0 ? [{ columns: ["field", "value"], rows }] : []),
    ...fields.flatMap(([name, value]) => (tabled(value) ? [linesTable(value, name)] : [])),
    ...(drawn ? [violationFigure({ answer: { violations: violations as ArrayLike<number> } })] : []),
  ];
}

export async function viewsOf(given: unknown): Promise<View[]> {
  const value = await given;
  if (value === undefined || value === null || typeof value === "function") {
    throw unexpected("the argument of show", value, "a figure, a table, an answer or an experiment's results");
  }
  if (isLines(value)) return [linesTable(value)];
  if (Array.isArray(value) && value.some((item) => typeof item === "object")) {
    return (await Promise.all(value.map(viewsOf))).flat();
  }
  if (!isRecord(value)) return [cellText(cellOf(value))];
  if (isFigure(value) || isTable(value)) return [value as unknown as View];
  if (value instanceof Error) return [String(value)];
  if (value instanceof Map || value instanceof Set) {
    return viewsOf(value instanceof Map ? Object.fromEntries(value) : [...value]);
  }
  if (!isResults(value)) return recordViews(value);
  const results = value as unknown as Results;
  return [...(await experimentFigures(results)), ...(await summaryTables(results))];
}
