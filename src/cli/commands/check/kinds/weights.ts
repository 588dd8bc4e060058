import { InputError } from "../../../../problem/errors.js";
import { COVARIATE_FLAGS } from "../../../covariate-options.js";
import { addLabelsOption } from "../../../job-options.js";
import type { DesignFlags } from "../../weights/design.js";
import type { CheckFlags, Kind } from "../kind.js";

export const WEIGHTS: Kind<CheckFlags & Partial<DesignFlags>> = {
  name: "weights",
  files: ["TABLE"],
  flags: ["weight", "labels", ...COVARIATE_FLAGS],
  declare(command) {
    addLabelsOption(command.optionsGroup("For weights or arms:")).option(
      "--weight <column>",
      "the weights that were rounded",
    );
  },
  async check({ files: [, answer], flags, source }) {
    const { checkWeights } = await import("../../../../check/weights.js");
    const { parseWeightsAnswer } = await import("../../../../formats/job-answers.js");
    const { readSource } = await import("../../../../formats/text/source.js");
    const { parseWeights } = await import("../../weights/design.js");
    const { weight } = flags;
    if (weight === undefined)
      throw new InputError("checking weights needs --weight COLUMN, and arms --arms or --shares");
    const { table, design } = parseWeights(source(), { ...flags, weight });
    return checkWeights(design, parseWeightsAnswer(readSource(answer, flags), table, flags), flags);
  },
};
