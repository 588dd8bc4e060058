// A method that is a program, in any language: a JSON problem goes in, and x comes out.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import type { Feature, Method } from "../../methods/method.js";
import { checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { randomIndex } from "../../problem/random.js";
import type { Priorities } from "../../problem/system.js";
import { experimentFolder } from "./folder.js";
import { problemText } from "./problem-text.js";

export interface ProgramOptions {
  readonly name: string;
  /** The program and its arguments, a word each. No shell reads them. */
  readonly command: readonly string[];
  /** Whether E[x] = y. */
  readonly unbiased: boolean;
  readonly summary?: string;
  /** What it keeps beyond small violations. Nothing by default. */
  readonly honours?: readonly Feature[];
  /** Other files and folders that it reads. A change to one recomputes its trials, as one to its script does. */
  readonly inputs?: readonly string[];
}

export interface ProgramMethod extends Method {
  readonly program: Required<Pick<ProgramOptions, "command" | "inputs">>;
}

/** Every language's generator takes a seed below this. */
const SEEDS = 2 ** 31;
const MOST_OUTPUT_BYTES = 2 ** 28;
/** A traceback ends with its cause. */
const MESSAGE_LENGTH = 500;
const FEATURES: readonly Feature[] = ["matroid", "costs", "exact", "tolerances"];

class ProgramError extends Error {
  override readonly name: string = "ProgramError";
}

export function programMethod(options: ProgramOptions): ProgramMethod {
  checkFields(options, "the options of programMethod", ["name", "command", "unbiased", "summary", "honours", "inputs"]);
  const { name, command, unbiased, honours = [], inputs = [] } = options;
  if (typeof name !== "string" || name === "") throw unexpected("name", name, "the method's name");
  if (!areWords(command) || !command[0]) {
    throw unexpected("command", command, 'a list of words, such as ["python3", "mine.py"]');
  }
  if (typeof unbiased !== "boolean") throw unexpected("unbiased", unbiased, "true if E[x] = y, and otherwise false");
  if (!areWords(inputs)) throw unexpected("inputs", inputs, "a list of paths");
  if (!areWords(honours)) throw unexpected("honours", honours, "a list");
  for (const feature of honours) checkChoice(feature, "a feature in honours", FEATURES);
  return {
    name,
    summary: options.summary ?? `runs ${command.join(" ")}`,
    unbiased,
    honours,
    program: { command, inputs },
    round: (system, random, given) => answerOf(command, programInput(name, system, random, given), system.n),
  };
}

/** What the program reads. */
export function programInput(name: string, ...[{ problem }, random, given]: Parameters<Method["round"]>): string {
  if (!problem) throw new InputError(`${name} runs a program, so it must be called through round`);
  return problemText(problem, given as Priorities, randomIndex(random, SEEDS));
}

function areWords(given: unknown): boolean {
  return Array.isArray(given) && given.every((word) => typeof word === "string");
}

function answerOf([program, ...args]: readonly string[], problem: string, n: number): Uint8Array {
  const cwd = experimentFolder.getStore() ?? resolve();
  const ran = spawnSync(program, args, { cwd, input: `${problem}\n`, encoding: "utf8", maxBuffer: MOST_OUTPUT_BYTES });
  // A line that only points at the one above means nothing once they are joined.
  const lines = (ran.stderr ?? "").split(/[\r\n]/).filter((line) => !/^[\s^~]*$/.test(line));
  const said = lines.map((line) => line.trim()).join(" | ");
  const fault = (what: string): Error => {
    const ending = said.length > MESSAGE_LENGTH ? `…${said.slice(-MESSAGE_LENGTH)}` : said;
    return new ProgramError(`${[program, ...args].join(" ")} ${what}${ending && `: ${ending}`}`);
  };
  const code = (ran.error as NodeJS.ErrnoException | undefined)?.code;
  if (code === "ENOENT")
    throw fault(`could not start, as there is no program ${show(program)} on the PATH or in ${cwd}`);
  if (code === "ENOBUFS") throw fault(`printed more than ${MOST_OUTPUT_BYTES / 2 ** 20} MiB`);
  // A program may end before it has read all its input.
  if (ran.error && code !== "EPIPE" && code !== "EOF") throw fault(`could not start (${code ?? ran.error.message})`);
  if (ran.signal) throw fault(`was ended by ${ran.signal}`);
  if (ran.status !== 0) {
    const printed = said || !ran.stdout.trim() ? "" : `, and printed ${show(ran.stdout.trim())}`;
    throw fault(`ended with status ${ran.status}${printed}`);
  }
  const x = parsed(ran.stdout);
  if (!Array.isArray(x)) {
    const printed = strayPart(ran.stdout);
    throw fault(
      `printed ${printed ? show(printed) : "nothing"}; expected one JSON array, with any other output on standard error`,
    );
  }
  if (x.length !== n) throw fault(`printed ${x.length} values; expected ${n}, one for each variable`);
  const i = x.findIndex((value) => ![0, 1, false, true].includes(value));
  if (i >= 0) throw fault(`printed ${show(x[i])} for x[${i}]; expected 0 or 1`);
  if (ran.stderr) process.stderr.write(ran.stderr);
  return Uint8Array.from(x, Number);
}

/** The first line that is no array, or else all the output. */
function strayPart(output: string): string {
  return (output.split("\n").find((line) => line.trim() && !Array.isArray(parsed(line))) ?? output).trim();
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}
