// Theorem 1, in phases: the unscaled walk, with walls in proportion to ‖aⱼ‖. By default they are calibrated exactly as
// ours are, which makes the strongest rival; the schedule "paper" draws them afresh in each phase, as published.
import type { Random } from "../problem/random.js";
import { squaredNormsAt } from "../problem/shapes.js";
import type { System } from "../problem/system.js";
import { CALIBRATION, calibratedWalls } from "../walk/calibrated-walls.js";
import { cubeFrame } from "../walk/frames.js";
import { releaseRows } from "../walk/holding.js";
import { tuned } from "../walk/options.js";
import { roundInPhases } from "../walk/phases.js";
import { type Allowance, openWalls } from "../walk/schedule.js";
import type { Walk } from "../walk/state.js";
import type { Method, MethodOptions } from "./method.js";

/** K and c in the published schedule's condition, m·exp(−λ²/K) = c·f. */
const FRESH_SPREAD = 0.05;
const FRESH_SHARE = 0.8;

export const lovettMeka: Method = {
  name: "lovett-meka",
  summary: "the unscaled walk, with walls λ‖a‖",
  unbiased: true,
  honours: ["costs", "exact"],
  options: ["schedule", "walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const norms = squaredNormsAt(system.rows, system.y).map(Math.sqrt);
    const walls = options.schedule === "paper" ? freshWalls : calibratedWalls(norms, tuned(CALIBRATION, options.walk));
    return roundInPhases(system, random, { frame: cubeFrame, walls }, options);
  },
};

/** One λ for all rows, from condition (1), and walls of λ‖aⱼ‖ around the point where the phase starts. */
function freshWalls(walk: Walk, { fixed, exact, boost }: Allowance): void {
  releaseRows(walk, fixed);
  const squaredNorms = squaredNormsAt(walk.rows, walk.x);
  const live = squaredNorms.filter((value) => value > 0).length;
  const lambdaSquared =
    FRESH_SPREAD * boost * Math.log(Math.max(1, (boost * live) / (FRESH_SHARE * walk.subspace.dimension)));
  for (let j = 0; j < walk.system.m; j++) if (!exact[j]) openWalls(walk, j, Math.sqrt(lambdaSquared * squaredNorms[j]));
}
