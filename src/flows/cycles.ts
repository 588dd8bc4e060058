// Unbiased controlled rounding (Cox; Gandhi, Khuller, Parthasarathy and Srinivasan): push flow round a cycle of
// fractional edges, one way or the other, until an edge is whole. No node's balance moves, and the mean move is zero.
import type { OnProgress } from "../problem/progress.js";
import { goesForward, type Random } from "../problem/random.js";
import { snapped } from "../problem/system.js";
import type { Network } from "./network.js";

/** An arc is e for an edge taken from tail to head, and ~e for one taken backwards. This is neither. */
const NO_ARC = 2 ** 31 - 1;

/** Progress is reported after this many cycles. */
const STRIDE = 2 ** 14;

/**
 * Gives 0 or 1 for each edge. A path grows until it meets itself, and is then cut back to its first whole edge. It
 * always leaves a node by the earliest edge that is still fractional, so it stays among a few sets, and
 * the cycles are short. Given costs for the variables, it takes each cycle the way that does not raise their sum.
 */
export function roundByCycles(
  network: Network,
  random: Random,
  onProgress?: OnProgress,
  costs?: Float64Array,
): Uint8Array {
  const { nodeCount, tails, heads, starts, variables } = network;
  const flows = network.flows.slice();
  const incident = network.incident.slice();
  const firsts = starts.slice();
  const nodes = new Int32Array(nodeCount + 1);
  /** arcs[d] leaves nodes[d]. */
  const arcs = new Int32Array(nodeCount + 1);
  const depths = new Int32Array(nodeCount).fill(-1);

  const isOpen = (arc: number): boolean => {
    const flow = flows[arc < 0 ? ~arc : arc];
    return flow > 0 && flow < 1;
  };
  const arcFrom = (v: number, barred: number): number => {
    const end = starts[v + 1];
    let p = firsts[v];
    while (p < end && !isOpen(incident[p])) p++;
    firsts[v] = p;
    if (p === end) return NO_ARC;
    if (incident[p] !== barred) return incident[p];
    // The barred arc moves up over the whole edges behind it, so that none is passed twice.
    do p++;
    while (p < end && !isOpen(incident[p]));
    incident[p - 1] = barred;
    firsts[v] = p - 1;
    return p < end ? incident[p] : NO_ARC;
  };

  const slopeOf = (first: number, last: number): number => {
    let slope = 0;
    for (let d = first; costs && d <= last; d++) {
      const e = arcs[d] < 0 ? ~arcs[d] : arcs[d];
      if (e < variables.length) slope += arcs[d] < 0 ? -costs[variables[e]] : costs[variables[e]];
    }
    return slope;
  };

  let cycles = 0;
  for (let root = 0; root < nodeCount; root++) {
    nodes[0] = root;
    depths[root] = 0;
    for (let top = 0; top >= 0; ) {
      const arc = arcFrom(nodes[top], top > 0 ? ~arcs[top - 1] : NO_ARC);
      if (arc === NO_ARC) {
        // A node's balance is whole, so a lone fractional edge at it is rounding error.
        if (top > 0) {
          const e = arcs[top - 1] < 0 ? ~arcs[top - 1] : arcs[top - 1];
          flows[e] = Math.round(flows[e]);
        }
        depths[nodes[top--]] = -1;
        continue;
      }
      arcs[top] = arc;
      const next = arc < 0 ? tails[~arc] : heads[arc];
      if (depths[next] < 0) {
        nodes[++top] = next;
        depths[next] = top;
        continue;
      }
      const cut = pushRound(flows, arcs, depths[next], top, slopeOf(depths[next], top), random);
      while (top > cut) depths[nodes[top--]] = -1;
      if (++cycles % STRIDE === 0) onProgress?.(cycles / flows.length);
    }
  }
  return Uint8Array.from(flows);
}

/** Moves the cycle arcs[first..last], and gives the first place on it whose edge has become whole. */
function pushRound(
  flows: Float64Array,
  arcs: Int32Array,
  first: number,
  last: number,
  slope: number,
  random: Random,
): number {
  let forward = 1;
  let backward = 1;
  for (let d = first; d <= last; d++) {
    const room = arcs[d] < 0 ? flows[~arcs[d]] : 1 - flows[arcs[d]];
    if (room < forward) forward = room;
    if (1 - room < backward) backward = 1 - room;
  }
  const move = (slope === 0 ? goesForward(random, forward, backward) : slope < 0) ? forward : -backward;
  let cut = last;
  for (let d = last; d >= first; d--) {
    const e = arcs[d] < 0 ? ~arcs[d] : arcs[d];
    const flow = snapped(flows[e] + (arcs[d] < 0 ? -move : move));
    flows[e] = flow;
    if (flow === 0 || flow === 1) cut = d;
  }
  return cut;
}
