// The bound of Leighton, Lu, Rao and Srinivasan, O(√(b log Δ) + log Δ), by Moser and Tardos's resampling: while a row
// is past its threshold, draw its variables again. Thresholds have the form of Bernstein's inequality, and instead of
// the proof's constant they are lowered for as long as resampling still succeeds within its budget.
import type { OnProgress } from "../problem/progress.js";
import type { Random } from "../problem/random.js";
import { variancesAt } from "../problem/shapes.js";
import { errorsAt, excess, type System } from "../problem/system.js";
import type { Method, MethodOptions } from "./method.js";

/** The work allowed for one level of thresholds, in passes over the nonzeros. */
const PASSES = 200;

/** Each level's exponent is this share of what the last answer reached. */
const TIGHTENING = 0.93;

/** Thresholds are lowered at most this often. */
const MOST_LEVELS = 100;

/** A distribution on 0/1 vectors that is a product of independent *units*, such as variables or a pair's paths. */
export interface Sampler {
  readonly unitCount: number;
  unitOf(variable: number): number;
  /** Draws the unit afresh, and calls `set` for each of its variables. */
  draw(unit: number, random: Random, set: (variable: number, value: number) => void): void;
}

export const localLemma: Method = {
  name: "local-lemma",
  summary: "Moser and Tardos's resampling of the rows that are too far off",
  unbiased: false,
  honours: [],
  options: ["effort"],
  round(system: System, random: Random, { effort, onProgress }: MethodOptions): Uint8Array {
    const coins: Sampler = {
      unitCount: system.n,
      unitOf: (variable: number): number => variable,
      draw: (i, stream, set): void => set(i, stream() < system.y[i] ? 1 : 0),
    };
    return resample(system, coins, random, effort, onProgress);
  },
};

/** The last draw that met a level of thresholds. The sampler's mean should be the system's y. */
export function resample(
  system: System,
  sampler: Sampler,
  random: Random,
  effort: number = 1,
  onProgress?: OnProgress,
): Uint8Array {
  const { m, rows, columns } = system;
  const x = Uint8Array.from(system.y, Math.floor);
  const errors = errorsAt(system, x);
  const variances = variancesAt(rows, system.y);
  let work = 0;
  const set = (i: number, value: number): void => {
    const change = value - x[i];
    if (change === 0) return;
    x[i] = value;
    const { starts, indices, values } = columns;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) errors[indices[p]] += change * values[p];
    work += starts[i + 1] - starts[i];
  };
  for (let unit = 0; unit < sampler.unitCount; unit++) sampler.draw(unit, random, set);

  // Bernstein: a violation of v has probability at most exp(−exponent).
  const exponentOf = (j: number): number => {
    const v = excess(system, j, errors[j]);
    return v > 0 ? (v * v) / (2 * (variances[j] + v / 3)) : 0;
  };
  const lastDrawn = new Float64Array(sampler.unitCount);
  let redraws = 0;
  const redraw = (j: number): void => {
    redraws++;
    for (let p = rows.starts[j]; p < rows.starts[j + 1]; p++) {
      const unit = sampler.unitOf(rows.indices[p]);
      if (lastDrawn[unit] !== redraws) sampler.draw(unit, random, set);
      lastDrawn[unit] = redraws;
    }
    work += rows.starts[j + 1] - rows.starts[j];
  };
  const allowed = effort * PASSES * (rows.starts[m] + m);
  /** Goes round the rows until all are within the level, or the work runs out. */
  const meets = (level: number): boolean => {
    const limit = work + allowed;
    for (let j = 0, clean = 0; clean < m; j = (j + 1) % m, work++) {
      if (work >= limit) return false;
      clean = exponentOf(j) > level ? 0 : clean + 1;
      if (clean > 0) continue;
      redraw(j);
      // Nobody knows how many levels will be met. The last takes all that it is allowed, and the others about as much together.
      onProgress?.(work / (work + allowed));
    }
    return true;
  };

  let best = x.slice();
  for (let round = 0; round < MOST_LEVELS; round++) {
    const reached = errors.reduce((most, _, j) => Math.max(most, exponentOf(j)), 0);
    if (reached < 1e-9 || !meets(TIGHTENING * reached)) break;
    best = x.slice();
  }
  return best;
}
