import { namedNumber, nonNegativeNumber, wholeNumber } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

interface Flags extends CheckFlags {
  readonly maxDegree?: number;
  readonly cost?: string;
  readonly budget?: [string, number][];
  readonly epsilon?: number;
}

export const TREE: Kind<Flags> = {
  name: "a tree",
  files: ["GRAPH"],
  flags: ["maxDegree", "cost", "budget", "epsilon", "feasible"],
  declare(command) {
    command
      .optionsGroup("For a tree:")
      .option("--max-degree <degree>", "the most edges at a vertex", wholeNumber)
      .option("--cost <column>", "the column whose total is measured")
      .option("--budget <column=amount>", "the most that a column may add up to; repeat it for more", namedNumber)
      .option("--epsilon <share>", "the share by which a budget may be passed (0 by default)", nonNegativeNumber);
  },
  async recognises({ files }) {
    const { extensionOf } = await import("../../../../formats/text/source.js");
    return extensionOf(files[0]) === "tsp";
  },
  async check({ files: [file, answer], flags }) {
    const { checkTree } = await import("../../../../check/tree.js");
    const { readTree } = await import("../../../../formats/answer.js");
    const { costColumnOf, readGraph } = await import("../../../../formats/graphs/graph.js");
    const graph = readGraph(file, flags);
    const cost = flags.cost ?? (flags.budget ? undefined : costColumnOf(graph));
    return checkTree(graph, readTree(answer, graph), { ...flags, cost, budgets: flags.budget });
  },
};
