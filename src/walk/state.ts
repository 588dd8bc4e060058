// What a walk knows between two steps.
import { OrthonormalBasis } from "../linalg/orthonormal-basis.js";
import { withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, indicator } from "../problem/arrays.js";
import type { Holds } from "../problem/holds.js";
import type { Face } from "../problem/polytope.js";
import type { OnProgress } from "../problem/progress.js";
import type { Random } from "../problem/random.js";
import { restrict, type SparseMatrix } from "../problem/sparse.js";
import { errorsAt, type System } from "../problem/system.js";
import type { CostStage } from "./costs.js";
import { cubeFrame, type Frame } from "./frames.js";
import { LooseRows } from "./loose-rows.js";
import type { Stop, WalkOptions } from "./options.js";
import { Subspace } from "./subspace.js";
import type { Tracer } from "./trace.js";

/** How far a step can go one way, and what stops it there. */
export interface Limit {
  length: number;
  stop: Stop;
  /** The variable, or the place among the loose rows. */
  index: number;
  /** The polytope's set. */
  set: Int32Array | undefined;
}

/** Where a walk starts, and what it carries from there. */
export interface Start {
  readonly system: System;
  readonly holds: Holds;
  readonly random: Random;
  /** The point, which the walk changes in place. */
  readonly x: Float64Array;
  readonly face: Face | undefined;
  /** A variable this close to a cap is on it. */
  readonly snap: number;
  readonly tracer: Tracer | undefined;
  /** Hears how far this stage of the rounding has come. */
  readonly onProgress?: OnProgress;
}

export interface Walk extends Start {
  readonly maxStep: number;
  /** The number of variables that were fractional at the start. */
  readonly width: number;
  /** aⱼ·(x − y), and the walls that it stays between during a phase. */
  readonly errors: Float64Array;
  readonly lowerWalls: Float64Array;
  readonly upperWalls: Float64Array;
  /** The variables that were fractional when the phase began, and the rows restricted to them. */
  fractional: Int32Array;
  rows: SparseMatrix;
  frame: Frame;
  /** The stages of the cost in this frame, and how many it has given way by. From then on steps only go downhill. */
  costStages: readonly CostStage[];
  costStage: number;
  readonly subspace: Subspace;
  /** The rows that the subspace holds, in the order in which it took them, and a mark on each. */
  readonly heldRows: number[];
  readonly isHeld: Uint8Array;
  readonly loose: LooseRows;
  /** Zero at every variable that is not free. */
  readonly direction: Float64Array;
  readonly forward: Limit;
  readonly backward: Limit;
}

export function costStageOf({ costStages, costStage }: Walk): CostStage {
  return costStages[Math.min(costStage, costStages.length - 1)];
}

/** Each of the 2ℓ classes can cost a dimension, and ℓ = 3⌈log₂ n⌉. */
function mostClasses(n: number): number {
  return 6 * (32 - Math.clz32(n));
}

/** Sets up a walk and its memory, O(nonzeros + tight rows × free variables), for the length of `work`. */
export function withWalk<Result>(start: Start, { walk: settings }: WalkOptions, work: (walk: Walk) => Result): Result {
  const { system, x } = start;
  const { n, m } = system;
  const fractional = fractionalOf(x);
  const width = fractional.length;
  const rows = restrict(system.rows, indicator(n, fractional));
  const capacity = Math.min(width, m + 2 + mostClasses(n) + (system.polytope?.mostTightSets ?? 0));
  const doubles = OrthonormalBasis.doubles(capacity, width) + LooseRows.doubles(rows, width);
  const limit = (): Limit => ({ length: Infinity, stop: "step-cap", index: -1, set: undefined });
  return withWorkspace(doubles, settings?.kernels ?? "simd", (space) =>
    work({
      ...start,
      maxStep: settings?.maxStep ?? Infinity,
      width,
      errors: errorsAt(system, x),
      lowerWalls: new Float64Array(m),
      upperWalls: new Float64Array(m),
      fractional,
      rows,
      frame: cubeFrame(x, fractional),
      costStages: [],
      costStage: 0,
      subspace: new Subspace(space, n, capacity, width),
      heldRows: [],
      isHeld: new Uint8Array(m),
      loose: new LooseRows(space, rows, width),
      direction: new Float64Array(n),
      forward: limit(),
      backward: limit(),
    }),
  );
}
