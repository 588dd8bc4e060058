import type { DesignNames } from "../../../../formats/tables/design.js";
import { addCovariateOptions } from "../../../covariate-options.js";
import { addDesignOptions, DESIGN_FLAGS } from "../../../design-options.js";
import type { CheckFlags, Kind } from "../kind.js";

export const SAMPLE: Kind<CheckFlags & DesignNames> = {
  name: "a sample",
  files: ["TABLE"],
  flags: DESIGN_FLAGS,
  declare(command) {
    addDesignOptions(command.optionsGroup("For a sample, or estimates from one:"));
    addCovariateOptions(command.optionsGroup("For a sample, weights or arms:"), "the strata");
  },
  async check({ files: [file, answer], flags }) {
    const { ofDraws } = await import("../../../../check/draws.js");
    const { checkSample } = await import("../../../../check/sample.js");
    const { readSelections } = await import("../../../../formats/answer.js");
    const { readDesign } = await import("../../../../formats/tables/design.js");
    const { table, design, target } = readDesign(file, flags);
    // The answer is saved as the table was, but without the lines above it.
    const draws = readSelections(answer, table, { ...flags, skip: undefined });
    return ofDraws(draws.map((x) => checkSample({ ...design, ...target }, x, flags)));
  },
};
