// The rank constraints that a point breaks, for refusing a point and for cutting planes.
import { gather, indicesWhere, sumOver } from "../problem/arrays.js";
import { type Cut, componentsOf, greedy, type Independence, minorOf } from "./independence.js";
import { NearestPoint } from "./nearest-point.js";

const NOTHING: Int32Array = new Int32Array(0);

/** Constraints that y ∈ [0, 1]ⁿ breaks by more than `tolerance`: at least one, if there are any. */
export function brokenConstraints(matroid: Independence, y: Float64Array, tolerance: number): Cut[] {
  if (matroid.separate) return matroid.separate(y, tolerance);
  // Adding an element at 1 to a set never lowers its excess, so the search needs only the minor that has taken them.
  const ones = indicesWhere(y.length, (element) => y[element] === 1);
  let suspects = ones;
  if (greedy(matroid, ones).length === ones.length) {
    const fractional = indicesWhere(y.length, (element) => y[element] > 0 && y[element] < 1);
    const search = new NearestPoint(minorOf(matroid, fractional, ones), Infinity, false);
    const [worst] = search.separate(gather(y, fractional), tolerance, false);
    if (!worst) return [];
    suspects = Int32Array.from([...ones, ...worst.set.map((k) => fractional[k])]).sort();
  }
  return componentsOf(minorOf(matroid, suspects, NOTHING))
    .map(({ set, rank }) => ({ set: set.map((k) => suspects[k]), rank }))
    .filter(({ set, rank }) => sumOver(set, y) > rank + tolerance);
}
