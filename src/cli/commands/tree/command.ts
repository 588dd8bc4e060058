import { type Command, Option } from "commander";
import { addExamples, addRoundingOptions, namedNumber, nonNegativeNumber, wholeNumber } from "../../options.js";
import type { TreeFlags } from "./run.js";

export function register(program: Command): void {
  const forBudgets = (flags: string, help: string): Option => new Option(flags, help).conflicts("maxDegree");
  const command = program
    .command("tree")
    .description("find a cheap spanning tree of low degree, or one within several budgets")
    .argument("<graph>", "an edge list with the columns from, to and cost, or a TSPLIB file")
    .option("--max-degree <D>", "the most edges that a vertex should have", wholeNumber)
    .addOption(new Option("--cost <column>", "with --max-degree: the column to minimise").conflicts("budget"))
    .addOption(
      new Option(
        "--feasible",
        "with --max-degree: polish for the degree first, even at a cost above the LP's",
      ).conflicts("budget"),
    )
    .addOption(
      forBudgets("--budget <column=B>", "the most that a column may add up to; repeat it").argParser(namedNumber),
    )
    .addOption(
      forBudgets("--epsilon <E>", "the share by which a budget may be passed (default: 0.1)").argParser(
        nonNegativeNumber,
      ),
    )
    .addOption(
      forBudgets(
        "--max-guesses <count>",
        "the search's work limit (default: 10000); exit status 4 if it runs out",
      ).argParser(wholeNumber),
    );
  addRoundingOptions(command, {
    methods: "bansal-nagarajan (the default), iterated or, with --max-degree, lottery or swap",
    out: "write the tree's edges as CSV",
  });
  addExamples(
    command,
    "dround tree data/cities.tsp --max-degree 2 --feasible --out tree.csv",
    "dround tree data/graph.csv --budget cost=3150 --budget delay=475 --epsilon 0.02 --out within.csv",
    "dround check data/graph.csv within.csv --budget cost=3150 --budget delay=475 --epsilon 0.02",
  ).action(async (graph: string, flags: TreeFlags): Promise<void> => {
    await (await import("./run.js")).tree(graph, flags);
  });
}
