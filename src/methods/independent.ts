// Theorem 2: randomized rounding.
import type { Random } from "../problem/random.js";
import type { System } from "../problem/system.js";
import type { Method } from "./method.js";

export const independent: Method = {
  name: "independent",
  summary: "one coin for each variable",
  unbiased: true,
  honours: [],
  round: ({ y }: System, random: Random): Uint8Array => tossCoins(y, random),
};

export function tossCoins(y: ArrayLike<number>, random: Random): Uint8Array {
  return Uint8Array.from(y, (chance) => (random() < chance ? 1 : 0));
}
