import type { Command } from "commander";
import { addCovariateOptions, addDominantOption } from "../../covariate-options.js";
import { addDrawsOption, warnWithoutSeed } from "../../draws.js";
import { addArmOptions, addLabelsOption } from "../../job-options.js";
import { addExamples, addRoundingOptions, addVerbatimOption } from "../../options.js";
import type { AssignFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("assign")
    .description("assign units at random to the arms of a trial, or to folds, with their covariates balanced")
    .argument("<table>", "one line for each unit");
  addLabelsOption(
    addCovariateOptions(addArmOptions(command), "fix the arms' sizes in each of this column's categories"),
  );
  addRoundingOptions(addVerbatimOption(addDrawsOption(addDominantOption(command))), {
    methods: "one that keeps a matroid and honours tolerances (default: bansal-nagarajan)",
    out: "write the table's own lines, with a column `arm`",
  });
  addExamples(
    warnWithoutSeed(command),
    "dround assign data/patients.csv --arms 3 --balance age,pressure,sex --strata site --seed 2718 --out arms.csv",
    "dround check data/patients.csv arms.csv --arms 3 --balance age,pressure,sex --strata site",
    "dround assign data/patients.csv --arms placebo,drug --shares 1,2 --labels conditions --seed 2718",
  ).action(async (table: string, flags: AssignFlags): Promise<void> => {
    await (await import("./run.js")).runAssign(table, flags);
  });
}
