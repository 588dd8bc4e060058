// Inclusion probabilities in proportion to size, in the whole population or in each stratum.
import { gather, range, sumOver } from "../../problem/arrays.js";
import { checkBetween, checkObject, finiteNumbers } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { type CodedLabels, groupsOf, type Labels } from "../columns.js";

const MOST_LISTED = 12;

/**
 * The probabilities min(1, c·sizeᵢ) that add up to n. A unit whose share would pass 1 is certain, and the others
 * share what is left.
 */
export function inclusionProbabilities(sizes: ArrayLike<number>, n: number): Float64Array {
  const rising = checkSizes(sizes);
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

/**
 * The probabilities of a sample that takes `counts[label]` units from each stratum. They are equal within it, or else
 * in proportion to `sizes`, as above.
 */
export function stratifiedProbabilities(
  strata: Labels,
  counts: Readonly<Record<string, number>>,
  sizes?: ArrayLike<number>,
): Float64Array {
  checkObject(counts, "counts", "an object with a number of units under each stratum's label");
  const n =
    (strata as CodedLabels | undefined)?.codes?.length ?? (strata as ArrayLike<string> | undefined)?.length ?? 0;
  const groups = groupsOf(strata, "strata", n);
  const all = sizes === undefined ? new Float64Array(n).fill(1) : checkSizes(sizes, n);
  const labels = new Set(groups.map(({ label }) => label));
  const stray = Object.keys(counts).find((label) => !labels.has(label));
  if (stray !== undefined) throw new InputError(`there is no stratum ${show(stray)}; there are ${listed([...labels])}`);
  const unsized = [...labels].filter((label) => !Object.hasOwn(counts, label));
  if (unsized.length > 0) throw new InputError(`every stratum needs a size, and there is none for ${listed(unsized)}`);
  const probabilities = new Float64Array(n);
  for (const { label, members } of groups) {
    const [count, own] = [checkBetween(counts[label], `counts[${show(label)}]`, 0, Infinity), gather(all, members)];
    const drawable = own.filter((size) => size > 0).length;
    if (count > drawable) {
      const which = drawable < members.length ? " whose size is above 0" : "";
      throw new InputError(`the stratum ${show(label)} is to give ${count} units, but has only ${drawable}${which}`);
    }
    for (const [k, p] of inclusionProbabilities(own, count).entries()) probabilities[members[k]] = p;
  }
  return probabilities;
}

function listed(labels: readonly string[]): string {
  const more = labels.length > MOST_LISTED ? ` and ${labels.length - MOST_LISTED} more` : "";
  return labels.slice(0, MOST_LISTED).map(show).join(", ") + more;
}

/** Gives a copy. */
function checkSizes(sizes: ArrayLike<number>, n?: number): Float64Array {
  const copy = finiteNumbers(sizes, "sizes", n);
  const negative = copy.findIndex((size) => size < 0);
  if (negative >= 0) throw unexpected(`sizes[${negative}]`, copy[negative], "a number, at least 0");
  return copy;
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
