// A call of `round` or `lottery` after its checks.
import { checkEffort, checkFields } from "../problem/checks.js";
import { InputError, unexpected } from "../problem/errors.js";
import { ontoCounts } from "../problem/near-counts.js";
import type { Problem } from "../problem/problem.js";
import { type OnProgress, steadyProgress } from "../problem/progress.js";
import { createRandom, type Random, type Seed } from "../problem/random.js";
import { type Priorities, type System, toSystem } from "../problem/system.js";
import { checkWalkOptions } from "../walk/options.js";
import type { Feature, Method, MethodOptions } from "./method.js";
import { checkSearchSettings } from "./search/settings.js";
import { METHODS, methodNamed } from "./table.js";

export interface RoundOptions extends Priorities, MethodOptions {
  /** The name of a built-in method, or a method of your own. "bansal-nagarajan" by default. */
  readonly method?: string | Method;
  /** 1 by default. The same seed gives the same answer. */
  readonly seed?: Seed;
  /**
   * Local search afterwards, which gives up E[x] = y. `true` lowers the largest violation, and keeps the matroid, the
   * exact rows and the cost bound. "feasible" first seeks an answer with no violation, then the cheapest such answer;
   * it may cost more than y, and may flip variables that are 0 or 1 in y.
   */
  readonly polish?: boolean | "feasible";
}

export interface Request {
  readonly problem: Problem;
  readonly options: RoundOptions;
  readonly method: Method;
  readonly system: System;
  readonly random: Random;
  readonly onProgress: OnProgress | undefined;
}

const COMMON_OPTIONS: readonly (keyof RoundOptions)[] = [
  "method",
  "seed",
  "polish",
  "exact",
  "tolerances",
  "onProgress",
];

const METHOD_OPTIONS: readonly (keyof MethodOptions)[] = [
  "schedule",
  "groups",
  "walk",
  "trace",
  "effort",
  "robustness",
  "walls",
  "size",
  "search",
];

export function toRequest(problem: Problem, options: RoundOptions): Request {
  checkFields(options, "the options", [...COMMON_OPTIONS, ...METHOD_OPTIONS]);
  const method = chooseMethod(options.method);
  checkWalkOptions(options);
  if (options.effort !== undefined) checkEffort(options.effort);
  if (![undefined, true, false, "feasible"].includes(options.polish)) {
    throw unexpected("polish", options.polish, 'true, false or "feasible"');
  }
  const random = createRandom(options.seed, "round");
  const given = toSystem(problem, options);
  checkFit(method, given, options);
  const y = method.honours.includes("exact") ? ontoCounts(problem, given) : undefined;
  // That point is in the polytope already, which must not move it again.
  const system = y
    ? Object.assign(toSystem({ ...problem, y, matroid: undefined }, options), { polytope: given.polytope })
    : given;
  const onProgress = steadyProgress(options.onProgress);
  onProgress?.(0);
  return { problem, options, method, system: Object.assign(system, { problem }), random, onProgress };
}

function chooseMethod(method: string | Method = METHODS[0]): Method {
  if (typeof method === "string") return methodNamed(method);
  if (typeof method?.round !== "function" || !Array.isArray(method.honours)) {
    throw unexpected("method", method, "a name, or an object { name, summary, unbiased, honours, round }");
  }
  return method;
}

/** Something that a call asks of its method. */
interface Need {
  readonly what: string;
  readonly isMetBy: (method: Method) => boolean;
}

/** Refuses what the method would ignore, and names the methods that can do all that is asked. */
function checkFit(method: Method, system: System, options: RoundOptions): void {
  const needs = needsOf(system, options);
  const unmet = needs.find(({ isMetBy }) => !isMetBy(method));
  if (unmet) throw new InputError(`the method ${method.name} cannot ${unmet.what}; ${advice(unmet, needs)}`);
  if (options.search !== undefined) checkSearchSettings(options.search, method.name, Boolean(options.polish));
}

const EFFORT = "take the option effort";

function needsOf(system: System, options: RoundOptions): Need[] {
  const features: [unknown, string, Feature][] = [
    [system.polytope, "keep a matroid", "matroid"],
    [system.costs && options.polish !== "feasible", "keep the cost from rising", "costs"],
    [system.exact.length > 0, "hold exact rows", "exact"],
    [system.tolerances && !options.polish, "honour tolerances", "tolerances"],
  ];
  const isForPolish = (option: string): boolean => Boolean(options.polish) && ["effort", "search"].includes(option);
  return [
    ...features
      .filter(([isAsked]) => isAsked)
      .map(([, what, feature]): Need => ({ what, isMetBy: ({ honours }) => honours.includes(feature) })),
    ...METHOD_OPTIONS.filter((option) => options[option] !== undefined && !isForPolish(option)).map(
      (option): Need => ({
        what: `take the option ${option}`,
        isMetBy: (method) => method.options?.includes(option) ?? false,
      }),
    ),
  ];
}

function advice(unmet: Need, needs: readonly Need[]): string {
  if (unmet.what === EFFORT) return "add polish, or leave effort out";
  const able = METHODS.filter((method) => needs.every(({ isMetBy }) => isMetBy(method)));
  if (able.length > 0) return `use ${able.map(({ name }) => name).join(" or ")}`;
  return `no method can ${needs.map(({ what }) => what).join(" and ")}`;
}
