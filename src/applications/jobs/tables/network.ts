// A table as a circulation. Each cell is an edge from its row to its column. A source feeds each row its total, each
// column drains into a sink, and the grand total returns from the sink to the source. Whole flows are then just the
// roundings that add up, and a fractional circulation always has one beside it.
import { snapped } from "../../../problem/system.js";
import { neighbours, total } from "../multiples.js";

/** Only the edges whose flow is fractional. Each is to go down to 0 or up to 1. */
export interface Network {
  readonly nodeCount: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** Each node's outflow less its inflow is a whole number, up to rounding error. */
  readonly flows: Float64Array;
  /** The cell that each of the first edges stands for. The other edges are totals. */
  readonly cells: Int32Array;
  /** Node v's edges are `incident[starts[v]]` up to `starts[v + 1]`: e where it is the tail, and ~e where the head. */
  readonly starts: Int32Array;
  readonly incident: Int32Array;
}

/** The sum of each row, then of each column, then of all the cells, which are listed row by row. */
export function marginsOf(cells: Float64Array, width: number): Float64Array {
  const height = cells.length / width;
  const margins = new Float64Array(height + width + 1);
  for (let r = 0; r < height; r++) margins[r] = total(cells.subarray(r * width, (r + 1) * width));
  const column = new Float64Array(height);
  for (let c = 0; c < width; c++) {
    for (let r = 0; r < height; r++) column[r] = cells[r * width + c];
    margins[height + c] = total(column);
  }
  margins[height + width] = total(cells);
  return margins;
}

export function networkOf(fractions: Float64Array, width: number): Network {
  const height = fractions.length / width;
  const [source, sink, nodeCount] = [height + width, height + width + 1, height + width + 2];
  const [tails, heads, cells] = [0, 1, 2].map(() => new Int32Array(fractions.length + nodeCount));
  const flows = new Float64Array(tails.length);
  let count = 0;
  const add = (tail: number, head: number, flow: number): void => {
    tails[count] = tail;
    heads[count] = head;
    flows[count++] = flow;
  };
  for (let i = 0; i < fractions.length; i++) {
    if (snapped(fractions[i]) % 1 === 0) continue;
    cells[count] = i;
    add(Math.floor(i / width), height + (i % width), fractions[i]);
  }
  const cellCount = count;
  for (const [v, sum] of marginsOf(fractions, width).entries()) {
    const { min, max } = neighbours(sum);
    if (min === max) continue;
    if (v < height) add(source, v, sum - min);
    else if (v < source) add(v, sink, sum - min);
    else add(sink, source, sum - min);
  }
  const edges = { tails: tails.subarray(0, count), heads: heads.subarray(0, count), flows: flows.subarray(0, count) };
  return {
    nodeCount,
    ...edges,
    cells: cells.subarray(0, cellCount),
    ...incidence(nodeCount, edges.tails, edges.heads),
  };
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
