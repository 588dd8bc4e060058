// Seeded problems inside a matroid.
import type { DegreeBoundedProblem, MultiCriteriaProblem } from "../applications/bases/index.js";
import { graphicMatroid } from "../matroids/graphic.js";
import { greedy } from "../matroids/independence.js";
import type { Matroid } from "../matroids/matroid.js";
import { range, sumOver } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import { type Random, randomIndex, shuffle } from "../problem/random.js";
import { drawSubset } from "./draw.js";

/** The bases that an interior point is the mean of. */
const MIXED_BASES: number = 16;

/** Costs are whole numbers from 1 to this. */
const HIGHEST_COST: number = 100;

/** A planted base is the lightest under weights that are off by up to this share, so it is near the LP's frontier. */
const PLANTING_NOISE: number = 0.15;

export interface PlaneGraph {
  readonly positions: [number, number][];
  readonly edges: [number, number][];
  /** Each edge's length, rounded to a whole number. */
  readonly lengths: Float64Array;
}

/** The complete graph on random points of a square of side 1,000. */
export function planeGraph(vertexCount: number, random: Random): PlaneGraph {
  const vertices = Array.from(range(checkWhole(vertexCount, "vertexCount")));
  const positions = vertices.map((): [number, number] => [1000 * random(), 1000 * random()]);
  const edges = vertices.flatMap((v) => vertices.slice(0, v).map((u): [number, number] => [u, v]));
  const lengths = Float64Array.from(edges, ([u, v]) => {
    const [dx, dy] = [0, 1].map((k) => positions[u][k] - positions[v][k]);
    return Math.round(Math.sqrt(dx * dx + dy * dy));
  });
  return { positions, edges, lengths };
}

/** A connected graph with three edges for each vertex: a cycle, and random chords. */
export function chordedCycle(vertexCount: number, random: Random): [number, number][] {
  const vertices = range(checkWhole(vertexCount, "vertices", 3));
  return Array.from(range(3 * vertexCount), (e): [number, number] => {
    const [u, v] = e < vertexCount ? [e, (e + 1) % vertexCount] : drawSubset(random, vertices, 2);
    return [u, v];
  });
}

/** A point well inside the base polytope: the mean of some greedy bases, each from a random order. */
export function interiorPoint({ independence, size, rank }: Matroid, random: Random): Float64Array {
  const y = new Float64Array(size);
  for (let k = 0; k < MIXED_BASES; k++) {
    for (const element of greedy(independence, shuffle(random, range(size)), rank)) y[element] += 1 / MIXED_BASES;
  }
  return y;
}

export interface CrossingProblem extends DegreeBoundedProblem {
  /** A point of the base polytope that meets the bounds. */
  readonly y: Float64Array;
}

/**
 * Bounds on random sets: each element lies in `delta` of them, and there are enough sets for a base to have `b` elements
 * in each on average. A bound is an interior point's sum, rounded up. On a graph this is the crossing spanning tree.
 */
export function crossingProblem(
  matroid: Matroid,
  shape: { b: number; delta: number },
  random: Random,
): CrossingProblem {
  const delta = checkWhole(shape.delta, "delta", 1);
  const pool = range(Math.max(delta, Math.round((matroid.rank * delta) / checkWhole(shape.b, "b", 1))));
  const sets = Array.from(pool, (): number[] => []);
  for (let element = 0; element < matroid.size; element++) {
    for (const j of drawSubset(random, pool, delta)) sets[j].push(element);
  }
  const y = interiorPoint(matroid, random);
  const bounds = sets.map((indices) => ({ indices, max: Math.ceil(sumOver(indices, y)) }));
  return { matroid, costs: randomCosts(matroid.size, random), bounds, y };
}

/** The forests of a `chordedCycle`. It keeps the graph as `data`, from which a file can be written. */
export function chordedForests(vertexCount: number, random: Random): Matroid {
  const edges = chordedCycle(vertexCount, random);
  return Object.assign(graphicMatroid(vertexCount, edges), { data: { kind: "graphic", vertexCount, edges } });
}

/** Spanning trees under k random costs. The budgets are what a planted tree spends, so they are tight but can be met. */
export function budgetedTrees(shape: { vertices: number; k: number }, random: Random): MultiCriteriaProblem {
  const matroid = chordedForests(shape.vertices, random);
  const costs = Array.from(range(checkWhole(shape.k, "k", 1)), () => randomCosts(matroid.size, random));
  const weights = Float64Array.from(range(matroid.size), (element) => {
    const total = costs.reduce((sum, cost) => sum + cost[element], 0);
    return total * (1 + PLANTING_NOISE * (2 * random() - 1));
  });
  const order = range(matroid.size).sort((a, b) => weights[a] - weights[b]);
  const planted = greedy(matroid.independence, order);
  return { matroid, costs, budgets: costs.map((cost) => sumOver(planted, cost)) };
}

/**
 * Spanning trees under k costs that conflict: each edge splits the same total among them at random, so what one budget
 * saves the others pay. The budgets are what a random tree spends. No point of the LP has any room to spare.
 */
export function conflictingTrees(shape: { vertices: number; k: number }, random: Random): MultiCriteriaProblem {
  const matroid = chordedForests(shape.vertices, random);
  const costs = Array.from(range(checkWhole(shape.k, "k", 1)), () => new Float64Array(matroid.size));
  const total = HIGHEST_COST * shape.k;
  for (let element = 0; element < matroid.size; element++) {
    const cuts = Int32Array.from(costs, (_, j) => (j === 0 ? total : randomIndex(random, total + 1))).sort();
    for (const [j, cost] of costs.entries()) cost[element] = cuts[j] - (cuts[j - 1] ?? 0);
  }
  const planted = greedy(matroid.independence, shuffle(random, range(matroid.size)));
  return { matroid, costs, budgets: costs.map((cost) => sumOver(planted, cost)) };
}

function randomCosts(size: number, random: Random): Float64Array {
  return new Float64Array(size).map(() => 1 + randomIndex(random, HIGHEST_COST));
}
