import type { ResponseNames } from "../../../../formats/tables/responses.js";
import { InputError } from "../../../../problem/errors.js";
import { DESIGN_FLAGS } from "../../../design-options.js";
import { nameList } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

export const ESTIMATES: Kind<CheckFlags & Partial<ResponseNames>> = {
  name: "estimates",
  files: ["SAMPLE"],
  flags: ["total", "by", "selected", ...DESIGN_FLAGS],
  declare(command) {
    command
      .optionsGroup("For estimates:")
      .option("--total <columns>", "the columns that were estimated", nameList)
      .option("--by <columns>", "the columns whose categories were the domains", nameList)
      .option("--selected <column>", "the column that is 1 on the drawn lines");
  },
  async check({ files: [file, answer], flags }) {
    const { checkEstimates } = await import("../../../../check/estimates.js");
    const { readEstimates, subjectOf } = await import("../../../../formats/tables/estimates.js");
    const { readResponses } = await import("../../../../formats/tables/responses.js");
    const { total } = flags;
    if (total === undefined) throw new InputError("checking estimates needs --total COLUMN");
    const { design, x, variables } = readResponses(file, { ...flags, total });
    return checkEstimates(design.probabilities, x, variables, readEstimates(answer, variables.map(subjectOf)));
  },
};
