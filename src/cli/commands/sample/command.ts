import type { Command } from "commander";
import { addCovariateOptions, addDominantOption } from "../../covariate-options.js";
import { addDesignOptions } from "../../design-options.js";
import { addDrawsOption, warnWithoutSeed } from "../../draws.js";
import { addExamples, addRoundingOptions, addVerbatimOption } from "../../options.js";
import type { SampleFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("sample")
    .description("draw a sample from a table, balanced on some columns or spread over a map")
    .argument("<table>", "one line for each unit of the population");
  addCovariateOptions(addDesignOptions(command), "fix the sample's size in each of this column's categories");
  addDominantOption(command);
  addRoundingOptions(addVerbatimOption(addDrawsOption(warnWithoutSeed(command))), {
    methods: "one that keeps a matroid and honours tolerances (default: bansal-nagarajan)",
    out: "write the table's own lines, with a column `selected`",
  });
  addExamples(
    command,
    "dround sample data/survey.csv --probability p --balance population,area,kind --strata region --seed 7 --out sample.csv",
    "dround sample data/farms.csv --size 60 --proportional-to hectares --spread east,north --seed 7 --out drawn.csv --report farms.html",
    "dround check data/farms.csv drawn.csv --size 60 --proportional-to hectares",
    "dround sample data/survey.csv --strata region --size North=10,South=20,East=10,West=10 --seed 7",
  ).action(async (table: string, flags: SampleFlags): Promise<void> => {
    await (await import("./run.js")).sample(table, flags);
  });
}
