import type { Command } from "commander";
import { addExamples, addReadingOptions, nonNegativeNumber } from "../../options.js";
import type { CheckFlags } from "./kind.js";
import { KINDS } from "./kinds.js";

export function register(program: Command): void {
  const command = program
    .command("check")
    .summary("verify an answer against its problem, in exact fractions")
    .description(
      "Verifies an answer in exact fractions, with none of the code that made it. Give the files and options " +
        "that stated the problem, with the answer (from --out or --json) as the last file. " +
        "The exit status is 0 if the answer is valid, and 3 if it is not.",
    )
    .argument("<files...>", "the problem's file (for routes, the links and the demands), then the answer")
    .option("--max-violation <amount>", "how far a row, degree or link may be past its bound", nonNegativeNumber)
    .option("--json", "print the verdict as one JSON object");
  for (const kind of KINDS) kind.declare?.(command);
  addExamples(
    addReadingOptions(command),
    "dround round data/problem.json --out x.csv && dround check data/problem.json x.csv",
    "dround round data/cover.lp --feasible --out x.sol && dround check data/cover.lp x.sol",
  ).action(async (files: string[], flags: CheckFlags): Promise<void> => {
    const { runCheck } = await import("./run.js");
    await runCheck(files, flags);
  });
}
