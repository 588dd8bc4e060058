// Columns with long tails. Balancing such a column's total says little about most units, so a draw balances its ranks
// too, and names the few units that no draw can balance.
import { quickselect } from "simple-statistics";
import { leastRankCorrelation, rankCorrelation, ranksOf } from "./ranks.js";

/** A normal column has a kurtosis of 3. One with less than this is not worth sorting. */
const LEAST_KURTOSIS = 4;

/** Values and ranks have a correlation of 0.98 in a normal column, 0.87 in an exponential one, and 0.69 in a lognormal. */
const LEAST_CORRELATION = 0.9;

/** A dominant unit is this many of the others' standard deviations from their mean. */
const LEAST_DISTANCE = 6;

/** Dominant units are few: at most so many, and this share of those that differ from the median, as zeros may not. */
export const MOST_DOMINANT: number = 50;
const DOMINANT_SHARE = 0.2;

/**
 * The ranks of a skewed or heavy-tailed column, from 0 to 1, with ties at their mean. Any other column gives none.
 * They lie in `room`, which has three places for each value, so that many long columns can take turns in one.
 */
export function ranksIfSkewed(
  column: ArrayLike<number>,
  room: Float64Array = new Float64Array(3 * column.length),
): Float64Array | undefined {
  const unit = reachOf(column);
  if (!(kurtosisOf(column, unit) > LEAST_KURTOSIS)) return undefined;
  if (leastRankCorrelation(column, unit) > LEAST_CORRELATION) return undefined;
  const values = scaled(column, unit, room.subarray(0, column.length));
  const ranks = ranksOf(values, room.subarray(column.length));
  return rankCorrelation(values, ranks) < LEAST_CORRELATION ? ranks : undefined;
}

/**
 * The dominant units of a row, farthest first. Each is far from the others, and alone moves the row's total by more than
 * the standard deviation that coins for all the others would give it. `chances` are the units' chances of being drawn,
 * and a unit whose chance is 0 or 1 is never dominant. For a sample, the row is the column divided by the chances.
 */
export function dominantUnits(row: ArrayLike<number>, chances: ArrayLike<number> | number = 0.5): number[] {
  const unit = reachOf(row);
  if (!(kurtosisOf(row, unit) > LEAST_KURTOSIS)) return [];
  const values = scaled(row, unit, new Float64Array(row.length));
  const variances = new Float64Array(values.length);
  const room = new Float64Array(values.length);
  let size = 0;
  for (let i = 0; i < values.length; i++) {
    const chance = typeof chances === "number" ? chances : chances[i];
    variances[i] = chance * (1 - chance);
    if (variances[i] > 0) room[size++] = values[i];
  }
  if (size === 0) return [];
  const open = room.subarray(0, size);
  const centre = nth(open, size >> 1);
  const distance = (value: number): number => Math.abs(value - centre);
  let varying = 1;
  for (let k = 0; k < size; k++) {
    open[k] = distance(open[k]);
    if (open[k] > 0) varying++;
  }
  const most = Math.min(MOST_DOMINANT, Math.floor(DOMINANT_SHARE * varying));
  if (most === 0) return [];
  const cut = nth(open, size - 1 - most);

  const moments = new Float64Array(3);
  const count = (i: number): void => {
    moments[0] += variances[i];
    moments[1] += variances[i] * (values[i] - centre);
    moments[2] += variances[i] * (values[i] - centre) ** 2;
  };
  const far: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (variances[i] > 0 && distance(values[i]) > cut) far.push(i);
    else count(i);
  }
  far.sort((a, b) => distance(values[b]) - distance(values[a]));
  // Outliers hide one another, so each is judged against the nearer units alone. If those are all equal, as in a column
  // of 0s and 1s, it has no scale to be far on.
  for (let k = far.length - 1; k >= 0; k--) {
    const [mass, sum, squares] = moments;
    const spread = squares - (sum * sum) / mass;
    const own = (values[far[k]] - centre - sum / mass) ** 2;
    const isTied = k + 1 < far.length && values[far[k]] === values[far[k + 1]];
    if (!isTied && spread > 0 && own > spread * Math.max(1, LEAST_DISTANCE ** 2 / mass)) return far.slice(0, k + 1);
    count(far[k]);
  }
  return [];
}

/** The value with k others below it. It reorders the values. */
export function nth(values: Float64Array, k: number): number {
  quickselect(values as unknown as number[], k);
  return values[k];
}

/** A copy whose squares neither overflow nor vanish. */
function scaled(column: ArrayLike<number>, unit: number, values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = column[i] / unit;
  return values;
}

function reachOf(values: ArrayLike<number>): number {
  let reach = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > reach) reach = Math.abs(values[i]);
  return reach;
}

/** NaN for a constant column. It allocates nothing, since most columns go no further. */
function kurtosisOf(values: ArrayLike<number>, unit: number): number {
  const n = values.length;
  let mean = 0;
  let second = 0;
  let fourth = 0;
  for (let i = 0; i < n; i++) mean += values[i] / unit;
  mean /= n;
  for (let i = 0; i < n; i++) {
    const square = (values[i] / unit - mean) ** 2;
    second += square;
    fourth += square * square;
  }
  return (n * fourth) / (second * second);
}
