// The lottery, which is not in the paper: K whole answers whose mean has the expectation y, improved together by moves
// that keep their sum. One is drawn at the very end, so E[x] = y whatever the search does.
import { MAX_WORKSPACE_BYTES } from "../../linalg/workspace.js";
import { indicesWhere } from "../../problem/arrays.js";
import { checkBetween, checkWhole } from "../../problem/checks.js";
import { InputError } from "../../problem/errors.js";
import { stageOf } from "../../problem/progress.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { System } from "../../problem/system.js";
import { tuned } from "../../walk/options.js";
import { halving } from "../halving/halving.js";
import type { Method, MethodOptions } from "../method.js";
import { polish } from "../polish/polish.js";
import { costsOnFace } from "../search/costs.js";
import { LOTTERY_CONSTANTS } from "../search/settings.js";
import { type Aims, aimsOf } from "./aims.js";
import { Answers } from "./answers.js";
import { type Improving, improve, WORK } from "./improve.js";
import { firstAnswers } from "./start.js";

/** More answers are tighter, if each still gets its sweeps. K is the largest of these that leaves work for so many. */
const SIZES = [64, 32, 16];
const WANTED_SWEEPS = 200;

const LARGEST_SIZE = 4096;

/** The share of the progress that the first answers take. */
const START_SHARE = 0.15;

export const lotteryMethod: Method = {
  name: "lottery",
  summary: "the tightest with E[x] = y: many answers whose mean is y are improved together, and one is drawn",
  unbiased: true,
  honours: ["matroid", "costs", "exact", "tolerances"],
  options: ["effort", "size", "search"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const answers = answersOf(system, random, options);
    const eligible = eligibleAmong(system, answers);
    return answers[eligible[randomIndex(random, eligible.length)]];
  },
};

export function answersOf(system: System, random: Random, options: Improving): Uint8Array[] {
  const { onProgress } = options;
  if (options.size !== undefined) checkBetween(checkWhole(options.size, "size", 1), "size", 1, LARGEST_SIZE);
  system.polytope?.enter(system.y);
  const aims = aimsOf(system, tuned(LOTTERY_CONSTANTS, options.search).shapePower);
  if ((options.size ?? 2) === 2 && !aims.isNetwork && isSymmetric(system)) return mirrored(system, random, options);
  const size = options.size ?? sizeFor(system, aims);
  const bytes = 8 * Answers.doubles(system, size);
  if (bytes > MAX_WORKSPACE_BYTES) {
    const [needed, limit] = [bytes, MAX_WORKSPACE_BYTES].map((amount) => (amount / 2 ** 30).toFixed(1));
    throw new InputError(
      `${size} answers would take ${needed} GiB; the limit is ${limit} GiB. Use a smaller size, or halving`,
    );
  }
  const start = firstAnswers(system, aims, size, random, {
    ...options,
    onProgress: stageOf(onProgress, 0, START_SHARE),
  });
  return improve(system, aims, start, random, { ...options, onProgress: stageOf(onProgress, START_SHARE, 1) });
}

/** The answers that cost no more than y. Their mean does not, so the cheapest can fail only by rounding error. */
export function eligibleAmong(system: System, answers: readonly Uint8Array[]): Int32Array {
  const { y } = system;
  const centred = costsOnFace(system);
  const extras = answers.map((x) => centred?.reduce((sum, cost, i) => sum + cost * (x[i] - y[i]), 0) ?? 0);
  const limit = Math.max(0, Math.min(...extras));
  return indicesWhere(answers.length, (k) => extras[k] <= limit);
}

function sizeFor({ n, rows }: System, { firm }: Aims): number {
  const smallest = SIZES[SIZES.length - 1];
  // With firm rows each answer starts as a rounding of its own, and each move asks every answer in turn.
  if (firm.length > 0) return smallest;
  return SIZES.find((size) => size * (n + rows.indices.length) * WANTED_SWEEPS <= WORK) ?? smallest;
}

/** Whether flipping every fractional variable of an answer gives another, which is just as good. */
function isSymmetric({ y, polytope, exact, ranged }: System): boolean {
  return !polytope && exact.length === 0 && !ranged.includes(1) && y.every((value) => (2 * value) % 1 === 0);
}

/** At y = ½, one good answer and its mirror image make a lottery. So all the work goes into one, and the polish does it. */
function mirrored(system: System, random: Random, { effort, search, watch, onProgress }: Improving): Uint8Array[] {
  const pairOf = (x: Uint8Array): Uint8Array[] => [x.slice(), x.map((value, i) => 2 * system.y[i] - value)];
  const x = halving.round(system, random, { effort, search, onProgress: stageOf(onProgress, 0, START_SHARE) });
  watch?.(pairOf(x));
  const free = Object.create(system, { costs: { value: undefined } });
  polish({ rows: [] }, free, x, random, { goal: "violation", effort, onProgress: stageOf(onProgress, START_SHARE, 1) });
  watch?.(pairOf(x));
  return pairOf(x);
}
