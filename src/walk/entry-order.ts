// The order in which variables enter a flight. Those that enter last are the ones left for the landing.
import { quickselect } from "simple-statistics";
import { gather, range } from "../problem/arrays.js";
import { type Random, shuffle } from "../problem/random.js";
import type { SparseMatrix } from "../problem/sparse.js";
import type { System } from "../problem/system.js";

/** The exponent of a single-precision number takes this many values. */
const OCTAVES = 256;

/** Variables in *runs*, each of one stratum. The runs are in their order of entry, and each is still as it was given. */
export interface Runs {
  readonly order: Int32Array;
  /** Where each run ends. */
  readonly ends: readonly number[];
}

/**
 * What each variable would cost the landing: its column's squared length, with each row in units of its σ. The part
 * along the mean column counts for one of m, since the landing holds that direction until its last variable.
 */
export function columnSizes({ n, m, y, rows }: System): Float64Array {
  const sizes = new Float64Array(n);
  const along = new Float64Array(n);
  let squaredLength = 0;
  for (let j = 0; j < m; j++) squaredLength += addRow(rows, j, y, sizes, along);
  const discount = (1 - 1 / Math.max(1, m)) / (squaredLength || 1);
  for (let i = 0; i < n; i++) sizes[i] -= discount * along[i] * along[i];
  return sizes;
}

/** Adds row j's terms to the columns' squared lengths and their products with the mean column. Gives the mean's own. */
function addRow(
  { starts, indices, values }: SparseMatrix,
  j: number,
  y: Float64Array,
  sizes: Float64Array,
  along: Float64Array,
): number {
  const [start, end] = [starts[j], starts[j + 1]];
  const { sum: mean, squares: variance } = momentsOf(values.subarray(start, end), indices.subarray(start, end), y);
  const precision = variance > 0 ? 1 / variance : 0;
  for (let p = start; p < end; p++) {
    const term = values[p] * precision;
    const i = indices[p];
    sizes[i] += term * values[p];
    along[i] += term * mean;
  }
  return mean * mean * precision;
}

/** The same where the flight holds the variables' sums: only a column's distance from the mean column then counts. */
export function centredSizes({ n, m, y, rows: { starts, indices, values } }: System): Float64Array {
  const sizes = new Float64Array(n);
  let mass = 0;
  for (let i = 0; i < n; i++) mass += y[i] * (1 - y[i]);
  let ofZeros = 0;
  for (let j = 0; j < m; j++) {
    const [start, end] = [starts[j], starts[j + 1]];
    const { sum, squares } = momentsOf(values.subarray(start, end), indices.subarray(start, end), y);
    const mean = sum / mass;
    const variance = squares - mean * sum;
    // A constant row is held with the sums.
    if (!(variance > 1e-12 * squares)) continue;
    ofZeros += (mean * mean) / variance;
    for (let p = start; p < end; p++) sizes[indices[p]] += (values[p] * (values[p] - 2 * mean)) / variance;
  }
  for (let i = 0; i < n; i++) sizes[i] += ofZeros;
  return sizes;
}

/**
 * Multiplies each size by a random factor from e^−½ to e^½. In one fixed order the same neighbours are set against each
 * other on every seed, and some pairs of variables are never 1 together.
 */
export function blur(sizes: Float64Array, random: Random): void {
  for (let i = 0; i < sizes.length; i++) sizes[i] *= Math.exp(random() - 0.5);
}

/** Σ aᵢvᵢ and Σ aᵢ²vᵢ over a row, for the variances vᵢ = yᵢ(1 − yᵢ). */
function momentsOf(values: Float64Array, indices: Int32Array, y: Float64Array): { sum: number; squares: number } {
  let sum = 0;
  let squares = 0;
  for (let p = 0; p < values.length; p++) {
    const value = y[indices[p]];
    const term = values[p] * (value * (1 - value));
    sum += term;
    squares += term * values[p];
  }
  return { sum, squares };
}

/**
 * Each stratum's variables stay together, and strata with large columns go first. One of `long` variables or more is
 * cut into a run for each octave of sizes, from the top, and a last run of its smallest that is shorter than `long`.
 */
export function entryRuns(
  fractional: Int32Array,
  sizes: Float64Array,
  strata: Int32Array,
  long: number,
  random: Random,
): Runs {
  const { labels, count } = denseLabels(fractional, strata);
  const greatest = new Float64Array(count);
  for (let k = 0; k < labels.length; k++) greatest[labels[k]] = Math.max(greatest[labels[k]], sizes[fractional[k]]);
  const ranks = new Int32Array(count);
  for (const [rank, label] of largestFirst(range(count), greatest, random).entries()) ranks[label] = rank;
  for (let k = 0; k < labels.length; k++) labels[k] = ranks[labels[k]];
  const { order, ends: stratumEnds } = grouped(fractional, labels, count);
  const ends = stratumEnds.flatMap((end, s) => {
    const start = stratumEnds[s - 1] ?? 0;
    if (end - start < long) return end;
    const runs = byOctave(order.subarray(start, end), sizes, long);
    order.set(runs.order, start);
    return runs.ends.map((length) => start + length);
  });
  return { order, ends };
}

/** Sorts in place, equal items at random. Large columns enter first, so that small ones are left for the landing. */
export function largestFirst(items: Int32Array, sizes: Float64Array, random: Random): Int32Array {
  return shuffle(random, items).sort((a, b) => sizes[b] - sizes[a]);
}

/** Each variable's stratum, numbered from 0 with no gaps. */
export function denseLabels(variables: Int32Array, strata: Int32Array): { labels: Int32Array; count: number } {
  const numbers = new Map<number, number>();
  const labels = new Int32Array(variables.length);
  for (let k = 0; k < labels.length; k++) {
    const stratum = strata[variables[k]];
    labels[k] = k > 0 && stratum === strata[variables[k - 1]] ? labels[k - 1] : (numbers.get(stratum) ?? numbers.size);
    if (labels[k] === numbers.size) numbers.set(stratum, numbers.size);
  }
  return { labels, count: numbers.size };
}

function byOctave(variables: Int32Array, sizes: Float64Array, long: number): Runs {
  const values = gather(sizes, variables);
  const singles = new Float32Array(values);
  const bits = new Int32Array(singles.buffer);
  quickselect(values as unknown as number[], long - 1);
  const least = values[long - 1];
  for (let k = 0; k < bits.length; k++) {
    bits[k] = sizes[variables[k]] < least ? OCTAVES : OCTAVES - 1 - (Math.max(0, bits[k]) >> 23);
  }
  return grouped(variables, bits, OCTAVES + 1);
}

/** A stable counting sort, by keys below `count`. It keeps each run in the order of memory, which is fast to read. */
function grouped(items: Int32Array, keys: Int32Array, count: number): Runs {
  if (count === 1) return { order: items.slice(), ends: [items.length] };
  const next = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < count; key++) next[key + 1] += next[key];
  const ends = Array.from(next).filter((end, key) => end > (next[key - 1] ?? 0));
  const order = new Int32Array(items.length);
  for (let k = 0; k < keys.length; k++) order[next[keys[k]]++] = items[k];
  return { order, ends };
}
