// The public library. docs/library.md is its reference.
export * from "./applications/bases/index.js";
export { type ModelOptions, type ModelRounding, roundModel } from "./applications/round-model.js";
export * from "./applications/routing/index.js";
export {
  type BalancedTotal,
  balancedSample,
  type Sample,
  type SampleSize,
  type SamplingDesign,
  type SamplingOptions,
} from "./applications/sampling.js";
export * from "./check/index.js";
export * from "./formats/index.js";
export type { Model } from "./lp/model.js";
export * from "./matroids/index.js";
export { type LaminarSet, laminarPolytope } from "./matroids/laminar-polytope.js";
export type { Feature, Method, MethodOptions } from "./methods/method.js";
export { type PartialRounding, type PartialRoundOptions, partialRound } from "./methods/partial-round.js";
export { type Rounding, type RoundOptions, round } from "./methods/round.js";
export { METHODS } from "./methods/table.js";
export { InfeasibleError, InputError, OutsidePolytopeError } from "./problem/errors.js";
export type { Face, Neighbours, Obstacle, Polytope } from "./problem/polytope.js";
export type { Problem, Row, SparseRow } from "./problem/problem.js";
export { createRandom, type Random, type Seed } from "./problem/random.js";
export type { SparseMatrix } from "./problem/sparse.js";
export type { System } from "./problem/system.js";
export { rowValue, violationsOf } from "./problem/violations.js";
export type { WalkOptions, WalkSettings, WalkStep } from "./walk/options.js";
