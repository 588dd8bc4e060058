import type { Command } from "commander";
import { addExamples, positiveNumber, positiveWhole } from "../../options.js";
import type { ReproduceFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("reproduce")
    .description("compute stored results afresh and compare them byte for byte; nothing is written")
    .argument("[experiments...]", "names or files (default: each of ours whose quick results are stored)")
    .option("--results <dir>", "the folder that holds the results", "results")
    .option("--jobs <n>", "how many trials run at once (default: one for each core)", positiveWhole)
    .option("--time-limit <seconds>", "end a trial that takes longer, as a failure", positiveNumber)
    .action(async (names: string[], flags: ReproduceFlags): Promise<void> => {
      await (await import("./run.js")).reproduce(names, flags);
    });
  addExamples(command, "dround reproduce", "dround reproduce sweep-n --results mine");
}
