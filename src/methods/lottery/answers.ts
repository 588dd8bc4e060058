// The K answers and their rows' errors, side by side, with the one move that changes them: a column passes from some
// answers to as many others. So their sum never changes. Single precision only guides the moves.
import type { Kernels } from "../../linalg/plain-kernels.js";
import { GROUP, laneOffset } from "../../linalg/plain-lanes.js";
import type { Workspace } from "../../linalg/workspace.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { System } from "../../problem/system.js";
import { centredRooms, doublesFor, ENTRY, type Entries, floatsIn, packEntries } from "../search/entries.js";
import type { Aims } from "./aims.js";

/** The noise of a move is a run of Gumbel numbers, which starts at one of this many places in a table. */
const NOISE_PLACES = 1024;

/** What a move costs beyond its entries, in entries. */
const OVERHEAD = 6;

const lanesFor = (size: number): number => GROUP * Math.ceil(size / GROUP);

export class Answers {
  /** K, and K rounded up to whole groups. */
  readonly size: number;
  readonly lanes: number;
  /**
   * The way that each variable can flip in each answer, at `lanes`·i + k: 1 where it is 0, −1 where it is 1, and 0 in a
   * lane that holds no answer. Variable n is the *bundle*, a sum of columns that the caller writes.
   */
  readonly signs: Int8Array;
  /** Counted in entries times lanes. */
  work: number = 0;
  private readonly bundle: number;
  private readonly entries: Entries;
  /** The end of each variable's entries. */
  private readonly ends: Int32Array;
  /** Where the bundle has each row's entry, if it is that row's. */
  private readonly places: Int32Array;
  private readonly rows: Float32Array;
  private readonly rooms: Float32Array;
  private readonly noise: Float32Array;
  private readonly out: Float32Array;
  private readonly kernels: Kernels;
  private readonly random: Random;
  private readonly addresses: Readonly<Record<"entries" | "signs" | "rows" | "noise" | "out", number>>;

  static doubles({ n, m, rows }: System, size: number): number {
    const lanes = lanesFor(size);
    const floats = [
      ENTRY * (rows.indices.length + m),
      ((n + 1) * lanes) / 4,
      2 * lanes * m,
      m,
      NOISE_PLACES + lanes,
      lanes,
    ];
    return floats.reduce((sum, length) => sum + doublesFor(length), 0);
  }

  constructor(space: Workspace, system: System, aims: Aims, start: readonly Uint8Array[], random: Random) {
    const { n, m, y, rows } = system;
    const lanes = lanesFor(start.length);
    this.size = start.length;
    this.lanes = lanes;
    this.bundle = n;
    this.kernels = space.kernels;
    this.random = random;
    // First, so that each group of a row's errors starts on a cache line.
    this.rows = floatsIn(space, 2 * lanes * m);
    this.rooms = floatsIn(space, m);
    const centred = centredRooms({ rows, y, ...aims }, aims.shapes);
    if (centred) this.rooms.set(centred.rooms);
    this.entries = packEntries(rows, aims.shapes, this.rooms, floatsIn(space, ENTRY * (rows.indices.length + m)));
    this.ends = new Int32Array(n + 1);
    this.ends.set(this.entries.starts.subarray(1));
    this.places = new Int32Array(m);
    const { buffer, byteOffset } = floatsIn(space, ((n + 1) * lanes) / 4);
    this.signs = new Int8Array(buffer, byteOffset, (n + 1) * lanes);
    for (const [k, x] of start.entries()) for (let i = 0; i < n; i++) this.signs[lanes * i + k] = 1 - 2 * x[i];
    this.noise = floatsIn(space, NOISE_PLACES + lanes);
    for (let k = 0; k < this.noise.length; k++) this.noise[k] = -Math.log(-Math.log(random() || 0.5));
    this.out = floatsIn(space, lanes);
    this.addresses = {
      entries: this.entries.floats.byteOffset,
      signs: byteOffset,
      rows: this.rows.byteOffset,
      noise: this.noise.byteOffset,
      out: this.out.byteOffset,
    };
    this.measure(system, aims.shapes, centred?.offsets);
  }

  /** The answers that a copy of `signs` stands for. */
  read(signs: Int8Array = this.signs): Uint8Array[] {
    const { bundle: n, lanes } = this;
    return Array.from({ length: this.size }, (_, k) => {
      const x = new Uint8Array(n);
      for (let i = 0; i < n; i++) x[i] = (1 - signs[lanes * i + k]) >> 1;
      return x;
    });
  }

  /** How much answer k's penalties would rise if variable i flipped there. */
  rise(i: number, k: number): number {
    this.price(i, 0);
    return this.out[k];
  }

  /**
   * Passes variable i from the answers where it costs most to those where it costs least, for as long as that pays.
   * Noise in the prices is the temperature. `onFlip` hears of each answer that changes, before it does.
   */
  redeal(i: number, temperature: number, onFlip?: (k: number) => void): void {
    if (!(this.price(i, temperature) < 0)) return;
    const { size, signs, out } = this;
    const at = this.lanes * i;
    for (;;) {
      let gaining = -1;
      let losing = -1;
      let up = Infinity;
      let down = Infinity;
      for (let k = 0; k < size; k++) {
        const rise = out[k];
        if (rise < up && signs[at + k] > 0) {
          up = rise;
          gaining = k;
        }
        if (rise < down && signs[at + k] < 0) {
          down = rise;
          losing = k;
        }
      }
      if (!(up + down < 0)) return;
      onFlip?.(gaining);
      onFlip?.(losing);
      this.pass(i, losing, gaining);
    }
  }

  /** Makes the bundle's column Σ directions[v]·(the column of variables[v]), and gives the bundle's index. */
  bundleUp(variables: readonly number[], directions: readonly number[]): number {
    const { starts, words, floats } = this.entries;
    const { places, bundle } = this;
    const first = ENTRY * starts[bundle];
    let end = first;
    for (let v = 0; v < variables.length; v++) {
      const [from, to] = [ENTRY * starts[variables[v]], ENTRY * starts[variables[v] + 1]];
      for (let at = from; at < to; at += ENTRY) {
        const j = words[at];
        const place = places[j];
        if (place >= first && place < end && words[place] === j) {
          floats[place + 1] += directions[v] * floats[at + 1];
        } else {
          places[j] = end;
          words[end] = j;
          floats[end + 1] = directions[v] * floats[at + 1];
          floats[end + 2] = floats[at + 2];
          end += ENTRY;
        }
      }
      this.work += 3 * (to - from);
    }
    this.ends[bundle] = end / ENTRY;
    return bundle;
  }

  /** Changes the weights, as `reweighLanes` says, and gives the mean of the answers' largest violations, in shapes. */
  reweigh(aim: number, step: number, fading: number): number {
    const { addresses, lanes, rooms, out, size } = this;
    out.fill(0);
    this.kernels.reweighLanes(
      addresses.rows,
      rooms.length,
      lanes / GROUP,
      rooms.byteOffset,
      aim,
      step,
      fading,
      addresses.out,
    );
    this.work += lanes * rooms.length;
    return out.subarray(0, size).reduce((sum, worst) => sum + worst, 0) / size;
  }

  private price(i: number, temperature: number): number {
    const { addresses, lanes } = this;
    const start = this.entries.starts[i];
    const count = this.ends[i] - start;
    const noise = addresses.noise + (temperature > 0 ? 4 * randomIndex(this.random, NOISE_PLACES) : 0);
    const entries = addresses.entries + 4 * ENTRY * start;
    this.work += lanes * (count + OVERHEAD);
    const signs = addresses.signs + lanes * i;
    return this.kernels.laneRises(
      entries,
      count,
      signs,
      addresses.rows,
      lanes / GROUP,
      noise,
      temperature,
      addresses.out,
    );
  }

  private pass(i: number, losing: number, gaining: number): void {
    const { starts, words, floats } = this.entries;
    const { rows, lanes, signs, out } = this;
    const from = laneOffset(losing);
    const to = laneOffset(gaining);
    for (let at = ENTRY * starts[i], end = ENTRY * this.ends[i]; at < end; at += ENTRY) {
      const row = 2 * lanes * words[at];
      rows[row + from] -= floats[at + 1];
      rows[row + to] += floats[at + 1];
    }
    signs[lanes * i + losing] = 1;
    signs[lanes * i + gaining] = -1;
    out[losing] = Infinity;
    out[gaining] = Infinity;
  }

  /** Sets each error from the answers, in double precision, and each weight to 1. */
  private measure({ m, y, rows }: System, shapes: Float64Array, offsets?: Float32Array): void {
    const { starts, indices, values } = rows;
    const { size, lanes, signs } = this;
    const sums = new Float64Array(size);
    for (let j = 0; j < m; j++) {
      // xᵢ − yᵢ = (½ − yᵢ) − signᵢ/2.
      let common = 0;
      sums.fill(0);
      for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
        const value = values[p];
        common += value * (0.5 - y[indices[p]]);
        for (let k = 0, at = lanes * indices[p]; k < size; k++) sums[k] += value * signs[at + k];
      }
      for (let k = 0; k < size; k++) {
        const place = 2 * lanes * j + laneOffset(k);
        this.rows[place] = (offsets?.[j] ?? 0) + (common - sums[k] / 2) / shapes[j];
        this.rows[place + GROUP] = 1;
      }
    }
  }
}
