// Splits numbers into a whole count of some base and a fraction, which is what is left to round.
import { sum } from "simple-statistics";
import { range } from "../../problem/arrays.js";
import { InputError } from "../../problem/errors.js";

export { neighbours } from "../../flows/network.js";

/** values[i] is (floors[i] + fractions[i]) · base, with the fraction in [0, 1]. */
export interface Parts {
  readonly floors: Float64Array;
  readonly fractions: Float64Array;
}

/** A whole number below this has at most 15 digits, so it survives being stored with a decimal point in it. */
const SHORT = 1e15;

/** A base such as 1/12 or 1/60 is known for a ratio if its denominator is at most this. */
const MOST_PARTS = 10_000;

/**
 * A short decimal is taken as it was written. In binary, 123456789.1 and 0.9 are 6·10⁻⁹ short of a whole sum, which
 * would let that total move.
 */
export function split(values: ArrayLike<number>, base: number = 1): Parts {
  const floors = new Float64Array(values.length);
  const fractions = new Float64Array(values.length);
  const least = decimalScale(base, 1);
  for (let i = 0; i < values.length; i++) {
    const scale = least && decimalScale(values[i], least);
    const value = scale ? Math.round(values[i] * scale) : values[i];
    const step = scale ? Math.round(base * scale) : base;
    const remainder = value % step;
    floors[i] = Math.round((value - remainder) / step) - (remainder < 0 ? 1 : 0);
    fractions[i] = (remainder < 0 ? remainder + step : remainder) / step;
  }
  return { floors, fractions };
}

/** As `split`, of the values scaled to add up to `wanted`. It works in whole numbers, so that whole sums stay whole. */
export function splitScaled(values: Float64Array, wanted: number, base: number): Parts {
  const whole = onOneScale(values);
  const [target, unit] = onOneScale([wanted, base]);
  const step = unit * whole.reduce((sum, value) => sum + value, 0n);
  if (step <= 0n) throw new InputError(`the cells add up to ${total(values)}, so they cannot be scaled to ${wanted}`);
  const parts = { floors: new Float64Array(values.length), fractions: new Float64Array(values.length) };
  for (const [i, value] of whole.entries()) {
    const remainder = (((value * target) % step) + step) % step;
    parts.floors[i] = Number((value * target - remainder) / step);
    parts.fractions[i] = Number((remainder << 64n) / step) / 2 ** 64;
  }
  return parts;
}

/** The decimals that the values are written as, all times one power of ten that makes them whole. */
function onOneScale(values: ArrayLike<number>): bigint[] {
  const decimals = Array.from(values, (value) => {
    const [mantissa, exponent] = value.toExponential().split("e");
    const [lead, rest = ""] = mantissa.split(".");
    return { digits: BigInt(lead + rest), power: Number(exponent) - rest.length };
  });
  const least = decimals.reduce((low, { power }) => Math.min(low, power), 0);
  return decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - least));
}

/** count · base with no binary residue, so that 3 times 0.1 is 0.3, and 7 times 1/3 is 7/3. */
export function multiplier(base: number): (count: number) => number {
  const scale = decimalScale(base, 1) || (range(MOST_PARTS + 1).find((q) => Math.round(base * q) / q === base) ?? 0);
  const step = Math.round(base * scale);
  return (count) => (scale ? (count * step) / scale : count * base) + 0;
}

/** The sum, with the rounding errors of its additions made good. */
export function total(values: ArrayLike<number>): number {
  return sum(values as number[]);
}

/** The first power of ten from `scale` on that makes the value whole, or 0 if the value is no short decimal. */
function decimalScale(value: number, scale: number): number {
  for (let power = scale; power <= SHORT && Math.abs(value) * power < SHORT; power *= 10) {
    if (Math.round(value * power) / power === value) return power;
  }
  return 0;
}
