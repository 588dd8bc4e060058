// The command line of `dround`. Each folder of commands/ is one command: its command.ts exports `register(program)`, and
// loads run.ts only when the command runs.
import { readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { watchRepeatedFlags } from "./repeated-flags.js";

export async function createProgram(): Promise<Command> {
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
  watchRepeatedFlags(program);
  return program;
}
