// The walk, as the lottery's start uses it: from another point than y, and with only some of the rows.
import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { range, sumOver } from "../../problem/arrays.js";
import { POLYTOPE_TOLERANCE, type Polytope } from "../../problem/polytope.js";
import type { Random } from "../../problem/random.js";
import { type System, toSystem } from "../../problem/system.js";
import { bansalNagarajan } from "../bansal-nagarajan.js";

interface Holding {
  readonly y: Float64Array;
  /** Rows that are exact, in their order of importance. */
  readonly firm: Int32Array;
  /** Rows to move little. */
  readonly others?: Int32Array;
  readonly polytope?: Polytope;
  readonly costs?: Float64Array;
}

export function walkHolding(system: System, { y, firm, others, polytope, costs }: Holding, random: Random): Uint8Array {
  const { starts, indices, values } = system.rows;
  const rows = [...firm, ...(others ?? [])].map((j) => ({
    indices: indices.subarray(starts[j], starts[j + 1]),
    // In the caller's units, where whole coefficients are whole.
    coefficients: values.subarray(starts[j], starts[j + 1]).map((value) => value * system.units[j]),
  }));
  const part = toSystem({ y, rows, matroid: polytope, costs }, { exact: range(firm.length) });
  return bansalNagarajan.round(part, random, {});
}

/** The points whose sum over each set lies between the floor and the ceiling of y's. */
export function adjacentPolytope(sets: readonly Int32Array[], y: Float64Array): Polytope {
  const bounds = sets.map((indices) => {
    const sum = sumOver(indices, y);
    const residue = POLYTOPE_TOLERANCE / 2;
    return { indices, min: Math.floor(sum + residue), max: Math.max(0, Math.ceil(sum - residue)) };
  });
  return laminarPolytope(y.length, bounds);
}
