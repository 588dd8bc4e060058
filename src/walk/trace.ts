// Reports each step to the caller's `trace` hook.
import { fractionalOf } from "../problem/arrays.js";
import { errorsAt, type System } from "../problem/system.js";
import type { Frame } from "./frames.js";
import type { Stop, WalkStep } from "./options.js";

/** The polytope Q that a phase stays in. */
export interface Enclosure {
  readonly frame: Frame;
  readonly lowerWalls: Float64Array;
  readonly upperWalls: Float64Array;
}

export interface Tracer {
  report(enclosure: Enclosure, stop: Stop, dimension: number): void;
  /** Phases are numbered from 0, and one that takes no step takes no number. */
  endPhase(): void;
}

/** A tracer of the point x, which the walk changes in place. */
export function createTracer(system: System, x: Float64Array, trace?: (step: WalkStep) => void): Tracer | undefined {
  if (!trace) return undefined;
  const inUnits = (values: Float64Array): Float64Array => values.map((value, j) => value * system.units[j]);
  let phase = 0;
  let step = 0;
  let stepsBeforePhase = 0;
  return {
    report({ frame, lowerWalls, upperWalls }: Enclosure, stop: Stop, dimension: number): void {
      trace({
        phase,
        step: ++step,
        stop,
        x: x.slice(),
        errors: inUnits(errorsAt(system, x)),
        lowerWalls: inUnits(lowerWalls),
        upperWalls: inUnits(upperWalls),
        lowerCaps: frame.lowerCaps.slice(),
        upperCaps: frame.upperCaps.map((cap) => cap || 1),
        classes: frame.classes.map((members) => members.slice()),
        fractional: fractionalOf(x).length,
        dimension,
      });
    },
    endPhase(): void {
      if (step > stepsBeforePhase) phase++;
      stepsBeforePhase = step;
    },
  };
}
