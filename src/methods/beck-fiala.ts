// Iterated rounding (Theorem 3; Beck and Fiala), as a martingale. Every row is held for as long as possible. When no
// direction is left, f variables are pinned by f rows, one of which has at most Δ of them; the row that can do least
// harm is dropped. So a 0/1 row ends less than Δ from its value at y.
import { PivotingBasis } from "../linalg/pivoting-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, indicator, range } from "../problem/arrays.js";
import { type Random, shuffle } from "../problem/random.js";
import { addLine, lineLength, restrict, type SparseMatrix, selectLines, transpose } from "../problem/sparse.js";
import type { System } from "../problem/system.js";
import { Flight } from "../walk/flight.js";
import type { Method } from "./method.js";

export const beckFiala: Method = {
  name: "beck-fiala",
  summary: "iterated rounding: under Δ on 0/1 rows",
  unbiased: true,
  honours: [],
  round(system: System, random: Random): Uint8Array {
    const x = system.y.slice();
    const fractional = fractionalOf(x);
    const rows = restrict(system.rows, indicator(system.n, fractional));
    // Fewer than f rows have more than Δ variables, so all but the longest 2f can be dropped at once.
    const held = range(system.m)
      .sort((a, b) => lineLength(rows, b) - lineLength(rows, a))
      .slice(0, 2 * fractional.length);
    const size = held.length;
    const [below, above] = [system.roomBelow, system.roomAbove].map((room) => Float64Array.from(held, (j) => room[j]));
    return withWorkspace(PivotingBasis.doubles(size), "simd", (space) => {
      const columns = transpose(selectLines(rows, held));
      const basis = new PivotingBasis(space, size);
      const slacks = new Float64Array(size);
      const flight = new Flight(basis, x, slacks, random);
      flight.reset(size, below, above);
      for (const i of shuffle(random, fractional)) {
        addLine(columns, i, 1, basis.column);
        flight.enterVariable(i);
      }
      // A dropped row's slack never leaves the basis again, so this takes at most one round for each row.
      for (flight.flush(); flight.items.some((item) => item >= 0 && x[item] % 1 > 0); flight.flush()) {
        flight.dropRow(leastHarmful({ columns, below, above, slacks }, flight.items, x));
      }
      return Uint8Array.from(x);
    });
  },
};

interface HeldRows {
  readonly columns: SparseMatrix;
  readonly below: Float64Array;
  readonly above: Float64Array;
  readonly slacks: Float64Array;
}

/** Of the rows that pin the basis's variables, the one whose worst possible violation is least. */
function leastHarmful({ columns, below, above, slacks }: HeldRows, items: Int32Array, x: Float64Array): number {
  const { starts, indices, values } = columns;
  const rise = slacks.map((slack, r) => -slack - above[r]);
  const fall = slacks.map((slack, r) => slack - below[r]);
  for (const i of items) {
    if (i < 0) {
      rise[~i] = Infinity;
    } else if (x[i] % 1 > 0) {
      for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
        rise[indices[p]] += Math.max(values[p] * (1 - x[i]), -values[p] * x[i]);
        fall[indices[p]] += Math.max(values[p] * x[i], -values[p] * (1 - x[i]));
      }
    }
  }
  const harm = rise.map((value, r) => Math.max(value, fall[r]));
  return harm.reduce((best, value, r) => (value < harm[best] ? r : best), 0);
}
