// Sums and products of floating-point numbers with no rounding error, for proofs of bounds. Every finite number is a
// whole number times a power of two, and so are these results: unlike general fractions, they never need a gcd.

/** digits × 2^exponent. */
export interface Dyadic {
  readonly digits: bigint;
  readonly exponent: number;
}

export const ZERO: Dyadic = { digits: 0n, exponent: 0 };

const bits: DataView = new DataView(new ArrayBuffer(8));

/** The very value of a finite number. */
export function dyadic(value: number): Dyadic {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), exponent: 0 };
  if (!Number.isFinite(value)) throw new RangeError(`${value} has no exact value`);
  bits.setFloat64(0, value);
  const high = bits.getUint32(0);
  const field = (high >>> 20) & 0x7ff;
  const size = ((high & 0xfffff) + (field > 0 ? 0x100000 : 0)) * 0x100000000 + bits.getUint32(4);
  return { digits: BigInt(value < 0 ? -size : size), exponent: Math.max(field, 1) - 1075 };
}

export function plus(a: Dyadic, b: Dyadic): Dyadic {
  if (a.digits === 0n) return b;
  if (b.digits === 0n) return a;
  if (a.exponent < b.exponent) return plus(b, a);
  return { digits: (a.digits << BigInt(a.exponent - b.exponent)) + b.digits, exponent: b.exponent };
}

export function minus(a: Dyadic, { digits, exponent }: Dyadic): Dyadic {
  return plus(a, { digits: -digits, exponent });
}

export function times(a: Dyadic, factor: number): Dyadic {
  const b = dyadic(factor);
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

export function signOf({ digits }: Dyadic): number {
  return digits > 0n ? 1 : digits < 0n ? -1 : 0;
}

/** The sum of `values` over the indices in `set`. */
export function exactSum(set: Iterable<number>, values: ArrayLike<number>): Dyadic {
  let sum = ZERO;
  for (const i of set) sum = plus(sum, dyadic(values[i]));
  return sum;
}

/** The nearest number. */
export function nearest({ digits, exponent }: Dyadic): number {
  if (digits === 0n) return 0;
  const size = digits < 0n ? -digits : digits;
  // 64 bits or more are kept, and the last of them records whether any that were dropped was set.
  const dropped = BigInt(Math.max(0, 4 * size.toString(16).length - 68));
  const kept = (size >> dropped) | ((size >> dropped) << dropped === size ? 0n : 1n);
  const power = exponent + Number(dropped);
  return (digits < 0n ? -1 : 1) * Number(kept) * 2 ** (power >> 1) * 2 ** (power - (power >> 1));
}
