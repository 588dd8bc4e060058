// The options that name the columns to balance and the strata. `readCovariates` takes the flags as they are.
import type { Command } from "commander";
import { nameList } from "./options.js";

/** --balance, --categories and --strata, whose help is `strata`. */
export function addCovariateOptions(command: Command, strata: string): Command {
  return command
    .option("--balance <columns>", "the columns to balance; a text column balances its categories", nameList)
    .option("--categories <columns>", "more columns to balance, whose numbers are codes of categories", nameList)
    .option("--strata <column>", strata);
}
