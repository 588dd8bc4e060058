// Footnote 2: Theorem 4 from Lovett and Meka's walk as a black box, run on the box x ± min(x, 1 − x). Half of the
// faces of that box are 0 or 1, so about half of the variables that it freezes are whole. The schedule is ours.
import type { Random } from "../problem/random.js";
import { SHAPE_CONSTANTS, shapesOf } from "../problem/shapes.js";
import type { System } from "../problem/system.js";
import { CALIBRATION, calibratedWalls } from "../walk/calibrated-walls.js";
import { symmetricFrame } from "../walk/frames.js";
import { tuned } from "../walk/options.js";
import { roundInPhases } from "../walk/phases.js";
import type { Method, MethodOptions } from "./method.js";

export const rescaledLovettMeka: Method = {
  name: "rescaled-lovett-meka",
  summary: "Lovett and Meka's walk on a box that is symmetric about the point (the paper's footnote 2)",
  unbiased: true,
  honours: ["costs", "exact", "tolerances"],
  options: ["walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const shapes = shapesOf(system, tuned(SHAPE_CONSTANTS, options.walk));
    const walls = calibratedWalls(shapes, tuned(CALIBRATION, options.walk));
    return roundInPhases(system, random, { frame: symmetricFrame, walls }, options);
  },
};
