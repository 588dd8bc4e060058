// The options that name the columns to balance and the strata. `readCovariates` takes the flags as they are.
import type { Command } from "commander";
import { nameList } from "./options.js";

/** Their names as flags. */
export const COVARIATE_FLAGS: readonly string[] = ["balance", "categories", "strata", "missing"];

/** --balance, --categories, --missing and --strata, whose help begins with `strata`. */
export function addCovariateOptions(command: Command, strata: string): Command {
  // A column's name may have a comma in it, so the list is split only once the header is known.
  const addUp = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
  return command
    .option("--balance <columns>", "the columns to balance; a text column balances its categories", nameList)
    .option("--categories <columns>", "more columns to balance, whose cells are names or codes of categories", nameList)
    .option("--strata <columns>", `${strata}; several columns are crossed`, addUp)
    .option("--missing", "allow missing values in those columns: balance the values present, and who lacks one");
}

/** For `assign` and `sample`. With neither flag, `dominantFirst` is undefined. */
export function addDominantOption(command: Command): Command {
  return command
    .option(
      "--dominant-first",
      "cancel outsized units with all the others: closer totals, but tests and intervals fail",
    )
    .option("--no-dominant-first", "do not (the default)");
}
