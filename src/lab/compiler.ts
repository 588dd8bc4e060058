// tslab's compiler, taught the package's own name, and to remember which line of a cell each compiled line came from.
import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapping } from "node:module";
import { join } from "node:path";
import { CELL_FRAME, CompileError, type Place, placeLines } from "./errors.js";
import { ROOT } from "./python.js";
import { fromTslab } from "./tslab.js";

const TYPESCRIPT = "@tslab/typescript-for-tslab";
const INLINE_MAP = /^\/\/# sourceMappingURL=data:application\/json;base64,(.*)$/m;

interface Diagnostic {
  readonly start: { readonly line: number; readonly character: number };
  readonly messageText: string;
  /** Absent when the fault is in the cell itself. */
  readonly fileName?: string;
}

export interface Compiler {
  /** The number in the prompt of the cell that is compiled next. */
  count: number;
  /** The lines of cells in an error's stack. */
  placesOf(stack: string): Place[];
}

/** The file of each name that the docs import, and of `show`, which only a notebook has. */
function entryPoints(): Map<string, string> {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.entries<{ default?: string }>({ ...exports, "./lab": { default: "./dist/lab/index.js" } });
  return new Map(entries.flatMap(([path, to]) => (to.default ? [[name + path.slice(1), join(ROOT, to.default)]] : [])));
}

/** Lets running cells load the package by name, wherever the notebook is. tslab's executor must exist by now. */
export function requireByName(): void {
  const files = entryPoints();
  const scope = Reflect.get(globalThis, "__tslab__");
  scope.require = new Proxy(scope.require, { apply: (load, _, [name]) => load(files.get(name) ?? name) });
}

/** Writes `{ y }` as `{ y: y }`, because tslab finds an earlier cell's variable anywhere but there. No line moves. */
function spellOutShorthands(code: string): string {
  const ts = fromTslab(TYPESCRIPT);
  let result = "";
  let done = 0;
  const visit = (node: { getStart(): number; name: { text: string } }): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      result += `${code.slice(done, node.getStart())}${node.name.text}: `;
      done = node.getStart();
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest, true));
  return result + code.slice(done);
}

function compileError(diagnostics: readonly Diagnostic[], count: number, lines: readonly string[]): CompileError {
  // A complaint and its reasons come one after another, with one start.
  const starts = [...new Set(diagnostics.map(({ start }) => start))];
  const said = starts.flatMap((start): string[] => {
    const chain = diagnostics.filter((one) => one.start === start);
    const [line, column] = [start.line + 1, start.character + 1];
    const place = chain[0].fileName
      ? [`  at ${chain[0].fileName}:${line}:${column}`]
      : placeLines({ count, line, column, text: lines[start.line] ?? "" });
    return [`CompileError: ${chain.map(({ messageText }) => messageText).join("\n  ")}`, ...place];
  });
  return new CompileError(diagnostics[0].messageText, said);
}

interface Timers {
  setTimeout(callback: () => void, ms: number): unknown;
  clearTimeout(timer: unknown): void;
}

/**
 * tslab fakes one timer, for rebuilds, and fails the next cell if TypeScript has set a second. TypeScript does so when
 * a file appears where it has looked for a module, such as beside the notebook. That one gets a real timer.
 */
function withSecondTimer(host: Timers): Timers {
  const fake = { ...host };
  let real: NodeJS.Timeout | undefined;
  host.setTimeout = (callback, ms): unknown => {
    if (callback.name !== "invalidateResolutionsOfFailedLookup") return fake.setTimeout(callback, ms);
    real = setTimeout(callback, 0);
    return real;
  };
  host.clearTimeout = (timer): void => (timer === real ? clearTimeout(real) : fake.clearTimeout(timer));
  return host;
}

/**
 * Gives tslab a TypeScript that knows the package's types and keeps source maps. tslab compiles twice, to a module
 * and then to CommonJS, so `onMaps` gets two maps, the last first.
 */
function adaptTypeScript(onMaps: (maps: SourceMap[]) => void): void {
  const ts = fromTslab(TYPESCRIPT);
  const paths = Object.fromEntries([...entryPoints()].map(([name, file]) => [name, [file.replace(/js$/, "d.ts")]]));
  // Its exports cannot be assigned to, so the loaded module gets a copy of them.
  (fromTslab.cache[fromTslab.resolve(TYPESCRIPT)] as NodeJS.Module).exports = {
    ...ts,
    createWatchCompilerHost(files: string[], options: object, ...rest: unknown[]): Timers {
      const ours = { ...options, paths, baseUrl: process.cwd(), inlineSourceMap: true };
      return withSecondTimer(ts.createWatchCompilerHost(files, ours, ...rest));
    },
    transpileModule(code: string, options: { compilerOptions: object }): { outputText: string } {
      const compilerOptions = { ...options.compilerOptions, inlineSourceMap: true };
      const { outputText } = ts.transpileModule(code.replace(INLINE_MAP, ""), { ...options, compilerOptions });
      const encoded = [outputText, code].flatMap((text): string[] => INLINE_MAP.exec(text)?.slice(1) ?? []);
      onMaps(encoded.map((map) => new SourceMap(JSON.parse(Buffer.from(map, "base64").toString()))));
      return { outputText: outputText.replace(INLINE_MAP, "") };
    },
  };
}

/** Must be called before any other of tslab's files is loaded. */
export function adaptCompiler(): Compiler {
  const cells = new Map<number, { readonly lines: readonly string[]; readonly maps: readonly SourceMap[] }>();
  const placeOf = (count: number, line: number, column: number): Place[] => {
    const { lines = [], maps = [] } = cells.get(count) ?? {};
    // A map counts from 0, and the compiled cell starts on the second line of its script.
    let at = [line - 2, column - 1];
    for (const map of maps) {
      const { originalLine = -1, originalColumn = 0 } = map.findEntry(at[0], at[1]) as Partial<SourceMapping>;
      at = [originalLine, originalColumn];
    }
    // tslab puts one line of its own before the cell.
    const text = lines[at[0] - 1]?.trim();
    return text ? [{ count, line: at[0], text }] : [];
  };
  const compiler: Compiler = {
    count: 0,
    placesOf: (stack: string): Place[] =>
      [...stack.matchAll(CELL_FRAME)].flatMap(([, count, line, column]) =>
        placeOf(Number(count), Number(line), Number(column)),
      ),
  };

  let maps: SourceMap[] = [];
  adaptTypeScript((latest) => {
    maps = latest;
  });
  const converters = fromTslab("./converter.js");
  const { createConverter } = converters;
  converters.createConverter = (options: unknown): object => {
    const converter = createConverter(options);
    const convert = (declarations: string, code: string): unknown => {
      const { count } = compiler;
      const lines = code.split(/\r?\n/);
      let converted = converter.convert(declarations, spellOutShorthands(code));
      // An error's column must be the one that the user sees.
      if (converted.diagnostics.length > 0) converted = converter.convert(declarations, code);
      if (converted.diagnostics.length > 0) throw compileError(converted.diagnostics, count, lines);
      cells.set(count, { lines, maps });
      return { ...converted, output: `\n${converted.output}\n//# sourceURL=cell-${count}` };
    };
    return { ...converter, convert };
  };
  return compiler;
}
