// Runs commands in the tests' own process, which loads the product once. What depends on a process of its own, such as
// pipes, signals and memory, is tested with one: see outputs.test.ts, memory.test.ts and the docs' examples.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, onTestFinished, vi } from "vitest";
import { runCommand } from "../../src/cli/run.js";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Gives the exit status, and what was printed. */
export async function droundHere(cwd, args, env: Record<string, string> = {}) {
  const printed = { stdout: "", stderr: "" };
  const collect = (stream, end) => (text) => {
    printed[stream] += text + end;
    return true;
  };
  const spies = [
    vi.spyOn(console, "log").mockImplementation(collect("stdout", "\n")),
    vi.spyOn(console, "error").mockImplementation(collect("stderr", "\n")),
    vi.spyOn(process.stdout, "write").mockImplementation(collect("stdout", "")),
    vi.spyOn(process.stderr, "write").mockImplementation(collect("stderr", "")),
  ];
  const [folder, argv] = [process.cwd(), process.argv];
  process.chdir(cwd);
  process.argv = [process.execPath, MAIN, ...args];
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    await runCommand();
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
    process.chdir(folder);
    process.argv = argv;
    process.exitCode = undefined;
  }
}

/** A folder with a copy of data/ that lasts for one file of tests, and the command run inside it. */
export function scratch() {
  const cwd = mkdtempSync(join(tmpdir(), "dround-cli-"));
  cpSync(new URL("../../data", import.meta.url), join(cwd, "data"), { recursive: true });
  afterAll(() => rmSync(cwd, { recursive: true }));
  return {
    dround: (line) => droundHere(cwd, line.split(" ")),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
  };
}

/** A folder of files that lasts for one test, and the command run inside it. */
export function folderWith(files) {
  const cwd = mkdtempSync(join(tmpdir(), "dround-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return { path, dround: (...args) => droundHere(cwd, args) };
}
