// Which rows the subspace holds. The basis is nested, so a phase keeps, at no cost, as much of the last phase's basis
// as it still wants from the front, and pays only for the rest.
import { lineLength } from "../problem/sparse.js";
import type { Walk } from "./state.js";

export function holdRow({ subspace, rows, heldRows, isHeld }: Walk, j: number): void {
  subspace.holdRow(rows, j);
  heldRows.push(j);
  isHeld[j] = 1;
}

/** Lets go of the held rows, all but the first `keep`. They come after the subspace's `fixed` first constraints. */
export function releaseRows({ subspace, heldRows, isHeld }: Walk, fixed: number, keep: number = 0): void {
  subspace.keepFirst(fixed + keep);
  for (const j of heldRows.splice(keep)) isHeld[j] = 0;
}

/** Holds rows from the front of `wanted` until they take this share of the dimensions. It counts rank, not rows. */
export function holdRows(walk: Walk, fixed: number, wanted: Int32Array, share: number): void {
  const { subspace, heldRows, isHeld, rows } = walk;
  const whole = subspace.dimensionWithFirst(fixed);
  const spent = Math.floor(share * whole);
  const live = heldRows.filter((j) => lineLength(rows, j) > 0);
  const dependent = Math.max(0, live.length - (whole - subspace.dimension));
  const stays = new Set(wanted.subarray(0, spent + dependent));
  let keep = 0;
  for (const j of heldRows) {
    if (lineLength(rows, j) > 0 && !stays.has(j)) break;
    if (subspace.dimensionWithFirst(fixed + keep + 1) < whole - spent) break;
    keep++;
  }
  releaseRows(walk, fixed, keep);
  for (const j of wanted) {
    if (subspace.dimension <= whole - spent) break;
    if (!isHeld[j]) holdRow(walk, j);
  }
}
