import type { DesignNames } from "../../../../formats/tables/design.js";
import { addDesignOptions, DESIGN_FLAGS } from "../../../design-options.js";
import { nameList } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

export const SAMPLE: Kind<CheckFlags & DesignNames> = {
  name: "a sample",
  files: ["TABLE"],
  flags: DESIGN_FLAGS,
  declare(command) {
    addDesignOptions(command.optionsGroup("For a sample, or estimates from one:"))
      .optionsGroup("For a sample, weights or arms:")
      .option("--balance <columns>", "the columns whose totals are measured", nameList)
      .option("--categories <columns>", "more such columns, whose numbers are category codes", nameList)
      .option("--strata <column>", "the strata");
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
