// Kept apart from what the package exports, whose types must not need Node's.
import { AsyncLocalStorage } from "node:async_hooks";

// An experiment's file may load another copy of this module than the one that runs its trials.
const FOLDER = Symbol.for("discrepancy-rounding.experiment-folder");
const shared = globalThis as { [FOLDER]?: AsyncLocalStorage<string> };
shared[FOLDER] ??= new AsyncLocalStorage();

/** While a trial runs, the folder of its experiment. */
export const experimentFolder: AsyncLocalStorage<string> = shared[FOLDER];
