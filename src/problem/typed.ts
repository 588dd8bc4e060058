// A point that was typed to six decimals, such as 0.166667, only stands for the point that was meant.

/** How far such an entry may be from the value that it was rounded or cut from. */
export const TYPED_ERROR: number = 1e-6;

/** A sum that is further than this inside its bound was meant to be there, however many entries could move. */
export const LARGEST_SHORTFALL: number = 1e-3;

function hasDecimals(value: number, scale: number): boolean {
  return Math.round(value * scale) / scale === value;
}

/**
 * How far each entry of y may be moved: `TYPED_ERROR` for a fraction of at most ten decimals, and 0 for one that was
 * computed. Gives nothing unless some entry has six to ten, as shorter ones are taken at their word.
 */
export function leewayOf(y: Float64Array): Float64Array | undefined {
  const isTyped = (value: number): boolean => value > 0 && value < 1 && hasDecimals(value, 1e10);
  if (!y.some((value) => isTyped(value) && !hasDecimals(value, 1e5))) return undefined;
  return y.map((value) => (isTyped(value) ? TYPED_ERROR : 0));
}
