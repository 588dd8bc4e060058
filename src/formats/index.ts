// The public readers. docs/formats.md is their reference.
export { numberColumn, textColumn } from "./columns.js";
export { type Graph, readGraph } from "./graph.js";
export { LIMITS } from "./limits.js";
export { type Matrix, readMatrix } from "./matrix.js";
export { readModel, readModelPoint } from "./model.js";
export { type Demand, type Link, readDemands, readLinks, readRequirements } from "./network.js";
export type { Input, ReadOptions } from "./options.js";
export { readPoint } from "./point.js";
export { type ProblemFile, readProblem } from "./problem.js";
export { solutionText } from "./solution.js";
export { readTable, type Table } from "./table.js";
