// tslab, with its faults mended, short errors, and progress for experiments. src/setup/kernel.mjs starts it.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { hostExperiments } from "../suite/run/host.js";
import { endOfTurns, isTurn } from "./display.js";
import { briefError } from "./errors.js";
import { notebookHost } from "./progress.js";

const require = createRequire(createRequire(import.meta.url).resolve("tslab"));
const { Publisher } = require("zeromq");

// tslab does not wait for one message to leave before it sends the next, and loses all output after some 500 in a row.
const { bind, send } = Publisher.prototype;
let queue: Promise<unknown> = Promise.resolve();
Object.defineProperties(Publisher.prototype, {
  bind: {
    value(this: { sendHighWaterMark: number }, address: string): Promise<void> {
      this.sendHighWaterMark = 0;
      return bind.call(this, address);
    },
  },
  send: {
    value(this: { closed: boolean }, message: unknown): Promise<unknown> {
      queue = queue
        .then(() => this.closed || send.call(this, message))
        // Not to the console, whose output would come back here.
        .catch((error: unknown) => writeSync(2, `The kernel lost a message: ${error}\n`));
      return queue;
    },
  },
});

// tslab says "idle" after each request, even with cells still waiting, and JupyterLab then shows a busy kernel as idle.
const { JupyterHandlerImpl, ZmqServer } = require("./jupyter.js");
const { publishStatus } = ZmqServer.prototype;
const unanswered = new Set<unknown>();
ZmqServer.prototype.publishStatus = function (status: string, request: unknown): void {
  publishStatus.call(this, status, request);
  if (status === "busy") unanswered.add(request);
  else if (unanswered.delete(request) && unanswered.size > 0) publishStatus.call(this, "busy", [...unanswered][0]);
};

// After a failure tslab drops the cells that come in the next 200 ms, so that "Run All" stops. The failed cell stays busy
// for that time, or a cell sent as soon as it has ended would be dropped too.
const DROPPING_MS = 200;
const { handleExecute } = JupyterHandlerImpl.prototype;
JupyterHandlerImpl.prototype.handleExecute = async function (...parts: unknown[]): Promise<unknown> {
  const reply = await handleExecute.apply(this, parts);
  if (reply.status !== "ok") await sleep(DROPPING_MS);
  return reply;
};

// Its complaint about each request that it does not know, such as JupyterLab's for history, would land in a cell.
const { warn } = console;
console.warn = (...parts: unknown[]): void => {
  if (typeof parts[0] !== "string" || !parts[0].startsWith("unknown msg_type: ")) warn(...parts);
};

/** Writes `{ y }` as `{ y: y }`. */
function spellOutShorthands(code: string): string {
  const ts = require("@tslab/typescript-for-tslab");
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

// tslab finds an earlier cell's variable anywhere but in a shorthand property, so `round({ y, rows })` would fail.
const converters = require("./converter.js");
const { createConverter } = converters;
converters.createConverter = (options: unknown): object => {
  const converter = createConverter(options);
  const convert = (declarations: string, code: string): unknown => {
    const converted = converter.convert(declarations, spellOutShorthands(code));
    // An error's column must be the one that the user sees.
    return converted.diagnostics.length > 0 ? converter.convert(declarations, code) : converted;
  };
  return { ...converter, convert };
};

function report(first: unknown, ...rest: unknown[]): void {
  if (rest.length === 0) console.error("%s", briefError(first));
  else console.error(first, ...rest);
}

async function unlessInterrupted(work: Promise<unknown>): Promise<void> {
  const finished = new AbortController();
  await Promise.race([work, once(process, "SIGINT", { signal: finished.signal })]);
  finished.abort();
  // A failure that nobody awaited is reported on the next turn, which must still be this cell's.
  await nextTurn();
}

/** `fault` says why the code in dist/ is not that of src/. Every cell then fails with it, as its answers would mislead. */
export function startKernel(configPath: string, fault?: string): void {
  const executors = require("./executor.js");
  const { createExecutor } = executors;
  executors.createExecutor = (folder: string, converters: unknown): object => {
    const log = (value: unknown): unknown => isTurn(value) || console.log(value);
    const executor = createExecutor(folder, converters, { log, error: report });
    const execute = async (code: string): Promise<boolean> => {
      if (fault) report(fault);
      const succeeded = !fault && (await executor.execute(code));
      const shown = endOfTurns();
      if (succeeded) await unlessInterrupted(shown);
      return succeeded;
    };
    return { ...executor, execute };
  };
  hostExperiments(notebookHost());
  require("./main.js").startKernel({ configPath, enableFindLocal: false });
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", (reason) => report(reason));
}
