// The user's files that a trial can depend on, as far as their text shows.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, show } from "../../problem/errors.js";
import type { Solver } from "../define/kind.js";
import type { ProgramMethod } from "../define/program.js";

const SCRIPT = /\.(?:py|r|jl|m|rb|pl|lua|sh|[cm]?[jt]s)$/i;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g;
const PYTHON_IMPORT = /(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n;#]+)/gm;
const WRITTEN = /\b(?:append|write)File(?:Sync)?\(([^,\n]*)/g;
const WORD = /[^\s"'`=(),;]+/g;
/** Each quotation mark starts a match, so that an apostrophe or an escaped mark hides nothing. So does "${folder}/". */
const QUOTED = [
  /(?<=")([^"\n]+)(?=")/g,
  /(?<=')([^'\n]+)(?=')/g,
  /(?<=`)([^`\n]+)(?=`)/g,
  /[}"']\/([^"'`\n]+)(?=["'`])/g,
];
/** A larger file is data, or was made by a compiler. */
const LARGEST_SCRIPT = 2 ** 21;

export function isScript(path: string): boolean {
  return SCRIPT.test(path);
}

/** These files, with all that they import by relative paths and each script that they name. Programs run in `folder`. */
export function withDependencies(files: readonly string[], folder: string, except?: string): string[] {
  const found = new Set(files);
  for (const file of found) for (const path of namedBy(file, folder)) if (path !== except) found.add(path);
  return [...found];
}

/**
 * The files that a program's command names, its `inputs`, and all that these depend on. A script that names the
 * `experiment`'s file only tells its reader how to run it.
 */
export function programFiles(method: Solver["method"], folder: string, experiment?: string): string[] {
  if (typeof method === "string" || !("program" in method)) return [];
  const { name, program } = method as ProgramMethod;
  const named = program.command.flatMap((word, k) =>
    program.command[k - 1] === "-m"
      ? pythonModule(folder, `${word}.__main__`)
      : [word, word.replace(/^-[^=]*=/, "")].map((path) => resolve(folder, path)),
  );
  // As in python3 -c "import mine".
  const inline = program.command.flatMap((word) => pythonImports(word, [folder]));
  const inputs = program.inputs.flatMap((input) => {
    const path = resolve(folder, input);
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) throw new InputError(`the inputs of ${name} list ${show(input)}, but there is no ${path}`);
    const within = status.isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }).sort() : [""];
    return within.filter((each) => !each.includes("__pycache__")).map((each) => join(path, each));
  });
  return withDependencies([...named, ...inline, ...inputs].filter(isFile), folder, experiment);
}

/** The other files that these scripts name between quotes. An empty one holds no data. */
export function dataNamedBy(scripts: readonly string[], folder: string): string[] {
  const paths = scripts.flatMap((script) =>
    quotedIn(withoutOutputs(scriptText(script))).flatMap((name) =>
      [dirname(script), folder, "."].map((from) => resolve(from, name)),
    ),
  );
  return [...new Set(paths)].filter((path) => !isScript(path) && isFile(path) && statSync(path).size > 0);
}

/** Leaves out the paths that a module plainly writes to, in the call itself or through a constant. */
function withoutOutputs(text: string): string {
  const constants = Array.from(text.matchAll(WRITTEN), ([, path]) => path.trim()).filter((path) => /^\w+$/.test(path));
  const without = (rest: string, name: string): string => rest.replace(new RegExp(`const ${name} =[^;\n]*`), "");
  return constants.reduce(without, text.replace(WRITTEN, ""));
}

/** Empty for a file that is no script. */
function scriptText(file: string): string {
  const text = statSync(file).size > LARGEST_SCRIPT ? "" : readFileSync(file, "utf8");
  return isScript(file) || text.startsWith("#!") ? text : "";
}

function quotedIn(text: string): string[] {
  return QUOTED.flatMap((pattern) => Array.from(text.matchAll(pattern), ([, within]) => within));
}

/** The files that a module imports by relative paths. */
export function importsOf(file: string): string[] {
  const imports = Array.from(scriptText(file).matchAll(RELATIVE_IMPORT), ([, specifier]) => {
    const path = resolve(dirname(file), specifier);
    const endings = ["", ".ts", ".js", "/index.ts", "/index.js"];
    return [...endings.map((end) => path + end), path.replace(/js$/, "ts")].find(isFile) ?? [];
  });
  return imports.flat();
}

export function namedBy(file: string, folder: string): string[] {
  const text = scriptText(file);
  const places = [dirname(file), folder];
  const isModule = /\.[cm]?[jt]s$/.test(file);
  // In a module only a string can name a script: a comment may well name the module itself.
  const quoted = quotedIn(text);
  const words = [...quoted, ...((isModule ? quoted.join(" ") : text).match(WORD) ?? [])];
  const scripts = words.filter(isScript).flatMap((word) => places.map((place) => resolve(place, word)));
  return [...importsOf(file), ...scripts, ...(isModule ? [] : pythonImports(text, places))].filter(isFile);
}

function pythonImports(text: string, places: readonly string[]): string[] {
  return Array.from(text.matchAll(PYTHON_IMPORT)).flatMap(([, from = "", names]) => {
    const dots = from.length - from.replace(/^\.+/, "").length;
    const roots = dots > 0 ? [resolve(places[0], "../".repeat(dots - 1))] : places;
    const modules = (names.match(/[\w.]+|\*/g) ?? []).map((name) => `${from}.${name}`);
    return roots.flatMap((root) => modules.flatMap((name) => pythonModule(root, name)));
  });
}

/** Where a dotted name, and each package on the way to it, may be. */
function pythonModule(root: string, name: string): string[] {
  const parts = name.split(".").filter(Boolean);
  return parts.flatMap((_, k) => {
    const path = join(root, ...parts.slice(0, k + 1));
    return [`${path}.py`, join(path, "__init__.py")];
  });
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
