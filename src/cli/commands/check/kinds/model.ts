import { InputError } from "../../../../problem/errors.js";
import type { ProblemFlags } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

type Flags = CheckFlags & ProblemFlags;

export const MODEL: Kind<Flags> = {
  name: "a model",
  files: ["MODEL"],
  flags: ["point", "pointColumn", "layout"],
  async recognises({ source }) {
    const { modelFormatOf } = await import("../../../../formats/models/model.js");
    return modelFormatOf(source()) !== undefined;
  },
  async check({ files: [, answer], flags, source }) {
    const { checkModel } = await import("../../../../check/model.js");
    const { readAnswer } = await import("../../../../formats/answer.js");
    const { parseModel } = await import("../../../../formats/models/model.js");
    if (flags.point !== undefined) throw new InputError("a model's answer is checked with no --point");
    const model = parseModel(source(), flags);
    return checkModel(model, readAnswer(answer, { n: model.names.length, names: model.names }), flags);
  },
};
