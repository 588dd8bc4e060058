// Networks for routing: links and demands from tables, requirements from JSON, and routes out.
import { addTo } from "../../problem/arrays.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import {
  COUNT,
  cellPlace,
  findColumn,
  isNumberColumn,
  NON_NEGATIVE,
  numberColumn,
  textColumn,
} from "../tables/columns.js";
import { delimiterFor, toCsv } from "../tables/csv.js";
import { readTable, type Table } from "../tables/table.js";
import { checkJson, FORMAT_VERSION, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { type Input, type ReadOptions, warn } from "../text/options.js";
import { readSource } from "../text/source.js";
import { END_NAMES, endColumns } from "./graph.js";

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly capacity: number;
}

export interface Demand {
  readonly source: string;
  readonly sink: string;
}

/** A path for a demand, as indices of links. */
export interface Route {
  readonly pair: number;
  readonly edges: readonly number[];
}

export interface LinkOptions extends ReadOptions {
  /** The capacity of every link. It takes the place of the file's. */
  readonly capacity?: number;
}

export interface DemandOptions extends ReadOptions {
  /** If given, a demand at a node that no link has is refused, with its line. */
  readonly links?: readonly Link[];
}

const CAPACITY_NAMES = ["capacity", "cap", "bandwidth"];
const COUNT_NAMES = ["count", "demand", "paths", "amount"];

/** One link a line, in the file's order. */
export function readLinks(input: Input, options: LinkOptions = {}): Link[] {
  const table = readEnds(input, options, CAPACITY_NAMES);
  const ends = endColumns(table);
  const [from, to] = ends.map((column) => textColumn(table, column));
  const column = valueColumn(table, CAPACITY_NAMES);
  const { capacity } = options;
  if (capacity !== undefined) {
    if (!(capacity >= 0)) throw unexpected("capacity", capacity, NON_NEGATIVE.expected);
    if (column !== undefined) warn(options, `--capacity ${capacity} replaces the capacities in ${table.name}`);
    return from.map((name, e) => ({ from: name, to: to[e], capacity }));
  }
  if (column === undefined) {
    throw new InputError(`${table.name} has no column "capacity"; add one, or give every link one with --capacity`);
  }
  const capacities = numberColumn(table, column, NON_NEGATIVE);
  return from.map((name, e) => ({ from: name, to: to[e], capacity: capacities[e] }));
}

/** One pair for each path that is asked for: a line with a count of 3 gives three. */
export function readDemands(input: Input, options: DemandOptions = {}): Demand[] {
  const table = readEnds(input, options, COUNT_NAMES);
  const ends = endColumns(table);
  const nodes = options.links && new Set(options.links.flatMap(({ from, to }) => [from, to]));
  const [sources, sinks] = ends.map((column) => {
    const names = textColumn(table, column);
    const row = nodes ? names.findIndex((name) => !nodes.has(name)) : -1;
    if (row >= 0) throw unexpected(cellPlace(table, row, column), names[row], "a node that one of the links has");
    return names;
  });
  const column = valueColumn(table, COUNT_NAMES);
  const unread = table.columns.find((name, k) => name && !ends.includes(k) && isNumberColumn(table, k));
  if (column === undefined && unread) {
    warn(options, `each line of ${table.name} asks for one path; if ${show(unread)} counts paths, rename it "count"`);
  }
  const counts = column === undefined ? sources.map(() => 1) : Array.from(numberColumn(table, column, COUNT));
  const total = counts.reduce((sum, count) => sum + count);
  checkLimit(table.name, total, "paths", LIMITS.dimension);
  return counts.flatMap((count, row) =>
    Array.from({ length: count }, () => ({ source: sources[row], sink: sinks[row] })),
  );
}

/**
 * Laminar requirements: [{ "pairs": [["A", "B"], 4], "min": 3 }], or that list as "requirements" in an object.
 * A pair is an index into `demands`, or a source and a sink, which stand for every demand between them.
 */
export function readRequirements(
  input: Input,
  demands: readonly Demand[],
  options: ReadOptions = {},
): { pairs: number[]; min: number }[] {
  const { z } = zod();
  const node = z.union([z.string(), z.number()]);
  const pair = z.union([z.int().min(0), z.tuple([node, node])], "an index from 0, or [source, sink]");
  const list = z.array(z.strictObject({ name: z.string().optional(), pairs: z.array(pair), min: z.int().min(0) }));
  const wrapped = z.strictObject({ version: z.literal(FORMAT_VERSION).optional(), requirements: list });
  const source = readSource(input, options);
  const { name } = source;
  const json = parseJson(source);
  const requirements = Array.isArray(json)
    ? checkJson(name, json, list, "requirements")
    : checkJson(name, json, wrapped).requirements;
  const between = new Map<string, number[]>();
  const keyOf = (ends: readonly (string | number)[]): string => ends.map((end) => `${end}`.normalize()).join("\0");
  for (const [k, { source, sink }] of demands.entries()) {
    const key = keyOf([source, sink]);
    addTo(between, key, k);
  }
  let total = 0;
  return requirements.map(({ pairs, min }, r) => {
    const indices = pairs.flatMap((member, k) => {
      const place = `${name}: requirements[${r}].pairs[${k}]`;
      const found = typeof member === "number" ? [member] : between.get(keyOf(member));
      if (!found) throw new InputError(`${place} is ${JSON.stringify(member)}; expected a demand's source and sink`);
      if (found[0] >= demands.length) throw unexpected(place, member, `an index below ${demands.length}`);
      total += found.length;
      checkLimit(name, total, "pairs or more", LIMITS.entries);
      return found;
    });
    return { pairs: [...new Set(indices)], min };
  });
}

/** One path a line, with its pair and its links numbered from 1. `dround check` reads it. */
export function routesCsv(
  links: readonly Link[],
  demands: readonly Demand[],
  paths: readonly Route[],
  path?: string,
): string {
  const lines = paths.map(({ pair, edges }) => {
    const { source, sink } = demands[pair];
    const nodes = [source];
    for (const e of edges) nodes.push(links[e].from === nodes.at(-1) ? links[e].to : links[e].from);
    return [pair + 1, source, sink, edges.length, edges.map((e) => e + 1).join(" > "), nodes.join(" > ")];
  });
  return toCsv([["pair", "source", "sink", "hops", "links", "nodes"], ...lines], delimiterFor(path));
}

function readEnds(input: Input, options: ReadOptions, valueNames: readonly string[]): Table {
  return readTable(input, { ...options, expect: [...END_NAMES.flat(), ...valueNames] });
}

/** The column with one of the names, or the third of a table with no header. */
function valueColumn(table: Table, names: readonly string[]): number | undefined {
  if (table.header) return findColumn(table, ...names);
  return table.columns.length > 2 ? 2 : undefined;
}
