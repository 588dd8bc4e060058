// What our experiments on linear systems have in common.
import type { Design } from "../src/suite/experiment.js";

/** Every method for a plain linear system. Polish never appears without its control, independent + polish. */
export const EVERY_METHOD: Design["methods"] = [
  "bansal-nagarajan",
  "independent",
  "beck-fiala",
  "lovett-meka",
  "rescaled-lovett-meka",
  "local-lemma",
];

/** from, 2·from, 4·from, …, to. */
export function doublings(from: number, to: number): number[] {
  return from > to ? [] : [from, ...doublings(2 * from, to)];
}
