import { conditionCosts } from "../../problem/conditioning.js";
import type { System } from "../../problem/system.js";

/** The costs, if there are any, in a form whose sums can be compared among the answers on y's face. */
export function costsOnFace({ y, costs, polytope }: System): Float64Array | undefined {
  return costs && conditionCosts(costs, y, polytope?.enter(y).tightSets() ?? []);
}
