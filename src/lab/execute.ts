// Runs a notebook from top to bottom in a new tslab kernel.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { InputError, unexpected } from "../problem/errors.js";
import { formatNotebook, joined, type Notebook } from "./notebook.js";
import { type Jupyter, ROOT } from "./python.js";

const FOLDER = join(ROOT, "notebooks");

/** From standard input to standard output. The time limit, in seconds for a cell, only stops a hang. */
const EXECUTE = `
import sys, nbclient, nbformat
notebook = nbformat.read(sys.stdin, as_version=4)
nbclient.NotebookClient(notebook, timeout=900, startup_timeout=300, iopub_timeout=60).execute()
nbformat.write(notebook, sys.stdout)`;

/** The paths of the project's notebooks: all of them, or those whose names hold one of the words. */
export function findNotebooks(words: readonly string[] = []): string[] {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".ipynb"));
  const matching = (word: string): string[] => {
    const found = names.filter((name) => name.includes(basename(word)));
    if (found.length === 0) throw unexpected("the notebook", word, `part of one of ${names.join(", ")}`);
    return found;
  };
  return [...new Set(words.length > 0 ? words.flatMap(matching) : names)].sort().map((name) => join(FOLDER, name));
}

function readNotebook(path: string): string {
  try {
    return formatNotebook(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    throw new InputError(`${basename(path)} is not a notebook: ${(error as Error).message}`);
  }
}

/** The notebook's text with fresh outputs. A cell that fails, or writes to standard error, is an error. */
export async function executeNotebook(path: string, { python, env }: Jupyter): Promise<string> {
  const source = readNotebook(path);
  const run = promisify(execFile)(python, ["-c", EXECUTE], {
    cwd: dirname(path),
    env: { ...env, PYTHONUTF8: "1" },
    maxBuffer: Infinity,
  });
  // If Python stops before it has read all this, its exit status tells why.
  run.child.stdin?.on("error", () => {}).end(source);
  const { stdout } = await run.catch(({ stderr, message }: { stderr?: string; message: string }) => {
    const report = stripVTControlCharacters(stderr || message);
    throw new InputError(`${basename(path)} failed: ${report.split("CellExecutionError: ").at(-1)?.trim()}`);
  });
  const notebook: Notebook = JSON.parse(stdout);
  for (const [index, { outputs = [] }] of notebook.cells.entries()) {
    const errors = outputs.filter(({ name }) => name === "stderr").map(({ text }) => joined(text));
    if (errors.length > 0) throw new InputError(`${basename(path)} failed in cell ${index + 1}: ${errors.join("")}`);
  }
  return formatNotebook(notebook);
}
