// --exact, for `round` and `check`. This file loads nothing heavy: --help needs it.
import type { Command } from "commander";
import type { ProblemFile } from "../../../formats/matrices/problem.js";
import { rowsNamed } from "../../../problem/row-names.js";
import { nameList } from "../../options.js";

export interface ExactFlags {
  readonly exact?: readonly string[];
}

export function addExactOption(command: Command): Command {
  const help = "rows that must hold, the most important first: names, numbers, or a span such as 1-12";
  return command.option("--exact <row,...>", help, nameList);
}

/** The problem with the rows of --exact ahead of its own exact rows. */
export function withExact(file: ProblemFile, { exact }: ExactFlags): ProblemFile {
  if (!exact) return file;
  const rows = new Set([...rowsNamed(exact, file, "--exact"), ...Array.from(file.priorities.exact ?? [])]);
  return { ...file, priorities: { ...file.priorities, exact: [...rows] } };
}
