// The constants of the local searches, as the option `search` changes them. The experiment `constants` varies each.
import { checkBetween, checkChoice, checkFields } from "../../problem/checks.js";

export interface AnnealingConstants {
  /** The first temperature, as a share of the typical rise of a flip at a local minimum. */
  readonly heat: number;
}

export interface LotteryConstants extends AnnealingConstants {
  /** The share of the sweeps that come after the annealing, and raise the weights of the worst rows. */
  readonly weightedShare: number;
  /** What a row that stays past the aim through all those sweeps would gain, as a multiple of its first weight. */
  readonly weightGain: number;
  /** A row that varies less than most has a shape of its standard deviation to this power. At 0 all rows are alike. */
  readonly shapePower: number;
}

export interface PolishConstants {
  /** The aim, as a share of the best largest violation so far. */
  readonly aim: number;
  /** Penalties start at this share of the aim, so that the search sees trouble coming. */
  readonly knee: number;
  /** What a row that resists gains, as a share of its first weight. */
  readonly weightStep: number;
}

/** These serve the experiments; the defaults serve users. */
export interface SearchSettings extends Partial<LotteryConstants>, Partial<PolishConstants> {
  /** WebAssembly SIMD (the default) or plain TypeScript. Both give the same answer. */
  readonly kernels?: "simd" | "plain";
}

export const HALVING_CONSTANTS: AnnealingConstants = { heat: 0.3 };
export const LOTTERY_CONSTANTS: LotteryConstants = { heat: 0.25, weightedShare: 0.5, weightGain: 50, shapePower: 1 };
export const POLISH_CONSTANTS: PolishConstants = { aim: 0.98, knee: 0.5, weightStep: 0.1 };

const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  heat: [0, 100],
  weightedShare: [0, 1],
  weightGain: [0, 1e6],
  shapePower: [0, 4],
  aim: [0.1, 0.9999],
  knee: [0, 1],
  weightStep: [0, 1000],
};

const READ_BY: Readonly<Record<string, readonly string[]>> = {
  halving: ["kernels", ...Object.keys(HALVING_CONSTANTS)],
  lottery: ["kernels", ...Object.keys(LOTTERY_CONSTANTS)],
};

/** Refuses a setting that neither this method nor, if there is one, the polish would read. */
export function checkSearchSettings(search: SearchSettings, method: string, polishes: boolean): void {
  checkFields(search, "search", [...(READ_BY[method] ?? []), ...(polishes ? Object.keys(POLISH_CONSTANTS) : [])]);
  for (const [name, value] of Object.entries(search)) {
    if (value === undefined) continue;
    if (name === "kernels") checkChoice(value, "search.kernels", ["simd", "plain"]);
    else checkBetween(value, `search.${name}`, ...RANGES[name]);
  }
}
