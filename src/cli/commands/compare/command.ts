import { type Command, Option } from "commander";
import { addExamples, nameList } from "../../options.js";
import type { CompareFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("compare the methods of stored results with a baseline, instance by instance")
    .argument("<dir>", "the results of one experiment")
    .requiredOption("--against <label>", "the baseline, by its label in summary.csv")
    .option("--methods <label,...>", "the methods to compare with it (default: all)", nameList)
    .option("--metrics <name,...>", "the metrics to compare, or seconds (default: all the metrics)", nameList)
    .option("--json", "print the comparisons as one JSON object")
    .addOption(new Option("--latex", "print them as LaTeX tables").conflicts("json"))
    .action(async (folder: string, flags: CompareFlags): Promise<void> => {
      await (await import("./run.js")).printComparison(folder, flags);
    });
  addExamples(
    command,
    "dround compare results/sweep-n --against bansal-nagarajan",
    "dround compare results/sweep-n --against independent --methods halving --latex",
  );
}
