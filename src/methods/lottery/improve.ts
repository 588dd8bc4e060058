// The lottery's search. It anneals, as halving does, and then gives more weight to the rows that are still the worst
// in each answer, as the polish does. It keeps the best K answers that it saw at one time.
import { withWorkspace } from "../../linalg/workspace.js";
import { indicesWhere } from "../../problem/arrays.js";
import type { Random } from "../../problem/random.js";
import type { System } from "../../problem/system.js";
import { tuned } from "../../walk/options.js";
import type { MethodOptions } from "../method.js";
import { anneal } from "../search/annealing.js";
import { LOTTERY_CONSTANTS } from "../search/settings.js";
import type { Aims } from "./aims.js";
import { Answers } from "./answers.js";
import { Exchanges } from "./exchanges.js";
import { Guards } from "./guards.js";
import { Partners } from "./partners.js";

/** The sweeps: as many as this work buys, in entries times answers, within these limits, all times the effort. */
export const WORK: number = 6e8;
const LEAST_SWEEPS = 32;
const MOST_SWEEPS = 1000;
const MOST_SWEEPS_A_VARIABLE = 3;

/** Rows gain weight past this share of the best mean largest violation so far. */
const AIM = 0.98;

/** Over all the weighted sweeps, a weight fades towards 1 by this many e-folds. */
const FADING = 1;

/** Scores this close are equal, since single precision drifts. The later answers are then the better in other rows. */
const DRIFT = 1e-5;

export interface Improving extends MethodOptions {
  /** Called with the answers at the start and after each sweep. Watching does not change them. */
  readonly watch?: (answers: Uint8Array[]) => void;
}

export function improve(
  system: System,
  aims: Aims,
  start: Uint8Array[],
  random: Random,
  options: Improving,
): Uint8Array[] {
  const { effort = 1, search, watch, onProgress } = options;
  const { heat, weightedShare, weightGain } = tuned(LOTTERY_CONSTANTS, search);
  const variables = indicesWhere(system.n, (i) => start.some((x) => x[i] !== start[0][i]));
  watch?.(start.map((x) => x.slice()));
  if (variables.length === 0 || effort === 0) return start;
  return withWorkspace(Answers.doubles(system, start.length), search?.kernels ?? "simd", (space) => {
    const answers = new Answers(space, system, aims, start, random);
    const partners = system.polytope && new Partners(system.polytope, system.y, answers, variables, random);
    const guards = aims.firm.length > 0 ? new Guards(system, aims.firm, start, variables) : undefined;
    const mover = partners || guards ? new Exchanges(answers, partners, guards, random) : answers;
    const best = { score: answers.reweigh(0, 0, 0), signs: answers.signs.slice() };
    let [done, sweeps] = [0, Infinity];
    const sweep = (temperature: number, weightStep: number = 0, fading: number = 0): void => {
      // Once every row of every answer is met, nothing is left to gain.
      if (best.score <= DRIFT) return;
      for (let k = 0; k < variables.length; k++) mover.redeal(variables[k], temperature);
      const score = answers.reweigh(AIM * best.score, weightStep, fading);
      if (score <= best.score + DRIFT) best.signs.set(answers.signs);
      best.score = Math.min(best.score, score);
      onProgress?.(++done / sweeps);
      watch?.(answers.read());
    };

    sweep(0);
    const most = Math.min(MOST_SWEEPS, MOST_SWEEPS_A_VARIABLE * variables.length);
    sweeps = Math.ceil(effort * Math.max(LEAST_SWEEPS, Math.min(most, WORK / answers.work)));
    const weighted = Math.floor(weightedShare * (sweeps - 1));
    const rise = (k: number): number => answers.rise(variables[k], k % answers.size);
    anneal({ size: variables.length, sweep, rise }, sweeps - 1 - weighted, heat);
    for (let left = weighted; left > 0; left--) sweep(0, weightGain / weighted, FADING / weighted);
    return answers.read(best.signs);
  });
}
