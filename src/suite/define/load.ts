// Finds and loads experiment files.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, extname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseJson } from "../../formats/text/json.js";
import { readSource } from "../../formats/text/source.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { watchLoading } from "../run/global-random.js";
import { importsOf } from "../store/dependencies.js";
import type { Experiment } from "./experiment.js";
import { checkExperiment } from "./schema.js";

const BUNDLED = fileURLToPath(new URL("../../../experiments", import.meta.url));
const EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".json"];

export interface Source {
  /** The name of its folder of results. */
  readonly name: string;
  readonly experiment: Experiment;
  readonly file?: string;
  /** The user's modules that called Math.random as they loaded. */
  readonly unseeded?: readonly string[];
}

/** The experiments that come with the package. A file whose name starts with _ holds what they share. */
export function bundledNames(): string[] {
  const files = readdirSync(BUNDLED).filter((file) => file.endsWith(".ts") && !file.startsWith("_"));
  return files.map((file) => basename(file, ".ts")).sort();
}

export async function loadExperiment(nameOrFile: string): Promise<Source> {
  const file = locate(nameOrFile);
  const name = basename(file, extname(file));
  if (name.startsWith(".")) throw unexpected("the file's name", basename(file), "one that does not start with a dot");
  const [given, unseeded] = await watchLoading(async () =>
    extname(file) === ".json" ? parseJson(readSource(nameOrFile)) : importDefault(file, nameOrFile),
  );
  return { name, file, experiment: checkExperiment(nameOrFile, given), ...(unseeded.length > 0 && { unseeded }) };
}

/** Puts `place` before the message of any `InputError` from `work`. */
export function within<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

function locate(nameOrFile: string): string {
  const names = bundledNames();
  if (names.includes(nameOrFile)) return join(BUNDLED, `${nameOrFile}.ts`);
  if (!EXTENSIONS.includes(extname(nameOrFile))) {
    throw unexpected("the experiment", nameOrFile, `a file (${EXTENSIONS.join(", ")}) or one of ${names.join(", ")}`);
  }
  if (!existsSync(nameOrFile)) throw new InputError(`${nameOrFile}: there is no such file`);
  return resolve(nameOrFile);
}

/** The file behind each of the package's import paths, so that a file anywhere can import the very library that runs it. */
function ownEntryPoints(): Record<string, string> {
  const manifest = new URL("../../../package.json", import.meta.url);
  const { name, exports } = JSON.parse(readFileSync(manifest, "utf8"));
  const code = new URL("../../", import.meta.url).href;
  const entries = Object.entries<string | { default: string }>(exports).map(([path, target]) => {
    const file = (typeof target === "string" ? target : target.default).replace("./dist/", () => code);
    return [posix.join(name, path), fileURLToPath(new URL(file, manifest))];
  });
  return Object.fromEntries(entries);
}

const firstTexts = new Map<string, string>();

/** Node loads a JavaScript module once, so a notebook that ran an experiment again would miss the edits to these. */
function editedSinceLoaded(file: string): string[] {
  const files = new Set([file]);
  for (const each of files) for (const path of importsOf(each)) files.add(path);
  return [...files].filter((path) => {
    if (!/\.[cm]?js$/.test(path)) return false;
    const text = readFileSync(path, "utf8");
    if (!firstTexts.has(path)) firstTexts.set(path, text);
    return firstTexts.get(path) !== text;
  });
}

async function importDefault(file: string, place: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const jiti = createJiti(import.meta.url, {
    alias: ownEntryPoints(),
    moduleCache: false,
    fsCache: false,
    interopDefault: false,
  });
  const edited = editedSinceLoaded(file);
  for (const path of edited.filter((each) => each !== file)) {
    console.warn(`warning: ${path} has been edited, but Node may keep the version that it loaded; restart to be sure`);
  }
  const load = async (): Promise<unknown> =>
    edited.includes(file)
      ? jiti.evalModule(readFileSync(file, "utf8"), { filename: file, async: true, forceTranspile: true })
      : jiti.import(file);
  const loaded = (await load().catch((error: unknown) => {
    throw new InputError(`${place} could not be loaded: ${error instanceof Error ? error.message : error}`);
  })) as { default?: unknown } | undefined;
  if (loaded?.default === undefined) throw new InputError(`${place} has no default export; expected the experiment`);
  return loaded.default;
}
