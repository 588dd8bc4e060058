import { InputError } from "../../../../problem/errors.js";
import { addProblemOptions, type ProblemFlags } from "../../../options.js";
import { addExactOption, type ExactFlags, withExact } from "../../round/exact.js";
import type { CheckFlags, Kind } from "../kind.js";

interface Flags extends CheckFlags, ProblemFlags, ExactFlags {
  readonly feasible?: boolean;
}

export const PROBLEM: Kind<Flags> = {
  name: "a matrix or model",
  files: ["PROBLEM"],
  flags: ["point", "pointColumn", "layout", "exact", "feasible"],
  declare(command) {
    addProblemOptions(command.optionsGroup("For a matrix or a JSON problem:")).option(
      "--feasible",
      "the answer came from --feasible, so it may cost more than y",
    );
    addExactOption(command);
  },
  async check({ files: [file, answer], flags, source }) {
    const { checkProblem } = await import("../../../../check/problem.js");
    const { ofDraws } = await import("../../../../check/draws.js");
    const { readDraws } = await import("../../../../formats/matrices/draws.js");
    const { parseProblem } = await import("../../../../formats/matrices/problem.js");
    const { looksLikeJson } = await import("../../../../formats/text/json.js");
    if (flags.point === undefined && !looksLikeJson(source())) {
      throw new InputError(
        `say what ${file} is: --point for a matrix, --probability for a sample, --base for a table, --weight for weights, ` +
          "--arms for arms, or --max-degree or --budget for a graph",
      );
    }
    const problem = withExact(parseProblem(source(), flags), flags);
    const answers = readDraws(answer, { n: problem.problem.y.length, names: problem.names });
    return ofDraws(answers.map((x) => checkProblem(problem, x, flags)));
  },
};
