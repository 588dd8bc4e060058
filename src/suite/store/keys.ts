// The key under which a finished trial is kept: a hash of all that its outcome can depend on, the code included.
// So there is no version number to remember, and a trial from other code, data or settings is never taken for this one.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fileError } from "../../formats/text/source.js";
import type { Plan } from "../run/plan.js";
import { pathsOf } from "../run/trial.js";
import { digest } from "../summarise/cells.js";

/** The parts of the package that no trial runs. */
const PRESENTATION = /^(bench|cli|examples|lab|plots)[\\/]/;

/** The libraries whose arithmetic reaches the results. */
const LIBRARIES = ["highs", "seedrandom", "simple-statistics", "tinyqueue"];

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g;

export function trialKeys(plan: Plan): string[] {
  const code = libraryCode();
  const { file } = plan.source;
  const ownCode = file && plan.trials.some(({ own }) => own) && digest([...withImports(file, new Set())].map(hashFile));
  const hashes = new Map<string, string>();
  return plan.trials.map((trial) => {
    const paths = Object.values(pathsOf(plan, trial));
    for (const path of paths) if (!hashes.has(path)) hashes.set(path, hashFile(path));
    const { id, solver, methodSeed, own } = trial;
    const data = paths.map((path) => hashes.get(path));
    return digest([code, own && ownCode, data, id, methodSeed, solver.options, [...plan.metrics.keys()]]);
  });
}

function libraryCode(): string {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const modules = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extname(import.meta.url)) && !PRESENTATION.test(name))
    .sort()
    .map((name) => join(root, name));
  const { resolve: entryOf } = createRequire(import.meta.url);
  return digest([...modules, ...LIBRARIES.map((name) => entryOf(name))].map(hashFile));
}

/** The file and all that it imports by relative paths. */
function withImports(file: string, found: Set<string>): Set<string> {
  found.add(file);
  for (const [, specifier] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
    const path = resolve(dirname(file), specifier);
    const spellings = [
      path,
      path.replace(/js$/, "ts"),
      ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => path + end),
    ];
    const imported = spellings.find(isFile);
    if (imported && !found.has(imported)) withImports(imported, found);
  }
  return found;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function hashFile(path: string): string {
  try {
    return createHash("sha256").update(readFileSync(path)).digest("hex");
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}
