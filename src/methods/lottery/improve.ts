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
import { type Trades, tightLabels, tradesIn } from "../search/trades.js";
import { type Aims, fineShapes } from "./aims.js";
import { Answers } from "./answers.js";
import { Exchanges } from "./exchanges.js";
import { Guards } from "./guards.js";
import { Partners } from "./partners.js";

/** The sweeps: as many as this work buys, in entries times answers, within these limits, all times the effort. */
export const WORK: number = 6e8;
const LEAST_SWEEPS = 32;
const MOST_SWEEPS = 1000;
const MOST_SWEEPS_A_VARIABLE = 3;

/** Where columns are alike, the variables are annealed for this share of that work, and the trades get the second. */
const COARSE_SHARE = 0.3;
const FINE_SHARE = 1.5;

/** In a network every row is within 1 from the start, and little is left to gain. It gets this work, however large it is. */
const NETWORK_WORK = 1.5e8;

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
  const { rows, polytope, y, n } = system;
  const labels = polytope && tightLabels(polytope, y);
  const shapes = fineShapes(system, aims);
  const trades = tradesIn({ rows, shapes, variables, labels, held: aims.isNetwork ? [] : aims.firm }, random);
  return withWorkspace(Answers.doubles(system, start.length, trades), search?.kernels ?? "simd", (space) => {
    const answers = new Answers(
      space,
      system,
      trades || aims.isNetwork ? { ...aims, shapes } : aims,
      start,
      random,
      trades,
    );
    const partners = polytope && new Partners(polytope, y, answers, variables, random);
    const guards = aims.firm.length > 0 ? new Guards(system, aims, start, variables) : undefined;
    const mover = partners || guards ? new Exchanges(answers, partners, guards, random, trades) : answers;
    const best = { score: answers.reweigh(0, 0, 0), signs: answers.signs.slice() };
    let budget = Infinity;
    const cap = aims.isNetwork ? effort * NETWORK_WORK : Infinity;
    /** Offers each column its move, and gives the work that this took. */
    const sweep = (columns: Int32Array, temperature: number, weightStep: number = 0, fading: number = 0): number => {
      // Once every row of every answer is met, nothing is left to gain.
      if (best.score <= DRIFT || answers.work > cap) return Infinity;
      const before = answers.work;
      for (let k = 0; k < columns.length && answers.work <= cap; k++) mover.redeal(columns[k], temperature);
      const score = answers.reweigh(AIM * best.score, weightStep, fading);
      if (score <= best.score + DRIFT) best.signs.set(answers.signs);
      best.score = Math.min(best.score, score);
      onProgress?.(Math.min(1, answers.work / budget));
      watch?.(answers.read());
      return answers.work - before;
    };
    const settle = (columns: Int32Array, sweeps: number, share: number): void => {
      const weighted = Math.floor(share * sweeps);
      const rise = (k: number): number => answers.rise(columns[k], k % answers.size);
      anneal(
        { size: columns.length, sweep: (temperature) => sweep(columns, temperature), rise },
        sweeps - weighted,
        heat,
      );
      for (let left = weighted; left > 0; left--) sweep(columns, 0, weightGain / weighted, FADING / weighted);
    };

    const fine = trades && fineColumns(trades, n);
    const first = fine && aims.isNetwork ? fine : variables;
    sweep(first, 0);
    const most = Math.min(MOST_SWEEPS, MOST_SWEEPS_A_VARIABLE * variables.length);
    const [least, work] = aims.isNetwork ? [1, NETWORK_WORK] : [LEAST_SWEEPS, WORK];
    const sweeps = Math.ceil(effort * Math.max(least, Math.min(most, work / answers.work)));
    const plain = sweeps * answers.work;
    if (!fine || first === fine) {
      budget = plain;
      settle(first, sweeps - 1, weightedShare);
    } else {
      budget = (COARSE_SHARE + FINE_SHARE) * plain;
      settle(variables, Math.floor(COARSE_SHARE * sweeps), 0);
      settle(fine, Math.floor((FINE_SHARE * plain) / sweep(fine, 0)), weightedShare);
    }
    return answers.read(best.signs);
  });
}

/** The variables whose columns are short, and the trades. */
function fineColumns({ short, firsts }: Trades, n: number): Int32Array {
  const fine = new Int32Array(short.length + firsts.length);
  fine.set(short);
  for (let t = 0; t < firsts.length; t++) fine[short.length + t] = n + t;
  return fine;
}
