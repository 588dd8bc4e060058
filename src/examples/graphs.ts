import { toCsv } from "../formats/tables/csv.js";
import { FORMAT_VERSION } from "../formats/text/json.js";
import { drawSubset } from "../instances/draw.js";
import { range } from "../problem/arrays.js";
import type { Random } from "../problem/random.js";
import { between, jsonOf, repeat, textOf } from "./pieces.js";

/** An edge list whose cheapest edges crowd at three hubs, and points in the plane for TSPLIB. */
export function graphFiles(random: Random): Record<string, string> {
  const [sites, hubs] = [24, 3];
  const edges = repeat(sites, (v) =>
    repeat(v, (u) => u)
      .filter((u) => u === v - 1 || random() < (u < hubs ? 0.7 : 0.25))
      .map((u) => {
        const cost = u < hubs ? between(random, 20, 120) : between(random, 100, 300);
        return [`site${u + 1}`, `site${v + 1}`, cost, between(random, 5, 25) + Math.round((300 - cost) / 12)];
      }),
  ).flat();
  const cities = repeat(30, (v) => `${v + 1} ${between(random, 0, 999)} ${between(random, 0, 699)}`);
  const fields = ["NAME : cities", "COMMENT : made-up points", "TYPE : TSP", `DIMENSION : ${cities.length}`];
  return {
    "graph.csv": toCsv([["from", "to", "cost", "delay"], ...edges]),
    "cities.tsp": textOf([...fields, "EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION", ...cities, "EOF"]),
  };
}

/** A grid named like a map's squares, with demands, and nested requirements on them. */
export function networkFiles(random: Random): Record<string, string> {
  const side = 5;
  const node = (k: number): string => `${"ABCDE"[Math.floor(k / side)]}${(k % side) + 1}`;
  const links = repeat(side * side, (k) =>
    [k % side < side - 1 ? k + 1 : Infinity, k + side]
      .filter((next) => next < side * side)
      .map((next) => [node(k), node(next), between(random, 5, 8)]),
  ).flat();
  const pool = range(side * side);
  const drawn = repeat(24, () => Array.from(drawSubset(random, pool, 2), node));
  const pairs = [...new Map(drawn.map((pair) => [pair.join(), pair])).values()];
  const requirements = [
    { name: "urgent", pairs: pairs.slice(0, 3), min: 6 },
    { name: "urgent or daytime", pairs: pairs.slice(0, 8), min: 16 },
    { name: "night", pairs: pairs.slice(8, 14), min: 10 },
  ];
  return {
    "links.csv": toCsv([["from", "to", "capacity"], ...links]),
    "demands.csv": toCsv([["source", "sink", "count"], ...pairs.map((pair) => [...pair, between(random, 1, 3)])]),
    "requirements.json": jsonOf({ version: FORMAT_VERSION, requirements }),
  };
}
