// Footnote 2: Lovett and Meka's walk as a black box, on the box x ± min(x, 1 − x), with walls in proportion to √Wⱼ.
// Half of the faces of that box are 0 or 1, so about half of the variables that a phase freezes are whole.
import type { Random } from "../problem/random.js";
import { squaredWidthsAt } from "../problem/shapes.js";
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
  honours: ["costs", "exact"],
  options: ["walk", "trace"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const widths = squaredWidthsAt(system.rows, system.y).map(Math.sqrt);
    const walls = calibratedWalls(widths, tuned(CALIBRATION, options.walk));
    return roundInPhases(system, random, { frame: symmetricFrame, walls }, options);
  },
};
