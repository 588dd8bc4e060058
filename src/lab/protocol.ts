// tslab's messages to Jupyter, with their faults mended.
import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Failure } from "./errors.js";
import { fromTslab } from "./tslab.js";

/** For this long after a failure tslab drops the cells that come in, so that "Run All" stops. */
const DROPPING_MS = 200;

interface Message {
  content: object;
  readonly header: { msg_type: string };
  createReply(): Message;
  signAndSend(key: string, socket: unknown): void;
}

/** tslab does not wait for one message to leave before it sends the next, and loses all after some 500 in a row. */
function queueOutput(): void {
  const { prototype } = fromTslab("zeromq").Publisher;
  const { bind, send } = prototype;
  let queue: Promise<unknown> = Promise.resolve();
  Object.defineProperties(prototype, {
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
}

/** tslab says "idle" after each request, even with cells still waiting, and JupyterLab then shows it as idle. */
function stayBusy(): void {
  const { prototype } = fromTslab("./jupyter.js").ZmqServer;
  const { publishStatus } = prototype;
  const unanswered = new Set<unknown>();
  prototype.publishStatus = function (status: string, request: unknown): void {
    publishStatus.call(this, status, request);
    if (status === "busy") unanswered.add(request);
    else if (unanswered.delete(request) && unanswered.size > 0) publishStatus.call(this, "busy", [...unanswered][0]);
  };
}

/** Its complaint about each request that it does not know, such as JupyterLab's for history, would land in a cell. */
function ignoreUnknownRequests(): void {
  const { warn } = console;
  console.warn = (...parts: unknown[]): void => {
    if (typeof parts[0] !== "string" || !parts[0].startsWith("unknown msg_type: ")) warn(...parts);
  };
}

/** Runs a cell, whose prompt will show `count`, and says why if it failed. */
export type RunCell = (code: string, count: number) => Promise<Failure | undefined>;

/** tslab tells Jupyter only that a cell failed. This sends the reason too, as an output and in the reply. */
function sendFailures(run: RunCell): void {
  const { JupyterHandlerImpl: Handler, ZmqServer: Server } = fromTslab("./jupyter.js");
  const { handleExecute, handleExecuteImpl } = Handler.prototype;
  const serve = Server.prototype.handleExecute;
  const publishers = new WeakMap<object, (failure: Failure) => void>();
  const failures = new WeakMap<object, Failure>();

  Server.prototype.handleExecute = function (socket: unknown, request: Message): Promise<void> {
    publishers.set(request.content, (failure) => {
      const output = request.createReply();
      output.header.msg_type = "error";
      output.content = failure;
      output.signAndSend(this.connInfo.key, this.iopub);
    });
    return serve.call(this, socket, request);
  };
  // tslab calls this for one cell at a time, and it calls the executor.
  Handler.prototype.handleExecuteImpl = function (request: object, ...writers: unknown[]): Promise<unknown> {
    this.executor.execute = async (code: string): Promise<boolean> => {
      const failure = await run(code, this.execCount);
      if (!failure) return true;
      failures.set(request, failure);
      publishers.get(request)?.(failure);
      return false;
    };
    return handleExecuteImpl.call(this, request, ...writers);
  };
  Handler.prototype.handleExecute = async function (request: object, ...writers: unknown[]): Promise<object> {
    const reply = await handleExecute.call(this, request, ...writers);
    // The failed cell stays busy, or a cell sent as soon as it has ended would be dropped too.
    if (reply.status !== "ok") await sleep(DROPPING_MS);
    return { ...reply, ...failures.get(request) };
  };
}

export function adaptProtocol(run: RunCell): void {
  queueOutput();
  stayBusy();
  ignoreUnknownRequests();
  sendFailures(run);
}
