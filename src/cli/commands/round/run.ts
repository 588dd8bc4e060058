// `dround round`: tells a model from a matrix, and hands over.

import { parseProblem } from "../../../formats/matrices/problem.js";
import { modelFormatOf, parseModel } from "../../../formats/models/model.js";
import { extensionOf, readSource } from "../../../formats/text/source.js";
import type { RoundOptions } from "../../../methods/round.js";
import { InputError } from "../../../problem/errors.js";
import { deliver, guardOutputs } from "../../output.js";
import { withExact } from "./exact.js";
import type { RoundFlags } from "./flags.js";
import { matrixOutcome } from "./matrix.js";
import { modelOutcome } from "./model.js";
import { MODEL_FLAGS } from "./model-flags.js";

export async function runRound(file: string, flags: RoundFlags): Promise<void> {
  guardOutputs(flags, [file, typeof flags.point === "string" ? flags.point : undefined], ["mtx", "sol"]);
  const { method, seed, effort } = flags;
  const polish = flags.feasible ? "feasible" : flags.polish;
  const options: RoundOptions = { method, seed, effort, ...(polish && { polish }) };
  const source = readSource(file, flags);
  if (modelFormatOf(source)) {
    if (flags.draws !== undefined)
      throw new InputError("--draws is for a matrix or a JSON problem; for a model, vary --seed");
    return deliver(flags, await modelOutcome(parseModel(source, flags), options, flags));
  }
  checkMatrixFlags(flags, source.name);
  return deliver(flags, matrixOutcome(withExact(parseProblem(source, flags), flags), options, flags));
}

function checkMatrixFlags(flags: RoundFlags, name: string): void {
  const stranger = MODEL_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stranger) throw new InputError(`--${stranger} is for an MPS or LP model, which ${name} is not`);
  const extension = extensionOf(flags.out ?? "");
  if (extension === "sol") throw new InputError("a .sol file is for a model; use --out x.csv");
  if (flags.draws !== undefined && ["mtx", "txt"].includes(extension)) {
    throw new InputError(`a .${extension} file holds one answer; with --draws, use --out x.csv or x.json`);
  }
}
