// Writes under a notebook's cell.
import { createRequire } from "node:module";
import { InputError } from "../problem/errors.js";

/** One output, in each of its MIME types. JupyterLab shows the richest that it can. */
export type Bundle = Record<string, unknown>;

/** An output that is given an `id` is replaced by any later one with that id. */
export type Display = (data: Bundle, id?: string) => void;

/** The display of the cell that is running now. It stays that cell's. */
export function cellDisplay(): Display {
  const write = createRequire(import.meta.url)("tslab/dist/jupyter.js").lastWriteDisplayData;
  if (!write) throw new InputError("show works only in a notebook's cell; elsewhere use saveFigure or htmlPage");
  const shown = new Set<string | undefined>();
  return (data, id) => {
    write({ data, metadata: {}, transient: id ? { display_id: id } : {} }, id !== undefined && shown.has(id));
    shown.add(id);
  };
}

let unfinished: Promise<unknown> = Promise.resolve();
const turns = new WeakSet<object>();

/** Does `work` after the cell's earlier showing, so that outputs keep their order even if nothing awaits them. */
export function inTurn(work: () => Promise<void>): Promise<void> {
  const done = unfinished.then(work);
  unfinished = done.catch(() => {});
  // A promise of its own, so that a failure which nobody awaits is still reported.
  const turn = done.then();
  turns.add(turn);
  return turn;
}

/** Whether the value is a promise from `show`, which is not worth printing. */
export function isTurn(value: unknown): boolean {
  return value instanceof Promise && turns.has(value);
}

/** Settles when all that the cell has asked for is shown. The next cell does not wait for any of it. */
export function endOfTurns(): Promise<unknown> {
  const last = unfinished;
  unfinished = Promise.resolve();
  return last;
}
