// Runs the command that the process was given, and turns each kind of failure into a message and an exit status.
import { CommanderError } from "commander";
import { InfeasibleError, InputError } from "../problem/errors.js";
import { memoryFailure } from "./memory.js";
import { createProgram } from "./program.js";

const BAD_INPUT: number = 2;
const INFEASIBLE: number = 3;

export function refuse(message: string): void {
  console.error(`error: ${message}`);
  process.exitCode = BAD_INPUT;
}

export async function runCommand(): Promise<void> {
  try {
    await (await createProgram()).parseAsync();
  } catch (error) {
    const refusal = error instanceof InputError ? error.message : memoryFailure(error);
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else if (error instanceof InfeasibleError) {
      console.error(`infeasible: ${error.message}`);
      process.exitCode = INFEASIBLE;
    } else if (refusal !== undefined) refuse(refusal);
    else throw error;
  }
}
