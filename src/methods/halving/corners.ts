// The rows' errors e + u and e − u at the two corners x ± d, as d changes. They are divided by the rows' shapes and
// measured from the centres of their ranges. Single precision only guides the search, and never reaches x.
//
// A sweep's time goes to reading rows in no order, so only u is read that way: each entry carries a copy of its e.
import type { Kernels } from "../../linalg/plain-kernels.js";
import type { Workspace } from "../../linalg/workspace.js";
import { evenShapes } from "../../problem/shapes.js";
import type { System } from "../../problem/system.js";
import { centredRooms, doublesFor, ENTRY, type Entries, floatsIn, packEntries } from "../search/entries.js";

export class Corners {
  private readonly entries: Entries;
  private readonly errors: Float32Array;
  private readonly u: Float32Array;
  private readonly kernels: Kernels;
  private readonly entriesAddress: number;
  private readonly uAddress: number;
  private readonly roomsAddress: number = 0;

  static doubles({ m, rows }: System): number {
    return doublesFor(ENTRY * rows.indices.length) + 2 * doublesFor(m);
  }

  /** Starts at x = y and d = 0. */
  constructor(space: Workspace, system: System) {
    const { m, rows } = system;
    const shapes = evenShapes(system);
    const centred = centredRooms(system, shapes);
    this.kernels = space.kernels;
    this.errors = centred?.offsets ?? new Float32Array(m);
    this.entries = packEntries(rows, shapes, this.errors, floatsIn(space, ENTRY * rows.indices.length));
    this.u = floatsIn(space, m);
    this.entriesAddress = this.entries.floats.byteOffset;
    this.uAddress = this.u.byteOffset;
    if (centred) {
      const rooms = floatsIn(space, m);
      rooms.set(centred.rooms);
      this.roomsAddress = rooms.byteOffset;
    }
  }

  /** How much the sum of the sixth powers of both corners' violations would rise if dᵢ gained `move`. */
  rise(i: number, move: number): number {
    const { starts } = this.entries;
    const entries = this.entriesAddress + 4 * ENTRY * starts[i];
    return this.kernels.cornerRise(entries, starts[i + 1] - starts[i], move, this.uAddress, this.roomsAddress);
  }

  /** dᵢ += move. */
  shift(i: number, move: number): void {
    const { starts, words, floats } = this.entries;
    const { u } = this;
    for (let at = ENTRY * starts[i], end = ENTRY * starts[i + 1]; at < end; at += ENTRY)
      u[words[at]] += move * floats[at + 1];
  }

  /** Moves x to x + sign·d and sets d to 0, for a next round on these variables. */
  choose(sign: number, variables: Int32Array): void {
    const { starts, words, floats } = this.entries;
    const { errors, u } = this;
    for (let j = 0; j < u.length; j++) errors[j] += sign * u[j];
    u.fill(0);
    for (const i of variables) {
      for (let at = ENTRY * starts[i], end = ENTRY * starts[i + 1]; at < end; at += ENTRY)
        floats[at + 2] = errors[words[at]];
    }
  }
}
