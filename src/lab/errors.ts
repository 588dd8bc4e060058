// What a cell prints when it fails.
import { inspect } from "node:util";

export const INTERRUPTED: string = "Interrupted.";

/** tslab's and Node's words for it. */
const INTERRUPTIONS = ["Interrupted asynchronously", "Script execution was interrupted by `SIGINT`", INTERRUPTED];
/** The language's own errors, which do not say where they arose. */
const SLIPS = ["TypeError", "RangeError", "ReferenceError"];
const MOST_FRAMES = 3;

/** An error's message. A slip inside a file also gets its first few frames; a cell's frames are of compiled code. */
export function briefError(error: unknown): string {
  if (typeof error === "string") return error;
  const { name, message, stack = "" } = Object(error) as Partial<Error>;
  if (typeof name !== "string" || typeof message !== "string") return inspect(error);
  if (INTERRUPTIONS.includes(message)) return INTERRUPTED;
  const frames = stack.split("\n").filter((line) => /^\s+at .*[\\/]/.test(line) && !/node:|[\\/]tslab[\\/]/.test(line));
  return [`${name}: ${message}`, ...(SLIPS.includes(name) ? frames.slice(0, MOST_FRAMES) : [])].join("\n");
}
