/** An undirected multigraph. Edge e has the ends `ends[2e]` and `ends[2e + 1]`, so end h is opposite end h ^ 1. */
export interface Graph {
  readonly vertexCount: number;
  readonly ends: Int32Array;
}

/** The edge ends at vertex v are `halves[starts[v]]` up to `halves[starts[v + 1]]`. */
export interface Incidence {
  readonly starts: Int32Array;
  readonly halves: Int32Array;
}

/** The incidence lists of the edges whose weight is positive. */
export function incidenceOf({ vertexCount, ends }: Graph, weights: Float64Array): Incidence {
  const starts = new Int32Array(vertexCount + 1);
  for (let h = 0; h < ends.length; h++) if (weights[h >> 1] > 0) starts[ends[h]]++;
  for (let v = 0; v < vertexCount; v++) starts[v + 1] += starts[v];
  const halves = new Int32Array(starts[vertexCount]);
  for (let h = ends.length - 1; h >= 0; h--) if (weights[h >> 1] > 0) halves[--starts[ends[h]]] = h;
  return { starts, halves };
}

/** The graph of these ends, with its vertices numbered afresh so that none is isolated. */
export function compactGraph(ends: ArrayLike<number>): Graph {
  const numbers = new Map<number, number>();
  const renamed = new Int32Array(ends.length);
  for (let h = 0; h < ends.length; h++) {
    renamed[h] = numbers.get(ends[h]) ?? numbers.size;
    numbers.set(ends[h], renamed[h]);
  }
  return { vertexCount: numbers.size, ends: renamed };
}
