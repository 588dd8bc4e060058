// Exact arithmetic for the checks. This folder imports only types from the rest of the project: it shares no code
// with what it judges.
import { createRequire } from "node:module";
import type { Fraction } from "mathjs";

export type { Fraction };

/** The fraction that a number was written as. */
export type Exact = (value: number) => Fraction;

/** Any decimal of this many digits survives being stored as a number. */
const SAFE_DIGITS = 15;
const LARGEST_DENOMINATOR = 1e6;

export function loadExact(): Exact {
  // The same library as one file, which loads several times as fast as its thousand modules.
  const { fraction }: typeof import("mathjs") = createRequire(import.meta.url)("mathjs/lib/browser/math.js");
  const known = new Map<number, Fraction>();
  return (value) => {
    const found = known.get(value) ?? fraction(...ratioOf(value));
    if (known.size < 1e5) known.set(value, found);
    return found;
  };
}

/** 0.1 is 1/10 and 0.3333333333333333 is 1/3: a short decimal is itself, and else a small ratio is tried first. */
function ratioOf(value: number): [bigint, bigint] {
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(/\D/g, "").length;
  const ratio = digits > SAFE_DIGITS ? smallRatio(value) : undefined;
  if (ratio) return ratio;
  const whole = BigInt(mantissa.replace(".", ""));
  const shift = BigInt(Number(exponent) - digits + 1);
  return shift < 0n ? [whole, 10n ** -shift] : [whole * 10n ** shift, 1n];
}

/** The first convergent of the continued fraction whose quotient is this very number. */
function smallRatio(value: number): [bigint, bigint] | undefined {
  let [p, q, lastP, lastQ, rest] = [Math.floor(value), 1, 1, 0, value];
  while (q <= LARGEST_DENOMINATOR && Number.isSafeInteger(p)) {
    if (p / q === value) return [BigInt(p), BigInt(q)];
    rest = 1 / (rest - Math.floor(rest));
    [p, q, lastP, lastQ] = [Math.floor(rest) * p + lastP, Math.floor(rest) * q + lastQ, p, q];
  }
  return undefined;
}

export function total(exact: Exact, values: Iterable<number>): Fraction {
  let sum = exact(0);
  for (const value of values) sum = sum.add(exact(value));
  return sum;
}

/** A row, dense or sparse, times x. */
export function product(
  exact: Exact,
  row: { readonly indices?: ArrayLike<number>; readonly coefficients?: ArrayLike<number> },
  x: readonly Fraction[],
): Fraction {
  const { indices, coefficients } = row;
  let sum = exact(0);
  for (let k = 0; k < (indices ?? x).length; k++) {
    const value = x[indices ? indices[k] : k];
    if (value.n !== 0n) sum = sum.add(coefficients ? value.mul(exact(coefficients[k])) : value);
  }
  return sum;
}

/** How far a value is outside a range, whose ends may be infinite. */
export function outside(exact: Exact, value: Fraction, min: number = -Infinity, max: number = Infinity): Fraction {
  if (min > -Infinity && value.lt(exact(min))) return exact(min).sub(value);
  return max < Infinity && value.gt(exact(max)) ? value.sub(exact(max)) : exact(0);
}

export function greatest(exact: Exact, values: readonly Fraction[]): Fraction {
  return values.reduce((most, value) => (value.gt(most) ? value : most), exact(0));
}

/** The nearest number, even when the numerator and the denominator are too long to be numbers. */
export function approximate({ s, n, d }: Fraction): number {
  const shift = Math.max(0, 25 + String(d).length - String(n).length);
  return Number(s) * Number(`${(n * 10n ** BigInt(shift)) / d}e-${shift}`);
}

/** "7/3" if that is short, and else a decimal. */
export function shown(value: Fraction): string {
  const ratio = value.toFraction();
  return ratio.length <= 12 ? ratio : String(approximate(value));
}
