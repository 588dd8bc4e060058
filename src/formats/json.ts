// JSON in, checked against a schema, with errors in the same form as everywhere else.
import type { core, ZodType } from "zod";
import { InputError, show, unexpected } from "../problem/errors.js";
import { zod } from "./libraries.js";
import { checkLimit, LIMITS } from "./limits.js";
import { fieldNumber } from "./numbers.js";
import { placeAt, type Source } from "./text.js";

/** The version of our JSON formats. A file may leave it out. */
export const FORMAT_VERSION: 1 = 1;

export function looksLikeJson({ text }: Source): boolean {
  return /^\s*[[{]/.test(text);
}

export function parseJson(source: Source): unknown {
  checkShape(source);
  const { name, text } = source;
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const place = position === undefined ? name : placeAt(name, text, Number(position));
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/s, "").replace(/[\s\p{Cc}]+/gu, " ");
    throw new InputError(`${place} is not valid JSON: ${cause}`);
  }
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
  if (issue.input === undefined) throw new InputError(`${place} is missing; expected ${expected}`);
  throw unexpected(place, issue.input, expected);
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
  let commas = 0;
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
  checkLimit(name, commas, "values", LIMITS.entries);
}
