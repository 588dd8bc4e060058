// Halving's search: signs for the columns that keep both e + u and e − u small, where u is the signed columns' sum.
import type { Random } from "../problem/random.js";

/** A row is three floats: its u, its error e from the centre of its range, and the half-width of that range. */
export const ROW_STRIDE: number = 3;

/** Single precision halves the memory that a sweep runs through. It only guides the search, and never reaches x. */
export interface Box {
  readonly count: number;
  /** Column k moves the row at `places[p]` by ±`moves[p]`, for p from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  readonly places: Int32Array;
  readonly moves: Float32Array;
  readonly rows: Float32Array;
}

/** The first temperature, as a share of the mean rise of a flip that was refused in the sweep before. */
const FIRST_HEAT = 0.3;

export function annealSigns(box: Box, sweeps: number, random: Random): Int8Array {
  const signs = new Int8Array(box.count);
  // One greedy pass, in which each column takes the better sign given those before it.
  for (let k = 0; k < box.count; k++) {
    const sign = random() < 0.5 ? 1 : -1;
    signs[k] = sweeps > 0 && rise(box, k, sign) > rise(box, k, -sign) ? -sign : sign;
    shift(box, k, signs[k]);
  }
  let typicalRise = 0;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const temperature = FIRST_HEAT * typicalRise * Math.max(0, 1 - (sweep + 2) / sweeps);
    const [meanRise, flips] = metropolis(box, signs, temperature, random);
    if (flips === 0 && meanRise === 0) break;
    if (sweep < 2) typicalRise = meanRise;
  }
  return signs;
}

/** One sweep. Gives the geometric mean of the rises that it saw, which a few huge ones cannot sway, and its flips. */
function metropolis(box: Box, signs: Int8Array, temperature: number, random: Random): [number, number] {
  let logSum = 0;
  let rises = 0;
  let flips = 0;
  for (let k = 0; k < box.count; k++) {
    const change = rise(box, k, -2 * signs[k]);
    if (change > 0) {
      logSum += Math.log(change);
      rises++;
    }
    if (change < 0 || (change > 0 && change < 16 * temperature && random() < Math.exp(-change / temperature))) {
      shift(box, k, -2 * signs[k]);
      signs[k] = -signs[k];
      flips++;
    }
  }
  return [rises > 0 ? Math.exp(logSum / rises) : 0, flips];
}

/** The sixth power of how far a value is outside ±room, times 64. */
function penalty(value: number, room: number): number {
  const past = Math.abs(value) - room;
  const twice = past + Math.abs(past);
  const cube = twice * twice * twice;
  return cube * cube;
}

/** How much Σ penalty(e + u) + penalty(e − u) rises if u gains `times` column k. */
function rise({ starts, places, moves, rows }: Box, k: number, times: number): number {
  let change = 0;
  for (let p = starts[k], end = starts[k + 1]; p < end; p++) {
    const at = places[p];
    const u = rows[at];
    const error = rows[at + 1];
    const room = rows[at + 2];
    const next = u + times * moves[p];
    change +=
      penalty(error + next, room) + penalty(error - next, room) - (penalty(error + u, room) + penalty(error - u, room));
  }
  return change;
}

function shift({ starts, places, moves, rows }: Box, k: number, times: number): void {
  for (let p = starts[k], end = starts[k + 1]; p < end; p++) rows[places[p]] += times * moves[p];
}
