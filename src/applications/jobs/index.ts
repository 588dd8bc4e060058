// Tables, weights and arms. docs/jobs.md is their reference.

export type { Tail } from "./arms/aims.js";
export {
  type ArmsDesign,
  type ArmsOptions,
  type Assignment,
  assignArms,
  type ChanceDifference,
  completeRandomisation,
} from "./arms/assign.js";
export type { ArmBalance } from "./arms/differences.js";
export type { BalancingOptions } from "./balancing.js";
export { type IntegerProblem, type IntegerRounding, roundIntegers } from "./integers.js";
export { type ControlledOptions, type NestedValues, type RoundedValues, roundNested } from "./tables/nested.js";
export { type RoundedTable, roundTable, type Subtotal, type TableRoundingOptions } from "./tables/round-table.js";
export {
  type RoundedWeights,
  roundWeights,
  type WeightedTotal,
  type WeightsDesign,
  type WeightsOptions,
} from "./weights.js";
