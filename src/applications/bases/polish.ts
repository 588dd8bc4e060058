// Local search on a base, by exchanges.
import { polish } from "../../methods/polish/polish.js";
import { checkBetween } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import type { Random } from "../../problem/random.js";
import { type Priorities, toSystem } from "../../problem/system.js";

export interface PolishOptions {
  /** Exchanges elements afterwards to lower the violations. It may take any element, also one that the LP left out. */
  readonly polish?: boolean;
  /** How much work the polish may do, as a multiple of its default. */
  readonly effort?: number;
}

export function checkPolishOptions(options: PolishOptions): void {
  const { polish: wanted = false, effort } = options;
  if (typeof wanted !== "boolean") throw unexpected("polish", wanted, "true or false");
  if (effort === undefined) return;
  checkBetween(effort, "effort", 0, Number.MAX_SAFE_INTEGER);
  if (!wanted) throw new InputError("effort is the work of the polish; give polish as well, or leave effort out");
}

/** Improves the base x in place. With costs, it never comes to cost more than the problem's y. */
export function polishBase(problem: Problem & Priorities, x: Uint8Array, random: Random, effort?: number): void {
  polish(problem, toSystem(problem, problem), x, random, { goal: "violation", amongBases: true, effort });
}
