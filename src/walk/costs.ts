// Theorem 8's cost row, in a form that floating point can hold. Beside an offset of 10¹², a variable snapped by 10⁻¹¹
// moves the cost by 10, so an offset and the differences on top of it are never held as one row.
import { fractionalOf, gather } from "../problem/arrays.js";
import { conditionCosts, offsetOf, typicalUnit } from "../problem/conditioning.js";
import type { Face } from "../problem/polytope.js";
import type { System } from "../problem/system.js";

/** An offset that no fixed sum takes out gets a row of its own if the differences are below this share of it. */
const DWARFED = 2 ** -16;

/** The cost stays while all of `held` do, and does not rise while `descent` does not. */
export interface CostStage {
  readonly held: readonly Float64Array[];
  readonly descent?: Float64Array;
}

/**
 * The stages in which the cost gives way at x, while the face's tight sets and the `fixedRows` keep their values. The
 * first holds it, and the last holds nothing. With no costs there is just one.
 */
export function costStages(
  system: System,
  x: Float64Array,
  face: Face | undefined,
  fixedRows: Int32Array,
): CostStage[] {
  if (!system.costs) return [{ held: [] }];
  const sums = [...(face?.tightSets() ?? []), ...plainSums(system, x, fixedRows)];
  const costs = conditionCosts(system.costs, x, sums);
  const last = { held: [], descent: costs };
  const fractional = fractionalOf(x);
  const offset = offsetOf(gather(costs, fractional));
  const differences = new Float64Array(x.length);
  const total = new Float64Array(x.length);
  for (const i of fractional) [differences[i], total[i]] = [costs[i] - offset, 1];
  if (!(typicalUnit(differences) < DWARFED * Math.abs(offset))) return [{ held: [costs] }, last];
  return [{ held: [differences, total] }, { held: [total], descent: differences }, last];
}

/** The fractional variables of each of these rows that has one coefficient for all of them. */
function plainSums({ rows: { starts, indices, values } }: System, x: Float64Array, rows: Int32Array): Int32Array[] {
  return Array.from(rows).flatMap((j) => {
    const moves = (_: number, k: number): boolean => x[indices[starts[j] + k]] % 1 > 0;
    const coefficients = values.subarray(starts[j], starts[j + 1]).filter(moves);
    const isPlain = coefficients.every((value) => value === coefficients[0]);
    return isPlain ? [indices.subarray(starts[j], starts[j + 1]).filter(moves)] : [];
  });
}
