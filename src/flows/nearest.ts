// The controlled rounding of least total change, as a flow of least cost (Cox and Ernst). Each node has a price, and
// each edge is always on the side that is cheaper at those prices. So once every node is in balance, the flow is optimal.
import { quickselect } from "simple-statistics";
import TinyQueue from "tinyqueue";
import { largest } from "../problem/arrays.js";
import type { OnProgress } from "../problem/progress.js";
import { componentsOf } from "./components.js";
import type { Network } from "./network.js";

/**
 * Costs count to this many decimal places of the base, as whole numbers, so that prices add without error. The places
 * come in one at a time: coarse costs have many ties, and so many units travel after each search for paths.
 */
const DIGITS = 9;

/** Sweeps go on while each leaves less than this share of the imbalance. */
const SWEEP_GAIN = 0.9;

/** Flipping an arc, e or ~e as in `incident`, sends one unit from its own node to the node at its other end. */
interface State extends Network {
  /** For each place of `incident`: the node at the other end, the cost of a flip, and the place of the reverse arc. */
  readonly others: Int32Array;
  readonly costs: Float64Array;
  readonly reverses: Int32Array;
  /** Whether the arc can be flipped. Of an arc and its reverse, just one can. */
  readonly open: Uint8Array;
  /** An open arc from u to v never has cost + prices[u] − prices[v] below 0. */
  readonly prices: Float64Array;
  /** The units that each node has yet to send. */
  readonly surpluses: Int32Array;
}

export interface NearestFlow {
  /** 0 or 1 for each edge, with the least sum of |that − flow| over the variables. */
  readonly ups: Uint8Array;
  /** The variables that go the other way in some flow that is just as near. */
  readonly ties: Int32Array;
}

export function roundToNearest(network: Network, onProgress?: OnProgress): NearestFlow {
  const state = startFrom(network);
  const imbalance = (): number => state.surpluses.reduce((sum, surplus) => sum + Math.max(0, surplus), 0);
  const room = new Int32Array(state.open.length);
  for (let digits = 1; digits <= DIGITS; digits++) {
    refine(state, digits);
    for (let before = Infinity, left = imbalance(); left > 0 && left < SWEEP_GAIN * before; left = imbalance()) {
      before = left;
      sweep(state);
    }
    while (imbalance() > 0) {
      raisePrices(state);
      sendFree(state, room);
    }
    onProgress?.(digits / DIGITS);
  }
  const ups = new Uint8Array(network.flows.length);
  for (let p = 0; p < state.open.length; p++)
    if (network.incident[p] >= 0) ups[network.incident[p]] = 1 - state.open[p];
  return { ups, ties: tiesOf(state) };
}

/** Any other optimal flow differs from this one by cycles of open arcs that cost nothing at these prices. */
function tiesOf(state: State): Int32Array {
  const { starts, incident, others, reverses, costs, open, prices, variables } = state;
  const isFree = (p: number): boolean => open[p] === 1 && costs[p] + prices[others[reverses[p]]] === prices[others[p]];
  const components = componentsOf(starts, others, reverses, isFree);
  const tied: number[] = [];
  for (let p = 0; p < incident.length; p++) {
    const e = incident[p] < 0 ? ~incident[p] : incident[p];
    if (e < variables.length && isFree(p) && components[others[p]] === components[others[reverses[p]]])
      tied.push(variables[e]);
  }
  return Int32Array.from(tied).sort();
}

/** Every edge starts at its nearer end, which is the cheaper one while all prices are 0. */
function startFrom(network: Network): State {
  const { nodeCount, tails, heads, flows, starts, incident } = network;
  const [others, reverses] = [new Int32Array(incident.length), new Int32Array(incident.length)];
  const [costs, open] = [new Float64Array(incident.length), new Uint8Array(incident.length)];
  const places = new Int32Array(flows.length).fill(-1);
  const surpluses = new Int32Array(nodeCount);
  for (let v = 0; v < nodeCount; v++) {
    let surplus = 0;
    for (let p = starts[v]; p < starts[v + 1]; p++) {
      const isTail = incident[p] >= 0;
      const e = isTail ? incident[p] : ~incident[p];
      const up = flows[e] > 0.5 ? 1 : 0;
      others[p] = isTail ? heads[e] : tails[e];
      open[p] = isTail ? 1 - up : up;
      surplus += isTail ? flows[e] - up : up - flows[e];
      if (places[e] >= 0) {
        reverses[p] = places[e];
        reverses[places[e]] = p;
      }
      places[e] = p;
    }
    surpluses[v] = Math.round(surplus);
  }
  return { ...network, others, costs, reverses, open, prices: new Float64Array(nodeCount), surpluses };
}

/** Takes in one more decimal place of the costs, and flips the edges that it shows to be on their dearer side. */
function refine(state: State, digits: number): void {
  const { nodeCount, starts, incident, flows, variables, others, costs, open, prices } = state;
  const scale = 10 ** digits;
  for (let v = 0; v < nodeCount; v++) prices[v] *= 10;
  for (let v = 0; v < nodeCount; v++) {
    for (let p = starts[v], end = starts[v + 1]; p < end; p++) {
      const e = incident[p] < 0 ? ~incident[p] : incident[p];
      // Going up in place of down adds 1 − 2f to a variable's change. This is half of that.
      const cost = e < variables.length ? scale / 2 - Math.round(scale * flows[e]) : 0;
      costs[p] = incident[p] < 0 ? -cost : cost;
      if (costs[p] + prices[v] < prices[others[p]] && open[p] === 1) flip(state, p);
    }
  }
}

function flip({ open, reverses, others, surpluses }: State, p: number): void {
  open[p] = 0;
  open[reverses[p]] = 1;
  surpluses[others[reverses[p]]]--;
  surpluses[others[p]]++;
}

/**
 * The largest-remainder rule at each node in turn: moves its price just far enough to bring it into balance. That
 * unsettles its neighbours, but less and less, and a sweep is much cheaper than the paths that it saves.
 */
function sweep(state: State): void {
  const { nodeCount, starts, others, costs, reverses, open, prices, surpluses } = state;
  const buffer = new Float64Array(largest(starts.map((start, v) => (v > 0 ? start - starts[v - 1] : 0))));
  for (let v = 0; v < nodeCount; v++) {
    const wanted = Math.abs(surpluses[v]);
    if (wanted === 0) continue;
    // A node with a surplus flips its own open arcs, and one with a deficit the reverses of its closed ones.
    const sign = Math.sign(surpluses[v]);
    const side = sign > 0 ? 1 : 0;
    const [first, end, price] = [starts[v], starts[v + 1], prices[v]];
    const slackAt = (p: number): number => sign * (costs[p] + price - prices[others[p]]);
    let count = 0;
    for (let p = first; p < end; p++) if (open[p] === side) buffer[count++] = slackAt(p);
    quickselect(buffer as unknown as number[], wanted - 1, 0, count - 1);
    const shift = buffer[wanted - 1];
    let ties = 0;
    for (let k = 0; k < wanted; k++) if (buffer[k] === shift) ties++;
    for (let p = first; p < end; p++) {
      if (open[p] !== side || slackAt(p) > shift) continue;
      if (slackAt(p) < shift || ties-- > 0) flip(state, sign > 0 ? p : reverses[p]);
    }
    prices[v] -= sign * shift;
  }
}

/** Dijkstra's search from all the surpluses at once. Afterwards a path of free arcs leads to each deficit. */
function raisePrices({ nodeCount, starts, others, costs, open, prices, surpluses }: State): void {
  const distances = new Float64Array(nodeCount).fill(Infinity);
  const queue = new TinyQueue<{ node: number; distance: number }>([], (a, b) => a.distance - b.distance);
  let deficits = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (surpluses[node] < 0) deficits++;
    if (surpluses[node] <= 0) continue;
    distances[node] = 0;
    queue.push({ node, distance: 0 });
  }
  const sought = deficits;
  let reach = 0;
  for (let item = queue.pop(); item && deficits > 0; item = queue.pop()) {
    const { node, distance } = item;
    if (distance > distances[node]) continue;
    reach = distance;
    if (surpluses[node] < 0) deficits--;
    const here = distance + prices[node];
    for (let p = starts[node], end = starts[node + 1]; p < end; p++) {
      const other = others[p];
      // Closed arcs are priced out, not skipped: no processor can foresee which they are.
      const length = here + costs[p] - prices[other] + (1 - open[p]) * Number.MAX_VALUE;
      if (length >= distances[other] || open[p] === 0) continue;
      distances[other] = length;
      queue.push({ node: other, distance: length });
    }
  }
  if (deficits === sought) throw new Error("a surplus reaches no deficit, though the fractions themselves are a flow");
  for (let v = 0; v < nodeCount; v++) prices[v] += Math.min(distances[v], reach);
}

/** The places of the arcs that cost nothing at these prices, open or not, node by node. */
interface FreeArcs {
  readonly starts: Int32Array;
  readonly places: Int32Array;
}

/** Dinic's maximum flow from the surpluses to the deficits, on the free arcs. `places` is room for them. */
function sendFree(state: State, places: Int32Array): void {
  const { nodeCount, starts, others, costs, prices } = state;
  const free = { starts: new Int32Array(nodeCount + 1), places };
  for (let v = 0, count = 0; v < nodeCount; v++) {
    const price = prices[v];
    for (let p = starts[v], end = starts[v + 1]; p < end; p++) {
      if (costs[p] + price === prices[others[p]]) places[count++] = p;
    }
    free.starts[v + 1] = count;
  }
  while (sendDownLevels(state, free, levelsOf(state, free)) > 0);
}

/** The fewest open free arcs that lead from a surplus to each node, or −1. */
function levelsOf({ nodeCount, others, open, surpluses }: State, { starts, places }: FreeArcs): Int32Array {
  const levels = surpluses.map((surplus) => (surplus > 0 ? 0 : -1));
  const queue = new Int32Array(nodeCount);
  let end = 0;
  for (let v = 0; v < nodeCount; v++) if (levels[v] === 0) queue[end++] = v;
  for (let k = 0; k < end; k++) {
    const v = queue[k];
    for (let q = starts[v]; q < starts[v + 1]; q++) {
      const other = others[places[q]];
      if (levels[other] >= 0 || open[places[q]] === 0) continue;
      levels[other] = levels[v] + 1;
      queue[end++] = other;
    }
  }
  return levels;
}

/** Sends units along paths that go one level on at each arc, until none is left. Gives how many it sent. */
function sendDownLevels(state: State, { starts, places }: FreeArcs, levels: Int32Array): number {
  const { nodeCount, others, reverses, open, surpluses } = state;
  const nexts = starts.slice();
  const path: number[] = [];
  let sent = 0;
  for (let root = 0; root < nodeCount; root++) {
    for (let v = root; surpluses[root] > 0; ) {
      if (surpluses[v] < 0) {
        for (const p of path.splice(0)) flip(state, p);
        sent++;
        v = root;
      } else if (nexts[v] < starts[v + 1]) {
        const p = places[nexts[v]];
        const other = others[p];
        const leadsOn = levels[other] === levels[v] + 1 && open[p] === 1;
        if (leadsOn && (surpluses[other] < 0 || nexts[other] < starts[other + 1])) {
          path.push(p);
          v = other;
        } else nexts[v]++;
      } else if (v === root) break;
      else v = others[reverses[path.pop() as number]];
    }
  }
  return sent;
}
