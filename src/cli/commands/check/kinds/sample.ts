import { InputError } from "../../../../problem/errors.js";
import { nameList } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

interface Flags extends CheckFlags {
  readonly probability?: string;
  readonly balance?: string[];
  readonly categories?: string[];
  readonly strata?: string;
}

export const SAMPLE: Kind<Flags> = {
  name: "a sample",
  files: ["TABLE"],
  flags: ["probability", "balance", "categories", "strata"],
  declare(command) {
    command
      .optionsGroup("For a sample:")
      .option("--probability <column>", "the inclusion probabilities")
      .optionsGroup("For a sample, weights or arms:")
      .option("--balance <columns>", "the columns whose totals are measured", nameList)
      .option("--categories <columns>", "more such columns, whose numbers are category codes", nameList)
      .option("--strata <column>", "the strata");
  },
  async check({ files: [file, answer], flags }) {
    const { checkSample } = await import("../../../../check/sample.js");
    const { readSelection } = await import("../../../../formats/answer.js");
    const { isNumberColumn, numberColumn, PROBABILITY, textColumn } = await import(
      "../../../../formats/tables/columns.js"
    );
    const { readTable } = await import("../../../../formats/tables/table.js");
    const { probability, balance = [], categories = [], strata } = flags;
    if (probability === undefined) throw new InputError("checking a sample needs --probability COLUMN");
    const table = readTable(file, {
      ...flags,
      expect: [probability, ...balance, ...categories, strata ?? probability],
    });
    const columns = balance.map((name) => [
      name,
      (isNumberColumn(table, name) ? numberColumn : textColumn)(table, name),
    ]);
    const design = {
      probabilities: numberColumn(table, probability, PROBABILITY),
      balance: Object.fromEntries([...columns, ...categories.map((name) => [name, textColumn(table, name)])]),
      strata: strata === undefined ? undefined : textColumn(table, strata),
    };
    // The answer is saved as the table was, but without the lines above it.
    return checkSample(design, readSelection(answer, table, { ...flags, skip: undefined }), flags);
  },
};
