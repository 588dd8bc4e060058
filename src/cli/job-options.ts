// The options that state a table's rounding and a trial's arms, for those commands and for `check`. This file loads
// nothing heavy: --help needs it.
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../problem/errors.js";
import { nameList, nonNegativeNumber, positiveNumber, wholeNumber } from "./options.js";

export interface TableRuleFlags {
  readonly base?: number;
  readonly nearest?: boolean;
  readonly scaleTo?: number;
  readonly values?: readonly string[];
  readonly labelColumns?: number;
  readonly totals?: boolean;
}

export interface ArmFlags {
  /** How many, or their names. */
  readonly arms?: number | readonly string[];
  readonly shares?: readonly number[];
}

const MOST_ARMS = 10_000;

export function addTableRuleOptions(command: Command): Command {
  return command
    .option("--base <B>", "round to multiples of this (default: 1)", positiveNumber)
    .option("--nearest", "the least total change of the cells, in place of a draw with no bias")
    .option("--scale-to <total>", "first scale the cells to add up to this, such as 100", positiveNumber)
    .option("--values <columns>", "the columns to round, by heading or number; all others are labels", nameList)
    .option("--label-columns <count>", "how many columns at the left are labels, though they hold numbers", wholeNumber)
    .option("--totals", "take each line or column that sums others for totals, even one in doubt")
    .option("--no-totals", "read every line and column as data");
}

export function addLabelsOption(command: Command): Command {
  return command.option(
    "--labels <columns>",
    "more columns to balance, whose cells list labels: a|b, a;b or a,b",
    nameList,
  );
}

export function addArmOptions(command: Command): Command {
  const shareList = (text: string): number[] => text.split(/[,:]/).map((share) => nonNegativeNumber(share.trim()));
  return command
    .option("--arms <K|names>", "how many arms there are, or their names with commas between", countOrNames)
    .option("--shares <A,B,...>", "each arm's share, on any scale: 2,1,1 or 0.5,0.25,0.25 (default: equal)", shareList)
    .option(
      "--group <columns>",
      "keep the lines that agree in these columns, such as a patient's, in one arm",
      nameList,
    );
}

/** Each arm's share, and its name if the arms have names. */
export function armsOf({ arms, shares }: ArmFlags): { shares: readonly number[]; names?: readonly string[] } {
  const names = typeof arms === "object" ? arms : undefined;
  const count = typeof arms === "number" ? arms : (names ?? shares)?.length;
  if (count === undefined) throw new InputError("say how many arms there are: --arms K, or --shares A,B,...");
  if (shares && shares.length !== count) throw new InputError(`--shares has ${shares.length} shares for ${count} arms`);
  if (count < 2 || shares?.every((share) => share === 0)) {
    throw new InputError("--shares needs a share for each of two or more arms, and one above 0");
  }
  return { shares: shares ?? new Array<number>(count).fill(1), names };
}

function countOrNames(text: string): number | string[] {
  if (/^\d+$/.test(text) && Number(text) >= 2 && Number(text) <= MOST_ARMS) return Number(text);
  const names = nameList(text);
  if (names.length > 1 && new Set(names).size === names.length) return names;
  throw new InvalidArgumentError(
    `Expected a whole number from 2 to ${MOST_ARMS}, or different names such as control,drug.`,
  );
}
