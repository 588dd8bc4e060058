// Theorem 7, and Theorem 8's rounding when there is a matroid: phases of the scaled walk.
import { InputError } from "../problem/errors.js";
import type { Random } from "../problem/random.js";
import { SHAPE_CONSTANTS, shapesOf } from "../problem/shapes.js";
import type { System } from "../problem/system.js";
import { CALIBRATION, calibratedWalls } from "../walk/calibrated-walls.js";
import { ablatedFrame } from "../walk/frames.js";
import { tuned } from "../walk/options.js";
import { paperWalls } from "../walk/paper-walls.js";
import { roundInPhases } from "../walk/phases.js";
import type { Method, MethodOptions } from "./method.js";

export const bansalNagarajan: Method = {
  name: "bansal-nagarajan",
  summary: "the paper's walk, with each variable on its own scale",
  unbiased: true,
  honours: ["matroid", "costs", "exact", "tolerances"],
  options: ["schedule", "groups", "walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const { schedule, groups, walk } = options;
    if (schedule === "paper" && system.tolerances) {
      throw new InputError(
        "the paper's schedule sets its own bounds and cannot honour tolerances; use the calibrated one",
      );
    }
    const walls =
      schedule === "paper"
        ? paperWalls(system, groups)
        : calibratedWalls(shapesOf(system, tuned(SHAPE_CONSTANTS, walk)), tuned(CALIBRATION, walk));
    return roundInPhases(system, random, { frame: ablatedFrame(walk?.scaling, walk?.classSums), walls }, options);
  },
};
