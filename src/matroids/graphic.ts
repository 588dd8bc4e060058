import { badIndex, checkArray, checkWhole } from "../problem/checks.js";
import type { Neighbours } from "../problem/polytope.js";
import { DisjointSets } from "./disjoint-sets.js";
import { forestExchanges } from "./forest-exchanges.js";
import { brokenForestConstraints } from "./forest-separation.js";
import { compactGraph, type Graph } from "./graph.js";
import type { Cut, Growing, Independence } from "./independence.js";
import { type Matroid, matroidOf } from "./matroid.js";

/** The forests of a graph, whose edges are pairs [u, v]. It may have loops, parallel edges and several components. */
export function graphicMatroid(vertexCount: number, edges: readonly ArrayLike<number>[]): Matroid {
  checkWhole(vertexCount, "vertexCount");
  checkArray(edges, "edges");
  const ends = new Float64Array(2 * edges.length);
  for (let e = 0; e < edges.length; e++) ends.set(checkEdge(edges, e, vertexCount), 2 * e);
  return matroidOf(forestsOf(compactGraph(ends)));
}

/** The two ends of `edges[e]`. */
export function checkEdge(edges: readonly ArrayLike<number>[], e: number, vertexCount: number): number[] {
  checkArray(edges[e], `edges[${e}]`, 2);
  return [0, 1].map((side) => {
    const v = edges[e][side];
    if (!Number.isInteger(v) || v < 0 || v >= vertexCount) throw badIndex(`edges[${e}][${side}]`, v, vertexCount);
    return v;
  });
}

function forestsOf(graph: Graph): Independence {
  const { vertexCount, ends } = graph;
  return {
    size: ends.length / 2,
    grow(): Growing {
      const trees = new DisjointSets(vertexCount);
      return {
        fits: (edge) => !trees.same(ends[2 * edge], ends[2 * edge + 1]),
        add: (edge) => trees.join(ends[2 * edge], ends[2 * edge + 1]),
      };
    },
    minor(kept: Int32Array, contracted: Int32Array): Independence {
      const keptEnds = new Int32Array(2 * kept.length).map((_, h) => ends[2 * kept[h >> 1] + (h & 1)]);
      if (contracted.length === 0) return forestsOf(compactGraph(keptEnds));
      const merged = new DisjointSets(vertexCount);
      for (const edge of contracted) merged.join(ends[2 * edge], ends[2 * edge + 1]);
      return forestsOf(compactGraph(keptEnds.map((v) => merged.find(v))));
    },
    exchanges: (x: Uint8Array): Neighbours => forestExchanges(graph, x),
    separate: (z: Float64Array, tolerance: number): Cut[] => brokenForestConstraints(graph, z, tolerance),
    clusters: (base: Int32Array): Int32Array[] => kruskalTrees(graph, base),
  };
}

/** The tree that each edge of a forest completes, as the edges arrive in order. */
function kruskalTrees({ vertexCount, ends }: Graph, forest: Int32Array): Int32Array[] {
  const joined = new DisjointSets(vertexCount);
  const trees = new Array<Int32Array>(vertexCount).fill(new Int32Array(0));
  return Array.from(forest, (edge) => {
    const u = joined.find(ends[2 * edge]);
    const v = joined.find(ends[2 * edge + 1]);
    const tree = new Int32Array(trees[u].length + trees[v].length + 1).fill(edge);
    tree.set(trees[u]);
    tree.set(trees[v], trees[u].length);
    joined.join(u, v);
    trees[v] = tree;
    return tree;
  });
}
