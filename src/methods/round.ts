import { largest } from "../problem/arrays.js";
import { brokenRows, rowsOutside } from "../problem/broken.js";
import { checkEffort, checkFields, isArrayLike } from "../problem/checks.js";
import { InputError, unexpected } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { stageOf, steadyProgress } from "../problem/progress.js";
import { createRandom, type Seed } from "../problem/random.js";
import { type Priorities, type System, toSystem } from "../problem/system.js";
import { violationsOf } from "../problem/violations.js";
import { checkWalkOptions } from "../walk/options.js";
import type { Feature, Method, MethodOptions } from "./method.js";
import { polish } from "./polish/polish.js";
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

export interface Rounding {
  readonly x: Uint8Array;
  /** How far each row is from its range, or from its value at y. */
  readonly violations: Float64Array;
  readonly maxViolation: number;
  /** The exact rows and the rows with a range that do not hold at x. */
  readonly broken: readonly number[];
  /** The rows whose ranges y itself is outside, which no unbiased method can always keep. */
  readonly outsideAtY: readonly number[];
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
];

/** Rounds y to a 0/1 vector that moves the rows little. */
export function round(problem: Problem, options: RoundOptions = {}): Rounding {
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
  const methodOptions = { ...options, onProgress: stageOf(onProgress, 0, options.polish ? 0.5 : 1) };
  const x = checkAnswer(method, method.round(system, random, methodOptions), system.n);
  if (options.polish) {
    const goal = options.polish === "feasible" ? "feasible" : "violation";
    polish(problem, system, x, random, { goal, effort: options.effort });
  }
  // An oracle that is no matroid's must not lead to a dependent answer in silence.
  system.polytope?.enter(Float64Array.from(x));
  const violations = violationsOf(problem, x);
  const broken = brokenRows(problem, system, x, violations);
  onProgress?.(1);
  return { x, violations, maxViolation: largest(violations), broken, outsideAtY: rowsOutside(problem) };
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
    if (options[option] === undefined || option === "effort") continue;
    need(`take the option ${option}`, (candidate) => candidate.options?.includes(option) ?? false);
  }
}

function checkAnswer({ name }: Method, x: Uint8Array, n: number): Uint8Array {
  if (!isArrayLike(x) || x.length !== n) throw unexpected(`the answer of ${name}`, x, `an array of ${n}`);
  const i = x.findIndex((value) => value !== 0 && value !== 1);
  if (i >= 0) throw unexpected(`x[${i}] from ${name}`, x[i], "0 or 1");
  return x instanceof Uint8Array ? x : Uint8Array.from(x);
}
