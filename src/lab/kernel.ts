// tslab, with our imports, errors that point at a cell, and progress for experiments. src/setup/kernel.mjs starts it.
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { hostExperiments } from "../suite/run/host.js";
import { adaptCompiler, requireByName } from "./compiler.js";
import { endOfTurns, isTurn } from "./display.js";
import { type Failure, failureOf } from "./errors.js";
import { notebookHost } from "./progress.js";
import { adaptProtocol } from "./protocol.js";
import { fromTslab } from "./tslab.js";

/** Deep enough to reach the user's cell from inside the library. */
const STACK_DEPTH = 100;

async function unlessInterrupted(work: Promise<unknown>): Promise<void> {
  const finished = new AbortController();
  await Promise.race([work, once(process, "SIGINT", { signal: finished.signal })]);
  finished.abort();
  // A failure that nobody awaited is reported on the next turn, which must still be this cell's.
  await nextTurn();
}

/** `fault` says why the code in dist/ is not that of src/. Every cell then fails with it, as its answers would mislead. */
export function startKernel(configPath: string, fault?: string): void {
  Error.stackTraceLimit = STACK_DEPTH;
  const compiler = adaptCompiler();
  const executors = fromTslab("./executor.js");
  const { createExecutor } = executors;
  executors.createExecutor = (folder: string, converters: unknown): object => {
    let thrown: unknown;
    const log = (value: unknown): unknown => isTurn(value) || console.log(value);
    // tslab logs what a cell threw as one argument.
    const error = (...parts: unknown[]): void => {
      if (parts.length === 1) thrown = parts[0];
      else console.error(...parts);
    };
    const executor = createExecutor(folder, converters, { log, error });
    requireByName();
    adaptProtocol(async (code, count): Promise<Failure | undefined> => {
      if (fault) return failureOf(fault, compiler.placesOf);
      compiler.count = count;
      const succeeded = await executor.execute(code).catch(error);
      const shown = endOfTurns();
      if (!succeeded) return failureOf(thrown, compiler.placesOf, count);
      await unlessInterrupted(shown);
      return undefined;
    });
    return { ...executor };
  };
  hostExperiments(notebookHost());
  fromTslab("./main.js").startKernel({ configPath, enableFindLocal: false });
  // These may come after their cell has ended, so they fail none.
  for (const event of ["unhandledRejection", "uncaughtException"]) {
    process.removeAllListeners(event).on(event, (reason: unknown) => {
      console.error("%s", failureOf(reason, compiler.placesOf).traceback.join("\n"));
    });
  }
}
