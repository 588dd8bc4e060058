import { COVARIATE_FLAGS } from "../../../covariate-options.js";
import { addArmOptions } from "../../../job-options.js";
import type { DesignFlags } from "../../assign/design.js";
import type { CheckFlags, Kind } from "../kind.js";

export const ARMS: Kind<CheckFlags & DesignFlags> = {
  name: "arms",
  files: ["TABLE"],
  flags: ["arms", "shares", "group", "labels", ...COVARIATE_FLAGS],
  declare(command) {
    addArmOptions(command.optionsGroup("For weights or arms:"));
  },
  async check({ files: [, answer], flags, source }) {
    const { checkArms } = await import("../../../../check/arms.js");
    const { ofDraws } = await import("../../../../check/draws.js");
    const { parseArmsAnswer } = await import("../../../../formats/job-answers.js");
    const { readSource } = await import("../../../../formats/text/source.js");
    const { parseTrial } = await import("../../assign/design.js");
    const { table, design, names } = parseTrial(source(), flags);
    const draws = parseArmsAnswer(readSource(answer, flags), table, names, flags);
    return ofDraws(draws.map((arms) => checkArms(design, arms, flags)));
  },
};
