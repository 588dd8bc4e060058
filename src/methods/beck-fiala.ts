// Iterated rounding (Theorem 3; Beck and Fiala), as a martingale. Every row is held for as long as possible. When no
// direction is left, f variables are pinned by f rows, one of which has at most Δ of them; the row that can do least
// harm is dropped. So a 0/1 row ends less than Δ from its value at y. The schedule "paper" keeps that bound
// and no more. It is the published form: at each vertex it drops every row that has at most Δ fractional variables.
import { PivotingBasis } from "../linalg/pivoting-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, indicator, indicesWhere, largest, range } from "../problem/arrays.js";
import type { OnProgress } from "../problem/progress.js";
import { type Random, shuffle } from "../problem/random.js";
import { addLine, lineLength, restrict, type SparseMatrix, selectLines, transpose } from "../problem/sparse.js";
import { errorsAt, type System } from "../problem/system.js";
import { Flight } from "../walk/flight.js";
import type { Method, MethodOptions } from "./method.js";

export const beckFiala: Method = {
  name: "beck-fiala",
  summary: "iterated rounding: under Δ on 0/1 rows",
  unbiased: true,
  honours: [],
  options: ["schedule"],
  round(system: System, random: Random, { schedule, onProgress }: MethodOptions): Uint8Array {
    const x = system.y.slice();
    const isPublishedForm = schedule === "paper";
    let rows = system.rows;
    let sparsity: number | undefined;
    for (let fractional = fractionalOf(x); fractional.length > 0; fractional = fractionalOf(x)) {
      rows = restrict(rows, indicator(system.n, fractional));
      sparsity ??= isPublishedForm ? longestLine(transpose(rows)) : 0;
      const droppable = sparsity;
      // Fewer than f rows have more than Δ variables, so all but the longest 2f can be dropped at once.
      const held = indicesWhere(system.m, (j) => lineLength(rows, j) > droppable)
        .sort((a, b) => lineLength(rows, b) - lineLength(rows, a))
        .slice(0, 2 * fractional.length);
      const errors = errorsAt(system, x);
      const [below, above, slacks] = [system.roomBelow, system.roomAbove, errors.map((error) => -error)].map((values) =>
        Float64Array.from(held, (j) => values[j]),
      );
      fly(
        { columns: transpose(selectLines(rows, held)), below, above, slacks },
        x,
        random,
        !isPublishedForm,
        onProgress,
      );
    }
    return Uint8Array.from(x);
  },
};

function longestLine(matrix: SparseMatrix): number {
  return largest(range(matrix.lineCount).map((line) => lineLength(matrix, line)));
}

/** Moves x to a vertex of the held rows and, if `dropping`, on to a 0/1 point by dropping one row at a time. */
function fly(held: HeldRows, x: Float64Array, random: Random, dropping: boolean, onProgress?: OnProgress): void {
  const { columns, below, above, slacks } = held;
  withWorkspace(PivotingBasis.doubles(slacks.length), "simd", (space) => {
    const basis = new PivotingBasis(space, slacks.length);
    const flight = new Flight(basis, x, slacks, random);
    flight.reset(slacks.length, below, above);
    const entering = shuffle(random, fractionalOf(x));
    // Each variable enters once, and each dropped row makes about one of the basis's variables whole.
    const moves = entering.length + (dropping ? Math.min(entering.length, slacks.length) : 0);
    let done = 0;
    for (const i of entering) {
      onProgress?.(done++ / moves);
      addLine(columns, i, 1, basis.column);
      flight.enterVariable(i);
    }
    flight.flush();
    // A dropped row's slack never leaves the basis again, so this takes at most one round for each row.
    while (dropping && flight.items.some((item) => item >= 0 && x[item] % 1 > 0)) {
      onProgress?.(done++ / moves);
      flight.dropRow(leastHarmful(held, flight.items, x));
      flight.flush();
    }
  });
}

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
