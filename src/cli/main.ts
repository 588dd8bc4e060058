#!/usr/bin/env node
// `dround`: runs a command, and turns each kind of failure into a message and an exit status.
import { InfeasibleError, InputError } from "../problem/errors.js";
import { followWatcher, mayFillHeap, memoryFailure, outOfMemoryMessage, runWatched } from "./memory.js";

const BAD_INPUT = 2;
const INFEASIBLE = 3;

function fail(status: number, message: string): void {
  console.error(`${status === INFEASIBLE ? "infeasible" : "error"}: ${message}`);
  process.exitCode = status;
}

async function run(): Promise<void> {
  followWatcher();
  const [{ CommanderError }, { createProgram }] = await Promise.all([import("commander"), import("./program.js")]);
  try {
    await (await createProgram()).parseAsync();
  } catch (error) {
    const refusal = error instanceof InputError ? error.message : memoryFailure(error);
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else if (error instanceof InfeasibleError) fail(INFEASIBLE, error.message);
    else if (refusal !== undefined) fail(BAD_INPUT, refusal);
    else throw error;
  }
}

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

if (mayFillHeap(process.argv.slice(2))) {
  const end = await runWatched();
  if (end === "out of memory") fail(BAD_INPUT, outOfMemoryMessage());
  else process.exitCode = end;
} else {
  await run();
}
