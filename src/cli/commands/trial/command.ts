import type { Command } from "commander";
import { addExamples, nameList, wholeNumber } from "../../options.js";
import type { TrialFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("trial")
    .description("write the instance and the answer of one stored trial, as files that round and check read")
    .argument("<dir>", "the results of one experiment")
    .option("--method <label>", "the method, by its label in summary.csv")
    .option("--at <name=value,...>", "the point, by its family and parameters: n=64", nameList)
    .option("--trial <number>", "the trial, by its number in runs.csv", wholeNumber)
    .option("--worst", "the worst of the trials that match: one that failed, or else the largest value")
    .option("--metric <name>", "what --worst goes by, or seconds (default: the first metric)")
    .option("--against <label>", "with --worst: the largest loss to this method on one instance")
    .option("--experiment <file>", "the experiment's file, if the trial runs your code or reads your files")
    .option("--out <dir>", "where to write", "trial")
    .action(async (folder: string, flags: TrialFlags): Promise<void> => {
      await (await import("./run.js")).writeTrial(folder, flags);
    });
  addExamples(
    command,
    "dround trial results/sweep-n --method independent --at family=dense,n=64 --trial 3",
    "dround trial results/mine --method mine --worst --experiment mine.mjs",
  );
}
