// Symmetric TSPLIB files (G. Reinelt, TSPLIB 95) as complete graphs.
import { checkChoice } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { ANY_NUMBER } from "../tables/columns.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { fieldNumber } from "../text/numbers.js";
import { extensionOf, linesOf, type Source } from "../text/source.js";
import { DISTANCES, WEIGHT_LAYOUTS } from "./tsplib-weights.js";
import type { Graph } from "./weighted-graph.js";

const SECTIONS = ["NODE_COORD", "EDGE_WEIGHT", "DISPLAY_DATA", "DEMAND", "DEPOT"].map((name) => `${name}_SECTION`);

interface Parts {
  readonly name: string;
  readonly fields: Map<string, string>;
  readonly sections: Map<string, number[]>;
}

/** By its name, or by the keywords that only TSPLIB has. Any type counts, so that one we do not read is refused by name. */
export function isTsplib({ name, text }: Source): boolean {
  if (extensionOf(name) === "tsp" || /^[ \t]*EDGE_WEIGHT_TYPE\b/im.test(text)) return true;
  return /^[ \t]*TYPE[ \t]*:[ \t]*(?:A?TSP|SOP|HCP|CVRP|TOUR)\b/im.test(text);
}

export function parseTsplib(source: Source): Graph {
  const parts = splitParts(source);
  const { name, fields, sections } = parts;
  const n = fieldNumber(fields.get("DIMENSION") ?? "");
  if (!Number.isInteger(n) || n < 1) throw unexpected(`${name}: DIMENSION`, fields.get("DIMENSION"), "a whole number");
  checkLimit(name, (n * (n - 1)) / 2, "edges", LIMITS.edges);
  const kinds = ["EXPLICIT", ...Object.keys(DISTANCES)];
  const kind = checkChoice(fields.get("EDGE_WEIGHT_TYPE"), `${name}: EDGE_WEIGHT_TYPE`, kinds);
  const placing = kind !== "EXPLICIT" || sections.has("NODE_COORD_SECTION") ? "NODE_COORD" : "DISPLAY_DATA";
  const placed = kind !== "EXPLICIT" || sections.has(`${placing}_SECTION`);
  const points = placed ? readPoints(parts, `${placing}_SECTION`, n, kind.endsWith("3D") ? 3 : 2) : undefined;
  const weight =
    kind === "EXPLICIT" || !points
      ? readWeights(parts, n)
      : (u: number, v: number): number => DISTANCES[kind](points[u].slice(1), points[v].slice(1));
  const edges: [number, number][] = [];
  for (let v = 1; v < n; v++) for (let u = 0; u < v; u++) edges.push([u, v]);
  const costs = Float64Array.from(edges, ([u, v]) => weight(u, v));
  if (!costs.every(Number.isFinite)) throw new InputError(`${name} has coordinates too large to take distances`);
  return {
    name,
    vertices: Array.from({ length: n }, (_, v) => String(points ? points[v][0] : v + 1)),
    edges,
    columns: ["cost"],
    // GEO gives latitude first.
    positions: points?.map(([, x, y]) => (kind === "GEO" ? [y, x] : [x, y])),
    values(column = "cost", requirement = ANY_NUMBER): Float64Array {
      if (column.toLowerCase() !== "cost") throw new InputError(`${name} has no column ${show(column)}, only "cost"`);
      const e = costs.findIndex((cost) => !requirement.holds(cost));
      if (e >= 0) throw unexpected(`${name}: the weight of edge ${e + 1}`, costs[e], requirement.expected);
      return costs.slice();
    },
  };
}

function splitParts({ name, text }: Source): Parts {
  const parts: Parts = { name, fields: new Map(), sections: new Map() };
  let section: number[] | undefined;
  let count = 0;
  for (const [line, number] of linesOf(text)) {
    const [, word, rest] = /^([a-z][a-z_]*)\s*:?\s*(.*)/is.exec(line) ?? [];
    const keyword = word?.toUpperCase();
    if (keyword === "EOF") break;
    if (keyword?.endsWith("_SECTION")) {
      checkChoice(keyword, `${name}, line ${number}`, SECTIONS);
      if (parts.sections.has(keyword)) throw new InputError(`${name}, line ${number} repeats ${keyword}`);
      section = [];
      parts.sections.set(keyword, section);
    } else if (keyword && (!section || line.includes(":"))) {
      parts.fields.set(keyword, rest.toUpperCase());
      if (keyword === "TYPE") checkChoice(rest.toUpperCase().split(/\s/)[0], `${name}: TSPLIB's TYPE`, ["TSP", "CVRP"]);
      continue;
    }
    if (line.startsWith("#")) continue;
    for (const [field] of (keyword?.endsWith("_SECTION") ? rest : line).matchAll(/\S+/g)) {
      const value = fieldNumber(field);
      if (!section) throw unexpected(`${name}, line ${number}`, line, "KEYWORD : value, or the name of a section");
      if (Number.isNaN(value)) throw unexpected(`a value in ${name}, line ${number}`, field, "a number");
      checkLimit(name, ++count, "numbers or more", LIMITS.cells);
      section.push(value);
    }
  }
  return parts;
}

function sectionOf({ name, sections }: Parts, keyword: string, size: number, reason: string): number[] {
  const numbers = sections.get(keyword);
  if (!numbers) throw new InputError(`${name} has no ${keyword}`);
  if (numbers.length === size) return numbers;
  throw new InputError(`${name} has ${numbers.length} numbers in ${keyword}; expected ${size}, ${reason}`);
}

/** Each node's number and coordinates, in the order of the numbers. */
function readPoints(parts: Parts, keyword: string, n: number, dimensions: number): number[][] {
  const size = dimensions + 1;
  const numbers = sectionOf(parts, keyword, n * size, `a node's number and ${dimensions} coordinates for ${n} nodes`);
  const points = Array.from({ length: n }, (_, v) => numbers.slice(v * size, (v + 1) * size));
  points.sort((a, b) => a[0] - b[0]);
  const bad = points.find(([node], v) => !Number.isInteger(node) || node === points[v - 1]?.[0]);
  if (bad) throw unexpected(`${parts.name}: a node in ${keyword}`, bad[0], "a whole number that no other node has");
  return points;
}

function readWeights(parts: Parts, n: number): (u: number, v: number) => number {
  const { name, fields } = parts;
  const layout = checkChoice(
    fields.get("EDGE_WEIGHT_FORMAT"),
    `${name}: EDGE_WEIGHT_FORMAT`,
    Object.keys(WEIGHT_LAYOUTS),
  );
  const spans = Array.from({ length: n }, (_, u) => WEIGHT_LAYOUTS[layout](u, n));
  const size = spans.reduce((sum, [start, end]) => sum + end - start, 0);
  const numbers = sectionOf(parts, "EDGE_WEIGHT_SECTION", size, `as ${layout} has for ${n} nodes`);
  const weights = new Float64Array(n * n);
  let next = 0;
  for (const [u, [start, end]] of spans.entries()) {
    for (let v = start; v < end; v++) {
      const weight = numbers[next++];
      if (layout === "FULL_MATRIX" && v < u && weights[u * n + v] !== weight) {
        throw unexpected(
          `${name}: the weight from ${u + 1} to ${v + 1}`,
          weight,
          `${weights[u * n + v]}, as it is back`,
        );
      }
      weights[u * n + v] = weights[v * n + u] = weight;
    }
  }
  return (u, v) => weights[u * n + v];
}
