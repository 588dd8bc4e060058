// Theorem 1, in phases: the unscaled walk, with walls in proportion to ‖aⱼ‖.
import type { Random } from "../problem/random.js";
import { squaredNormsAt, variancesAt } from "../problem/shapes.js";
import type { System } from "../problem/system.js";
import { CALIBRATION, calibratedWalls } from "../walk/calibrated-walls.js";
import { cubeFrame } from "../walk/frames.js";
import { tuned } from "../walk/options.js";
import { roundInPhases } from "../walk/phases.js";
import type { Method, MethodOptions } from "./method.js";

export const lovettMeka: Method = {
  name: "lovett-meka",
  summary: "the unscaled walk, with walls λ‖a‖",
  unbiased: true,
  honours: ["costs", "exact"],
  options: ["walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const norms = squaredNormsAt(system.rows, system.y).map(Math.sqrt);
    const setWalls = calibratedWalls(norms, variancesAt, tuned(CALIBRATION, options.walk));
    return roundInPhases(system, random, { frame: cubeFrame, setWalls }, options);
  },
};
