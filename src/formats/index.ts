// The public readers. docs/formats.md is their reference.

export { readGraph } from "./graphs/graph.js";
export { type Demand, type Link, readDemands, readLinks, readRequirements } from "./graphs/network.js";
export type { Graph } from "./graphs/weighted-graph.js";
export type { Matrix } from "./matrices/entries.js";
export { readMatrix } from "./matrices/matrix.js";
export { readPoint } from "./matrices/point.js";
export { type ProblemFile, readProblem } from "./matrices/problem.js";
export { readModel, readModelPoint } from "./models/model.js";
export { solutionText } from "./models/solution.js";
export { numberColumn, textColumn } from "./tables/columns.js";
export { readTable, type Table } from "./tables/table.js";
export { LIMITS } from "./text/limits.js";
export type { Input, ReadOptions } from "./text/options.js";
