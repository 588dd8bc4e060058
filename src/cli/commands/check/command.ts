import type { Command } from "commander";
import {
  addExamples,
  addProblemOptions,
  addReadingOptions,
  namedNumber,
  nameList,
  nonNegativeNumber,
  wholeNumber,
} from "../../options.js";
import type { CheckFlags } from "./run.js";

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
  addProblemOptions(command.optionsGroup("For a matrix or a JSON problem:"))
    .option("--feasible", "the answer came from --feasible, so it may cost more than y")
    .optionsGroup("For a sample:")
    .option("--probability <column>", "the inclusion probabilities")
    .option("--balance <columns>", "the columns whose totals are measured", nameList)
    .option("--categories <columns>", "more such columns, whose numbers are category codes", nameList)
    .option("--strata <column>", "the strata")
    .optionsGroup("For a tree:")
    .option("--max-degree <degree>", "the most edges at a vertex", wholeNumber)
    .option("--cost <column>", "the column whose total is measured")
    .option("--budget <column=amount>", "the most that a column may add up to; repeat it for more", namedNumber)
    .option("--epsilon <share>", "the share by which a budget may be passed (0 by default)", nonNegativeNumber)
    .optionsGroup("For routes:")
    .option("--max-hops <hops>", "the most links on a path", wholeNumber)
    .option("--capacity <amount>", "the capacity of every link", nonNegativeNumber)
    .option("--undirected", "a link may be used either way")
    .option("--requirements <file>", "the laminar requirements");
  addExamples(
    addReadingOptions(command),
    "dround round data/problem.json --out x.csv && dround check data/problem.json x.csv",
    "dround round data/cover.lp --feasible --out x.sol && dround check data/cover.lp x.sol",
  ).action(async (files: string[], flags: CheckFlags): Promise<void> => {
    const { runCheck } = await import("./run.js");
    runCheck(files, flags);
  });
}
