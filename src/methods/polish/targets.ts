// The rows as the polish sees them: over the variables that it may flip, and against the caller's own ranges.
import { largest } from "../../problem/arrays.js";
import type { Problem } from "../../problem/problem.js";
import { evenShapes } from "../../problem/shapes.js";
import { restrict, type SparseMatrix } from "../../problem/sparse.js";
import { errorsAt, limitsOf, type System } from "../../problem/system.js";
import { rowValue } from "../../problem/violations.js";

/** Row j is met while |offsets[j]| ≤ rooms[j], in units of its largest coefficient on a movable variable. */
export interface Targets {
  readonly rows: SparseMatrix;
  readonly units: Float64Array;
  readonly offsets: Float64Array;
  readonly rooms: Float64Array;
  /** Infinity for a row that is freed, or that no flip can move. */
  readonly shapes: Float64Array;
}

export function targetsAt(problem: Pick<Problem, "rows">, system: System, x: Uint8Array, movable: Uint8Array): Targets {
  const rows = restrict(system.rows, movable);
  const units = system.units.slice();
  const offsets = errorsAt(system, x);
  const rooms = new Float64Array(system.m);
  const shapes = evenShapes(system);
  for (let j = 0; j < system.m; j++) {
    const values = rows.values.subarray(rows.starts[j], rows.starts[j + 1]);
    const factor = largest(values.map(Math.abs)) || 1;
    for (let k = 0; k < values.length; k++) values[k] /= factor;
    units[j] *= factor;
    offsets[j] /= factor;
    if (system.tolerances) shapes[j] /= factor;
    if (values.length === 0) shapes[j] = Infinity;
    const limits = system.ranged[j] && limitsOf(problem.rows[j], j);
    if (!limits) continue;
    // An open side is closed where no flips reach, which gives the range a centre.
    const value = rowValue(problem.rows[j], x);
    const [min, max] = [(limits.min - value) / units[j], (limits.max - value) / units[j]];
    const low = Math.max(min, Math.min(max, -values.length));
    const high = Math.min(max, Math.max(min, values.length));
    offsets[j] = -(low + high) / 2;
    rooms[j] = (high - low) / 2;
  }
  return { rows, units, offsets, rooms, shapes };
}
