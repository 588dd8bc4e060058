// What the commands print and write. Results go to standard output, and all else to standard error.
import type { Cell } from "../formats/tables/csv.js";
import { checkEnding, type Delimited, delimitedFor } from "../formats/text/endings.js";
import { type Content, checkOutputs, writeOutput } from "../formats/text/files.js";
import { extensionOf } from "../formats/text/source.js";
import type { RoundingFlags } from "./options.js";

/** The version of the objects that --json prints. */
const JSON_VERSION: number = 1;

/** A command's result in each of its forms. Only those that the flags ask for are made. */
export interface Outcome {
  summary(): string;
  json(): object;
  /** For any --out but a .json file, which gets `json()`. */
  out(): Content | Delimited;
  report(): string | Promise<string>;
}

/**
 * Call it before the work: it refuses an --out or --report that cannot be written, or that is one of the inputs.
 * `endings` are the formats that the command writes besides tables and JSON.
 */
export function guardOutputs(
  flags: RoundingFlags,
  inputs: readonly (string | undefined)[],
  endings: readonly string[] = [],
): void {
  checkEnding("--out", flags.out ?? "", ["csv", "tsv", "json", ...endings]);
  checkEnding("--report", flags.report ?? "", ["html", "htm"]);
  const given = (paths: readonly (string | undefined)[]): string[] => paths.filter((path) => path !== undefined);
  checkOutputs(given([flags.out, flags.report]), given(inputs));
}

/** Writes --out and --report, then prints the JSON or the summary, which opens with how each table was read. */
export async function deliver(flags: RoundingFlags, outcome: Outcome): Promise<void> {
  if (flags.out !== undefined) {
    const content = extensionOf(flags.out) === "json" ? `${toJson(outcome.json())}\n` : outcome.out();
    const isTable = typeof content === "object" && "delimiter" in content;
    writeOutput(
      flags.out,
      isTable ? delimitedFor(flags.out, content as Delimited, flags.delimiter !== undefined) : content,
    );
  }
  if (flags.report !== undefined) writeOutput(flags.report, await outcome.report());
  console.log(flags.json ? toJson(outcome.json()) : [...(flags.readings ?? []), outcome.summary()].join("\n"));
  for (const path of [flags.out, flags.report]) if (path !== undefined) console.error(`Wrote ${path}`);
}

/** One line of JSON with its version, and typed arrays as plain ones. */
export function toJson(result: object): string {
  return JSON.stringify({ version: JSON_VERSION, ...result }, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
}

/** Up to seven significant digits, and every digit of a whole number. */
export function formatNumber(value: number): string {
  return String(Math.abs(value) >= 1e7 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** "1 row", "2,896 rows". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** A name from a user's file without the control characters that a terminal would obey. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

/** Aligned columns, indented: text to the left, and numbers to the right. */
export function formatTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const lines = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : printable(cell))),
  );
  const widths = header.map((_, k) => lines.reduce((most, line) => Math.max(most, line[k].length), 0));
  const numeric = header.map((_, k) => rows.some((row) => typeof row[k] === "number"));
  const pad = (cell: string, k: number): string => (numeric[k] ? cell.padStart(widths[k]) : cell.padEnd(widths[k]));
  return lines.map((line) => `  ${line.map(pad).join("  ")}`.trimEnd()).join("\n");
}
