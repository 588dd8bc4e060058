// The ranks of a column, which may have millions of values.

/** The radix sort takes a 32-bit key in three digits of so many bits. */
const DIGIT = 11;
const MASK = 2 ** DIGIT - 1;

/** Ranks from 0 to 1, with ties at their mean. They lie in `room`, which has two places for each value. */
export function ranksOf(values: Float64Array, room: Float64Array = new Float64Array(2 * values.length)): Float64Array {
  const n = values.length;
  const ranks = room.subarray(0, n);
  // Until they are known, the ranks lend their memory to the sort.
  const [order, spans] = roughOrder(values, room);
  // A loop that only fetches or only stores waits for many places in memory at once.
  const sorted = ranks;
  for (let k = 0; k < n; k++) sorted[k] = values[order[k]];
  refine(values, order, sorted);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && sorted[end] === sorted[start]) end++;
    for (let k = start; k < end; k++) spans[k] = start + end;
  }
  for (let k = 0; k < n; k++) ranks[order[k]] = spans[k] / (2 * n);
  return ranks;
}

/** A radix sort on the values in single precision. Gives their order, and a spare array of that length. */
function roughOrder(values: Float64Array, { buffer, byteOffset }: Float64Array): [Int32Array, Int32Array] {
  const n = values.length;
  new Float32Array(buffer, byteOffset, n).set(values);
  let [keys, nextKeys, order, nextOrder] = [0, 1, 2, 3].map((k) => new Int32Array(buffer, byteOffset + 4 * k * n, n));
  for (let i = 0; i < n; i++) {
    // Sign and magnitude become an unsigned number that rises with the value, and is the same for 0 and −0.
    keys[i] = keys[i] < 0 ? -keys[i] : keys[i] ^ (1 << 31);
    order[i] = i;
  }
  for (let shift = 0; shift < 32; shift += DIGIT) {
    scatter(keys, order, shift, nextKeys, nextOrder);
    [keys, nextKeys, order, nextOrder] = [nextKeys, keys, nextOrder, order];
  }
  return [order, nextOrder];
}

/** Sorts each run that single precision could not tell apart, if it does not rise yet. */
function refine(values: Float64Array, order: Int32Array, sorted: Float64Array): void {
  for (let k = 1; k < sorted.length; k++) {
    if (sorted[k - 1] <= sorted[k]) continue;
    const key = Math.fround(sorted[k]);
    let start = k - 1;
    while (start > 0 && Math.fround(sorted[start - 1]) === key) start--;
    while (k + 1 < sorted.length && Math.fround(sorted[k + 1]) === key) k++;
    order.subarray(start, k + 1).sort((i, j) => values[i] - values[j]);
    for (; start <= k; start++) sorted[start] = values[order[start]];
  }
}

/** A stable sort on one digit. */
function scatter(keys: Int32Array, order: Int32Array, shift: number, toKeys: Int32Array, toOrder: Int32Array): void {
  const starts = new Int32Array(MASK + 2);
  for (let k = 0; k < keys.length; k++) starts[((keys[k] >>> shift) & MASK) + 1]++;
  for (let digit = 0; digit < MASK; digit++) starts[digit + 1] += starts[digit];
  for (let k = 0; k < keys.length; k++) {
    const at = starts[(keys[k] >>> shift) & MASK]++;
    toKeys[at] = keys[k];
    toOrder[at] = order[k];
  }
}

/**
 * The correlation of values no larger than 1 with their ranks, whose mean is a half. Knowing that mean, it reads a long
 * column fewer times than a general correlation does.
 */
export function rankCorrelation(values: Float64Array, ranks: Float64Array): number {
  let [mean, squares, rankSquares, products] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) mean += values[i];
  mean /= values.length;
  for (let i = 0; i < values.length; i++) {
    const offset = values[i] - mean;
    const rank = ranks[i] - 0.5;
    squares += offset * offset;
    rankSquares += rank * rank;
    products += offset * rank;
  }
  return products / Math.sqrt(squares * rankSquares);
}

const BINS = 512;

/**
 * A lower bound on the correlation of some values with their ranks, found without sorting. Giving all the values in a
 * bin one rank can only lower the covariance, and no ranks have a variance above 1/12. No value's size passes `unit`.
 */
export function leastRankCorrelation(values: ArrayLike<number>, unit: number): number {
  const n = values.length;
  const counts = new Float64Array(2 * BINS + 1);
  const sums = new Float64Array(2 * BINS + 1);
  let mean = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) mean += values[i] / unit;
  mean /= n;
  for (let i = 0; i < n; i++) {
    const value = values[i] / unit;
    const bin = Math.floor((value + 1) * BINS);
    counts[bin]++;
    sums[bin] += value - mean;
    squares += (value - mean) ** 2;
  }
  let [below, products] = [0, 0];
  for (const [bin, count] of counts.entries()) {
    products += sums[bin] * ((below + count / 2) / n - 0.5);
    below += count;
  }
  return products / Math.sqrt((squares * n) / 12);
}
