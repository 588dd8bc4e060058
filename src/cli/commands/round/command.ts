import type { Command } from "commander";
import { addDrawsOption } from "../../draws.js";
import { addExamples, addProblemOptions, addRoundingOptions } from "../../options.js";
import { addExactOption } from "./exact.js";
import type { RoundFlags } from "./flags.js";
import { addModelOptions } from "./model-flags.js";

export function register(program: Command): void {
  const command = program
    .command("round")
    .summary("round a point against a matrix, a JSON problem, or an MPS or LP model")
    .description(
      "Rounds a fractional point to whole numbers, moving each row as little as it can. " +
        "A model's objective is never worse than the point's, but its rows may be violated: the summary says so first.",
    )
    .argument("<file>", "a matrix (.mtx, .csv), a problem (.json) or a model (.mps, .lp), gzipped or not");
  addProblemOptions(command, "; for a model, its LP optimum by default");
  command.option("--feasible", "polish with feasibility first and the objective second, which may then get worse");
  addDrawsOption(addExactOption(command));
  addRoundingOptions(command, {
    methods: "bansal-nagarajan by default; `dround methods` lists them all",
    out: "write x: as .csv, .json, .mtx or .txt, or for a model as .sol, which HiGHS reads as a start",
  });
  addModelOptions(command);
  addExamples(
    command,
    "dround round data/matrix.mtx --point data/point.csv --out x.csv",
    "dround round data/matrix.mtx --point 1/2 --exact 1-3 --draws 20 --out draws.csv",
    "dround round data/problem.json --report report.html",
    "dround round data/plan.mps --polish",
    "dround round data/cover.lp --feasible --out x.sol",
  ).action(async (file: string, flags: RoundFlags): Promise<void> => {
    const { runRound } = await import("./run.js");
    await runRound(file, flags);
  });
}
