import { isFreed } from "../problem/system.js";
import type { FrameMaker } from "./frames.js";
import type { Walk } from "./state.js";

/** What a phase has to work with. */
export interface Allowance {
  /** The subspace's first constraints, this many, must stay. They leave at least one dimension. */
  readonly fixed: number;
  /** Marks the rows that must still hold, whose walls are already set. */
  readonly exact: Uint8Array;
  /** 1, doubled for each phase in a row that made no progress. The walls must recede without end as it grows. */
  readonly boost: number;
}

/** Sets a phase's walls, and chooses which rows it starts by holding. It is made for one rounding and may keep state. */
export type Walls = (walk: Walk, allowance: Allowance) => void;

/** How the phases of a full rounding follow one another. */
export interface Schedule {
  readonly frame: FrameMaker;
  readonly walls: Walls;
}

/** Walls that let row j move by `distance` either way from where it is, besides what is left of its own range. */
export function openWalls({ system, errors, lowerWalls, upperWalls }: Walk, j: number, distance: number): void {
  lowerWalls[j] = Math.min(errors[j], -system.roomBelow[j]) - distance;
  upperWalls[j] = Math.max(errors[j], system.roomAbove[j]) + distance;
}

/** Walls at the ends of what holds row j, or where it is if rounding error has taken it past one. */
export function closeWallsOf({ holds, errors, lowerWalls, upperWalls }: Walk, j: number): void {
  lowerWalls[j] = Math.min(errors[j], -holds.below[j]);
  upperWalls[j] = Math.max(errors[j], holds.above[j]);
}

/** Walls for all rows, so that no move adds to a violation that could be avoided. */
export function closeWalls(walk: Walk): void {
  for (let j = 0; j < walk.system.m; j++) {
    if (isFreed(walk.system, j)) openWalls(walk, j, Infinity);
    else closeWallsOf(walk, j);
  }
}
