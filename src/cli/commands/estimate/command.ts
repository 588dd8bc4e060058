import type { Command } from "commander";
import { addCovariateOptions } from "../../covariate-options.js";
import { addDesignOptions } from "../../design-options.js";
import { addExamples, addReadingOptions, nameList } from "../../options.js";
import type { EstimateFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("estimate")
    .summary("estimate totals and means from a drawn sample, with standard errors")
    .description(
      "Estimates totals and means from a drawn sample, with standard errors and 95% intervals. " +
        "Give the same options for the design as `sample` had.",
    )
    .argument("<sample>", "what `sample --out` wrote, with the measurements filled in on the drawn lines")
    .requiredOption("--total <columns>", "the columns to estimate; a text column is counted by category", nameList)
    .option("--by <columns>", "estimate within each category of this column; several are crossed", nameList)
    .option("--selected <column>", "the column that is 1 or TRUE on the drawn lines (default: selected)")
    .option("--out <file>", "write the estimates as a table")
    .option("--report <file.html>", "write a page with the figures, which works offline")
    .option("--json", "print the result as one JSON object")
    .optionsGroup("The design that drew the sample:");
  addCovariateOptions(addDesignOptions(command), "the column of strata");
  addExamples(
    addReadingOptions(command),
    "dround estimate data/visited.csv --total harvest,irrigated --size 60 --proportional-to hectares",
    "dround estimate data/visited.csv --total harvest --by irrigated --size 60 --proportional-to hectares --out harvest.csv",
    "dround check data/visited.csv harvest.csv --total harvest --by irrigated --size 60 --proportional-to hectares",
  ).action(async (sample: string, flags: EstimateFlags): Promise<void> => {
    await (await import("./run.js")).estimate(sample, flags);
  });
}
