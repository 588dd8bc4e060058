// `dround round`: tells a model from a matrix, and hands over.

import { parseProblem } from "../../../formats/matrices/problem.js";
import { modelFormatOf, parseModel } from "../../../formats/models/model.js";
import { extensionOf, readSource } from "../../../formats/text/source.js";
import type { RoundOptions } from "../../../methods/round.js";
import { InputError } from "../../../problem/errors.js";
import { deliver, guardOutputs } from "../../output.js";
import type { RoundFlags } from "./flags.js";
import { matrixOutcome } from "./matrix.js";
import { modelOutcome } from "./model.js";

export async function runRound(file: string, flags: RoundFlags): Promise<void> {
  guardOutputs(flags, [file, typeof flags.point === "string" ? flags.point : undefined]);
  const { method, seed, effort } = flags;
  const polish = flags.feasible ? "feasible" : flags.polish;
  const options: RoundOptions = { method, seed, effort, ...(polish && { polish }) };
  const source = readSource(file, flags);
  if (modelFormatOf(source)) return deliver(flags, await modelOutcome(parseModel(source, flags), options, flags));
  if (extensionOf(flags.out ?? "") === "sol") throw new InputError("a .sol file is for a model; use --out x.csv");
  return deliver(flags, matrixOutcome(parseProblem(source, flags), options, flags));
}
