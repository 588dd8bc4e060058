// The options that `round`, `sample`, `tree`, `route` and `check` share. This file loads nothing heavy: --help needs it.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type DecimalMark, fieldNumber } from "../formats/text/numbers.js";

/** They have the names of ReadOptions, so the flags can go to a reader as they are. */
export interface ReadingFlags {
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly skip?: number;
  readonly header?: boolean;
  readonly sheet?: string;
  /** No flags: a reader tells `onRead` how it read a table, and `readings` keeps that for the summary. */
  readonly onRead?: (sentence: string) => void;
  readonly readings?: ReadonlySet<string>;
}

export interface RoundingFlags extends ReadingFlags {
  readonly method?: string;
  readonly seed: string;
  readonly polish?: boolean;
  readonly effort?: number;
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
}

export interface VerbatimFlags {
  readonly verbatim?: boolean;
}

export interface ProblemFlags extends ReadingFlags {
  readonly point?: string | number;
  readonly pointColumn?: string;
  readonly layout?: "dense" | "triples";
}

/** What the help says of a command's --method and --out. */
export interface RoundingHelp {
  readonly methods: string;
  readonly out: string;
}

/** --method, --seed, --polish, --effort, --out, --report and --json, and then the reading options. */
export function addRoundingOptions(command: Command, help: RoundingHelp): Command {
  command
    .option("--method <name>", help.methods)
    .option("--seed <seed>", "a number or a word: one seed gives one answer", "1")
    .option("--polish", "local search afterwards: smaller violations, but E[x] = y is lost")
    .option("--effort <factor>", "how much work a search may do, as a multiple of its default", positiveNumber)
    .option("--out <file>", help.out)
    .option("--report <file.html>", "write a page with the figures, which works offline")
    .option("--json", "print the result as one JSON object");
  return addReadingOptions(command);
}

/** For a command whose --out is the user's own table. */
export function addVerbatimOption(command: Command): Command {
  return command.option("--verbatim", "write the table's own cells back unchanged, even those that look like formulas");
}

/** What makes a problem of a matrix. `more` ends the help of --point. */
export function addProblemOptions(command: Command, more: string = ""): Command {
  const fileOrNumber = (text: string): string | number => {
    if (existsSync(text)) return text;
    if (/^\d+,\d+$|^[+-]?(?:nan|inf|infinity)$/i.test(text))
      throw new InvalidArgumentError("Expected a number such as 0.5.");
    return Number.isNaN(fieldNumber(text)) ? text : fieldNumber(text);
  };
  const layout = new Option("--layout <layout>", "whether a table is the matrix, or lists row, column and value");
  return command
    .option("--point <file|number>", `the fractional point, or one value for every variable${more}`, fileOrNumber)
    .option("--point-column <name>", "the column of the point's file that holds it")
    .addOption(layout.choices(["dense", "triples"]));
}

export function addReadingOptions(command: Command): Command {
  const readings = new Set<string>();
  return command
    .setOptionValue("readings", readings)
    .setOptionValue("onRead", (sentence: string) => readings.add(sentence))
    .optionsGroup("For a file that can be read in two ways:")
    .option("--sheet <name>", "the sheet of an .xlsx workbook, by name or by number from 1")
    .option("--encoding <name>", "its code page, such as windows-1251")
    .option("--delimiter <character>", "what separates its cells: a character, tab or space")
    .addOption(new Option("--decimal <mark>", "its decimal mark").choices(["point", "comma"]))
    .option("--skip <lines>", "the number of lines above its table", wholeNumber)
    .option("--header", "its first line names the columns")
    .option("--no-header", "its first line is data")
    .optionsGroup("Options:");
}

/** Ends the help with commands to try. In an installed package, "data/" becomes the path to the package's own. */
export function addExamples(command: Command, ...examples: readonly string[]): Command {
  return command.addHelpText("after", () => {
    const data = relative(".", fileURLToPath(new URL("../../data", import.meta.url))) || ".";
    const locate = (file: string): string => {
      const path = existsSync(file) ? file : data + file.slice("data".length);
      return /\s/.test(path) ? `"${path}"` : path;
    };
    const lines = examples.map((example) => `  ${example.replace(/(?<= )data\/\S+/g, locate)}`);
    return `\n${examples.length > 1 ? "Examples" : "Example"}:\n${lines.join("\n")}`;
  });
}

/** An option's parser that takes 0.25, 1/4 and 25%. */
export function numberParser(expected: string, holds: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = fieldNumber(text);
    if (Number.isNaN(value) || !holds(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

type Parser = (text: string) => number;

const anyNumber: Parser = numberParser("a number", () => true);
export const positiveNumber: Parser = numberParser("a number above 0", (value) => value > 0);
export const nonNegativeNumber: Parser = numberParser("a number, at least 0", (value) => value >= 0);
export const wholeNumber: Parser = numberParser(
  "a whole number, at least 0",
  (value) => Number.isSafeInteger(value) && value >= 0,
);

export const positiveWhole: Parser = numberParser(
  "a whole number, at least 1",
  (value) => Number.isSafeInteger(value) && value >= 1,
);

/** For "--balance a,b --balance c". */
export function nameList(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Expected names with commas between them.");
  return [...earlier, ...names];
}

/** For "--budget cost=100 --budget delay=20". */
export function namedNumber(text: string, earlier: readonly [string, number][] = []): [string, number][] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("Expected COLUMN=NUMBER.");
  return [...earlier, [text.slice(0, at).trim(), anyNumber(text.slice(at + 1))]];
}
