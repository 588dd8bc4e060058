import type { Random } from "../problem/random.js";
import type { System } from "../problem/system.js";
import type { WalkOptions } from "../walk/options.js";
import type { SearchSettings } from "./search/settings.js";

/** What a problem may ask of a method beyond small violations. `round` refuses a method that cannot honour one. */
export type Feature = "matroid" | "costs" | "exact" | "tolerances";

/** The options of `round` that reach a method. */
export interface MethodOptions extends WalkOptions {
  /** How much work a search may do, as a multiple of its default. It counts work, never time. */
  readonly effort?: number;
  /** For `gram-schmidt`, above 0 and up to 1: small values favour balance, and 1 is independent rounding. */
  readonly robustness?: number;
  /** For `lovett-meka`: walls of one width for all rows ("even", the default), or in proportion to ‖aⱼ‖ ("norm"). */
  readonly walls?: "even" | "norm";
  /** For `lottery`: K, the number of answers. By default it follows from y and the problem's size. */
  readonly size?: number;
  /** The constants of `halving`, `lottery` and the polish. */
  readonly search?: SearchSettings;
}

export interface Method {
  readonly name: string;
  /** One line for help texts and tables. */
  readonly summary: string;
  /** Whether E[x] = y. */
  readonly unbiased: boolean;
  readonly honours: readonly Feature[];
  /** The options that it reads. `round` refuses the others, so that none is ignored in silence. */
  readonly options?: readonly (keyof MethodOptions)[];
  /** Gives a 0/1 vector. It must not change the system, and draws only from `random`. */
  round(system: System, random: Random, options: MethodOptions): Uint8Array;
}
