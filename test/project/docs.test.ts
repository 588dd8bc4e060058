// Runs the examples of each page as they are written and in order, in a copy of the project. A command must end with
// status 0, or with the one that its comment names ("# status 3"). What cannot run here is listed in ELSEWHERE
// and SKETCHES.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createProgram } from "../../dist/cli/program.js";
import { examplesOf, PAGES, root } from "./pages.js";

const DROUND = "(?:dround|npx dround|npm run dround --)";
const EXPERIMENT = `(?:${DROUND} experiment|npm run experiment)`;

/** Commands that take too long or need more than Node, and what runs them instead. Their words are still checked. */
const ELSEWHERE = [
  [`${EXPERIMENT}.* --slurm `, "test/slurm/slurm.test.ts"],
  [`${EXPERIMENT}.* mine\\.(?:json|ts)`, "test/suite/docs.test.ts"],
  [`${DROUND} (?:compare|plot|trial) runs/mine`, "test/suite/docs.test.ts"],
  [`${EXPERIMENT}(?!.* --list)`, "test/suite/command.test.ts"],
  [`(?:${DROUND} reproduce|npm run reproduce)`, ".ci/run"],
  // With no folder, it draws every stored experiment.
  [`${DROUND} plot *(?:#|$)`, "test/plots/plot-command.test.ts"],
  ["npm run lab", "test/notebooks/browser.test.ts"],
  ["npm run notebooks", "test/notebooks/execute.test.ts"],
  ["npm run data", "test/cli/examples.test.ts"],
  ["npm (?:test|ci|run (?:build|lint|typecheck|test:\\w+))", ".ci/run"],
  ["(?:npm (?:install|pack)|git clone)", "test/package/installed.test.ts"],
  // No test measures time. Each benchmark checks its own answers.
  ["npm run bench", "src/bench/main.ts"],
].map(([pattern, by]) => ({ pattern: new RegExp(`^${pattern}`), by }));

/** The pages with code in a plain block, and the test of what it shows. Its types or its words are still checked. */
const SKETCHES = {
  // It needs the native HiGHS.
  "docs/models.md": "test/formats/model.test.ts",
  // It needs a notebook's kernel.
  "docs/notebooks.md": "test/notebooks/execute.test.ts",
};

/** Each way of typing the command goes to `main`. No other use of npm or npx gets through. */
const PRELUDE = `set -eo pipefail
dround() { main "$@"; }
npx() { [ "$1" = dround ] && main "\${@:2}"; }
npm() {
  [ "$1" = run ] && { [ $# = 2 ] || [ "$3" = -- ]; } || return 127
  case $2 in
    dround) main "\${@:4}" ;;
    experiment | reproduce) main "$2" "\${@:4}" ;;
    *) return 127 ;;
  esac
}`;

const scratch = mkdtempSync(join(tmpdir(), "dround-docs-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const folderOf = (page) => join(scratch, basename(page, ".md"));
/** Beside the notebooks, whose cells import ../dist. */
const programOf = (page, { line, language }) => join(folderOf(page), "notebooks", `line-${line}.${language}`);
const run = (cwd, program, ...args) => spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
const shell = (cwd, main, code) => run(cwd, "bash", "-c", `${PRELUDE}\nmain() { ${main}; }\n${code}`, process.execPath);

const pages = PAGES.map((page) => ({ page, examples: examplesOf(page) })).filter(({ examples }) => examples.length > 0);
let compiled = null;

beforeAll(() => {
  mkdirSync(join(scratch, "node_modules"));
  symlinkSync(root, join(scratch, "node_modules/discrepancy-rounding"));
  symlinkSync(join(root, "node_modules/@types"), join(scratch, "node_modules/@types"));
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  const typed = [];
  for (const { page, examples } of pages) {
    const folder = folderOf(page);
    mkdirSync(join(folder, "notebooks"), { recursive: true });
    symlinkSync(join(root, "dist"), join(folder, "dist"));
    for (const name of ["data", "experiments", "results"]) {
      cpSync(join(root, name), join(folder, name), { recursive: true });
    }
    for (const example of examples.filter(({ language }) => language !== "sh")) {
      // Only a notebook's kernel knows this name, so a sketch's types are checked against the file behind it.
      const code = example.isSketch
        ? example.code.replace("discrepancy-rounding/lab", "../dist/lab/index.js")
        : example.code;
      writeFileSync(programOf(page, example), code);
      if (example.language === "ts") typed.push(programOf(page, example));
    }
  }
  const options = "--strict --skipLibCheck --module nodenext --target es2023 --types node --pretty false".split(" ");
  compiled = run(scratch, process.execPath, join(root, "node_modules/typescript/bin/tsc"), ...options, ...typed);
});

/** Checks all that can be checked of a command without running it: its script, its flags and the names that it gives. */
async function checkWords(code) {
  const [tool, verb, script, ...rest] = code.replace(/\s+#.*/, "").split(/\s+/);
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  if (tool === "npm" && verb === "run") expect(Object.keys(scripts)).toContain(script);
  if (tool === "npm" && script === "bench") {
    const names =
      rest
        .join(" ")
        .replace(/^--( |$)|--(data|python) \S+/g, "")
        .match(/\S+/g) ?? [];
    for (const name of names) expect(existsSync(join(root, `src/bench/cases/${name}.ts`)), name).toBe(true);
  }
  if (!new RegExp(`^(?:${DROUND}|npm run (?:experiment|reproduce))`).test(code)) return;
  const { status, stdout } = shell(scratch, String.raw`printf '%s\0' "$@"`, code);
  expect(status).toBe(0);
  const args = stdout.split("\0").slice(0, -1);
  const program = await createProgram();
  let names = [];
  for (const command of program.commands) command.action(() => (names = command.args));
  // What follows "--" is for sbatch.
  await program.parseAsync(args.includes("--") ? args.slice(0, args.indexOf("--")) : args, { from: "user" });
  for (const name of names.filter((name) => name !== "all" && !/[./]/.test(name))) {
    expect(existsSync(join(root, `experiments/${name}.ts`)), name).toBe(true);
  }
}

it("the TypeScript examples have no type errors", () => {
  expect([compiled.stdout, compiled.status]).toEqual(["", 0]);
});

it("each test that stands in for a command exists", () => {
  const named = [...ELSEWHERE.map(({ by }) => by), ...Object.values(SKETCHES)];
  expect(named.filter((file) => !existsSync(join(root, file)))).toEqual([]);
});

describe.each(pages)("$page", ({ page, examples }) => {
  for (const example of examples) {
    const { line, language, code } = example;
    const elsewhere = language === "sh" && ELSEWHERE.find(({ pattern }) => pattern.test(code));
    if (example.isSketch) {
      it(`line ${line}: a sketch is left to ${SKETCHES[page]}`, async () => {
        expect(Object.keys(SKETCHES)).toContain(page);
        if (language === "sh") await checkWords(code);
      });
    } else if (elsewhere) {
      it(`line ${line}: ${code} is well formed, and left to ${elsewhere.by}`, () => checkWords(code));
    } else if (language === "sh") {
      it(`line ${line}: ${code} runs`, () => {
        const { status, stdout, stderr } = shell(folderOf(page), '"$0" dist/cli/main.js "$@"', code);
        expect(status, stdout + stderr).toBe(Number(/#.*\bstatus (\d)/.exec(code)?.[1] ?? 0));
      });
    } else {
      it(`line ${line}: the program runs`, () => {
        const { status, stderr } = run(folderOf(page), process.execPath, programOf(page, { line, language: "js" }));
        expect(status, stderr).toBe(0);
      });
    }
  }
});
