import type { DrawFlags } from "../../draws.js";
import type { ProblemFlags, RoundingFlags } from "../../options.js";
import type { ExactFlags } from "./exact.js";
import type { ModelFlags } from "./model-flags.js";

export interface RoundFlags extends RoundingFlags, ProblemFlags, ExactFlags, DrawFlags, ModelFlags {
  readonly feasible?: boolean;
}
