import type { Command } from "commander";
import { addTableRuleOptions } from "../../job-options.js";
import { addExamples, addRoundingOptions, addVerbatimOption } from "../../options.js";
import type { TableFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("table")
    .summary("round a table so that it still adds up")
    .description(
      "Takes every cell, subtotal and total to a neighbouring multiple of the base, " +
        "at random and with no bias. For a table, --polish is the same as --nearest.",
    )
    .argument("<table>", "numbers, with any labels, empty cells, totals and subtotals; wide, long or a workbook");
  addRoundingOptions(addVerbatimOption(addTableRuleOptions(command)), {
    methods: "one that holds exact rows, in place of the much faster cycles",
    out: "write the table in its own shape, rounded",
  });
  addExamples(
    command,
    "dround table data/counts.csv --base 5 --out rounded.csv",
    "dround table data/votes.csv --scale-to 100 --nearest",
  ).action(async (table: string, flags: TableFlags): Promise<void> => {
    await (await import("./run.js")).runTable(table, flags);
  });
}
