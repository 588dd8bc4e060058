// The options that only a model takes.
import { type Command, Option } from "commander";

export interface SenseFlags {
  readonly maximise?: boolean;
  readonly minimise?: boolean;
}

export interface ModelFlags extends SenseFlags {
  readonly refit?: boolean;
}

export const MODEL_FLAGS: readonly (keyof ModelFlags)[] = ["maximise", "minimise", "refit"];

export function addModelOptions(command: Command): Command {
  const maximise = new Option(
    "--maximise",
    "maximise the objective; GLPK and python-mip leave that out of an MPS file",
  );
  return command
    .optionsGroup("For a model:")
    .addOption(maximise.conflicts("minimise"))
    .option("--minimise", "minimise the objective, whatever the file says")
    .option("--refit", "after rounding, solve the LP again for the continuous variables, as --feasible does")
    .optionsGroup("Options:");
}
