import type { ProblemFlags, RoundingFlags } from "../../options.js";

export interface RoundFlags extends RoundingFlags, ProblemFlags {
  readonly feasible?: boolean;
}
