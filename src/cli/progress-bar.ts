// Shows how far one long computation has come. It needs no timer, so it works while synchronous code holds the thread.
import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

/** Receives the share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Work that ends sooner shows nothing. */
const QUIET_MS: number = 2000;
/** How often a log, which cannot redraw a bar, gets a line. */
const LOG_INTERVAL_MS: number = 15_000;
const REDRAW_INTERVAL_MS: number = 100;

interface Display {
  readonly interval: number;
  show(percent: number, seconds: number): void;
  close(): void;
}

/** Runs `work`, which may return a promise. Once it has taken two seconds, its progress goes to standard error. */
export function withProgressBar<Result>(label: string, work: (onProgress: OnProgress) => Result): Result {
  const start = performance.now();
  let [due, furthest] = [start + QUIET_MS, 0];
  let display: Display | undefined;
  const onProgress = (share: number): void => {
    if (share > furthest) furthest = Math.min(share, 1);
    const now = performance.now();
    if (now < due) return;
    display ??= process.stderr.isTTY ? bar(label) : logLines(label);
    display.show(Math.floor(100 * furthest), Math.round((now - start) / 1000));
    due = now + display.interval;
  };
  const close = (): void => display?.close();
  let result: Result | undefined;
  try {
    result = work(onProgress);
    return result instanceof Promise ? (result.finally(close) as Result) : result;
  } finally {
    if (!(result instanceof Promise)) close();
  }
}

function logLines(label: string): Display {
  return {
    interval: LOG_INTERVAL_MS,
    show: (percent, seconds) => console.error(`${label}: ${percent}% after ${seconds} s`),
    close: () => {},
  };
}

function bar(label: string): Display {
  const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
  const format = "{label} {bar} {value}%, {seconds} s";
  const options = { format, barsize: 30, linewrap: true, clearOnComplete: true, gracefulExit: false };
  const drawn: SingleBar = new library.SingleBar(options, library.Presets.shades_classic);
  return {
    interval: REDRAW_INTERVAL_MS,
    show(percent: number, seconds: number): void {
      if (!drawn.isActive) drawn.start(100, percent, { label, seconds });
      drawn.update(percent, { seconds });
      drawn.render();
    },
    close: () => drawn.stop(),
  };
}
