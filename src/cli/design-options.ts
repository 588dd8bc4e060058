// The options that state a sampling design, for `sample`, `estimate` and `check`. `readDesign` takes them as they are.
import { type Command, InvalidArgumentError } from "commander";
import { COVARIATE_FLAGS } from "./covariate-options.js";
import { nameList, positiveWhole } from "./options.js";

/** Their names as flags, with those of `addCovariateOptions`. */
export const DESIGN_FLAGS: readonly string[] = ["probability", "size", "proportionalTo", "spread", ...COVARIATE_FLAGS];

export function addDesignOptions(command: Command): Command {
  return command
    .option("--probability <column|number>", "each unit's chance of being in the sample, or one chance for all")
    .option(
      "--size <N|stratum=N,...>",
      "or else the sample's size, or each stratum's; the chances are equal unless --proportional-to",
      sizeOrSizes,
    )
    .option("--proportional-to <column>", "with --size: chances in proportion to this column, and at most 1")
    .option("--spread <columns>", "the coordinates over which the sample is spread evenly", nameList);
}

type Size = number | readonly (readonly [string, number])[];

/** "60", or "low=10,high=20". A stratum's name may have commas in it, and a repeated flag names more strata. */
function sizeOrSizes(text: string, earlier?: Size): Size {
  const isList = text.includes("=");
  if (earlier !== undefined && isList === (typeof earlier === "number")) {
    throw new InvalidArgumentError("Expected one size for the sample, or one for each stratum, but not both.");
  }
  if (!isList) return positiveWhole(text);
  const pairs = [...text.matchAll(/\s*(.+?)\s*=\s*(\d+)\s*(?:,|$)/gy)];
  // In "a=2.5,b=3" the first size is at fault, and there is no stratum "a=2.5,b".
  const hidesSize = pairs.some(([, name]) => /=\s*(?:-\d+|-?\d*\.\d+|\d+%)?\s*,/.test(name));
  if (hidesSize || pairs.map(([whole]) => whole).join("") !== text) {
    throw new InvalidArgumentError("Expected a whole number for each stratum, such as low=10,high=20.");
  }
  const sizes = [
    ...(typeof earlier === "object" ? earlier : []),
    ...pairs.map(([, name, count]) => [name.normalize(), Number(count)] as const),
  ];
  const twice = sizes.find(([name], k) => sizes.findIndex(([other]) => other === name) < k);
  if (twice) throw new InvalidArgumentError(`The stratum ${twice[0]} has two sizes.`);
  return sizes;
}
