// Runs trials in a process of their own. Unlike a thread, it can be ended whatever it is doing, together with every
// program that it has started.
import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Briefing, News, Reply } from "./briefing.js";
import type { Stage } from "./trial.js";

/** Runs one trial at a time. `onStart` hears when the trial itself begins. */
export interface Lane {
  run(index: number, onStart: () => void): Promise<Reply>;
  close(): Promise<void>;
}

/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** How long the output of an ended process is waited for, which a program outside its group could hold open. */
const DRAIN_MS = 500;
const HAS_GROUPS = process.platform !== "win32";

const DOING: Readonly<Record<Stage, string>> = {
  instance: "making the instance",
  method: "the method",
  metrics: "measuring the answer",
};

interface Running {
  readonly child: ChildProcess;
  /** Says how it ended. */
  readonly ended: Promise<string>;
  kill(): void;
}

function start(briefing: Briefing): Running {
  const child = fork(fileURLToPath(new URL("child.js", import.meta.url)), {
    detached: HAS_GROUPS,
    serialization: "advanced",
    stdio: ["ignore", "pipe", "pipe", "ipc", "pipe"],
    execArgv: process.execArgv.filter((option) => /^--(max-|stack-size|experimental-)/.test(option)),
  });
  child.stdout?.setEncoding("utf8").on("data", (text) => process.stdout.write(text));
  child.stderr?.setEncoding("utf8").on("data", (text) => process.stderr.write(text));
  let killed = false;
  const kill = (): void => {
    if (killed || child.pid === undefined) return;
    killed = true;
    try {
      process.kill(HAS_GROUPS ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  };
  const ended = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(`could not start (${error.message})`));
    child.on("close", (status, signal) => resolve(signal ? `was ended by ${signal}` : `ended with status ${status}`));
    child.on("exit", () => {
      kill();
      setTimeout(() => child.stdio.map((stream) => stream?.destroy()), DRAIN_MS).unref();
    });
  });
  child.send(briefing, () => {});
  return { child, ended, kill };
}

/** Each stage of a trial has `timeLimit` seconds, so that no method pays for an instance that the others share. */
export function processLane(briefing: Briefing, timeLimit?: number): Lane {
  let running: Running | undefined;
  const close = async (): Promise<void> => {
    const last = running;
    running = undefined;
    last?.kill();
    await last?.ended;
  };
  const run = (index: number, onStart: () => void): Promise<Reply> => {
    if (!running?.child.connected) running = start(briefing);
    const { child, ended } = running;
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const settle = (reply: Reply | Promise<Reply>): void => {
        clearTimeout(timer);
        child.off("message", hear).off("close", died).off("error", died);
        resolve(reply);
      };
      const abandon = (reply: Reply): void => settle(close().then(() => reply));
      const died = (): void => settle(ended.then((how) => ({ error: `Error: the trial's process ${how}` })));
      const hear = (news: News): void => {
        if ("reply" in news) settle(news.reply);
        else if ("uncaught" in news) abandon(news.uncaught);
        else {
          if (news.stage === "instance") onStart();
          clearTimeout(timer);
          if (timeLimit === undefined) return;
          const error = `TimeLimit: ${DOING[news.stage]} was ended at the time limit of ${timeLimit} s`;
          timer = setTimeout(abandon, Math.min(1000 * timeLimit, LONGEST_TIMER_MS), { error });
        }
      };
      child.on("message", hear).on("close", died).on("error", died);
      child.send?.(index, () => {});
    });
  };
  return { run, close };
}
