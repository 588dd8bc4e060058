// Inclusion probabilities in proportion to size.
import { range, sumOver } from "../../problem/arrays.js";
import { checkBetween, finiteNumbers } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";

/**
 * The probabilities min(1, c·sizeᵢ) that add up to n. A unit whose share would pass 1 is certain, and the others
 * share what is left.
 */
export function inclusionProbabilities(sizes: ArrayLike<number>, n: number): Float64Array {
  const rising = finiteNumbers(sizes, "sizes");
  const negative = rising.findIndex((size) => size < 0);
  if (negative >= 0) throw unexpected(`sizes[${negative}]`, rising[negative], "a number, at least 0");
  checkBetween(n, "n", 0, Infinity);
  const drawable = rising.sort().reduce((count, size) => count + (size > 0 ? 1 : 0), 0);
  if (n > drawable) {
    throw new InputError(`a sample of ${n} needs as many units whose size is above 0, and there are ${drawable}`);
  }
  const limit = largestUncertain(rising.subarray(rising.length - drawable), n);
  // Dividing by a power of two is exact, and keeps the sum from overflowing.
  const unit = 2 ** Math.min(1023, Math.floor(Math.log2(limit || 1)));
  const uncertain = rising.filter((size) => size <= limit).map((size) => size / unit);
  const left = n - (rising.length - uncertain.length);
  const sum = sumOver(range(uncertain.length), uncertain);
  const share = (size: number): number => (size === 0 ? 0 : Math.min(1, (left * (size / unit)) / sum));
  return rising.map((_, i) => (sizes[i] > limit ? 1 : share(sizes[i])));
}

/** The largest size that is given its share, and not 1 outright. Working upwards, no giant is ever subtracted. */
function largestUncertain(rising: Float64Array, n: number): number {
  // `sum` is the sizes up to unit k's, in units of that one. With all above it certain, k's share is left / sum.
  for (let k = 1, sum = 1; k < rising.length; k++) {
    sum = 1 + sum * (rising[k - 1] / rising[k]);
    const left = n - (rising.length - 1 - k);
    if (left > sum) return rising[k - 1];
  }
  return rising.at(-1) ?? 0;
}
