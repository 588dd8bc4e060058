// The sets of units whose number of draws a sample keeps: the whole, the strata, and the cells that spread it.
import type { LaminarSet } from "../../matroids/laminar-polytope.js";
import { range, sumOver } from "../../problem/arrays.js";
import type { Row } from "../../problem/problem.js";
import { toSystem } from "../../problem/system.js";
import { centredSizes } from "../../walk/entry-order.js";
import { cellsOf, cut } from "./cells.js";
import type { CheckedDesign } from "./design.js";

/** The reserve has this many draws for each balanced total, but at most this share of its stratum's. */
const RESERVE = { drawsPerTotal: 3, share: 1 / 16 } as const;

/** Each set holds the floor or the ceiling of its probabilities' sum. `rows` are the balanced totals. */
export function sizesOf({ y, strata, axes }: CheckedDesign, rows: readonly Row[]): LaminarSet[] {
  const sets = [range(y.length), ...strata.map(({ members }) => members)];
  const regions = axes.length === 0 ? [] : sets.slice(strata.length > 0 ? 1 : 0);
  const open = regions.map((members) => members.filter((i) => y[i] > 0 && y[i] < 1));
  const reserve = takeReserve(open, y, rows);
  const cells = open.flatMap((units) => cellsOf(units, y, axes, 1).map(({ members }) => members));
  return [...sets, ...reserve, ...cells].map((indices) => {
    const expected = sumOver(indices, y);
    return { indices, min: Math.floor(expected), max: Math.ceil(expected) };
  });
}

/**
 * Cells of one draw leave the landing little choice. So a few draws are not spread: they go to the units with the
 * shortest columns, which the flight leaves to the end. This takes those units out of the largest region.
 */
function takeReserve(regions: Int32Array[], y: Float64Array, rows: readonly Row[]): Int32Array[] {
  const masses = regions.map((units) => sumOver(units, y));
  const r = masses.reduce((best, mass, k) => (mass > masses[best] ? k : best), 0);
  const draws = Math.floor(Math.min(RESERVE.drawsPerTotal * rows.length, RESERVE.share * masses[r]));
  if (!(draws > 0)) return [];
  const lengths = centredSizes(toSystem({ y, rows }));
  const at = cut(regions[r], y, (a, b) => lengths[a] - lengths[b] || a - b, draws);
  const reserve = regions[r].subarray(0, at);
  regions[r] = regions[r].subarray(at);
  return [reserve];
}
