import fc from "fast-check";
import { expect, test } from "vitest";
import { dyadic, minus, nearest, plus, times } from "../../src/lp/dyadic.js";

test("exact sums and products round to what floating point gives, and lose nothing on the way", () => {
  const number = fc.double({ noNaN: true, min: -1e150, max: 1e150 });
  const property = fc.property(number, number, (a, b) => {
    expect(nearest(plus(dyadic(a), dyadic(b))) + 0).toBe(a + b + 0);
    expect(nearest(minus(plus(dyadic(a), dyadic(b)), dyadic(a))) + 0).toBe(b + 0);
    if (Math.abs(a * b) > 1e-300) expect(nearest(times(dyadic(a), b))).toBe(a * b);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
