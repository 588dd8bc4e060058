#!/usr/bin/env node
// `dround`. Each folder of commands/ is one command: its command.ts exports `register(program)`, and loads run.ts only
// when the command runs.
import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InfeasibleError, InputError } from "../problem/errors.js";

const BAD_INPUT = 2;
const INFEASIBLE = 3;

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const program = new Command("dround")
  .description("Discrepancy rounding: round a fractional vector to 0/1 while barely moving its linear constraints.")
  .version(version)
  .showHelpAfterError("(--help shows the options and an example)")
  .exitOverride();

const commands = new URL("commands/", import.meta.url);
for (const name of readdirSync(commands).sort()) {
  (await import(new URL(`${name}/command.js`, commands).href)).register(program);
}

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError || error instanceof InfeasibleError) {
    console.error(`${error instanceof InputError ? "error" : "infeasible"}: ${error.message}`);
    process.exitCode = error instanceof InputError ? BAD_INPUT : INFEASIBLE;
  } else {
    throw error;
  }
}
