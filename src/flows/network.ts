// Two laminar families as a circulation. Flow runs from a source down the first family's forest, along one edge for each
// variable, up the second family's forest to a sink, and back. A set's edge carries the set's sum. Whole flows are then
// just the roundings that add up, and a fractional circulation always has one beside it.
import type { LaminarForest } from "../matroids/laminar-family.js";
import { SNAP_TOLERANCE, snapped } from "../problem/system.js";

export type TwoForests = readonly [LaminarForest, LaminarForest];

/** Only the edges whose flow is fractional. Each is to go down to 0 or up to 1. */
export interface Network {
  readonly nodeCount: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** Each node's outflow less its inflow is a whole number, up to rounding error. */
  readonly flows: Float64Array;
  /** The variable that each of the first edges stands for. The other edges are sums. */
  readonly variables: Int32Array;
  /** Node v's edges are `incident[starts[v]]` up to `starts[v + 1]`: e where it is the tail, and ~e where the head. */
  readonly starts: Int32Array;
  readonly incident: Int32Array;
}

/** The floor and the ceiling of a sum. One within 10⁻⁹ of a whole number is that number. */
export function neighbours(value: number): { min: number; max: number } {
  return { min: Math.floor(value + SNAP_TOLERANCE), max: Math.ceil(value - SNAP_TOLERANCE) + 0 };
}

/** The sum of each set, and last that of all the values, with Neumaier's correction. */
export function sumsOf(values: Float64Array, { owners, parents, order }: LaminarForest): Float64Array {
  const root = parents.length;
  const [sums, lost] = [new Float64Array(root + 1), new Float64Array(root + 1)];
  const add = (set: number, value: number): void => {
    const s = set < 0 ? root : set;
    const next = sums[s] + value;
    lost[s] += Math.abs(sums[s]) >= Math.abs(value) ? sums[s] - next + value : value - next + sums[s];
    sums[s] = next;
  };
  for (let i = 0; i < values.length; i++) add(owners[i], values[i]);
  for (let k = root - 1; k >= 0; k--) {
    add(parents[order[k]], sums[order[k]]);
    add(parents[order[k]], lost[order[k]]);
  }
  return sums.map((sum, s) => sum + lost[s]);
}

/**
 * A sum within `residue` of a whole number gets no edge, and so ends at that number. The variables' edges come in
 * their own order, or in the one given.
 */
export function networkOf(
  y: Float64Array,
  [first, second]: TwoForests,
  residue: number = 0,
  order?: Int32Array,
): Network {
  const offset = first.parents.length;
  const source = offset + second.parents.length;
  const [sink, nodeCount] = [source + 1, source + 2];
  const [tails, heads, variables] = [0, 1, 2].map(() => new Int32Array(y.length + nodeCount));
  const flows = new Float64Array(tails.length);
  const before = (set: number): number => (set < 0 ? source : set);
  const after = (set: number): number => (set < 0 ? sink : offset + set);
  let count = 0;
  const add = (tail: number, head: number, flow: number): void => {
    tails[count] = tail;
    heads[count] = head;
    flows[count++] = flow;
  };
  const addSum = (tail: number, head: number, sum: number): void => {
    const { min, max } = neighbours(sum);
    if (min < max && Math.min(sum - min, max - sum) > residue) add(tail, head, sum - min);
  };
  for (let k = 0; k < y.length; k++) {
    const i = order ? order[k] : k;
    if (snapped(y[i]) % 1 === 0) continue;
    variables[count] = i;
    add(before(first.owners[i]), after(second.owners[i]), y[i]);
  }
  const variableCount = count;
  const [down, up] = [sumsOf(y, first), sumsOf(y, second)];
  for (const [s, parent] of first.parents.entries()) addSum(before(parent), s, down[s]);
  for (const [s, parent] of second.parents.entries()) addSum(offset + s, after(parent), up[s]);
  addSum(sink, source, down[offset]);
  const edges = { tails: tails.subarray(0, count), heads: heads.subarray(0, count), flows: flows.subarray(0, count) };
  return {
    nodeCount,
    ...edges,
    variables: variables.subarray(0, variableCount),
    ...incidence(nodeCount, edges.tails, edges.heads),
  };
}

/** Each variable's 0 or 1, given each edge's. */
export function answerOf(y: Float64Array, { variables }: Network, ups: Uint8Array): Uint8Array {
  const x = new Uint8Array(y.length);
  for (let i = 0; i < y.length; i++) x[i] = Math.round(y[i]);
  for (let e = 0; e < variables.length; e++) x[variables[e]] = ups[e];
  return x;
}

function incidence(nodeCount: number, tails: Int32Array, heads: Int32Array): Pick<Network, "starts" | "incident"> {
  const next = new Int32Array(nodeCount + 1);
  for (let e = 0; e < tails.length; e++) {
    next[tails[e] + 1]++;
    next[heads[e] + 1]++;
  }
  for (let v = 0; v < nodeCount; v++) next[v + 1] += next[v];
  const starts = next.slice();
  const incident = new Int32Array(2 * tails.length);
  for (let e = 0; e < tails.length; e++) {
    incident[next[tails[e]]++] = e;
    incident[next[heads[e]]++] = ~e;
  }
  return { starts, incident };
}
