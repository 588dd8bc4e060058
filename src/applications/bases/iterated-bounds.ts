// Iterated relaxation (Király, Lau and Singh). Fix the integral elements of an LP vertex, drop a bound that can be
// exceeded by at most Δ − 1 whatever happens, and solve again. Their theorem says that such a bound always exists.
import { fractionalOf, largest, sumOver } from "../../problem/arrays.js";
import { POLYTOPE_TOLERANCE } from "../../problem/polytope.js";
import type { OnProgress } from "../../problem/progress.js";
import { type BoundedSystem, optimumOf, type Relaxation } from "./relaxation.js";

/** A round drops this share of the bounds that it may, the safest first. Dropping fewer leaves less excess. */
const DROPPED_SHARE: number = 1 / 16;

/** Δ: the most bounds that hold any one element. */
function sparsityOf({ matroid, bounds }: BoundedSystem): number {
  const counts = new Int32Array(matroid.size);
  for (const { indices } of bounds) for (const element of indices) counts[element]++;
  return largest(counts);
}

/** Rounds the optimum. The cost never rises, as each program relaxes the last. */
export function iterateBounds(
  system: BoundedSystem,
  { y: optimum, program }: Relaxation,
  onProgress?: OnProgress,
): Uint8Array {
  const { bounds } = system;
  const sparsity = sparsityOf(system);
  const active = new Set(bounds.keys());
  for (let y = optimum; ; y = optimumOf(program).y) {
    const support = Uint8Array.from(y, (value) => (value > POLYTOPE_TOLERANCE ? 1 : 0));
    const isIntegral = (value: number): boolean => value <= POLYTOPE_TOLERANCE || value >= 1 - POLYTOPE_TOLERANCE;
    if (y.every(isIntegral)) return support;
    onProgress?.(1 - fractionalOf(y).length / fractionalOf(optimum).length);
    y.forEach((value, element) => {
      if (value === 0 || value === 1) program.fix(element, value);
    });
    // Only a tight bound holds the vertex in place, and one with no fractional element is beyond harm.
    const droppable = Array.from(active)
      .filter((j) => sumOver(bounds[j].indices, y) >= bounds[j].max - POLYTOPE_TOLERANCE)
      .map((j) => ({ j, risk: sumOver(bounds[j].indices, support) - bounds[j].max }))
      .filter(({ risk }) => risk < sparsity)
      .sort((a, b) => a.risk - b.risk || a.j - b.j);
    if (droppable.length === 0) throw new Error("iterated relaxation found no bound to drop: the optimum is no vertex");
    const harmless = droppable.filter(({ risk }) => risk <= 0).length;
    for (const { j } of droppable.slice(0, harmless + Math.ceil(DROPPED_SHARE * (droppable.length - harmless)))) {
      active.delete(j);
      program.dropRow(j);
    }
  }
}
