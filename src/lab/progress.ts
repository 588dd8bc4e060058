// Experiments in a notebook: on every core, with a bar under the cell, and stopped by Interrupt.
import { randomUUID } from "node:crypto";
import { availableParallelism } from "node:os";
import type { OnProgress } from "../problem/progress.js";
import type { Host } from "../suite/run/host.js";
import { cellDisplay } from "./display.js";
import { INTERRUPTED } from "./errors.js";

const BAR = 30;
const REDRAW_MS = 200;
/** The first trials pay for starting the threads, and say little about the rest. */
const FORECAST_AFTER_MS = 3000;

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** Its last state holds no time, so that a stored notebook does not change with each run. */
export function progressBar(trials: number): OnProgress {
  const [display, id, start] = [cellDisplay(), randomUUID(), performance.now()];
  let drawn = -Infinity;
  let putOff: NodeJS.Timeout | undefined;
  const draw = (share: number): void => {
    const elapsed = performance.now() - start;
    drawn = elapsed;
    const bar = "█".repeat(Math.floor(BAR * share)).padEnd(BAR, "░");
    const foreseen = share > 0 && share < 1 && elapsed > FORECAST_AFTER_MS;
    const left = foreseen ? `, about ${duration(((elapsed / 1000) * (1 - share)) / share)} left` : "";
    display({ "text/plain": `${bar} ${Math.round(share * trials)}/${trials} trials${left}` }, id);
  };
  return (share: number): void => {
    clearTimeout(putOff);
    const wait = start + drawn + REDRAW_MS - performance.now();
    // A count that comes too soon is put off, not dropped: the next trial may take minutes.
    if (share < 1 && wait > 0) putOff = setTimeout(draw, wait, share);
    else draw(share);
  };
}

export function notebookHost(): Host {
  let running = new AbortController();
  // Jupyter's Interrupt. tslab then ends the cell, but would leave its trials running.
  process.on("SIGINT", () => {
    running.abort(new Error(INTERRUPTED));
    running = new AbortController();
  });
  return (trials) => ({ jobs: availableParallelism(), signal: running.signal, onProgress: progressBar(trials) });
}
