// Theorems 4 and 5: one phase of the walk, with the caller's λ.
import { checkChoice, checkFields, nonNegativeNumbers } from "../problem/checks.js";
import { InfeasibleError } from "../problem/errors.js";
import { holdsOf } from "../problem/holds.js";
import type { Problem } from "../problem/problem.js";
import { createRandom, type Seed } from "../problem/random.js";
import { squaredNormsAt, squaredWidthsAt } from "../problem/shapes.js";
import { toSystem } from "../problem/system.js";
import { ablatedFrame, cubeFrame } from "../walk/frames.js";
import { checkWalkOptions, type WalkOptions } from "../walk/options.js";
import { enterFrame, runPhase } from "../walk/phase.js";
import { withWalk } from "../walk/state.js";
import { createTracer } from "../walk/trace.js";

export interface PartialRoundOptions extends Pick<WalkOptions, "walk" | "trace"> {
  /** λⱼ ≥ 0 for each row, or one value for all. 0 holds a row exactly, and Infinity frees it. */
  readonly lambda: number | ArrayLike<number>;
  readonly seed?: Seed;
  /** "lovett-meka" gives Theorem 1 instead: the unscaled walk, with walls λⱼ‖aⱼ‖. */
  readonly method?: "bansal-nagarajan" | "lovett-meka";
}

export interface PartialRounding {
  readonly y: Float64Array;
}

/** Far below inequality (3)'s term ‖aⱼ‖/n², which has to absorb what snapping moves. */
const SNAP = 1e-14;

/**
 * Moves y to a point y′ with more entries at 0 or 1, such that E[y′] = y and |aⱼ·(y′ − y)| ≤ λⱼ√Wⱼ(y) + ‖aⱼ‖/n², which
 * is inequality (3). Throws an `InfeasibleError` if the walls close every direction before any entry is whole.
 */
export function partialRound(problem: Problem, options: PartialRoundOptions): PartialRounding {
  checkFields(options, "the options", ["lambda", "seed", "method", "walk", "trace"]);
  checkWalkOptions(options);
  const { lambda, seed, method = "bansal-nagarajan", walk: settings } = options;
  const scaled = checkChoice(method, "method", ["bansal-nagarajan", "lovett-meka"]) === "bansal-nagarajan";
  const system = toSystem(problem, {}, SNAP);
  const { m, y, rows } = system;
  const lambdas = nonNegativeNumbers(typeof lambda === "number" ? Array(m).fill(lambda) : lambda, "lambda", m);
  const x = y.slice();
  const face = system.polytope?.enter(y);
  const start = { system, holds: holdsOf(system), x, random: createRandom(seed, "round"), face, snap: SNAP };
  withWalk({ ...start, tracer: createTracer(system, x, options.trace) }, options, (walk) => {
    // The paper's walls use W(s), up to four times W(y). These use W(y), so that (3) holds as it is stated.
    const widths = (scaled ? squaredWidthsAt : squaredNormsAt)(rows, y);
    for (let j = 0; j < m; j++) {
      walk.upperWalls[j] = lambdas[j] === Infinity ? Infinity : lambdas[j] * Math.sqrt(widths[j]);
      walk.lowerWalls[j] = -walk.upperWalls[j];
    }
    const count = walk.fractional.length;
    const frame = (scaled ? ablatedFrame(settings?.scaling, settings?.classSums) : cubeFrame)(x, walk.fractional);
    // Below the paper's n > K₀, the class sums and caps alone can pin every variable. The walk then goes on without them.
    for (const next of [frame, { ...cubeFrame(x), scales: frame.scales }]) {
      if (walk.fractional.length < count) return;
      enterFrame(walk, next);
      runPhase(walk);
    }
    if (count > 0 && walk.fractional.length === count) throw noRoom(count, lambdas);
  });
  return { y: x };
}

function noRoom(count: number, lambdas: Float64Array): InfeasibleError {
  const weight = lambdas.reduce((sum, value) => sum + Math.exp(-value * value), 0);
  return new InfeasibleError(
    `lambda leaves no room to make progress: the walls closed every direction before any of the ${count} fractional ` +
      `variables reached 0 or 1. Σ exp(−λⱼ²) is ${Number(weight.toPrecision(3))}; raise λ until it is well below ${count}`,
  );
}
