import { InputError } from "../problem/errors.js";

/** Runs an npm script's work. What the user can mend is reported in a line, with exit status 2. */
export function runScript(work: () => Promise<void>): void {
  work().catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = 2;
  });
}
