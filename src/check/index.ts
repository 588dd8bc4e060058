// The public checks. docs/commands.md is their reference.
export { checkModel } from "./model.js";
export { checkProblem } from "./problem.js";
export { checkRoutes } from "./routes.js";
export { checkSample } from "./sample.js";
export { checkTree } from "./tree.js";
export type { Verdict } from "./verdict.js";
