// Halving, which is not in the paper. Footnote 2's box has corners x ± d with |dᵢ| = min(xᵢ, 1 − xᵢ). A round chooses
// the signs of d by annealing, so that both corners have small errors, and one fair coin then picks a corner.
// So E[x] = y whatever the search does, and each variable becomes whole with probability at least ½ a round.
import { fractionalOf } from "../problem/arrays.js";
import type { Random } from "../problem/random.js";
import { evenShapes, variancesAt } from "../problem/shapes.js";
import { addLine } from "../problem/sparse.js";
import { type System, snapped } from "../problem/system.js";
import type { Method, MethodOptions } from "./method.js";
import { annealSigns, type Box, ROW_STRIDE } from "./sign-annealing.js";

/** A round's sweeps: as many as this much work buys, within these limits, all times the effort. */
const WORK = 2e7;
const LEAST_SWEEPS = 20;
const MOST_SWEEPS = 200;

export const halving: Method = {
  name: "halving",
  summary: "near-linear, for millions of variables: a search picks a diagonal of a box, and a coin its end",
  unbiased: true,
  honours: ["tolerances"],
  options: ["effort"],
  round(system: System, random: Random, { effort = 1 }: MethodOptions): Uint8Array {
    const { m, columns } = system;
    const x = system.y.slice();
    const errors = new Float64Array(m);
    const size = columns.indices.length;
    const sweeps = Math.ceil(effort * Math.min(MOST_SWEEPS, Math.max(LEAST_SWEEPS, WORK / size)));
    const boxAt = boxMaker(system);
    for (let variables = fractionalOf(x); variables.length > 0; variables = variables.filter((i) => x[i] % 1 > 0)) {
      const signs = annealSigns(boxAt(x, variables, errors), sweeps, random);
      const coin = random() < 0.5 ? 1 : -1;
      for (let k = 0; k < variables.length; k++) {
        const i = variables[k];
        const next = snapped(x[i] + coin * signs[k] * Math.min(x[i], 1 - x[i]));
        addLine(columns, i, next - x[i], errors);
        x[i] = next;
      }
    }
    return Uint8Array.from(x);
  },
};

/** Packs each round's box into the same memory, with every row divided by its shape and centred on its range. */
function boxMaker(system: System): (x: Float64Array, variables: Int32Array, errors: Float64Array) => Box {
  const { m, columns } = system;
  const weights = evenShapes(system).map((shape) => 1 / shape);
  // No error gets this far, so an open side may be closed there, which gives every range a centre.
  const horizons = variancesAt(system.rows, system.y).map((variance) => 8 * Math.sqrt(variance) + 8);
  const starts = new Int32Array(system.n + 1);
  const places = new Int32Array(columns.indices.length);
  const moves = new Float32Array(columns.indices.length);
  const rows = new Float32Array(ROW_STRIDE * m);
  const placeOf = new Int32Array(m).fill(-1);
  const touched = new Int32Array(m);
  return (x: Float64Array, variables: Int32Array, errors: Float64Array): Box => {
    let rowCount = 0;
    let end = 0;
    for (let k = 0; k < variables.length; k++) {
      const i = variables[k];
      const radius = Math.min(x[i], 1 - x[i]);
      for (let p = columns.starts[i]; p < columns.starts[i + 1]; p++) {
        const j = columns.indices[p];
        if (placeOf[j] < 0) {
          placeOf[j] = ROW_STRIDE * rowCount;
          touched[rowCount++] = j;
        }
        places[end] = placeOf[j];
        moves[end++] = radius * weights[j] * columns.values[p];
      }
      starts[k + 1] = end;
    }
    for (const j of touched.subarray(0, rowCount)) {
      const below = Math.min(system.roomBelow[j], horizons[j]);
      const above = Math.min(system.roomAbove[j], horizons[j]);
      rows[placeOf[j]] = 0;
      rows[placeOf[j] + 1] = (errors[j] - (above - below) / 2) * weights[j];
      rows[placeOf[j] + 2] = ((above + below) / 2) * weights[j];
      placeOf[j] = -1;
    }
    return { count: variables.length, starts, places, moves, rows };
  };
}
