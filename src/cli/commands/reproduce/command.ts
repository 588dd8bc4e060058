import type { Command } from "commander";
import { addExamples, positiveWhole } from "../../options.js";
import type { ReproduceFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("reproduce")
    .description("compute stored results afresh and compare them byte for byte; nothing is written")
    .argument("[experiments...]", "names or files (default: each of ours whose quick results are stored)")
    .option("--results <dir>", "the folder that holds the results", "results")
    .option("--jobs <n>", "the number of worker threads (default: one for each core)", positiveWhole)
    .action(async (names: string[], flags: ReproduceFlags): Promise<void> => {
      await (await import("./run.js")).reproduce(names, flags);
    });
  addExamples(command, "dround reproduce", "dround reproduce sweep-n --results mine");
}
