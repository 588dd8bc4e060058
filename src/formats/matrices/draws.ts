// Several answers to one problem in one file: a table with the columns x_1, x_2 and so on, or the list `draws` of --json.
import { InputError } from "../../problem/errors.js";
import { readAnswer } from "../answer.js";
import { findColumn, numberColumn, textColumn } from "../tables/columns.js";
import { defuse, delimiterFor, toCsv } from "../tables/csv.js";
import { parseTable } from "../tables/table.js";
import { checkJson, looksLikeJson, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import type { Input } from "../text/options.js";
import { readSource } from "../text/source.js";

/** A line for each variable, and a column for each answer. */
export function* drawsText(
  path: string,
  columns: readonly string[],
  answers: readonly Uint8Array[],
  names?: readonly string[],
): Iterable<string> {
  const delimiter = delimiterFor(path);
  yield toCsv([names ? ["variable", ...columns] : columns], delimiter);
  for (let i = 0; i < answers[0].length; i++) {
    const bits = answers.map((x) => x[i]);
    yield names ? toCsv([[names[i], ...bits]], delimiter) : `${bits.join(delimiter)}\n`;
  }
}

/** Every answer in a file, which may also be any file of one answer. */
export function readDraws(
  input: Input,
  variables: { readonly n: number; readonly names?: readonly string[] },
): Float64Array[] {
  const source = readSource(input, {});
  if (looksLikeJson(source)) {
    const { z } = zod();
    const { draws } = parseJson(source) as { draws?: unknown };
    const schema = z.array(z.object({ x: z.array(z.number()).length(variables.n) })).min(1);
    if (Array.isArray(draws))
      return checkJson(source.name, draws, schema, "draws").map(({ x }) => Float64Array.from(x));
  } else if (isHeadedByDraws(source.text, variables.names)) {
    const table = parseTable(source, { header: true });
    const labels = findColumn(table, "variable") === undefined ? undefined : textColumn(table, "variable");
    const { names } = variables;
    if (names && labels?.some((label, i) => defuse(label.normalize()) !== defuse(names[i]?.normalize() ?? ""))) {
      throw new InputError(`${source.name} has several draws, so its variables must be the problem's, in their order`);
    }
    return table.columns.flatMap((heading, k) => (/^x_\d+$/.test(heading) ? [numberColumn(table, k)] : []));
  }
  return [readAnswer({ name: source.name, content: source.bytes }, variables, { encoding: "utf-8" })];
}

/** One answer may also be a line under the variables' names, and those may be x_1, x_2 and so on. */
function isHeadedByDraws(text: string, names?: readonly string[]): boolean {
  return (
    /^"?variable"?[,;\t]"?x_1\b/.test(text) ||
    (/^"?x_1\b/.test(text) && !names && text.trim().split("\n", 3).length > 2)
  );
}
