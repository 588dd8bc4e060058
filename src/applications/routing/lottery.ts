// The lottery on a routing: each of its answers takes one path of every split unit. It is near-linear, so unlike the walk
// it takes the whole network at once.
import { round } from "../../methods/round.js";
import { sumOver } from "../../problem/arrays.js";
import { type Choosing, onePathEach, type Remainder, toleranceFor } from "./remainder.js";

export function drawRemainder(remainder: Remainder, choosing: Choosing): Uint8Array {
  const { y, rows } = remainder;
  const tolerances = rows.map(({ indices, max }) => toleranceFor(max - sumOver(indices, y)));
  return round({ y, rows, matroid: onePathEach(remainder) }, { ...choosing, method: "lottery", tolerances }).x;
}
