import { InputError } from "../../../../problem/errors.js";
import type { ProblemFlags } from "../../../options.js";
import type { ExactFlags } from "../../round/exact.js";
import { addModelOptions, MODEL_FLAGS, type ModelFlags } from "../../round/model-flags.js";
import type { CheckFlags, Kind } from "../kind.js";

type Flags = CheckFlags & ProblemFlags & ModelFlags & ExactFlags;

export const MODEL: Kind<Flags> = {
  name: "a model",
  files: ["MODEL"],
  flags: ["point", "pointColumn", "layout", "feasible", "exact", ...MODEL_FLAGS],
  declare: addModelOptions,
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
    const { rowNumbers } = await import("../../../../lp/models/rows.js");
    const exact = flags.exact && rowNumbers(model, flags.exact, "--exact");
    return checkModel(model, readAnswer(answer, { n: model.names.length, names: model.names }), { ...flags, exact });
  },
};
