import type { Kind } from "./kind.js";
import { ARMS } from "./kinds/arms.js";
import { ESTIMATES } from "./kinds/estimates.js";
import { MODEL } from "./kinds/model.js";
import { PROBLEM } from "./kinds/problem.js";
import { ROUTES } from "./kinds/routes.js";
import { SAMPLE } from "./kinds/sample.js";
import { TABLE } from "./kinds/table.js";
import { TREE } from "./kinds/tree.js";
import { WEIGHTS } from "./kinds/weights.js";

/** Of the kinds that the flags allow, the first that recognises the files is taken, or else the first of all. */
export const KINDS: readonly Kind[] = [PROBLEM, SAMPLE, ESTIMATES, ROUTES, TREE, MODEL, TABLE, WEIGHTS, ARMS];
