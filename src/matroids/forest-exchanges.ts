// Exchanges in a forest. Vertices are numbered depth first, so that the side of an edge on which a vertex lies is one
// comparison: `allows` is O(1), and the first call after a move is O(vertices).
import { type Neighbours, NONE } from "../problem/polytope.js";
import type { Graph } from "./graph.js";

export function forestExchanges({ vertexCount, ends }: Graph, x: Uint8Array): Neighbours {
  const halvesAt: number[][] = Array.from({ length: vertexCount }, () => []);
  const roots = new Int32Array(vertexCount);
  const parents = new Int32Array(vertexCount);
  const numbers = new Int32Array(vertexCount);
  const sizes = new Int32Array(vertexCount);
  const visited = new Int32Array(vertexCount);
  let isStale = true;

  function link(edge: number): void {
    for (const half of [2 * edge, 2 * edge + 1]) halvesAt[ends[half]].push(half);
  }

  function cut(edge: number): void {
    for (const half of [2 * edge, 2 * edge + 1]) halvesAt[ends[half]].splice(halvesAt[ends[half]].indexOf(half), 1);
  }

  function renumber(): void {
    roots.fill(-1);
    sizes.fill(1);
    const stack: number[] = [];
    let count = 0;
    for (let root = 0; root < vertexCount; root++) {
      if (roots[root] >= 0) continue;
      roots[root] = root;
      parents[root] = -1;
      for (let v: number | undefined = root; v !== undefined; v = stack.pop()) {
        numbers[v] = count;
        visited[count++] = v;
        for (const half of halvesAt[v]) {
          const child = ends[half ^ 1];
          if (roots[child] >= 0) continue;
          roots[child] = root;
          parents[child] = v;
          stack.push(child);
        }
      }
    }
    for (let k = count - 1; k >= 0; k--) if (parents[visited[k]] >= 0) sizes[parents[visited[k]]] += sizes[visited[k]];
    isStale = false;
  }

  for (let edge = 0; edge < x.length; edge++) if (x[edge]) link(edge);
  return {
    allows(leaving: number, entering: number): boolean {
      if (entering === NONE) return true;
      if (isStale) renumber();
      const u = ends[2 * entering];
      const v = ends[2 * entering + 1];
      if (roots[u] !== roots[v]) return true;
      if (leaving === NONE) return false;
      const child = ends[2 * leaving + (parents[ends[2 * leaving]] === ends[2 * leaving + 1] ? 0 : 1)];
      const first = numbers[child];
      const end = first + sizes[child];
      return (numbers[u] >= first && numbers[u] < end) !== (numbers[v] >= first && numbers[v] < end);
    },
    apply(leaving: number, entering: number): void {
      if (leaving !== NONE) cut(leaving);
      if (entering !== NONE) link(entering);
      isStale = true;
    },
  };
}
