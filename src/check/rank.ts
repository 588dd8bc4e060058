// The rank of a set in each kind of matroid, straight from its definition.
import type { MatroidData } from "../formats/matrices/problem-json.js";
import type { Exact, Fraction } from "./exact.js";

export function rankOf(exact: Exact, matroid: MatroidData, set: readonly number[]): number {
  switch (matroid.kind) {
    case "uniform":
      return Math.min(matroid.rank, set.length);
    case "graphic":
      return forestSize(set.map((e) => matroid.edges[e]));
    case "linear":
      return dimension(set.map((e) => matroid.vectors[e].map(exact)));
    default:
      return greedySize(cappedSets(matroid), set);
  }
}

/** The sets of a partition or laminar matroid, with their caps. */
export function cappedSets(matroid: MatroidData): { indices: number[]; max: number }[] {
  if (matroid.kind === "laminar") return matroid.sets;
  return matroid.kind === "partition"
    ? matroid.blocks.map((indices, b) => ({ indices, max: matroid.capacities[b] }))
    : [];
}

/** The most of these edges that hold no cycle: their vertices, less one for each component. */
export function forestSize(edges: readonly (readonly [number, number])[]): number {
  const neighbours = new Map<number, number[]>();
  for (const [u, v] of edges) {
    if (!neighbours.get(u)?.push(v)) neighbours.set(u, [v]);
    if (!neighbours.get(v)?.push(u)) neighbours.set(v, [u]);
  }
  const reached = new Set<number>();
  let components = 0;
  for (const start of neighbours.keys()) {
    if (reached.has(start)) continue;
    components++;
    const component = new Set([start]);
    for (const u of component) {
      reached.add(u);
      for (const v of neighbours.get(u) ?? []) component.add(v);
    }
  }
  return reached.size - components;
}

function greedySize(sets: readonly { indices: number[]; max: number }[], elements: readonly number[]): number {
  const caps = new Map(elements.map((element): [number, { room: number }[]] => [element, []]));
  for (const { indices, max } of sets) {
    const cap = { room: max };
    for (const element of indices) caps.get(element)?.push(cap);
  }
  let size = 0;
  for (const own of caps.values()) {
    if (own.some(({ room }) => room === 0)) continue;
    for (const cap of own) cap.room--;
    size++;
  }
  return size;
}

/** Gaussian elimination. */
function dimension(vectors: readonly Fraction[][]): number {
  const basis: { pivot: number; vector: Fraction[] }[] = [];
  for (let rest of vectors) {
    for (const { pivot, vector } of basis) {
      const factor = rest[pivot].div(vector[pivot]);
      if (factor.n !== 0n) rest = rest.map((value, k) => value.sub(factor.mul(vector[k])));
    }
    const pivot = rest.findIndex((value) => value.n !== 0n);
    if (pivot >= 0) basis.push({ pivot, vector: rest });
  }
  return basis.length;
}
