// Whether a solver's vertex is a point of the program. Its digits cannot say: where rows are nearly parallel, a point that
// misses one by 10⁻¹² may be far from any that keeps it, or there may be none. So the vertex is found again in fractions.

import { dyadic, nearest } from "../dyadic.js";
import { productOf, solveWhole, type WholeRow } from "../whole-system.js";
import type { LinearProgram } from "./program.js";

/** The value at which each variable, and each row, is held. NaN marks one that is not held. */
export interface Held {
  readonly variables: Float64Array;
  readonly rows: Float64Array;
}

/** The vertex to the nearest numbers, or nothing if it misses a row or a bound by any amount, or is too much work to find. */
export function exactVertex(program: LinearProgram, held: Held): Float64Array | undefined {
  const { starts, indices, values } = program.rows;
  const places = new Map<number, number>();
  for (const [i, value] of held.variables.entries()) if (Number.isNaN(value)) places.set(i, places.size);
  const fixed = onOneScale(Array.from(held.variables, (value) => value || 0));
  // Each row has its range and the value at which it is held after its coefficients, with 0 for one that is not finite.
  const rows = Array.from(held.rows, (value, j): WholeRow => {
    const kept = Array.from({ length: starts[j + 1] - starts[j] }, (_, k) => starts[j] + k).filter(
      (p) => held.variables[indices[p]] !== 0,
    );
    const sides = [program.min[j], program.max[j], value].map((side) => (Number.isFinite(side) ? side : 0));
    return {
      indices: kept.map((p) => indices[p]),
      values: onOneScale([...kept.map((p) => values[p]), ...sides]).wholes,
    };
  });
  const tight = rows.filter((_, j) => !Number.isNaN(held.rows[j]));
  if (tight.length !== places.size) return undefined;
  const solution = solveWhole(
    tight.map((row) => ({
      indices: row.indices.flatMap((i) => places.get(i) ?? []),
      values: row.indices.flatMap((i, k) => (places.has(i) ? [row.values[k]] : [])),
    })),
    tight.map((row) => row.values[row.indices.length + 2] * fixed.scale - productOf(row, fixed.wholes)),
  );
  if (!solution) return undefined;

  const denominator = solution.denominator * fixed.scale;
  const x = fixed.wholes.map((whole, i) => solution.numerators[places.get(i) ?? -1] ?? whole * solution.denominator);
  const keepsRow = (row: WholeRow, j: number): boolean => {
    const [sum, [min, max]] = [productOf(row, x), row.values.slice(row.indices.length)];
    return (
      (program.min[j] === -Infinity || sum >= min * denominator) &&
      (program.max[j] === Infinity || sum <= max * denominator)
    );
  };
  const keepsBounds = (i: number): boolean =>
    [program.lower[i], program.upper[i]].every((bound, side) => {
      if (!Number.isFinite(bound)) return true;
      const [whole, scale] = ratioOf(bound);
      return (side === 0 ? 1n : -1n) * (x[i] * scale - whole * denominator) >= 0n;
    });
  if (!rows.every(keepsRow) || ![...places.keys()].every(keepsBounds)) return undefined;
  return Float64Array.from(x, (whole) => nearest({ digits: (whole << 1100n) / denominator, exponent: -1100 }));
}

/** A number of up to 15 digits is the decimal that was written, and a longer one is the number that is stored. */
function ratioOf(value: number): [whole: bigint, scale: bigint] {
  if (Number.isSafeInteger(value)) return [BigInt(value), 1n];
  const [mantissa, power] = value.toExponential().split("e");
  const [lead, rest = ""] = mantissa.split(".");
  const isShort = rest.length < 15;
  const { digits, exponent } = isShort
    ? { digits: BigInt(lead + rest), exponent: Number(power) - rest.length }
    : dyadic(value);
  const factor = (isShort ? 10n : 2n) ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [digits, factor] : [digits * factor, 1n];
}

/** The numbers times the least scale of twos and fives that makes them all whole. */
function onOneScale(numbers: readonly number[]): { wholes: bigint[]; scale: bigint } {
  const ratios = numbers.map(ratioOf);
  let scale = 1n;
  for (const [, own] of ratios) {
    let [a, b] = [own, scale % own];
    while (b > 0n) [a, b] = [b, a % b];
    scale *= own / a;
  }
  return { wholes: ratios.map(([whole, own]) => whole * (scale / own)), scale };
}
