import type { Command } from "commander";
import { addExamples, nameList, positiveWhole } from "../../options.js";
import type { PlotFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("plot")
    .description("draw stored results again, with no new trials: for a paper, or in place with an interactive report")
    .argument("[dir]", "the results of one experiment, or a folder of such folders", "results")
    .option("--methods <label,...>", "the methods to show, by their labels in summary.csv", nameList)
    .option("--against <label>", "draw each method's paired difference from this one")
    .option("--bold <label>", "the method to draw heavier than the rest")
    .option("--figures <name,...>", "the figures to draw (default: all)", nameList)
    .option("--panels <letter,...>", "the panels to keep: a is the first", nameList)
    .option("--width <length>", "lay it out for this width on paper, such as 85mm, 3.4in or 241pt")
    .option("--columns <count>", "the number of panels in a row (default: as many as fit)", positiveWhole)
    .option("--bare", "leave out the title and the note, which belong in a paper's caption")
    .option(
      "--format <format,...>",
      "svg, png, pdf, or tex for a table (default: pdf with --width, else svg,png)",
      nameList,
    )
    .option("--out <dir>", "where to write, leaving the results alone (default with any other option: figures)")
    .action(async (folder: string, flags: PlotFlags): Promise<void> => (await import("./run.js")).plot(folder, flags));
  addExamples(
    command,
    "dround plot",
    "dround plot results/figure1 --width 85mm --bare --format pdf,tex --out figures",
    "dround plot results/sweep-n --against bansal-nagarajan --format pdf",
    "dround plot results/sweep-b --methods bansal-nagarajan,independent --width 85mm",
  );
}
