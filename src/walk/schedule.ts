import type { FrameMaker } from "./frames.js";
import type { Walk } from "./state.js";

/** What a phase has to spend. */
export interface Allowance {
  /** The dimensions left by the constraints that cannot give way, and by the class sums. At least 1. */
  readonly dimension: number;
  /** 1, doubled for each phase in a row that made no progress. The walls must recede without end as it grows. */
  readonly boost: number;
  /** Marks the exact rows that are still held, whose walls the schedule leaves alone. */
  readonly held: Uint8Array;
}

/** How the phases of a full rounding follow one another. It is made for one rounding, and may keep state. */
export interface Schedule {
  readonly frame: FrameMaker;
  /** Sets the phase's walls. Gives the number of free variables at which the phase should end. */
  setWalls(walk: Walk, allowance: Allowance): number;
}

/** Walls that let row j move by `distance` either way from where it is, besides what is left of its own range. */
export function openWalls({ system, errors, lowerWalls, upperWalls }: Walk, j: number, distance: number): void {
  lowerWalls[j] = Math.min(errors[j], -system.roomBelow[j]) - distance;
  upperWalls[j] = Math.max(errors[j], system.roomAbove[j]) + distance;
}
