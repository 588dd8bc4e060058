// Local search on a base, by exchanges. It may take any element, also one that the LP left out.

import { minorOf } from "../../matroids/independence.js";
import { matroidOf } from "../../matroids/matroid.js";
import { type PolishSettings, polish } from "../../methods/polish/polish.js";
import { gather, sumOver } from "../../problem/arrays.js";
import { checkEffort } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import { type OnProgress, stageOf } from "../../problem/progress.js";
import type { Random } from "../../problem/random.js";
import { type Priorities, toSystem } from "../../problem/system.js";
import type { BoundedSystem } from "./relaxation.js";

export interface PolishOptions<Mode = boolean> {
  /** Exchanges elements afterwards to lower the violations. */
  readonly polish?: Mode;
  /** How much work the polish, or the lottery, may do, as a multiple of its default. */
  readonly effort?: number;
  /** Hears an estimate of the share of the whole work that is done, from 0 to 1. */
  readonly onProgress?: OnProgress;
}

/** `searches` says whether the method itself takes an effort. */
export function checkPolishOptions<Mode>(
  { polish: mode, effort }: PolishOptions<Mode>,
  modes: readonly Mode[],
  searches: boolean = false,
): void {
  if (mode !== undefined && !modes.includes(mode)) throw unexpected("polish", mode, modes.map(show).join(" or "));
  if (effort === undefined) return;
  checkEffort(effort);
  if (!mode && !searches)
    throw new InputError("effort is the work of the polish; give polish as well, or leave effort out");
}

/** Improves the base x in place. */
export function polishBase(
  problem: Problem & Priorities,
  x: Uint8Array,
  random: Random,
  settings: PolishSettings,
): void {
  polish(problem, toSystem(problem, problem), x, random, { ...settings, amongBases: true });
}

/**
 * Improves a base under bounds in place, first among the `promising` elements, which must include x's and y's. A search
 * among all of a complete graph's edges spends most of its moves on dear ones, so it runs only if a bound is still broken.
 */
export function polishBounded(
  { matroid, costs, bounds }: BoundedSystem,
  { x, y, promising }: { x: Uint8Array; y: Float64Array; promising: Int32Array },
  random: Random,
  settings: PolishSettings,
): void {
  if (promising.length < matroid.size) {
    const places = new Map(Array.from(promising, (element, k) => [element, k]));
    const narrowed = {
      y: gather(y, promising),
      costs: gather(costs, promising),
      matroid: matroidOf(minorOf(matroid.independence, promising, new Int32Array(0))),
      rows: bounds.map(({ indices, max }) => ({
        indices: Array.from(indices).flatMap((e) => places.get(e) ?? []),
        max,
      })),
    };
    const chosen = Uint8Array.from(gather(x, promising));
    polishBase(narrowed, chosen, random, { ...settings, onProgress: stageOf(settings.onProgress, 0, 0.5) });
    for (const [element, k] of places) x[element] = chosen[k];
    if (bounds.every(({ indices, max }) => sumOver(indices, x) <= max)) return;
  }
  polishBase({ y, rows: bounds, matroid, costs }, x, random, {
    ...settings,
    onProgress: stageOf(settings.onProgress, 0.5, 1),
  });
}
