import type { Command } from "commander";
import { addExamples } from "../../options.js";

export function register(program: Command): void {
  const command = program
    .command("plot")
    .description("draw the figures again from stored results, and write an interactive report of them all")
    .argument("[dir]", "the results of one experiment, or a folder of such folders", "results")
    .action(async (folder: string): Promise<void> => (await import("./run.js")).plot(folder));
  addExamples(command, "dround plot", "dround plot results/figure1");
}
