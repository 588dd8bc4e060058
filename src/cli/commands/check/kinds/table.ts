import { InputError } from "../../../../problem/errors.js";
import { addTableRuleOptions, type TableRuleFlags } from "../../../job-options.js";
import type { CheckFlags, Kind } from "../kind.js";

export const TABLE: Kind<CheckFlags & TableRuleFlags> = {
  name: "a table",
  files: ["TABLE"],
  flags: ["base", "nearest", "scaleTo", "labelColumns", "values", "totals"],
  declare(command) {
    addTableRuleOptions(command.optionsGroup("For a table:"));
  },
  /** With no option to say so, it is a table if the answer has `cells`, or is a table of the same shape. */
  async recognises({ files, flags, source }) {
    const { parseTable, rowCount } = await import("../../../../formats/tables/table.js");
    const { looksLikeJson } = await import("../../../../formats/text/json.js");
    const { readSource } = await import("../../../../formats/text/source.js");
    if (files.length !== 2 || looksLikeJson(source())) return false;
    const quiet = { ...flags, warn: (): void => {}, onRead: undefined };
    try {
      const answer = readSource(files[1], quiet);
      if (looksLikeJson(answer)) return answer.bytes.includes('"cells"');
      const [given, found] = [source(), answer].map((one) =>
        parseTable(one, { ...quiet, header: false, crosstab: true }),
      );
      return rowCount(given) === rowCount(found) && given.columns.length === found.columns.length;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  },
  async check({ files: [, answer], flags, source }) {
    const { checkTable } = await import("../../../../check/table.js");
    const { parseTableAnswer } = await import("../../../../formats/job-answers.js");
    const { groupsOf, parseCrosstab } = await import("../../../../formats/tables/crosstab.js");
    const { readSource } = await import("../../../../formats/text/source.js");
    if (flags.maxViolation !== undefined) throw new InputError("a table is checked with no --max-violation");
    const given = parseCrosstab(source(), flags);
    const found = parseTableAnswer(readSource(answer, flags), given, flags);
    return checkTable(given, found, { ...flags, ...groupsOf(given) });
  },
};
