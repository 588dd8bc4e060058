// The matrix as the single-precision kernels read it: by column, and divided by the rows' shapes.
import { padded, type Workspace } from "../../linalg/workspace.js";
import { variancesAt } from "../../problem/shapes.js";
import type { SparseMatrix } from "../../problem/sparse.js";
import type { System } from "../../problem/system.js";

/** An entry is three words: its row, its coefficient, and a copy of one number of its row, which saves a read out of order. */
export const ENTRY: number = 3;

/** Variable i has the entries from `starts[i]` up to `starts[i + 1]`. `words` and `floats` are two views of them. */
export interface Entries {
  readonly starts: Int32Array;
  readonly words: Int32Array;
  readonly floats: Float32Array;
}

/** The doubles of a workspace that this many floats take. */
export function doublesFor(floats: number): number {
  return padded(floats / 2);
}

export function floatsIn(space: Workspace, length: number): Float32Array {
  const { buffer, byteOffset } = space.vector(length / 2);
  return new Float32Array(buffer, byteOffset, length);
}

/** Lays the columns out in `floats`, which may be longer than they need. */
export function packEntries(
  rows: SparseMatrix,
  shapes: Float64Array,
  copied: Float32Array,
  floats: Float32Array,
): Entries {
  const { lineCount, width, indices, values } = rows;
  const words = new Int32Array(floats.buffer, floats.byteOffset, floats.length);
  const starts = new Int32Array(width + 1);
  for (let p = 0; p < indices.length; p++) starts[indices[p] + 1]++;
  for (let i = 0; i < width; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  for (let j = 0; j < lineCount; j++) {
    for (let p = rows.starts[j], end = rows.starts[j + 1]; p < end; p++) {
      const at = ENTRY * next[indices[p]]++;
      words[at] = j;
      floats[at + 1] = values[p] / shapes[j];
      floats[at + 2] = copied[j];
    }
  }
  return { starts, words, floats };
}

/**
 * Measures each row from the centre of its range, in shapes: it is met while |offset + error/shape| ≤ room. Gives
 * nothing if no row has any room.
 */
export function centredRooms(
  { rows, y, roomBelow, roomAbove }: Pick<System, "rows" | "y" | "roomBelow" | "roomAbove">,
  shapes: Float64Array,
): { offsets: Float32Array; rooms: Float32Array } | undefined {
  if (!roomBelow.some((room, j) => room > 0 || roomAbove[j] > 0)) return undefined;
  const [offsets, rooms] = [new Float32Array(shapes.length), new Float32Array(shapes.length)];
  for (const [j, variance] of variancesAt(rows, y).entries()) {
    // No error gets this far, so an open side may be closed here, which gives every range a centre.
    const horizon = 8 * Math.sqrt(variance) + 8;
    const [below, above] = [Math.min(roomBelow[j], horizon), Math.min(roomAbove[j], horizon)];
    offsets[j] = (below - above) / 2 / shapes[j];
    rooms[j] = (above + below) / 2 / shapes[j];
  }
  return { offsets, rooms };
}
