// How the walk is set for a draw that people will analyse: the arms of a trial, or a sample.
import type { RoundOptions } from "../methods/round.js";
import { METHODS } from "../methods/table.js";
import { InputError, unexpected } from "../problem/errors.js";

export interface DrawOptions extends Pick<RoundOptions, "method"> {
  /**
   * Whether all the other units first move together to cancel the dominant ones. The totals come closer, but the others
   * are then sorted by size, which misleads tests and intervals. False by default. True
   * also keeps the fixed order of entry, so the walk is that of `round`.
   */
  readonly dominantFirst?: boolean;
}

/** The option `walk` for `round`, or none if the method takes none. */
export function drawWalk({ method = METHODS[0], dominantFirst = false }: DrawOptions): RoundOptions["walk"] {
  if (typeof dominantFirst !== "boolean") throw unexpected("dominantFirst", dominantFirst, "true or false");
  const chosen = typeof method === "string" ? METHODS.find(({ name }) => name === method) : method;
  if (chosen?.options?.includes("walk")) return { dominantFirst, shuffledEntry: !dominantFirst };
  if (chosen && dominantFirst) throw new InputError(`the method ${chosen.name} has no stage for dominant units`);
  return undefined;
}
