// The rows as sets, and whether those and the polytope's own are two laminar families.
import type { TwoForests } from "../../flows/network.js";
import { twoFamiliesOf } from "../../flows/two-families.js";
import type { System } from "../../problem/system.js";

/** Whether row j has one coefficient on all its fractional variables. */
export function isSet({ y, rows: { starts, indices, values } }: System, j: number): boolean {
  let common = 0;
  for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
    if (values[p] === common || y[indices[p]] % 1 === 0) continue;
    if (common !== 0) return false;
    common = values[p];
  }
  return true;
}

/** The two families, over the fractional variables, or nothing if these rows and the polytope are not such. */
export function familiesOf(system: System, chosen: Int32Array): TwoForests | undefined {
  const { n, y, rows, polytope } = system;
  if ((polytope && !polytope.family) || !chosen.every((j) => isSet(system, j))) return undefined;
  const ofRows = Array.from(chosen, (j) => rows.indices.subarray(rows.starts[j], rows.starts[j + 1]));
  const sets = [...ofRows, ...(polytope?.family?.sets ?? [])];
  const isMoving = (i: number): boolean => y[i] > 0 && y[i] < 1;
  return twoFamiliesOf(n, y.every((_, i) => isMoving(i)) ? sets : sets.map((set) => set.filter(isMoving)));
}
