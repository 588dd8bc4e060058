// Connected undirected networks to route on.
import { range } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import { type Random, shuffle } from "../problem/random.js";

export interface Topology {
  readonly nodeCount: number;
  readonly links: readonly (readonly [number, number])[];
  /** Where each node lies, if the network is in the plane. */
  readonly positions?: readonly (readonly [number, number])[];
}

/** How many of its nearest points a point of a geometric network is linked to. */
const NEIGHBOURS = 3;

export function gridNetwork(side: number): Topology {
  const nodeCount = checkWhole(side, "side", 2) * side;
  const links: [number, number][] = [];
  for (let v = 0; v < nodeCount; v++) {
    if ((v + 1) % side !== 0) links.push([v, v + 1]);
    if (v + side < nodeCount) links.push([v, v + side]);
  }
  return { nodeCount, links, positions: Array.from(range(nodeCount), (v) => [v % side, Math.floor(v / side)]) };
}

/** Two random cycles through all the nodes: 4-regular, and an expander with high probability. */
export function expanderNetwork(nodeCount: number, random: Random): Topology {
  checkWhole(nodeCount, "nodes", 3);
  const cycle = (): [number, number][] => {
    const order = shuffle(random, range(nodeCount));
    return Array.from(order, (v, k) => [v, order[(k + 1) % nodeCount]]);
  };
  return { nodeCount, links: [...cycle(), ...cycle()] };
}

/** Random points in the unit square, each linked to its nearest few, and to the nearest on its left to connect them. */
export function geometricNetwork(nodeCount: number, random: Random): Topology {
  const positions = Array.from({ length: checkWhole(nodeCount, "nodes", 2) }, (): [number, number] => [
    random(),
    random(),
  ]);
  positions.sort((a, b) => a[0] - b[0]);
  const links = new Map<number, [number, number]>();
  for (const [v, [x, y]] of positions.entries()) {
    const squares = positions.map(([a, b]) => (a - x) * (a - x) + (b - y) * (b - y));
    const others = Array.from(range(nodeCount)).filter((u) => u !== v);
    others.sort((a, b) => squares[a] - squares[b]);
    for (const u of [...others.slice(0, NEIGHBOURS), ...others.filter((w) => w < v).slice(0, 1)]) {
      const [low, high] = u < v ? [u, v] : [v, u];
      links.set(low * nodeCount + high, [low, high]);
    }
  }
  return { nodeCount, links: [...links.values()], positions };
}
