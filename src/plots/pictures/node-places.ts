// Places for the nodes of a graph that has no coordinates, so that distances on the page follow distances in the graph:
// classical scaling from a few pivots (Brandes and Pich), then stress majorisation (Gansner, Koren and North).

import TinyQueue from "tinyqueue";
import { dot } from "../../problem/arrays.js";
import { createRandom } from "../../problem/random.js";

export type Point = readonly [number, number];

/** An edge between two nodes' indices. Its length is 1 unless it has one. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly length?: number;
}

/** Up to this size every node is a pivot. A larger graph gets fewer, so that the work stays near-linear. */
const PIVOT_WORK = 400 * 400;
const FEWEST_PIVOTS = 12;
const SWEEPS = 60;

type Neighbours = readonly (readonly [node: number, length: number])[][];

/** Dijkstra's distances. Other components are put a little beyond the farthest node of this one. */
function distancesFrom(source: number, neighbours: Neighbours, unit: number): Float64Array {
  const distances = new Float64Array(neighbours.length).fill(Infinity);
  const queue = new TinyQueue<[number, number]>([[source, 0]], (a, b) => a[1] - b[1]);
  let farthest = 0;
  distances[source] = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    const [node, distance] = next;
    if (distance > distances[node]) continue;
    farthest = distance;
    for (const [other, length] of neighbours[node]) {
      if (distance + length >= distances[other]) continue;
      distances[other] = distance + length;
      queue.push([other, distance + length]);
    }
  }
  return distances.map((distance) => Math.min(distance, farthest + 2 * unit));
}

function centred(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** The two leading directions of the doubly centred squared distances, by power iteration. */
function scale(distances: readonly Float64Array[]): Float64Array[] {
  const random = createRandom("layout");
  const squares = distances.map((row) => centred(row.map((distance) => distance * distance)));
  const axes: Float64Array[] = [];
  while (axes.length < 2) {
    let axis = squares[0].map(() => random() - 0.5);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const weights = centred(Float64Array.from(squares, (row) => dot(row, axis)));
      axis = axis.map((_, i) => squares.reduce((sum, row, p) => sum + weights[p] * row[i], 0));
      for (const earlier of axes) {
        const share = dot(axis, earlier);
        axis = axis.map((value, i) => value - share * earlier[i]);
      }
      const norm = Math.sqrt(dot(axis, axis)) || 1;
      axis = axis.map((value) => value / norm);
    }
    axes.push(axis);
  }
  // A little noise parts the nodes that the pivots cannot tell apart.
  const size = distances[0].reduce((a, b) => Math.max(a, b)) * Math.sqrt(squares[0].length) * 0.25;
  return axes.map((axis) => axis.map((value) => size * (value + 1e-3 * (random() - 0.5))));
}

/** A place for each node. The same graph always gets the same places. */
export function layoutGraph(nodeCount: number, links: readonly Link[]): Point[] {
  if (nodeCount === 0) return [];
  const unit = links.reduce((sum, { length = 1 }) => sum + Math.max(length, 0), 0) / links.length || 1;
  const neighbours: Neighbours = Array.from({ length: nodeCount }, () => []);
  for (const { from, to, length = 1 } of links) {
    neighbours[from].push([to, Math.max(length, unit / 100)]);
    neighbours[to].push([from, Math.max(length, unit / 100)]);
  }

  // Each pivot is the node farthest from those before it.
  const pivots: number[] = [];
  const distances: Float64Array[] = [];
  let nearest = new Float64Array(nodeCount).fill(Infinity);
  while (pivots.length < Math.min(nodeCount, Math.max(FEWEST_PIVOTS, PIVOT_WORK / nodeCount))) {
    const pivot = nearest.reduce((best, distance, i, all) => (distance > all[best] ? i : best), 0);
    const row = distancesFrom(pivot, neighbours, unit);
    pivots.push(pivot);
    distances.push(row);
    nearest = nearest.map((distance, i) => Math.min(distance, row[i]));
  }

  // Each node moves to the weighted mean of the places where its pivots and its neighbours would have it.
  const [x, y] = scale(distances.slice(0, 4 * FEWEST_PIVOTS));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i < nodeCount; i++) {
      let [sumX, sumY, total] = [0, 0, 0];
      const pull = (other: number, distance: number): void => {
        if (other === i) return;
        const [dx, dy] = [x[i] - x[other], y[i] - y[other]];
        const stretch = distance / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = 1 / (distance * distance);
        sumX += weight * (x[other] + stretch * dx);
        sumY += weight * (y[other] + stretch * dy);
        total += weight;
      };
      for (let p = 0; p < pivots.length; p++) pull(pivots[p], distances[p][i]);
      if (pivots.length < nodeCount) for (const [other, length] of neighbours[i]) pull(other, length);
      if (total > 0) [x[i], y[i]] = [sumX / total, sumY / total];
    }
  }
  return Array.from(x, (value, i) => [value, y[i]]);
}
