// Undirected graphs with numbers on their edges, from an edge list or a TSPLIB file.

import { InputError, show } from "../../problem/errors.js";
import {
  ANY_NUMBER,
  describeColumns,
  findColumn,
  isNumberColumn,
  numberColumn,
  textColumn,
} from "../tables/columns.js";
import { delimiterFor, toCsv } from "../tables/csv.js";
import { parseTable, type Table } from "../tables/table.js";
import { nameKey } from "../tables/words.js";
import { numbering } from "../text/numbering.js";
import type { Input, ReadOptions } from "../text/options.js";
import { readSource } from "../text/source.js";
import { isTsplib, parseTsplib } from "./tsplib.js";
import type { Graph } from "./weighted-graph.js";

/** The usual names of an edge's two ends. */
export const END_NAMES: readonly (readonly [string, string])[] = [
  ["from", "to"],
  ["source", "sink"],
  ["source", "target"],
  ["source", "destination"],
  ["origin", "destination"],
  ["src", "dst"],
  ["tail", "head"],
  ["start", "end"],
  ["node1", "node2"],
  ["u", "v"],
];

const COST_NAMES = ["cost", "weight", "length", "distance"];

export function readGraph(input: Input, options: ReadOptions = {}): Graph {
  const source = readSource(input, options);
  if (isTsplib(source)) return parseTsplib(source);
  const table = parseTable(source, { ...options, expect: [...END_NAMES.flat(), ...COST_NAMES] });
  const ends = endColumns(table);
  const { names: vertices, numberOf } = numbering();
  const [from, to] = ends.map((column) => textColumn(table, column));
  const edges = from.map((name, e): [number, number] => [numberOf(name), numberOf(to[e])]);
  // With no header, the third column is the cost and any others go by their numbers.
  const named = table.header ? table : { ...table, columns: table.columns.map((_, k) => unnamedColumn(k)) };
  const columns = named.columns.filter((name, k) => !isLabel(name) && !ends.includes(k) && isNumberColumn(named, k));
  return {
    name: table.name,
    vertices,
    edges,
    columns,
    values: (column = costColumn(named, columns), requirement = ANY_NUMBER) => numberColumn(named, column, requirement),
  };
}

/** The columns of the two ends: a usual pair of names, or else the first two columns after any row names. */
export function endColumns(table: Table): [number, number] {
  for (const names of END_NAMES) {
    const [from, to] = names.map((name) => findColumn(table, name));
    if (from !== undefined && to !== undefined) return [from, to];
  }
  const { columns } = table;
  const first = table.header && isLabel(columns[0]) ? 1 : 0;
  const others = [...COST_NAMES, "capacity", "count"];
  const taken = columns.slice(first, first + 2).some((name) => others.includes(nameKey(name)));
  if (columns.length >= first + 2 && !taken) return [first, first + 1];
  throw new InputError(`${table.name} needs two columns for the ends, such as from and to; ${describeColumns(table)}`);
}

/** The chosen edges with their numbers in the graph, from 1, and their values. `dround check` reads it. */
export function treeCsv(
  graph: Graph,
  basis: readonly number[],
  columns: readonly string[] = [],
  path?: string,
): string {
  const values = columns.map((column) => graph.values(column));
  const ends = (e: number): string[] => graph.edges[e].map((v) => graph.vertices[v]);
  const lines = basis.map((e) => [e + 1, ...ends(e), ...values.map((column) => column[e])]);
  return toCsv([["edge", "from", "to", ...columns], ...lines], delimiterFor(path));
}

/** The name of the column that `graph.values()` gives. */
export function costColumnOf({ name, columns }: Pick<Graph, "name" | "columns">): string {
  const usual = COST_NAMES.flatMap((cost) => columns.filter((column) => nameKey(column) === cost));
  if (usual.length > 0 || columns.length === 1) return usual[0] ?? columns[0];
  if (columns.length === 0) throw new InputError(`${name} has no column of numbers; expected a cost for each edge`);
  throw new InputError(`${name} has numbers under ${columns.map(show).join(", ")}; name the cost with --cost`);
}

/** A column with a usual name is the cost even if it holds no numbers, so that the error names its first bad cell. */
function costColumn(table: Table, columns: readonly string[]): string {
  const usual = findColumn(table, ...COST_NAMES);
  return usual === undefined ? costColumnOf({ name: table.name, columns }) : table.columns[usual];
}

/** Whether a column only names or numbers the lines. */
function isLabel(column: string): boolean {
  return ["", "unnamed:0", "id", "edge", "link"].includes(nameKey(column));
}

function unnamedColumn(k: number): string {
  return ["", "", "cost"][k] ?? String(k + 1);
}
