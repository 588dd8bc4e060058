import type { Command } from "commander";
import { addCovariateOptions } from "../../covariate-options.js";
import { addLabelsOption } from "../../job-options.js";
import { addExamples, addRoundingOptions, addVerbatimOption } from "../../options.js";
import type { WeightsFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("weights")
    .description("round weights to whole numbers with no bias, keeping their total and balancing other columns")
    .argument("<table>", "one line for each unit")
    .requiredOption("--weight <column>", "the weights, such as 3.7");
  addLabelsOption(addCovariateOptions(command, "keep the total weight in each of this column's categories"));
  command
    .option("--dominant-first", "offset outsized units with all the others, for closer totals (the default)")
    .option("--no-dominant-first", "do not, which serves the totals of other columns");
  addRoundingOptions(addVerbatimOption(command), {
    methods: "one that keeps a matroid and honours tolerances (default: bansal-nagarajan)",
    out: "write the table's own lines, with a column `rounded`",
  });
  addExamples(
    command,
    "dround weights data/households.csv --weight weight --balance persons,income,tenure --strata zone --out whole.csv",
    "dround check data/households.csv whole.csv --weight weight --strata zone",
  ).action(async (table: string, flags: WeightsFlags): Promise<void> => {
    await (await import("./run.js")).runWeights(table, flags);
  });
}
