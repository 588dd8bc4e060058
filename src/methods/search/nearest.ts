// Near neighbours among points, in O(n log n): a tree halves a group of points along random directions, and those
// that end in one leaf are compared. A neighbour that is missed costs only a little quality.
import { type Random, randomIndex } from "../../problem/random.js";

/** The most points in a leaf. */
export const LEAF: number = 48;

/** Point i has the coordinates from `dimension`·i on. */
export interface Points {
  readonly coordinates: Float32Array;
  readonly dimension: number;
}

/**
 * Up to `count` neighbours of each point within the groups that it is in, the nearest first, from `count`·i on and then −1. A copy
 * of a point is no neighbour of it. The groups are reordered.
 */
export function nearestWithin(points: Points, groups: Iterable<Int32Array>, count: number, random: Random): Int32Array {
  const { coordinates, dimension } = points;
  const size = coordinates.length / dimension;
  const nearest = new Int32Array(count * size).fill(-1);
  const distances = new Float32Array(count * size).fill(Infinity);
  const offer = (i: number, other: number, distance: number): void => {
    const first = count * i;
    let at = first + count - 1;
    for (let k = first; k <= at; k++) if (nearest[k] === other) return;
    for (; at > first && distances[at - 1] > distance; at--) {
      nearest[at] = nearest[at - 1];
      distances[at] = distances[at - 1];
    }
    nearest[at] = other;
    distances[at] = distance;
  };
  const compareAll = (leaf: Int32Array): void => {
    for (let a = 1; a < leaf.length; a++) {
      for (let b = 0, i = leaf[a]; b < a; b++) {
        const other = leaf[b];
        let distance = 0;
        for (let p = dimension * i, q = dimension * other, end = p + dimension; p < end; p++, q++) {
          const gap = coordinates[p] - coordinates[q];
          distance += gap * gap;
        }
        if (distance === 0) continue;
        if (distance < distances[count * i + count - 1]) offer(i, other, distance);
        if (distance < distances[count * other + count - 1]) offer(other, i, distance);
      }
    }
  };
  for (const group of groups) {
    const nodes = [group];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (node.length <= LEAF) {
        compareAll(node);
      } else {
        const cut = split(points, node, random);
        nodes.push(node.subarray(0, cut), node.subarray(cut));
      }
    }
  }
  return nearest;
}

/** Partitions the node as quicksort would, along the line through two of its points, and gives the place of the cut. */
function split({ coordinates, dimension }: Points, node: Int32Array, random: Random): number {
  const any = (): number => node[randomIndex(random, node.length)];
  const [from, to] = [dimension * any(), dimension * any()];
  const along = (i: number): number => {
    let sum = 0;
    for (let d = 0; d < dimension; d++) {
      sum += coordinates[dimension * i + d] * (coordinates[to + d] - coordinates[from + d]);
    }
    return sum;
  };
  const pivot = [any(), any(), any(), any(), any()].map(along).sort((a, b) => a - b)[2];
  let cut = 0;
  for (let k = 0; k < node.length; k++) {
    const i = node[k];
    const place = along(i);
    if (place > pivot || (place === pivot && random() < 0.5)) continue;
    node[k] = node[cut];
    node[cut++] = i;
  }
  return Math.min(node.length - 1, Math.max(1, cut));
}
