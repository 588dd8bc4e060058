// The examples in the README and the docs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Blocks that show data or output. Any other language must be one that is run. */
const SHOWN = ["json", "csv", "latex", "tex", "math"];

/** A page's commands and programs, in order. A program with no import goes on from the one before it. */
export function examplesOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  let program = "";
  return [...text.matchAll(/^( *)```(\w*).*\n([\s\S]*?)^\1```/gm)].flatMap(({ 2: language, 3: code, index }) => {
    const line = text.slice(0, index).split("\n").length + 1;
    if (language === "ts" || language === "js") {
      program = /^\s*import /m.test(code) ? code : program + code;
      return [{ line, language, code: program }];
    }
    if (language === "sh") return commandsOf(code, line);
    // Code that is set as plain text cannot run as it stands, but must not go unseen.
    if (language === "text" || language === "") {
      if (/^\s*import /m.test(code)) return [{ line, language: "ts", code, isSketch: true }];
      if (!/^\s*(?:dround|npm|npx) /m.test(code)) return [];
      return commandsOf(code, line).map((command) => ({ ...command, isSketch: true }));
    }
    if (SHOWN.includes(language)) return [];
    throw new Error(`${page}, line ${line - 1} opens a block of "${language}", which no test runs; use sh, ts or text`);
  });
}

/** One command a line, or more lines if it has a backslash at the end or a here-document. */
function commandsOf(code, firstLine) {
  const commands = code.matchAll(/^ *(?:.*<<'?(\w+)'?.*\n[\s\S]*?^\1$|[^\s#](?:.*\\\n)*.*)/gm);
  return Array.from(commands, ({ 0: command, index }) => ({
    line: firstLine + code.slice(0, index).split("\n").length - 1,
    language: "sh",
    code: command.trim(),
  }));
}
