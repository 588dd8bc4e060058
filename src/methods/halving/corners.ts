// The rows' errors e + u and e − u at the two corners x ± d, as d changes. They are divided by the rows' shapes and
// measured from the centres of their ranges. Single precision only guides the search, and never reaches x.
//
// A sweep's time goes to reading rows in no order, so only u is read that way: each entry carries a copy of its e.
import type { Kernels } from "../../linalg/plain-kernels.js";
import { padded, type Workspace } from "../../linalg/workspace.js";
import { evenShapes, variancesAt } from "../../problem/shapes.js";
import type { System } from "../../problem/system.js";

/** An entry is three words: its row, its coefficient, and its row's e. */
const ENTRY = 3;

export class Corners {
  /** Variable i has the entries from `starts[i]` up to `starts[i + 1]`. `words` and `floats` are two views of them. */
  private readonly starts: Int32Array;
  private readonly words: Int32Array;
  private readonly floats: Float32Array;
  private readonly errors: Float32Array;
  private readonly u: Float32Array;
  private readonly kernels: Kernels;
  private readonly entriesAddress: number;
  private readonly uAddress: number;
  private readonly roomsAddress: number = 0;

  static doubles({ m, rows }: System): number {
    return padded((ENTRY * rows.indices.length) / 2) + 2 * padded(m / 2);
  }

  /** Starts at x = y and d = 0. */
  constructor(space: Workspace, system: System) {
    const { n, m, y, rows, roomBelow, roomAbove } = system;
    const floatsOf = (length: number): Float32Array => {
      const { buffer, byteOffset } = space.vector(length / 2);
      return new Float32Array(buffer, byteOffset, length);
    };
    this.kernels = space.kernels;
    this.floats = floatsOf(ENTRY * rows.indices.length);
    this.words = new Int32Array(this.floats.buffer, this.floats.byteOffset, this.floats.length);
    this.errors = new Float32Array(m);
    this.u = floatsOf(m);
    this.entriesAddress = this.floats.byteOffset;
    this.uAddress = this.u.byteOffset;
    this.starts = new Int32Array(n + 1);
    const shapes = evenShapes(system);
    if (roomBelow.some((room, j) => room > 0 || roomAbove[j] > 0)) {
      const rooms = floatsOf(m);
      this.roomsAddress = rooms.byteOffset;
      for (const [j, variance] of variancesAt(rows, y).entries()) {
        // No error gets this far, so an open side may be closed here, which gives every range a centre.
        const horizon = 8 * Math.sqrt(variance) + 8;
        const [below, above] = [Math.min(roomBelow[j], horizon), Math.min(roomAbove[j], horizon)];
        this.errors[j] = (below - above) / 2 / shapes[j];
        rooms[j] = (above + below) / 2 / shapes[j];
      }
    }
    this.transpose(system, shapes);
  }

  /** How much the sum of the sixth powers of both corners' violations would rise if dᵢ gained `move`. */
  rise(i: number, move: number): number {
    const start = this.starts[i];
    const entries = this.entriesAddress + 4 * ENTRY * start;
    return this.kernels.cornerRise(entries, this.starts[i + 1] - start, move, this.uAddress, this.roomsAddress);
  }

  /** dᵢ += move. */
  shift(i: number, move: number): void {
    const { starts, words, floats, u } = this;
    for (let at = ENTRY * starts[i], end = ENTRY * starts[i + 1]; at < end; at += ENTRY)
      u[words[at]] += move * floats[at + 1];
  }

  /** Moves x to x + sign·d and sets d to 0, for a next round on these variables. */
  choose(sign: number, variables: Int32Array): void {
    const { starts, words, floats, errors, u } = this;
    for (let j = 0; j < u.length; j++) errors[j] += sign * u[j];
    u.fill(0);
    for (const i of variables) {
      for (let at = ENTRY * starts[i], end = ENTRY * starts[i + 1]; at < end; at += ENTRY)
        floats[at + 2] = errors[words[at]];
    }
  }

  private transpose({ n, m, rows }: System, shapes: Float64Array): void {
    const { starts, words, floats, errors } = this;
    const { indices, values } = rows;
    for (let p = 0; p < indices.length; p++) starts[indices[p] + 1]++;
    for (let i = 0; i < n; i++) starts[i + 1] += starts[i];
    const next = starts.slice();
    for (let j = 0; j < m; j++) {
      for (let p = rows.starts[j], end = rows.starts[j + 1]; p < end; p++) {
        const at = ENTRY * next[indices[p]]++;
        words[at] = j;
        floats[at + 1] = values[p] / shapes[j];
        floats[at + 2] = errors[j];
      }
    }
  }
}
