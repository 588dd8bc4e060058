import type { Command } from "commander";
import { addExamples, addRoundingOptions, nameList } from "../../options.js";
import type { SampleFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("sample")
    .description("draw a balanced sample from a table, with given inclusion probabilities")
    .argument("<table>", "one line for each unit of the population")
    .requiredOption("--probability <column>", "each unit's chance of being in the sample")
    .requiredOption("--balance <columns>", "the totals to balance; a text column balances its categories", nameList)
    .option("--categories <columns>", "more columns to balance, whose numbers are codes of categories", nameList)
    .option("--strata <column>", "fix the sample's size in each of this column's categories");
  addRoundingOptions(command, {
    methods: "one that keeps a matroid and honours tolerances (default: bansal-nagarajan)",
    out: "write the table's own lines, with a column `selected`",
  });
  addExamples(
    command,
    "dround sample data/survey.csv --probability p --balance population,area,kind --strata region --out sample.csv",
  ).action(async (table: string, flags: SampleFlags): Promise<void> => {
    await (await import("./run.js")).sample(table, flags);
  });
}
