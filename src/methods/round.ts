import { largest } from "../problem/arrays.js";
import { brokenRows, rowsOutside } from "../problem/broken.js";
import { isArrayLike } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { type OnProgress, stageOf } from "../problem/progress.js";
import { violationsOf } from "../problem/violations.js";
import type { Method } from "./method.js";
import { polish } from "./polish/polish.js";
import { type Request, type RoundOptions, toRequest } from "./request.js";

export type { RoundOptions };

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

/** Rounds y to a 0/1 vector that moves the rows little. */
export function round(problem: Problem, options: RoundOptions = {}): Rounding {
  const request = toRequest(problem, options);
  return conclude(request, callMethod(request));
}

/** `round`'s x, for a caller that measures it in its own way. */
export function roundUnmeasured(problem: Problem, options: RoundOptions): Uint8Array {
  const request = toRequest(problem, options);
  const x = finished(request, callMethod(request));
  request.onProgress?.(1);
  return x;
}

/** As `round`, but the method may give a promise. Bad options are still refused at once. */
export function roundAwaiting(problem: Problem, options: RoundOptions): Rounding | Promise<Rounding> {
  const request = toRequest(problem, options);
  const answer: Uint8Array | PromiseLike<Uint8Array> = callMethod(request);
  const isPromised = typeof (answer as Partial<PromiseLike<Uint8Array>> | undefined)?.then === "function";
  return isPromised ? Promise.resolve(answer).then((x) => conclude(request, x)) : conclude(request, answer);
}

function callMethod({ method, system, random, options, onProgress }: Request): Uint8Array {
  return method.round(system, random, { ...options, onProgress: stageOf(onProgress, 0, options.polish ? 0.5 : 1) });
}

function finished(request: Request, answer: Uint8Array): Uint8Array {
  const x = checkAnswer(request.method, answer, request.system.n);
  finish(request, x, stageOf(request.onProgress, 0.5, 1));
  return x;
}

function conclude(request: Request, answer: Uint8Array): Rounding {
  const { problem, system, onProgress } = request;
  const x = finished(request, answer);
  const violations = violationsOf(problem, x);
  const broken = brokenRows(problem, system, x, violations);
  onProgress?.(1);
  return { x, violations, maxViolation: largest(violations), broken, outsideAtY: rowsOutside(problem) };
}

/** Polishes an answer in place, if that was asked for, and makes sure that it is in the polytope. */
export function finish({ problem, options, system, random }: Request, x: Uint8Array, onProgress?: OnProgress): void {
  if (options.polish) {
    const goal = options.polish === "feasible" ? "feasible" : "violation";
    polish(problem, system, x, random, { goal, effort: options.effort, search: options.search, onProgress });
  }
  // An oracle that is no matroid's must not lead to a dependent answer in silence.
  system.polytope?.enter(Float64Array.from(x));
}

function checkAnswer({ name }: Method, x: Uint8Array, n: number): Uint8Array {
  if (!isArrayLike(x) || x.length !== n) throw unexpected(`the answer of ${name}`, x, `an array of ${n}`);
  const i = x.findIndex((value) => value !== 0 && value !== 1);
  if (i >= 0) throw unexpected(`x[${i}] from ${name}`, x[i], "0 or 1");
  return x instanceof Uint8Array ? x : Uint8Array.from(x);
}
