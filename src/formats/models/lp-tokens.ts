// The words of a file in CPLEX's LP format.
import { type InputError, show, unexpected } from "../../problem/errors.js";
import { type ReadOptions, warn } from "../text/options.js";
import { linesOf, type Source } from "../text/source.js";
import { unsupported } from "./model-draft.js";

export interface Token {
  readonly kind: "section" | "label" | "number" | "name" | "sign" | "sense" | "other";
  /** A section has its usual name, and a sense is "<", ">" or "=". */
  readonly text: string;
  readonly line: number;
}

export interface Tokens {
  /** The next token. Past the last, it is the section "eof". */
  peek(): Token;
  take(): Token;
  /** The error for the next token. */
  refuse(expected: string): InputError;
}

const SECTIONS: readonly (readonly [string, string])[] = [
  ["minimize", "min(?:imi[sz]e|imum)?"],
  ["maximize", "max(?:imi[sz]e|imum)?"],
  ["constraints", "subject\\s+to|such\\s+that|s\\.t\\.|st\\.?|lazy\\s+constraints"],
  ["bounds", "bounds?"],
  ["generals", "gen(?:erals?)?(?!\\s+constraints)|integers?"],
  ["binaries", "bin(?:ary|aries)?"],
  ["semi-continuous variables", "semi-continuous|semis?"],
  ["special ordered sets", "sos"],
  ["general constraints", "general\\s+constraints"],
  ["end", "end"],
];

const SECTION = new RegExp(`^(?:${SECTIONS.map(([, word]) => `(${word})`).join("|")})(?=$|\\s)`, "i");
const NAME = String.raw`[^\s\d.,+\-*^<>=:;[\]\\/%][^\s+\-*^<>=:\\]*`;
const NUMBER = String.raw`\d+/\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?(?![^\s<>=])`;
const TOKEN = new RegExp(String.raw`\s*(?:(${NUMBER})|(${NAME})(\s*:)?|([+-])|(=?[<>]=?|==?)|(\S+))`, "iy");

export function tokensOf(source: Source, options: ReadOptions): Tokens {
  const stream = scan(source, options);
  let next = stream.next().value;
  return {
    peek: () => next,
    take: () => {
      const token = next;
      next = stream.next().value;
      return token;
    },
    refuse: (expected) => {
      const found = next.kind === "section" && next.text === "eof" ? "the end of the file" : next.text;
      return unexpected(`${source.name}, line ${next.line}: the next word`, found, expected);
    },
  };
}

/** What has been read so far, as far as it tells a heading from a variable of the same name. */
interface Context {
  section?: string;
  previous?: Token["kind"];
  readonly variables: Set<string>;
  /** The variables that the current section has had. */
  readonly listed: Set<string>;
}

function* scan({ name: file, text }: Source, options: ReadOptions): Generator<Token, never> {
  let last = 1;
  const context: Context = { variables: new Set(), listed: new Set() };
  const bare = withoutBlocks(text);
  for (const [whole, line] of linesOf(bare)) {
    last = line;
    const code = whole.split("\\", 1)[0].trim();
    let rest = code.replace(/[−–]/g, "-").replace(/≤/g, "<=").replace(/≥/g, ">=");
    if (rest.includes("->")) throw unsupported(`${file}, line ${line}`, "indicator constraints");
    const keyword = SECTION.exec(rest);
    if (keyword && opensSection(context, keyword[0], rest.slice(keyword[0].length), () => line === lastLineOf(bare))) {
      context.section = SECTIONS[keyword.slice(1).findIndex(Boolean)][0];
      context.previous = "section";
      context.listed.clear();
      yield { kind: "section", text: context.section, line };
      rest = rest.slice(keyword[0].length);
    } else if (keyword?.[0] === rest && isList(context)) {
      warn(options, `${file}, line ${line}: ${show(rest)} is read as the variable of that name, not as a heading`);
    }
    for (let at = 0; at < rest.length; ) {
      TOKEN.lastIndex = at;
      const match = TOKEN.exec(rest) as RegExpExecArray;
      const token = tokenOf(match, line);
      at += match[0].length;
      context.previous = token.kind;
      if (token.kind === "name" && SECTION.test(token.text)) {
        for (const names of [context.variables, context.listed]) names.add(token.text);
      }
      yield token;
    }
  }
  for (;;) yield { kind: "section", text: "eof", line: last };
}

function tokenOf([, number, name, colon, sign, sense, other]: RegExpExecArray, line: number): Token {
  if (number) return { kind: "number", text: number, line };
  if (name) return { kind: colon ? "label" : "name", text: name, line };
  if (sense) return { kind: "sense", text: sense.replace(/=/g, "") || "=", line };
  return { kind: sign ? "sign" : "other", text: sign ?? other, line };
}

/**
 * Whether a keyword at the start of a line is a heading. Beside an operator or a colon it is a name, as in "max: x <= 4" and
 * "bin + y >= 1". So is a variable of the model in "bin free", or in a list of integers that does not have it yet.
 */
function opensSection(context: Context, word: string, after: string, isLast: () => boolean): boolean {
  const { section, previous, variables, listed } = context;
  if (section === undefined) return true;
  if (previous === "sign" || /^\s*[:+<>=-]/.test(after)) return false;
  if (!variables.has(word)) return true;
  if (isList(context)) return listed.has(word) || isLast();
  return !(section === "bounds" && /^\s+free$/i.test(after));
}

/** The number of the last line that is more than a comment. */
function lastLineOf(text: string): number {
  let last = 0;
  for (const [code, line] of linesOf(text)) if (code[0] !== "\\") last = line;
  return last;
}

function isList({ section }: Context): boolean {
  return section === "generals" || section === "binaries";
}

/** A comment runs from a backslash to the end of its line, or from \* to *\. This blanks the second kind. */
function withoutBlocks(text: string): string {
  return text.replace(/\\\*[^\\]*\*\\/g, (comment) => comment.replace(/[^\n]+/g, " "));
}
