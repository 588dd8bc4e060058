import { type Column, loadsOf } from "../../lp/paths/pricing.js";
import { partitionMatroid } from "../../matroids/laminar.js";
import type { Matroid } from "../../matroids/matroid.js";
import type { OnProgress } from "../../problem/progress.js";
import type { Seed } from "../../problem/random.js";
import type { Unit } from "./flows.js";
import type { Requirements } from "./requirements.js";

/** What is left to round once the whole paths are set aside. */
export interface Remainder {
  readonly whole: readonly Column[];
  /** The path of each variable, and its flow. */
  readonly columns: readonly Column[];
  readonly y: Float64Array;
  /** The variables of each split unit. */
  readonly blocks: readonly (readonly number[])[];
  /** For each edge that a rounding could take past its limit, the room that the whole paths leave. */
  readonly rows: readonly { readonly indices: readonly number[]; readonly max: number }[];
  readonly requirements: Requirements;
}

/** What a method is told besides the remainder. */
export interface Choosing {
  readonly seed?: Seed;
  readonly effort: number;
  readonly onProgress?: OnProgress;
}

export function toRemainder(units: readonly Unit[], limits: Float64Array, requirements: Requirements): Remainder {
  const whole = units.filter((unit) => unit.length === 1).flat();
  const columns: Column[] = [];
  const blocks = units.filter((unit) => unit.length > 1).map((unit) => unit.map((column) => columns.push(column) - 1));
  const taken = loadsOf(limits.length, [whole]);
  const rows = Array.from(limits, (limit, e) => ({ indices: [] as number[], max: limit - taken[e] }));
  for (const [i, { edges }] of columns.entries()) for (const e of edges) rows[e].indices.push(i);
  const risky = rows.filter(({ indices, max }) => indices.length > Math.max(0, max));
  return { whole, columns, y: Float64Array.from(columns, ({ flow }) => flow), blocks, rows: risky, requirements };
}

/** Its bases take one path of each split unit. */
export function onePathEach({ blocks }: Remainder): Matroid {
  return partitionMatroid(
    blocks,
    blocks.map(() => 1),
  );
}

/** One path too many is as bad on any edge, but an edge that is already over, with a room below 0, can bear less. */
export function toleranceFor(room: number): number {
  return 1 / (1 + Math.max(0, -room));
}
