// A network with its loads.
import type { RoutingProblem } from "../../applications/routing/problem.js";
import { largest } from "../../problem/arrays.js";
import { checkArray } from "../../problem/checks.js";
import type { Figure } from "../figure.js";
import type { FrameOptions } from "../layout/grid.js";
import { graphFigure } from "./graph.js";
import type { Point } from "./node-places.js";

export interface NetworkOptions extends FrameOptions {
  /** Each node's place, under its name or number. By default the network is laid out. */
  readonly positions?: Readonly<Record<string, Point>> | readonly Point[];
}

/** A fractional load may pass its capacity by this much before it is marked. */
const RESIDUE = 1e-6;

/** One panel for each entry of `loads`, under its name. Edges over capacity are marked. */
export function networkFigure(
  { edges, undirected }: Pick<RoutingProblem, "edges" | "undirected">,
  loads: Readonly<Record<string, ArrayLike<number>>>,
  { positions, ...options }: NetworkOptions = {},
): Figure {
  const nodes = [...new Set(edges.flatMap(({ from, to }) => [String(from), String(to)]))];
  const numbers = new Map(nodes.map((name, v) => [name, v]));
  const panels = Object.entries(loads).map(([name, load]) => {
    checkArray(load, `the loads of ${name}`, edges.length);
    const drawn = edges.map(({ from, to, capacity }, e) => ({
      from: numbers.get(String(from)) as number,
      to: numbers.get(String(to)) as number,
      value: load[e],
      alert: load[e] > capacity + RESIDUE,
      label: `${from} ${undirected ? "–" : "→"} ${to}: ${Number(load[e].toFixed(2))} of ${capacity}`,
    }));
    return { title: name, edges: drawn };
  });
  return graphFigure({
    ...options,
    nodes,
    positions: positions && nodes.map((name) => (positions as Record<string, Point>)[name]),
    panels,
    directed: !undirected,
    scale: { title: "paths on the edge", max: largest(Object.values(loads).map(largest)) || 1 },
    alert: "over capacity",
  });
}
