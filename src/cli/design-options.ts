// The options that state a sampling design, for `sample`, `estimate` and `check`. `readDesign` takes them as they are.
import type { Command } from "commander";
import { nameList, positiveWhole } from "./options.js";

/** Their names as flags, with those of `addCovariateOptions`. */
export const DESIGN_FLAGS: readonly string[] = [
  "probability",
  "size",
  "proportionalTo",
  "spread",
  "balance",
  "categories",
  "strata",
];

export function addDesignOptions(command: Command): Command {
  return command
    .option("--probability <column|number>", "each unit's chance of being in the sample, or one chance for all")
    .option("--size <N>", "or else the sample's size; the chances are equal unless --proportional-to", positiveWhole)
    .option("--proportional-to <column>", "with --size: chances in proportion to this column, and at most 1")
    .option("--spread <columns>", "the coordinates over which the sample is spread evenly", nameList);
}
