// Rows that are too long to be held twice. They are packed as they are made, and the problem's rows are views of that
// matrix, which `toSystem` then takes as it is.
import { fractionalOf, indicator } from "./arrays.js";
import type { Problem, Row } from "./problem.js";
import { type PackedRows, packInTurn, type Room } from "./rows.js";

const packings: WeakMap<readonly Row[], PackedRows & { readonly y: Float64Array }> = new WeakMap();

/** Each row divided by its unit. `y` must be a checked point, and must not change afterwards. */
export function packedViews(
  given: Iterable<Row>,
  room: Room,
  y: Float64Array,
): { rows: readonly Row[]; units: Float64Array } {
  const { matrix, units } = packInTurn(given, room, indicator(y.length, fractionalOf(y)));
  const rows = Array.from(units, (_, j) => ({
    indices: matrix.indices.subarray(matrix.starts[j], matrix.starts[j + 1]),
    coefficients: matrix.values.subarray(matrix.starts[j], matrix.starts[j + 1]),
  }));
  packings.set(rows, { matrix, units: units.map(() => 1), y });
  return { rows, units };
}

/** The matrix that a problem's rows are views of, if it was packed for the problem's own y. */
export function packingOf({ y, rows }: Problem): (PackedRows & { readonly y: Float64Array }) | undefined {
  const packing = packings.get(rows);
  return packing?.y === y ? packing : undefined;
}
