// How long work tells its caller how far it has come. Reports never change an answer.
import { unexpected } from "./errors.js";

/** Takes the share of the work that is done, from 0 to 1. It is an estimate. */
export type OnProgress = (share: number) => void;

/** A rise smaller than this is not passed on, so a caller hears at most about a thousand reports. */
const LEAST_RISE = 0.001;

/** The caller's hook, checked, and shielded from reports that go back, leave [0, 1] or say nothing new. */
export function steadyProgress(onProgress: OnProgress | undefined): OnProgress | undefined {
  if (onProgress === undefined) return undefined;
  if (typeof onProgress !== "function") throw unexpected("onProgress", onProgress, "a function");
  let told = -1;
  return (share: number): void => {
    const next = Math.min(1, Math.max(0, share));
    if (next >= told + LEAST_RISE || (next === 1 && told < 1)) {
      told = next;
      onProgress(next);
    }
  };
}

/** The hook for one stage of the work, whose own 0 to 1 is `from` to `to` of the whole. */
export function stageOf(onProgress: OnProgress | undefined, from: number, to: number): OnProgress | undefined {
  return onProgress && ((share: number): void => onProgress(from + share * (to - from)));
}
