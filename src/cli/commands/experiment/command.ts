import { type Command, Option } from "commander";
import { addExamples, positiveNumber, positiveWhole } from "../../options.js";
import type { ExperimentFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("experiment")
    .description("run experiments, store their results and draw their figures; an interrupted run goes on")
    .usage("[options] [NAME | FILE | all ...] [-- SBATCH-OPTIONS]")
    .argument("[experiments...]", "names from --list, your own .ts, .js or .json files, or all (default: figure1)")
    .option("--list", "list the experiments, and the families and metrics that yours can use")
    .option("--out <dir>", "write into DIR/NAME (default: results)")
    .option("--seed <seed>", "the seed that every instance and rounding comes from (default: 1)")
    .option("--jobs <n>", "how many trials run at once (default: one for each core)", positiveWhole)
    .option("--time-limit <seconds>", "end a trial that takes longer, and record it as failed", positiveNumber)
    .option("--full", "run at the large size; --list says how long each takes")
    .option("--force", "replace stored results from another configuration, seed or version")
    .option("--no-figures", "leave the drawing to a later dround plot")
    .option("--slurm <tasks>", "submit a Slurm job array and a merge; options after -- go to sbatch", positiveWhole)
    // The two jobs that --slurm submits.
    .addOption(new Option("--share <index/count>").hideHelp().conflicts(["slurm", "merge"]))
    .addOption(new Option("--merge").hideHelp().conflicts("slurm"))
    .action(async (operands: string[], flags: ExperimentFlags): Promise<void> => {
      const dashes = process.argv.indexOf("--");
      const passed = dashes < 0 ? [] : process.argv.slice(dashes + 1);
      const names = operands.slice(0, operands.length - passed.length);
      await (await import("./run.js")).experiment(names, flags, passed);
    });
  addExamples(
    command,
    "dround experiment",
    "dround experiment sweep-n sweep-b --seed 7 --out mine",
    "dround experiment all --full --slurm 32 -- --time=2:00:00 --mem=4G",
  );
}
