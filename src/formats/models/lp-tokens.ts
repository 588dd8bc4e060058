// The words of a file in CPLEX's LP format.
import { type InputError, unexpected } from "../../problem/errors.js";
import { linesOf, type Source } from "../text/source.js";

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

// A keyword opens a line. Followed by a colon or an operator it is a name, as in "max: x <= 4" and "bin + y >= 1".
const SECTION = new RegExp(`^(?:${SECTIONS.map(([, word]) => `(${word})`).join("|")})(?=$|\\s)`, "i");
const NAME = String.raw`[^\s\d.,+\-*^<>=:;[\]\\/%][^\s+\-*^<>=:\\]*`;
const NUMBER = String.raw`\d+/\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?(?![^\s<>=])`;
const TOKEN = new RegExp(String.raw`\s*(?:(${NUMBER})|(${NAME})(\s*:)?|([+-])|(=?[<>]=?|==?)|(\S+))`, "iy");

export function tokensOf(source: Source): Tokens {
  const stream = scan(source.text);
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

function* scan(text: string): Generator<Token, never> {
  let last = 1;
  let opened = false;
  for (const [whole, line] of linesOf(withoutBlocks(text))) {
    last = line;
    const code = whole.split("\\", 1)[0].trim();
    let rest = code.replace(/[−–]/g, "-").replace(/≤/g, "<=").replace(/≥/g, ">=");
    const section = SECTION.exec(rest);
    if (section && (!opened || !/^\s*[:+<>=-]/.test(rest.slice(section[0].length)))) {
      opened = true;
      yield { kind: "section", text: SECTIONS[section.slice(1).findIndex(Boolean)][0], line };
      rest = rest.slice(section[0].length);
    }
    for (let at = 0; at < rest.length; ) {
      TOKEN.lastIndex = at;
      const [all, number, name, colon, sign, sense, other] = TOKEN.exec(rest) as RegExpExecArray;
      at += all.length;
      if (number) yield { kind: "number", text: number, line };
      else if (name) yield { kind: colon ? "label" : "name", text: name, line };
      else if (sense) yield { kind: "sense", text: sense.replace(/=/g, "") || "=", line };
      else yield { kind: sign ? "sign" : "other", text: sign ?? other, line };
    }
  }
  for (;;) yield { kind: "section", text: "eof", line: last };
}

/** A comment runs from a backslash to the end of its line, or from \* to *\. This blanks the second kind. */
function withoutBlocks(text: string): string {
  return text.replace(/\\\*[^\\]*\*\\/g, (comment) => comment.replace(/[^\n]+/g, " "));
}
