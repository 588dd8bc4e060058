// "discrepancy-rounding/experiments". docs/experiments.md is its reference.

export {
  budgetedTrees,
  chordedCycle,
  conflictingTrees,
  crossingProblem,
  interiorPoint,
  planeGraph,
} from "../instances/bases.js";
export { denseProblem, firstMomentBound, hadamardProblem, realProblem } from "../instances/dense.js";
export { geometricProblem } from "../instances/geometric.js";
export { sunflowerProblem } from "../instances/hard.js";
export { expanderNetwork, geometricNetwork, gridNetwork, type Topology } from "../instances/networks.js";
export { intervalsProblem, ordersProblem } from "../instances/ordered.js";
export { type PlantedRouting, type Planting, plantedRouting } from "../instances/routing.js";
export { groupSparseProblem, sparseProblem } from "../instances/sparse.js";
export { gradedProblem, mixedProblem, regularProblem } from "../instances/whole-b.js";
export { exactLimits, type Limits } from "../lp/limits.js";
export type { AsyncMethod, Experiment, Figure, Grid, MethodEntry, Panel } from "./define/experiment.js";
export type { Family, Metric } from "./define/kind.js";
export { type ProgramMethod, type ProgramOptions, programMethod } from "./define/program.js";
export type { Supervision } from "./run/host.js";
export { type RunOptions, runExperiment } from "./run/run.js";
export { readResults } from "./store/read.js";
export type { Manifest, Results, Run, Summary, Timing } from "./store/results.js";
export { type CompareOptions, type Comparison, compare } from "./summarise/compare.js";
export { comparisonTables } from "./summarise/comparison-tables.js";
export type { FigureData } from "./summarise/figure-data.js";
export { figuresOf } from "./summarise/figures.js";
export { type SummaryTable, summaryTables } from "./summarise/tables.js";
