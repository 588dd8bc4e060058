// A call of `round` or `lottery` after its checks.
import { checkEffort, checkFields } from "../problem/checks.js";
import { InputError, unexpected } from "../problem/errors.js";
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
  const system = toSystem(problem, options);
  checkFit(method, system, options);
  const onProgress = steadyProgress(options.onProgress);
  onProgress?.(0);
  return { problem, options, method, system, random, onProgress };
}

function chooseMethod(method: string | Method = METHODS[0]): Method {
  if (typeof method === "string") return methodNamed(method);
  if (typeof method?.round !== "function" || !Array.isArray(method.honours)) {
    throw unexpected("method", method, "a name, or an object { name, summary, unbiased, honours, round }");
  }
  return method;
}

/** Refuses what the method would ignore, and names the methods that would not. */
function checkFit(method: Method, system: System, options: RoundOptions): void {
  const need = (what: string, can: (candidate: Method) => boolean): void => {
    if (can(method)) return;
    const others = METHODS.filter(can).map(({ name }) => name);
    throw new InputError(`the method ${method.name} cannot ${what}; use ${others.join(" or ")}`);
  };
  const honouring = (feature: Feature) => (candidate: Method) => candidate.honours.includes(feature);
  if (system.polytope) need("keep a matroid", honouring("matroid"));
  if (system.costs && options.polish !== "feasible") need("keep the cost from rising", honouring("costs"));
  if (system.exact.length > 0) need("hold exact rows", honouring("exact"));
  if (system.tolerances && !options.polish) need("honour tolerances", honouring("tolerances"));
  if (options.effort !== undefined && !options.polish && !method.options?.includes("effort")) {
    throw new InputError(`the method ${method.name} cannot take the option effort; add polish, or leave effort out`);
  }
  for (const option of METHOD_OPTIONS) {
    if (options[option] === undefined || option === "effort" || (option === "search" && options.polish)) continue;
    need(`take the option ${option}`, (candidate) => candidate.options?.includes(option) ?? false);
  }
  if (options.search !== undefined) checkSearchSettings(options.search, method.name, Boolean(options.polish));
}
