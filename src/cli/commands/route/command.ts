import type { Command } from "commander";
import { addExamples, addRoundingOptions, nonNegativeNumber, wholeNumber } from "../../options.js";
import type { RouteFlags } from "./run.js";

export function register(program: Command): void {
  const command = program
    .command("route")
    .description("route demands on short paths, and overload the links little")
    .argument("<links>", "a table with the columns from, to and capacity")
    .argument("<demands>", "a table with the columns source and sink, and perhaps count")
    .requiredOption("--max-hops <H>", "the most links that a path may have", wholeNumber)
    .option("--capacity <C>", "the capacity of every link", nonNegativeNumber)
    .option("--undirected", "a link may be used either way, and both ways share its capacity")
    .option("--requirements <file.json>", "laminar requirements, in place of one path for each demand")
    .option("--least-congestion", "if the capacities are too small even for the LP, route at the least congestion");
  addRoundingOptions(command, {
    methods: "bansal-nagarajan (the default), lottery, independent, iterated or local-lemma",
    out: "write the paths as CSV, one a line",
  });
  addExamples(
    command,
    "dround route data/links.csv data/demands.csv --max-hops 8 --undirected --polish --out routes.csv",
    "dround route data/links.csv data/demands.csv --max-hops 8 --undirected --requirements data/requirements.json",
  ).action(async (links: string, demands: string, flags: RouteFlags): Promise<void> => {
    await (await import("./run.js")).route(links, demands, flags);
  });
}
