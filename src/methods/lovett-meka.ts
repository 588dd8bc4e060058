// Theorem 1, in phases: the unscaled walk. Its walls have one width for all rows, which is λⱼ ∝ 1/‖aⱼ‖, the choice that
// gives the bound √Δ log n. By default they are calibrated exactly as ours are, which makes the strongest rival. The
// schedule "paper" is the published form, with tuned constants: it draws them afresh in each phase.
import { largest } from "../problem/arrays.js";
import { checkChoice } from "../problem/checks.js";
import type { Random } from "../problem/random.js";
import { evenShapes, squaredNormsAt } from "../problem/shapes.js";
import type { System } from "../problem/system.js";
import { CALIBRATION, calibratedWalls } from "../walk/calibrated-walls.js";
import { cubeFrame } from "../walk/frames.js";
import { releaseRows } from "../walk/holding.js";
import { tuned } from "../walk/options.js";
import { roundInPhases } from "../walk/phases.js";
import { type Allowance, openWalls, type Walls } from "../walk/schedule.js";
import type { Walk } from "../walk/state.js";
import type { Method, MethodOptions } from "./method.js";

/** K and c in the published form's condition (1), Σ exp(−λⱼ²/K) ≤ c·f. The violations hardly depend on them. */
const FRESH_SPREAD = 0.05;
const FRESH_SHARE = 0.8;

const BISECTIONS = 20;

export const lovettMeka: Method = {
  name: "lovett-meka",
  summary: "the unscaled walk, with walls of one width",
  unbiased: true,
  honours: ["costs", "exact"],
  options: ["schedule", "walls", "walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const isEven = checkChoice(options.walls ?? "even", "walls", ["even", "norm"]) === "even";
    const shapes = isEven ? evenShapes(system) : squaredNormsAt(system.rows, system.y).map(Math.sqrt);
    const walls =
      options.schedule === "paper" ? freshWalls(isEven) : calibratedWalls(shapes, tuned(CALIBRATION, options.walk));
    return roundInPhases(system, random, { frame: cubeFrame, walls }, options);
  },
};

/** The narrowest walls that meet condition (1), around the point where the phase starts: of one width, or of one λ. */
function freshWalls(isEven: boolean): Walls {
  return (walk: Walk, { fixed, exact, boost }: Allowance): void => {
    releaseRows(walk, fixed);
    const squaredNorms = squaredNormsAt(walk.rows, walk.x);
    const live = squaredNorms.filter((value) => value > 0);
    const budget = FRESH_SHARE * walk.subspace.dimension;
    const spread = FRESH_SPREAD * boost;
    const exponent = Math.log(Math.max(1, (boost * live.length) / budget));
    const evenSquare = isEven ? leastSquare(live, budget / boost, exponent) : 0;
    for (let j = 0; j < walk.system.m; j++) {
      if (!exact[j]) openWalls(walk, j, Math.sqrt(isEven ? spread * evenSquare : spread * exponent * squaredNorms[j]));
    }
  };
}

/** The least u with Σ exp(−u/‖aⱼ‖²) ≤ budget. With the longest row's norm for all, u would be `exponent`·‖a‖². */
function leastSquare(squaredNorms: Float64Array, budget: number, exponent: number): number {
  if (exponent === 0) return 0;
  let [low, high] = [0, exponent * largest(squaredNorms)];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (squaredNorms.reduce((sum, value) => sum + Math.exp(-middle / value), 0) <= budget) high = middle;
    else low = middle;
  }
  return high;
}
