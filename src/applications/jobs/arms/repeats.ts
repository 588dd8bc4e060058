// Whether a design has outcomes enough for a randomisation test. Such a test counts the draws that are at least as
// extreme as the one that was made, so its p-value is never below the chance of drawing the same split again.
import { DEFAULT_SEED } from "../../../problem/random.js";
import { type ArmsDesign, type ArmsOptions, type Assignment, assignArms } from "./assign.js";

const PROBES = 100;

/** Only designs within these limits are tried: the units, and the ways to fill arms of the drawn sizes. */
const MOST_UNITS = 5000;
const MOST_WAYS = 1e12;

/**
 * The chance that two draws give the same split, estimated from more draws. Arms of equal share may swap their names, as
 * a two-sided test cannot tell them apart. A design with very many ways to fill its arms is not tried, and gives none.
 */
export function repeatChance(design: ArmsDesign, options: ArmsOptions, drawn: Assignment): number | undefined {
  let [placed, ways] = [0, 1];
  if (design.units > MOST_UNITS) return undefined;
  for (const size of drawn.groups ?? drawn.sizes) for (let k = 1; k <= size; k++) ways *= ++placed / k;
  if (ways > MOST_WAYS) return undefined;
  const seen = new Map<string, number>();
  let repeats = 0;
  for (let k = 0; k < PROBES; k++) {
    const { arms, chances } = assignArms(design, { ...options, seed: `${options.seed ?? DEFAULT_SEED}, probe ${k}` });
    const inOrder = [...new Set(arms)];
    const split = `${inOrder.map((arm) => chances[arm])}: ${arms.map((arm) => inOrder.indexOf(arm))}`;
    const earlier = seen.get(split) ?? 0;
    repeats += earlier;
    seen.set(split, earlier + 1);
  }
  return repeats / ((PROBES * (PROBES - 1)) / 2);
}
