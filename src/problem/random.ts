import alea from "seedrandom/lib/alea.js";
import { unexpected } from "./errors.js";

export type Seed = number | string;

/** A stream of numbers, uniform in [0, 1). */
export type Random = () => number;

export const DEFAULT_SEED: Seed = 1;

/** The stream for a seed. Each list of labels gives a stream of its own. The seeds 7 and "7" are the same. */
export function createRandom(seed: Seed = DEFAULT_SEED, ...labels: readonly Seed[]): Random {
  if (typeof seed !== "string" && !Number.isFinite(seed)) throw unexpected("seed", seed, "a finite number or a string");
  return alea(JSON.stringify([seed, ...labels].map(String)));
}

/** A whole number from 0 to size − 1. */
export function randomIndex(random: Random, size: number): number {
  return Math.floor(random() * size);
}

/** Fisher and Yates's shuffle, in place. */
export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  random: Random,
  items: Items,
): Items {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomIndex(random, last + 1);
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
  return items;
}

/**
 * The unbiased choice between a move of +forward and one of −backward: true, for forward, with probability
 * backward / (forward + backward), so that the mean move is zero.
 */
export function goesForward(random: Random, forward: number, backward: number): boolean {
  return random() * (forward + backward) < backward;
}
