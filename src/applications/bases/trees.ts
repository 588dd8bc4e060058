import { checkEdge } from "../../matroids/graphic.js";
import type { Bound } from "../../matroids/laminar.js";
import { checkArray, checkWhole } from "../../problem/checks.js";

/** The bounds of a degree-bounded spanning tree: one for each vertex, on its edges. `most` is one degree, or one each. */
export function degreeBounds(
  vertexCount: number,
  edges: readonly ArrayLike<number>[],
  most: number | ArrayLike<number>,
): Bound[] {
  checkWhole(vertexCount, "vertexCount");
  checkArray(edges, "edges");
  if (typeof most !== "number") checkArray(most, "most", vertexCount);
  const bounds = Array.from({ length: vertexCount }, (_, v) => ({
    indices: [] as number[],
    max: typeof most === "number" ? checkWhole(most, "most") : checkWhole(most[v], `most[${v}]`),
  }));
  for (let e = 0; e < edges.length; e++) {
    // A loop is in no tree, so it counts at no vertex.
    const [u, v] = checkEdge(edges, e, vertexCount);
    if (u !== v) for (const end of [u, v]) bounds[end].indices.push(e);
  }
  return bounds;
}
