// JSON in, checked against a schema, with errors in the same form as everywhere else.
import type { core, ZodType } from "zod";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { zod } from "./libraries.js";
import { checkLimit, LIMITS } from "./limits.js";
import { fieldNumber } from "./numbers.js";
import { openingOf, placeAt, type Source } from "./source.js";

/** The version of our JSON formats. A file may leave it out. */
export const FORMAT_VERSION: 1 = 1;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text in quotes",
  array: "an array",
  object: "an object",
};

export function looksLikeJson(source: Source): boolean {
  return /^[[{]/.test(openingOf(source));
}

export function parseJson(source: Source): unknown {
  checkShape(source);
  const { name, text } = source;
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = positionOf(message, text);
    const place = position < 0 ? name : placeAt(name, text, position);
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/s, "").replace(/[\s\p{Cc}]+/gu, " ");
    throw new InputError(`${place} is not valid JSON: ${cause}`);
  }
}

/** Where a syntax error is, or −1. Its message has either the position, or the ten characters on each side. */
function positionOf(message: string, text: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const [, cut, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message) ?? [];
  return cut ? text.indexOf(excerpt) + 10 : -1;
}

/** A JSON number, or text such as "1/3" and "25%". */
export function numberSchema(): ZodType<number> {
  const { z } = zod();
  const parse = (value: unknown): unknown => {
    const number = typeof value === "string" ? fieldNumber(value) : NaN;
    return Number.isNaN(number) ? value : number;
  };
  return z.preprocess(parse, z.number("a finite number"));
}

/** The value, if it fits the schema. `root` is its place in the file, such as "matroid". */
export function checkJson<Value>(name: string, value: unknown, schema: ZodType<Value>, root: string = ""): Value {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const issue = mainIssue(result.error.issues);
  const steps = issue.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  const path = (root + steps.join("")).replace(/^\./, "");
  const place = path ? `${name}: ${path}` : name;
  if (issue.code === "unrecognized_keys") throw new InputError(`${place} has the unknown field ${show(issue.keys[0])}`);
  const expected = issue.message.replace(/^(?:Invalid \w+|Too \w+): expected |, received .*/g, "");
  const wanted = TYPE_NAMES[expected] ?? expected;
  // A discriminated union names the field, but gives the object around it.
  const field = issue.code === "invalid_union" ? issue.discriminator : undefined;
  const found = field ? (issue.input as Record<string, unknown>)[field] : issue.input;
  if (found === undefined) throw new InputError(`${place} is missing; expected ${wanted}`);
  throw unexpected(place, found, wanted);
}

/** A misspelt field explains the other faults. In a union, the choice of the value's own type is the one meant. */
function mainIssue(issues: readonly core.$ZodIssue[]): core.$ZodIssue {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code !== "invalid_union") return issue;
  const wrongType = ["invalid_type", "invalid_union", "invalid_value", "custom"];
  const [meant] = issue.errors
    .filter(([first]) => first.path.length > 0 || !wrongType.includes(first.code))
    .sort((a, b) => a.length - b.length);
  if (!meant) return issue;
  const inner = mainIssue(meant);
  return { ...inner, path: [...issue.path, ...inner.path] };
}

/** Refuses deep nesting, too many values, and a field given twice, of which JSON.parse would keep the last. */
function checkShape({ name, text }: Source): void {
  const open: (Set<string> | undefined)[] = [];
  let [commas, lists] = [0, 0];
  let lastString = "";
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
      lastString = text.slice(start + 1, at);
    } else if (character === ",") commas++;
    else if (character === "]" || character === "}") open.pop();
    else if (character === "[" || character === "{") {
      checkLimit(name, ++lists, "arrays and objects or more", LIMITS.dimension);
      open.push(character === "{" ? new Set() : undefined);
      if (open.length > LIMITS.nesting) {
        checkLimit(placeAt(name, text, at), open.length, "levels of brackets", LIMITS.nesting);
      }
    } else if (character === ":") {
      const fields = open.at(-1);
      if (fields?.has(lastString)) throw new InputError(`${placeAt(name, text, at)} repeats ${show(lastString)}`);
      fields?.add(lastString);
    }
  }
  checkLimit(name, commas, "values", LIMITS.cells);
}
