// The K answers and their rows' errors, side by side, with the one move that changes them: a column passes from some
// answers to as many others. So their sum never changes. Single precision only guides the moves.
//
// Columns are numbered: the n variables', then the trades', each the difference of two variables', and last the *bundle*,
// a sum that the caller writes.
import type { Kernels } from "../../linalg/plain-kernels.js";
import { GROUP, laneOffset } from "../../linalg/plain-lanes.js";
import type { Workspace } from "../../linalg/workspace.js";
import { range } from "../../problem/arrays.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { System } from "../../problem/system.js";
import { centredRooms, doublesFor, ENTRY, type Entries, floatsIn, packEntries } from "../search/entries.js";
import type { Trades } from "../search/trades.js";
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
   * lane that holds no answer. The bundle's signs stand at i = n, and zeros at i = n + 1.
   */
  readonly signs: Int8Array;
  /** Counted in entries times lanes. */
  work: number = 0;
  readonly n: number;
  private readonly bundle: number;
  /** For each column, where its entries start and end, and the two variables whose signs must differ in an answer. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  private readonly entries: Omit<Entries, "starts">;
  /** Where the bundle has each row's entry, if it is that row's. */
  private readonly places: Int32Array;
  private readonly rows: Float32Array;
  private readonly rooms: Float32Array;
  private readonly noise: Float32Array;
  private readonly out: Float32Array;
  private readonly kernels: Kernels;
  private readonly random: Random;
  private readonly addresses: Readonly<Record<"entries" | "signs" | "rows" | "noise" | "out", number>>;

  static doubles({ n, m, rows }: System, size: number, trades?: Trades): number {
    const lanes = lanesFor(size);
    const floats = [
      ENTRY * (rows.indices.length + (trades?.differences.indices.length ?? 0) + m),
      ((n + 2) * lanes) / 4,
      2 * lanes * m,
      m,
      NOISE_PLACES + lanes,
      2 * lanes,
    ];
    return floats.reduce((sum, length) => sum + doublesFor(length), 0);
  }

  constructor(
    space: Workspace,
    system: System,
    aims: Aims,
    start: readonly Uint8Array[],
    random: Random,
    trades?: Trades,
  ) {
    const { n, m, y, rows } = system;
    const lanes = lanesFor(start.length);
    this.size = start.length;
    this.lanes = lanes;
    this.n = n;
    this.bundle = n + (trades?.firsts.length ?? 0);
    this.kernels = space.kernels;
    this.random = random;
    // First, so that each group of a row's errors starts on a cache line.
    this.rows = floatsIn(space, 2 * lanes * m);
    this.rooms = floatsIn(space, m);
    const centred = centredRooms({ rows, y, ...aims }, aims.shapes);
    if (centred) this.rooms.set(centred.rooms);
    const floats = floatsIn(space, ENTRY * (rows.indices.length + (trades?.differences.indices.length ?? 0) + m));
    const entries = packEntries(rows, aims.shapes, this.rooms, floats);
    this.entries = entries;
    this.starts = new Int32Array(this.bundle + 1);
    this.starts.set(entries.starts);
    this.firsts = range(this.bundle + 1).fill(n, n);
    this.seconds = new Int32Array(this.bundle + 1).fill(n + 1);
    if (trades) this.addTrades(trades, aims.shapes);
    this.ends = new Int32Array(this.bundle + 1);
    this.ends.set(this.starts.subarray(1));
    this.places = new Int32Array(m);
    const { buffer, byteOffset } = floatsIn(space, ((n + 2) * lanes) / 4);
    this.signs = new Int8Array(buffer, byteOffset, (n + 2) * lanes);
    for (const [k, x] of start.entries()) for (let i = 0; i < n; i++) this.signs[lanes * i + k] = 1 - 2 * x[i];
    this.noise = floatsIn(space, NOISE_PLACES + lanes);
    for (let k = 0; k < this.noise.length; k++) this.noise[k] = -Math.log(-Math.log(random() || 0.5));
    this.out = floatsIn(space, 2 * lanes);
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
    const { n, lanes } = this;
    return Array.from({ length: this.size }, (_, k) => {
      const x = new Uint8Array(n);
      for (let i = 0; i < n; i++) x[i] = (1 - signs[lanes * i + k]) >> 1;
      return x;
    });
  }

  /** How much the penalties would rise if the column flipped in answer k, or else in the next where it can. */
  rise(column: number, k: number): number {
    const { out, lanes, size } = this;
    this.price(column, this.firsts[column], this.seconds[column], 0);
    for (let tried = 0, at = k; tried < size; tried++, at = (at + 1) % size) {
      const rise = Math.min(out[at], out[lanes + at]);
      if (rise < Infinity) return rise;
    }
    return 0;
  }

  /**
   * Passes a column from the answers where it costs most to those where it costs least, for as long as that pays.
   * Noise in the prices is the temperature. `onFlip` hears of each answer that changes, before it does. A bundle
   * that is the difference of two variables may name them, and is then dealt as a trade is.
   */
  redeal(
    column: number,
    temperature: number,
    onFlip?: (k: number) => void,
    first: number = this.firsts[column],
    second: number = this.seconds[column],
  ): void {
    const { lanes } = this;
    let pair = this.price(column, first, second, temperature);
    for (; pair >= 0; pair = this.kernels.cheapestPair(this.addresses.out, lanes / GROUP)) {
      onFlip?.(pair >> 16);
      onFlip?.(pair & 0xffff);
      this.pass(column, lanes * first, lanes * second, pair & 0xffff, pair >> 16);
    }
  }

  /** Makes the bundle a copy of a trade's column, and gives the bundle's number. */
  bundleAs(column: number): number {
    const { starts, ends, bundle } = this;
    starts[bundle] = starts[column];
    ends[bundle] = ends[column];
    return bundle;
  }

  /** Makes the bundle's column Σ directions[v]·(the column of variables[v]), and gives the bundle's number. */
  bundleUp(variables: readonly number[], directions: readonly number[]): number {
    const { words, floats } = this.entries;
    const { starts, ends, places, bundle } = this;
    starts[bundle] = ends[bundle - 1];
    const first = ENTRY * starts[bundle];
    let end = first;
    for (let v = 0; v < variables.length; v++) {
      const [from, to] = [ENTRY * starts[variables[v]], ENTRY * ends[variables[v]]];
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
    ends[bundle] = end / ENTRY;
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

  private price(column: number, first: number, second: number, temperature: number): number {
    const { addresses, lanes } = this;
    const start = this.starts[column];
    const count = this.ends[column] - start;
    const noise = addresses.noise + (temperature > 0 ? 4 * randomIndex(this.random, NOISE_PLACES) : 0);
    const entries = addresses.entries + 4 * ENTRY * start;
    this.work += lanes * (count + OVERHEAD);
    return this.kernels.laneRises(
      entries,
      count,
      addresses.signs + lanes * first,
      addresses.signs + lanes * second,
      addresses.rows,
      lanes / GROUP,
      noise,
      temperature,
      addresses.out,
    );
  }

  /** `first` and `second` are where the two variables' signs start. */
  private pass(column: number, first: number, second: number, losing: number, gaining: number): void {
    const { words, floats } = this.entries;
    const { rows, lanes, signs, out } = this;
    const from = laneOffset(losing);
    const to = laneOffset(gaining);
    for (let at = ENTRY * this.starts[column], end = ENTRY * this.ends[column]; at < end; at += ENTRY) {
      const row = 2 * lanes * words[at];
      rows[row + from] -= floats[at + 1];
      rows[row + to] += floats[at + 1];
    }
    signs[first + losing] = 1;
    signs[first + gaining] = -1;
    signs[second + losing] *= -1;
    signs[second + gaining] *= -1;
    out[gaining] = Infinity;
    out[lanes + losing] = Infinity;
  }

  private addTrades({ firsts, seconds, differences }: Trades, shapes: Float64Array): void {
    const { n, starts, rooms } = this;
    const { words, floats } = this.entries;
    this.firsts.set(firsts, n);
    this.seconds.set(seconds, n);
    for (let t = 1; t <= firsts.length; t++) starts[n + t] = starts[n] + differences.starts[t];
    for (let p = 0, at = ENTRY * starts[n]; p < differences.indices.length; p++, at += ENTRY) {
      const j = differences.indices[p];
      words[at] = j;
      floats[at + 1] = differences.values[p] / shapes[j];
      floats[at + 2] = rooms[j];
    }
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
