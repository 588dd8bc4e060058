// The public checks. docs/commands.md is their reference.

export { checkArms } from "./arms.js";
export { checkModel } from "./model.js";
export { checkNested } from "./nested.js";
export { checkProblem } from "./problem.js";
export { checkRoutes } from "./routes.js";
export { checkSample } from "./sample.js";
export { checkTable } from "./table.js";
export { checkTree } from "./tree.js";
export type { Verdict } from "./verdict.js";
export { checkWeights } from "./weights.js";
