// A stratum with one draw shows no variance of its own, so the standard error has to collapse it with others.
import { range, sumOver } from "../../problem/arrays.js";
import type { CheckedDesign } from "./design.js";

/** One stratum, or several that are collapsed. Its units are places among the drawn units that were not certain. */
export interface Stratum {
  /** Those of the strata in it that have such units. */
  readonly labels: readonly string[];
  readonly drawn: Int32Array;
  /** The drawn units again, in parts that each estimate a variance of their own. */
  readonly parts: readonly Int32Array[];
  /** How many more units were drawn than expected. */
  readonly surplus: number;
}

/**
 * The strata with one draw become one stratum. If there is only one of them, it joins the stratum whose probabilities
 * are most like its own. `open` are the drawn units that were not certain, and `places` is each unit's place in it, or −1.
 */
export function collapsedStrata({ y, strata }: CheckedDesign, open: Int32Array, places: Int32Array): Stratum[] {
  const all = (strata.length > 0 ? strata : [{ label: "", members: range(y.length) }]).map(({ label, members }) => {
    const drawn = members.map((i) => places[i]).filter((k) => k >= 0);
    const surplus = members.reduce((rest, i) => rest - (y[i] % 1), drawn.length);
    return { labels: drawn.length > 0 ? [label] : [], drawn, parts: [drawn], surplus };
  });
  const kept: Stratum[] = all.filter(({ drawn }) => drawn.length >= 2);
  const pool = merged(all.filter(({ drawn }) => drawn.length < 2));
  if (pool.drawn.length >= 2 || kept.length === 0) return [...kept, pool];
  const logChance = (drawn: Int32Array): number => {
    const units = drawn.map((k) => open[k]);
    return Math.log(sumOver(units, y) / units.length);
  };
  // Strata that got no draw at all still have a surplus, which is valued at the level of the sample's typical stratum.
  const wanted = logChance(pool.drawn.length > 0 ? pool.drawn : range(open.length));
  const distances = kept.map(({ drawn }) => Math.abs(logChance(drawn) - wanted));
  const host = distances.reduce((best, distance, h) => (distance < distances[best] ? h : best), 0);
  const parts = [pool.drawn, kept[host].drawn].filter((part) => part.length > 0);
  return kept.with(host, { ...merged([pool, kept[host]]), parts });
}

function merged(strata: readonly Stratum[]): Stratum {
  const drawn = Int32Array.from(strata.flatMap((stratum) => Array.from(stratum.drawn)));
  const surplus = strata.reduce((sum, stratum) => sum + stratum.surplus, 0);
  return { labels: strata.flatMap(({ labels }) => labels), drawn, parts: [drawn], surplus };
}
