// Solves a sparse square system of whole numbers exactly, by Dixon's lifting: it is factored once modulo a prime, each
// solve with those factors gives one more digit of the solution in that base, and the fractions are read off the digits.
import TinyQueue from "tinyqueue";

export interface WholeRow {
  readonly indices: readonly number[];
  readonly values: readonly bigint[];
}

/** Entry i is numerators[i] / denominator, and the denominator is above 0. */
export interface Fractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** A product of two residues stays below 2⁵³. */
const PRIME: number = 94_906_249;
const BIG_PRIME: bigint = BigInt(PRIME);

/** Counted in operations on residues. It allows about 500 dense rows of many digits, and far more of sparse or whole ones. */
const MOST_WORK: number = 1e9;
/** What a step of the elimination, and an operation on a long number's digit, cost beside one of those. */
const [FILL_WORK, DIGIT_WORK] = [4, 0.25];

/** One step of the elimination: `row`, which then has these other entries, times `inverse` gives `column`. */
interface Pivot {
  readonly row: number;
  readonly column: number;
  readonly inverse: number;
  readonly rest: readonly (readonly [column: number, value: number])[];
  /** The multiple of it that each later row gets. */
  readonly updates: readonly (readonly [row: number, factor: number])[];
}

export function productOf({ indices, values }: WholeRow, x: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < indices.length; k++) if (x[indices[k]] !== 0n) sum += values[k] * x[indices[k]];
  return sum;
}

/** Nothing, if the matrix is singular modulo the prime or the work runs out. */
export function solveWhole(rows: readonly WholeRow[], sides: readonly bigint[]): Fractions | undefined {
  const budget = { left: MOST_WORK };
  const pivots = factor(rows, budget);
  if (!pivots) return undefined;
  const entries = pivots.reduce(
    (sum, { rest, updates, row }) => sum + rest.length + updates.length + 8 * rows[row].indices.length,
    0,
  );
  let [residual, sums, modulus] = [sides, sides.map(() => 0n), 1n];
  for (let count = 1, nextTry = 1; budget.left > 0; count++) {
    const digits = solveModulo(pivots, residual.map(residue)).map(BigInt);
    residual = residual.map((side, j) => (side - productOf(rows[j], digits)) / BIG_PRIME);
    sums = sums.map((sum, i) => sum + digits[i] * modulus);
    modulus *= BIG_PRIME;
    budget.left -= entries + DIGIT_WORK * rows.length * count;
    if (count < nextTry) continue;
    nextTry = Math.ceil(1.5 * count);
    budget.left -= 20 * count * count;
    const found = fractionsOf(sums, modulus, Math.floor((count * Math.log2(PRIME) - 1) / 2));
    if (found && rows.every((row, j) => productOf(row, found.numerators) === sides[j] * found.denominator))
      return found;
  }
  return undefined;
}

function residue(value: bigint): number {
  return (Number(value % BIG_PRIME) + PRIME) % PRIME;
}

/** Gaussian elimination. It takes the shortest row next, and in it the column that the fewest rows have. */
function factor(given: readonly WholeRow[], budget: { left: number }): Pivot[] | undefined {
  const rows = given.map(
    ({ indices, values }) =>
      new Map(indices.map((i, k) => [i, residue(values[k])] as const).filter(([, value]) => value !== 0)),
  );
  const holders = rows.map(() => new Set<number>());
  for (const [j, row] of rows.entries()) for (const i of row.keys()) holders[i].add(j);
  const queue = new TinyQueue(
    rows.map((row, j) => [row.size, j]),
    (a, b) => a[0] - b[0],
  );
  const isDone = new Uint8Array(rows.length);
  const pivots: Pivot[] = [];
  for (let item = queue.pop(); item; item = queue.pop()) {
    const [size, row] = item;
    if (isDone[row] || size !== rows[row].size) continue;
    if (size === 0 || budget.left < 0) return undefined;
    isDone[row] = 1;
    for (const i of rows[row].keys()) holders[i].delete(row);
    const column = [...rows[row].keys()].reduce((best, i) => (holders[i].size < holders[best].size ? i : best));
    const inverse = residue(euclid(BigInt(rows[row].get(column) ?? 0), BIG_PRIME, 1n).cofactor);
    const rest = [...rows[row]].filter(([i]) => i !== column);
    const updates = Array.from(holders[column], (j): [number, number] => {
      const multiple = PRIME - (((rows[j].get(column) ?? 0) * inverse) % PRIME);
      rows[j].delete(column);
      for (const [i, value] of rest) {
        const old = rows[j].get(i);
        const sum = ((old ?? 0) + multiple * value) % PRIME;
        if (sum === 0) {
          rows[j].delete(i);
          holders[i].delete(j);
        } else rows[j].set(i, sum);
        if (old === undefined) holders[i].add(j);
      }
      queue.push([rows[j].size, j]);
      return [j, multiple];
    });
    budget.left -= FILL_WORK * size * updates.length;
    pivots.push({ row, column, inverse, rest, updates });
  }
  return pivots;
}

function solveModulo(pivots: readonly Pivot[], sides: number[]): number[] {
  for (const { row, updates } of pivots) {
    for (const update of updates) sides[update[0]] = (sides[update[0]] + update[1] * sides[row]) % PRIME;
  }
  const x = sides.map(() => 0);
  for (let k = pivots.length - 1; k >= 0; k--) {
    const { row, column, inverse, rest } = pivots[k];
    let side = sides[row];
    for (const entry of rest) side = (side + (PRIME - entry[1]) * x[entry[0]]) % PRIME;
    x[column] = (side * inverse) % PRIME;
  }
  return x;
}

/** The first remainder of Euclid's algorithm that is at most `most`. It is cofactor · value, modulo the modulus. */
function euclid(value: bigint, modulus: bigint, most: bigint): { remainder: bigint; cofactor: bigint } {
  let [last, remainder, lastCofactor, cofactor] = [modulus, value, 0n, 1n];
  while (remainder > most) {
    const quotient = last / remainder;
    [last, remainder] = [remainder, last - quotient * remainder];
    [lastCofactor, cofactor] = [cofactor, lastCofactor - quotient * cofactor];
  }
  return { remainder, cofactor };
}

/** The fractions, with parts of at most this many bits, that are these residues. */
function fractionsOf(residues: readonly bigint[], modulus: bigint, bits: number): Fractions | undefined {
  const most = 1n << BigInt(bits);
  let denominator = 1n;
  const centred = (value: bigint): bigint => {
    const rest = (value * denominator) % modulus;
    return 2n * rest > modulus ? rest - modulus : rest;
  };
  for (const value of residues) {
    const numerator = centred(value);
    const { cofactor } = euclid(numerator < 0n ? -numerator : numerator, modulus, most);
    denominator *= cofactor < 0n ? -cofactor : cofactor;
    if (denominator > most) return undefined;
  }
  return { numerators: residues.map(centred), denominator };
}
