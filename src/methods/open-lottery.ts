// The lottery with all its answers shown, so that the draw can be made in public.
import { largest } from "../problem/arrays.js";
import { checkChoice, checkObject } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Problem } from "../problem/problem.js";
import { stageOf } from "../problem/progress.js";
import { violationsOf } from "../problem/violations.js";
import type { Improving } from "./lottery/improve.js";
import { answersOf, eligibleAmong } from "./lottery/lottery.js";
import { type RoundOptions, toRequest } from "./request.js";
import { finish } from "./round.js";

export interface LotteryOptions extends RoundOptions, Pick<Improving, "watch"> {}

export interface Lottery {
  /** One of these, drawn with equal chances, has E[x] = y. */
  readonly answers: Uint8Array[];
  /** The largest violation of each answer. */
  readonly maxViolations: number[];
  /** The answers to draw from: with costs, those that cost no more than y, and else all. It is never empty. */
  readonly eligible: number[];
}

/** The K answers from which `round(problem, { method: "lottery" })` draws. */
export function lottery(problem: Problem, options: LotteryOptions = {}): Lottery {
  checkObject(options, "the options", "an object");
  const { watch, method = "lottery", ...shared } = options;
  checkChoice(method, "method", ["lottery"]);
  if (watch !== undefined && typeof watch !== "function") throw unexpected("watch", watch, "a function");
  const request = toRequest(problem, { ...shared, method });
  const { system, random, onProgress } = request;
  const share = options.polish ? 0.1 : 1;
  const answers = answersOf(system, random, { ...options, onProgress: stageOf(onProgress, 0, share) });
  const eligible = Array.from(eligibleAmong(system, answers));
  const maxViolations = answers.map((x, k) => {
    finish(request, x);
    onProgress?.(share + ((1 - share) * (k + 1)) / answers.length);
    return largest(violationsOf(problem, x));
  });
  return { answers, maxViolations, eligible };
}
