// What our experiments on linear systems have in common.
import type { Design } from "../src/suite/define/experiment.js";

export const UNPOLISHED: readonly string[] = [
  "bansal-nagarajan",
  "independent",
  "beck-fiala",
  "lovett-meka",
  "rescaled-lovett-meka",
  "local-lemma",
  "gram-schmidt",
  "halving",
];

/** Polish never appears without its control, which starts from independent rounding. */
export const POLISHED: readonly string[] = ["halving", "independent"];

/** Every method for a plain linear system. */
export const EVERY_METHOD: Design["methods"] = [
  ...UNPOLISHED,
  ...POLISHED.map((method) => ({ method, options: { polish: true } })),
];

/** The same for the quick sweeps, whose time would otherwise nearly all go to polish. */
export const EVERY_METHOD_QUICKLY: Design["methods"] = [
  ...UNPOLISHED,
  ...POLISHED.map((method) => ({ method, label: `${method} + short polish`, options: { polish: true, effort: 0.03 } })),
];

/** from, 2·from, 4·from, …, to. */
export function doublings(from: number, to: number): number[] {
  return from > to ? [] : [from, ...doublings(2 * from, to)];
}
