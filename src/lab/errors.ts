// What a cell says when it fails: the message, then the lines of the user's own cells that led to it.
import { inspect } from "node:util";

export const INTERRUPTED: string = "Interrupted.";

/** tslab's and Node's words for it. */
const INTERRUPTIONS = ["Interrupted asynchronously", "Script execution was interrupted by `SIGINT`", INTERRUPTED];
/** The language's own errors, which do not say where they arose. */
const SLIPS = ["TypeError", "RangeError", "ReferenceError"];
const MOST_FRAMES = 3;

/** A stack's line for a compiled cell: its number, a line and a column. */
export const CELL_FRAME: RegExp = /^\s+at .*\bcell-(\d+):(\d+):(\d+)\)?$/gm;

/** The fields of Jupyter's error reply. A front end shows only the traceback. */
export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: readonly string[];
}

/** A place in the cell whose prompt shows `count`. Lines and columns start at 1. */
export interface Place {
  readonly count: number;
  readonly line: number;
  readonly column?: number;
  /** The line, as the user typed it. */
  readonly text: string;
}

export function placeLines({ count, line, column, text }: Place): string[] {
  const caret = column === undefined ? [] : [`    ${text.slice(0, column - 1).replace(/[^\t]/g, " ")}^`];
  return [`  at cell [${count}], line ${line}`, `    ${text}`, ...caret];
}

/** A cell that does not compile. `lines` has each of the compiler's complaints, with its place. */
export class CompileError extends Error {
  override readonly name: string = "CompileError";
  readonly lines: readonly string[];

  constructor(message: string, lines: readonly string[]) {
    super(message);
    this.lines = lines;
  }
}

/** An error's message. A slip inside a file also gets its first few frames. */
export function briefError(error: unknown): string {
  if (typeof error === "string") return error;
  const { name, message, stack = "" } = Object(error) as Partial<Error>;
  if (typeof name !== "string" || typeof message !== "string") return inspect(error);
  if (INTERRUPTIONS.includes(message)) return INTERRUPTED;
  // What lies below the innermost cell is the kernel's own.
  const [inner] = stack.split(CELL_FRAME);
  const frames = inner.split("\n").filter((line) => /^\s+at .*[\\/]/.test(line) && !/node:|[\\/]tslab[\\/]/.test(line));
  return [`${name}: ${message}`, ...(SLIPS.includes(name) ? frames.slice(0, MOST_FRAMES) : [])].join("\n");
}

/** `placesOf` finds the cells in a stack, from the innermost call outwards. `count` is the failed cell's, if known. */
export function failureOf(error: unknown, placesOf: (stack: string) => Place[], count?: number): Failure {
  if (error instanceof CompileError) return { ename: error.name, evalue: error.message, traceback: error.lines };
  const brief = briefError(error);
  if (brief === INTERRUPTED) return { ename: "Interrupted", evalue: "", traceback: [brief] };
  const { name = "Error", message = brief, stack = "" } = Object(error) as Record<string, unknown>;
  // A recursion names one line many times.
  const places = [...new Set(placesOf(String(stack)).map((place) => placeLines(place).join("\n")))];
  if (places.length === 0 && count !== undefined) places.push(`  at cell [${count}]`);
  return { ename: String(name), evalue: String(message), traceback: [brief, ...places] };
}
