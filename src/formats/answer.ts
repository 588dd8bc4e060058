// Answers as files: a rounded vector out, and each command's --out or --json back in, for `dround check`.
import { InputError, show, unexpected } from "../problem/errors.js";
import { END_NAMES, endColumns } from "./graphs/graph.js";
import type { Demand, Route } from "./graphs/network.js";
import type { Graph } from "./graphs/weighted-graph.js";
import { readPoint } from "./matrices/point.js";
import {
  ANY_NUMBER,
  cellPlace,
  columnIndex,
  findColumn,
  numberColumn,
  type Requirement,
  someCell,
  textColumn,
} from "./tables/columns.js";
import { defuse, delimiterFor, toCsv } from "./tables/csv.js";
import { cellEnd, cellStart } from "./tables/grid.js";
import { cellAt, gridOf, lineOf, parseTable, rowCount, type Table } from "./tables/table.js";
import { nameKey } from "./tables/words.js";
import { checkJson, looksLikeJson, parseJson } from "./text/json.js";
import { zod } from "./text/libraries.js";
import type { Input, ReadOptions } from "./text/options.js";
import { extensionOf, readSource } from "./text/source.js";

const FROM_ONE: Requirement = {
  expected: "a whole number from 1",
  holds: (value) => Number.isInteger(value) && value > 0,
};

/** A Matrix Market column, one number a line (.txt), or else CSV. `readPoint` reads each of them back. */
export function answerText(path: string, x: ArrayLike<number>, names?: readonly string[]): string {
  const values = Array.from(x);
  const lines = (): string => values.map((value) => `${value}\n`).join("");
  const extension = extensionOf(path);
  if (extension === "mtx") return `%%MatrixMarket matrix array real general\n${x.length} 1\n${lines()}`;
  if (extension === "txt") return lines();
  if (!names) return `x\n${lines()}`;
  return toCsv([["variable", "x"], ...values.map((value, i) => [names[i], value])], delimiterFor(path));
}

/** A value for each variable. Whether the values are whole is for the check to say. */
export function readAnswer(
  input: Input,
  variables: { readonly n: number; readonly names?: readonly string[] },
  options: ReadOptions = {},
): Float64Array {
  return readPoint(input, { ...options, ...variables, usual: ["x", "selected", "value"], requirement: ANY_NUMBER });
}

/** Which units each draw holds: from the table's lines with columns "selected" or "selected_K", --json, or a vector. */
export function readSelections(input: Input, units: Table, options: ReadOptions = {}): Float64Array[] {
  const source = readSource(input, options);
  const n = rowCount(units);
  if (looksLikeJson(source)) {
    const { z } = zod();
    const json = parseJson(source) as { draws?: unknown };
    const schema = z.array(z.object({ x: z.array(z.number()).length(n) })).min(1);
    const draws = json.draws === undefined ? undefined : checkJson(source.name, json.draws, schema, "draws");
    if (draws) return draws.map(({ x }) => Float64Array.from(x));
  } else {
    const table = parseTable(source, { ...options, expect: ["selected", "selected_1"] });
    const added = addedColumns(table, units, "selected");
    const isBits = (k: number): boolean => !someCell(table, k, (cell) => cell !== "0" && cell !== "1");
    const draws = table.header || added.length === 1 ? added : added.filter(isBits);
    if (draws.length > 0) {
      checkSameRows(table, units);
      return draws.map((k) => numberColumn(table, k));
    }
  }
  return [readAnswer({ name: source.name, content: source.bytes }, { n }, { ...options, encoding: "utf-8" })];
}

/** The columns past those of `original` that are called NAME, or NAME_1, NAME_2 and so on. With no header, all of them. */
export function addedColumns(table: Table, original: Table, name: string): number[] {
  const isDraw = (heading: string): boolean => !table.header || nameKey(heading).replace(/\d+$/, "") === nameKey(name);
  return table.columns.flatMap((heading, k) => (k >= original.columns.length && isDraw(heading) ? [k] : []));
}

/** Refuses a table that is not `original` with more columns at its end. A formula may have got its apostrophe. */
export function checkSameRows(table: Table, original: Table): void {
  const [n, width] = [rowCount(original), original.columns.length];
  if (rowCount(table) !== n) throw new InputError(`${table.name} has ${rowCount(table)} units; expected ${n}`);
  if (table.columns.length < width) {
    throw new InputError(
      `${table.name} has ${table.columns.length} columns; expected the ${width} of ${original.name}`,
    );
  }
  const [ours, theirs] = [gridOf(original), gridOf(table)];
  for (let row = 0; row < n; row++) {
    const [start, end] = [cellStart(theirs, row, 0), cellEnd(theirs, row, width - 1)];
    if (ours.bytes.compare(theirs.bytes, start, end, cellStart(ours, row, 0), cellEnd(ours, row, width - 1)) === 0)
      continue;
    for (let k = 0; k < width; k++) {
      const [found, cell] = [cellAt(table, row, k), cellAt(original, row, k)];
      if (isSame(found, cell)) continue;
      const expected = `${show(cell)}, as in ${original.name}, line ${lineOf(original, row)}`;
      throw unexpected(cellPlace(table, row, k), found, expected);
    }
  }
}

/** A tree's edges as indices into the graph: by their numbers if the file has them, and else by their ends. */
export function readTree(input: Input, graph: Graph, options: ReadOptions = {}): number[] {
  const source = readSource(input, options);
  if (looksLikeJson(source)) {
    const { z } = zod();
    return checkJson(source.name, parseJson(source), z.object({ basis: z.array(z.int().min(0)) })).basis;
  }
  if (/^edge[,\t].*\n?$/.test(source.text)) return [];
  const table = parseTable(source, { ...options, expect: ["edge", ...END_NAMES.flat()] });
  const [from, to] = endColumns(table).map((column) => textColumn(table, column));
  const numbers = findColumn(table, "edge") === undefined ? undefined : numberColumn(table, "edge", FROM_ONE);
  const keyOf = (ends: readonly string[]): string => ends.map(defuse).sort().join("\0");
  const between = new Map(from.map((name, row): [string, number[]] => [keyOf([name, to[row]]), []]));
  for (const [e, ends] of graph.edges.entries()) between.get(keyOf(ends.map((v) => graph.vertices[v])))?.push(e);
  return from.map((name, row) => {
    const found = between.get(keyOf([name, to[row]]))?.filter((e) => !numbers || e === numbers[row] - 1) ?? [];
    if (found.length === 1) return found[0];
    const edge = `${table.name}, line ${lineOf(table, row)} joins ${show(name)} and ${show(to[row])}`;
    if (found.length > 1) throw new InputError(`${edge}, as ${found.length} edges do; add a column "edge" of numbers`);
    throw new InputError(`${edge}, but ${numbers ? `edge ${numbers[row]} does not` : "no edge does"} in ${graph.name}`);
  });
}

export function readRoutes(input: Input, demands: readonly Demand[], options: ReadOptions = {}): Route[] {
  const source = readSource(input, options);
  if (looksLikeJson(source)) {
    const { z } = zod();
    const route = z.object({ pair: z.int().min(0), edges: z.array(z.int().min(0)) });
    return checkJson(source.name, parseJson(source), z.object({ paths: z.array(route) })).paths;
  }
  if (/^pair[,\t].*\n?$/.test(source.text)) return [];
  const table = parseTable(source, { ...options, expect: ["pair", "links"] });
  const pairs = numberColumn(table, "pair", FROM_ONE);
  const column = columnIndex(table, "links");
  return Array.from(pairs, (number, row) => {
    const pair = number - 1;
    const cell = (k: number): string => cellAt(table, row, k);
    for (const end of ["source", "sink"] as const) {
      const k = findColumn(table, end);
      if (k === undefined || !demands[pair] || isSame(cell(k), demands[pair][end])) continue;
      throw unexpected(cellPlace(table, row, k), cell(k), `${show(demands[pair][end])}, as pair ${pair + 1} has`);
    }
    const links = cell(column)
      .split(/[\s>]+/)
      .filter(Boolean);
    if (links.every((link) => /^[1-9]\d*$/.test(link))) return { pair, edges: links.map((link) => Number(link) - 1) };
    throw unexpected(cellPlace(table, row, column), cell(column), 'the numbers of links, such as "4 > 9"');
  });
}

function isSame(written: string, original: string): boolean {
  return defuse(written.normalize()) === defuse(original.normalize());
}
