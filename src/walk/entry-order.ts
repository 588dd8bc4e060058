// The order in which variables enter a flight. Those that enter last are the ones left for the landing.
import { type Random, shuffle } from "../problem/random.js";
import { variancesAt } from "../problem/shapes.js";
import { multiply, weightedSquares } from "../problem/sparse.js";
import type { System } from "../problem/system.js";

/**
 * What each variable would cost the landing: its column's squared length, with each row in units of its σ. The part
 * along the mean column counts for one of m, since the landing holds that direction until its last variable.
 */
export function columnSizes({ m, y, rows, columns }: System): Float64Array {
  const precisions = variancesAt(rows, y).map((variance) => (variance > 0 ? 1 / variance : 0));
  const mean = multiply(
    rows,
    y.map((value) => value * (1 - value)),
  );
  const squaredLength = mean.reduce((sum, value, j) => sum + value * value * precisions[j], 0) || 1;
  const along = multiply(
    columns,
    mean.map((value, j) => value * precisions[j]),
  );
  const discount = (1 - 1 / Math.max(1, m)) / squaredLength;
  return weightedSquares(columns, precisions).map((size, i) => size - discount * along[i] * along[i]);
}

/** Large columns go first, so that small ones are left for the landing. Each stratum's variables stay together. */
export function entryOrder(
  system: System,
  fractional: Int32Array,
  sizes: Float64Array,
  strata: Int32Array,
  random: Random,
): Int32Array {
  const order = shuffle(random, fractional).sort((a, b) => sizes[b] - sizes[a]);
  if (!system.polytope) return order;
  const ranks = new Map<number, number>();
  for (const i of order) if (!ranks.has(strata[i])) ranks.set(strata[i], ranks.size);
  const rankOf = strata.map((stratum) => ranks.get(stratum) ?? 0);
  return order.sort((a, b) => rankOf[a] - rankOf[b]);
}
