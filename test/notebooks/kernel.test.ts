// What a front end hears from the kernel. One kernel, in a folder outside the project, runs all the cells.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ensureJupyter, ROOT } from "../../src/lab/python.js";

/** Sends each cell as soon as the one before it has ended. */
const CLIENT = `
import json, sys
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="tslab", startup_timeout=300, stdout=sys.stderr)
heard = {}
try:
    for name, code in json.load(sys.stdin).items():
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=300)["content"]
        heard[name] = {"reply": reply, "outputs": [{"type": m["msg_type"], **m["content"]} for m in messages]}
finally:
    manager.shutdown_kernel(now=True)
json.dump(heard, sys.stdout)`;

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => readFileSync(join(ROOT, page), "utf8"));

/** Each value that the docs import, and where from. */
const imported = new Map(
  [...pages.join("\n").matchAll(/^import \{([^}]*)\} from ("discrepancy-rounding[^"]*")/gm)].flatMap(
    ([, names, from]) =>
      names
        .split(",")
        .map((name) => [name.trim(), from])
        .filter(([name]) => /^\w+$/.test(name)),
  ),
);

const CELLS = {
  imports: `${[...imported].map(([name, from]) => `import { ${name} } from ${from};`).join("\n")}
    [${[...imported.keys()]}].filter(Boolean).length`,
  example: /```text\n([^`]*)```/.exec(readFileSync(join(ROOT, "docs/notebooks.md"), "utf8"))[1],
  byPath: `import { round as same } from ${JSON.stringify(join(ROOT, "dist/index.js"))}; same === round`,
  defined: "interface Unused {\n  a: 1;\n}\nfunction mine(y: number[]) {\n  return round({ y, rows: [] });\n}",
  called: "const fine = 1;\n\nmine([2]);",
  awaited: "await new Promise((go) => setTimeout(go, 1));\nconst list: any = null;\nlist.length;",
  mistyped: 'const y = [0.5];\nround({ y, rows: "none" });',
  text: 'throw "first";',
  next: "6 * 7",
  early: 'import { LATE } from "./late"; LATE',
  // The wait lets the compiler's watcher hear of the file before the next cell comes.
  writes: `import { writeFileSync } from "node:fs";
    writeFileSync("late.ts", "export const LATE = 5;");
    await new Promise((go) => setTimeout(go, 500));`,
  after: "7 * 8",
};
const countOf = (name) => Object.keys(CELLS).indexOf(name) + 1;

const scratch = mkdtempSync(join(tmpdir(), "dround-kernel-"));
let heard = null;
beforeAll(async () => {
  const { python, env } = await ensureJupyter();
  const options = { cwd: scratch, env, input: JSON.stringify(CELLS), encoding: "utf8", maxBuffer: Infinity };
  heard = JSON.parse(execFileSync(python, ["-c", CLIENT], options));
});
afterAll(() => rmSync(scratch, { recursive: true }));

const outputs = (name, type) => heard[name].outputs.filter((output) => output.type === type);
const printed = (name) =>
  stripVTControlCharacters(
    outputs(name, "stream")
      .map(({ text }) => text)
      .join(""),
  ).trim();

test("all that the docs import is there, by the package's name, and is the same as by its path", () => {
  expect(new Set(imported.values()).size).toBe(4);
  expect(outputs("imports", "error")).toEqual([]);
  expect(printed("imports")).toBe(String(imported.size));
  expect(printed("byPath")).toBe("true");
});

test("the example in docs/notebooks.md shows an answer", () => {
  expect(outputs("example", "display_data")[0].data["text/plain"]).toContain("maxViolation");
});

test.each([
  ["called", "InputError", /y\[0\]/],
  ["awaited", "TypeError", /null/],
  ["mistyped", "CompileError", /Type 'string' is not assignable/],
  ["text", "Error", /^first$/],
])("the failure of the cell '%s' is in the reply, and is its only output", (name, ename, evalue) => {
  const { reply } = heard[name];
  expect(reply).toMatchObject({ status: "error", ename, evalue: expect.stringMatching(evalue) });
  expect(reply.traceback[0]).toContain(reply.evalue);
  expect(outputs(name, "error")).toEqual([{ type: "error", ename, evalue: reply.evalue, traceback: reply.traceback }]);
  expect(printed(name)).toBe("");
});

test("an error points at the user's own lines, from the innermost outwards", () => {
  const placesIn = (name) => heard[name].reply.traceback.slice(1).join("\n").split("\n");
  const at = (name, line) => [
    `  at cell [${countOf(name)}], line ${line}`,
    `    ${CELLS[name].split("\n")[line - 1].trim()}`,
  ];
  expect(placesIn("called")).toEqual([...at("defined", 5), ...at("called", 3)]);
  expect(placesIn("awaited")).toEqual(at("awaited", 3));
  expect(placesIn("mistyped")).toEqual([...at("mistyped", 2), `${" ".repeat("    round({ y, ".length)}^`]);
  expect(placesIn("text")).toEqual([`  at cell [${countOf("text")}]`]);
});

test("a cell that is sent as soon as another has failed is run", () => {
  expect(printed("next")).toBe("42");
});

test("a file that appears beside the notebook does not stop the compiler", () => {
  expect(heard.early.reply.evalue).toContain("Cannot find module");
  expect(heard.writes.reply.status).toBe("ok");
  expect(heard.after.reply.evalue ?? printed("after")).toBe("56");
});
