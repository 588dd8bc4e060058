// Running out of memory is a refusal, not a crash. V8 aborts when its heap is full, and nothing in the process can catch
// that. So a command that may come near the limit runs in a second process, and the first one says what happened.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { constants } from "node:os";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";

/** Set for the second process: the first one's id, and the width of its terminal or 0. */
const WATCHER: string = "DROUND_WATCHER";

const MEBIBYTE: number = 2 ** 20;
/** Under a smaller heap even a short file can be too much: a few lines of TSPLIB stand for millions of edges. */
const ROOMY_HEAP: number = 2000 * MEBIBYTE;
/** Generous guesses: the heap that one byte of input may come to need, and what gzip may have saved. */
const HEAP_A_BYTE: number = 200;
const GZIP_RATIO: number = 1000;
/** `sample` keeps its units in typed arrays, unless a report draws each of them. */
const SAMPLE_HEAP_A_BYTE: number = 30;
const WATCHER_POLL_MS: number = 200;

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
const ABORT_START: RegExp = /\n?<--- Last few GCs --->|FATAL ERROR: |\n?#\n# Fatal /;
const ABORT_CAUSE: RegExp = /out of memory|\bOOM\b|invalid (?:array length|table size|size error)/i;

/** With its usual guard pages, each WebAssembly memory takes 10 GiB of addresses, however small it is. */
const NO_GUARD_PAGES: string = "--disable-wasm-trap-handler";

/** The limit of `ulimit -v` in KiB, as clusters set it, or undefined if there is none. */
function addressLimit(): number | undefined {
  const limits = existsSync("/proc/self/limits") ? readFileSync("/proc/self/limits", "utf8") : "";
  const bytes = /^Max address space +(\d+)/m.exec(limits)?.[1];
  return bytes === undefined ? undefined : Number(bytes) / 1024;
}

/** What to do about a lack of memory: `advice`, unless a limit on addresses may be its cause. */
function remedy(advice: string): string {
  const limit = addressLimit();
  return limit === undefined ? advice : `raise this shell's \`ulimit -v\` from ${limit}, or ${advice}`;
}

export function outOfMemoryMessage(): string {
  const limit = Math.round(getHeapStatistics().heap_size_limit / MEBIBYTE);
  const more = `NODE_OPTIONS=--max-old-space-size=${Math.max(4096, 2 ** Math.round(Math.log2(2 * limit)))}`;
  return `this input needs more memory than Node's heap of ${limit} MiB; ${remedy(`set ${more} if the machine has that much, or give less input`)}`;
}

/** The message for an error that says that something was too large to be made, or undefined for any other error. */
export function memoryFailure(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return outOfMemoryMessage();
  const tooLarge = /allocation failed|Invalid string length|maximum size exceeded|(?:allocate|grow instance) .*memory/i;
  const isTooLarge = code === "ERR_STRING_TOO_LONG" || (error instanceof RangeError && tooLarge.test(error.message));
  return isTooLarge
    ? `this input needs more memory than there is (${error.message}); ${remedy("give less input")}`
    : undefined;
}

/** Whether a command with these arguments should run in a second process. */
export function mayFillHeap(args: readonly string[]): boolean {
  if (process.env[WATCHER] !== undefined) return false;
  if (addressLimit() !== undefined) return true;
  const limit = getHeapStatistics().heap_size_limit;
  const isLean = args[0] === "sample" && !args.some((arg) => arg.startsWith("--report"));
  const bytes = args.reduce((sum, arg) => sum + plainBytes(arg.replace(/^--[\w-]+=/, "")), 0);
  return limit < ROOMY_HEAP || bytes * (isLean ? SAMPLE_HEAP_A_BYTE : HEAP_A_BYTE) > limit;
}

/** A file's size, as it would be with everything written out. */
function plainBytes(path: string): number {
  try {
    const status = statSync(path);
    // A pipe does not tell how much will come.
    if (status.isFIFO()) return path === "/dev/stdout" ? 0 : Infinity;
    const bytes = /\.(?:gz|xls[xm])$/i.test(path) ? GZIP_RATIO * status.size : status.size;
    // TSPLIB gives a complete graph, at about ten bytes a vertex.
    return /\.(?:tsp|vrp)(?:\.gz)?$/i.test(path) ? (bytes / 10) ** 2 : bytes;
  } catch {
    // Most arguments are not files, and the readers report those that should be.
    return 0;
  }
}

/** Runs this same command in a second process. Gives its exit status, or "out of memory" if V8 aborted for that. */
export function runWatched(): Promise<number | "out of memory"> {
  const stdio: (number | "pipe" | "ignore")[] = [0, 1, "pipe"];
  // A shell's <(command) is a descriptor of ours, which the second process needs under the same number.
  for (const [, digits] of process.argv.join(" ").matchAll(/\/(?:dev|proc\/self)\/fd\/(\d{1,3})\b/g)) {
    if (Number(digits) > 2 && isOpen(Number(digits))) stdio[Number(digits)] = Number(digits);
  }
  const flags = addressLimit() === undefined ? [] : [NO_GUARD_PAGES];
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: Array.from(stdio, (entry) => entry ?? "ignore"),
    env: { ...process.env, [WATCHER]: `${process.pid} ${process.stderr.isTTY ? process.stderr.columns || 80 : 0}` },
  });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  let report = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    const start = report ? 0 : text.search(ABORT_START);
    process.stderr.write(start < 0 ? text : text.slice(0, start));
    if (start >= 0) report += text.slice(start);
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => {
      for (const name of SIGNALS) process.off(name, forward);
      if (status !== 0 && ABORT_CAUSE.test(report)) return resolve("out of memory");
      process.stderr.write(report);
      // Ending by the same signal tells a shell that the user pressed Ctrl-C.
      if (signal && SIGNALS.includes(signal)) process.kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (status ?? 1));
    });
  });
}

function isOpen(descriptor: number): boolean {
  return statSync(`/dev/fd/${descriptor}`, { throwIfNoEntry: false }) !== undefined;
}

/** In the second process: draws progress bars if the first has a terminal, and ends if the first is killed. */
export function followWatcher(): void {
  const [watcher, columns] = process.env[WATCHER]?.split(" ").map(Number) ?? [];
  if (watcher === undefined) return;
  delete process.env[WATCHER];
  if (columns > 0) Object.assign(process.stderr, { isTTY: true, columns });
  // A thread of its own does the looking, since a rounding holds this one.
  const code = `setInterval(() => process.ppid === ${watcher} || process.kill(process.pid, "SIGKILL"), ${WATCHER_POLL_MS})`;
  new Worker(code, { eval: true, execArgv: [] }).unref();
}
