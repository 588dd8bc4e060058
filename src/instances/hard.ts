// Families that are built to be hard on the rows of one value b. All have n variables, each in at most Δ of the 0/1 rows.
import { range } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Problem, SparseRow } from "../problem/problem.js";
import { type Random, shuffle } from "../problem/random.js";
import { hasEvenParity } from "./dense.js";
import { checkPowerOfTwo } from "./draw.js";

export interface HardSize {
  readonly n: number;
  readonly delta: number;
  readonly b: number;
}

export interface HardProblem extends Problem {
  /** The value at y of the rows that are under attack. Other rows serve the attack. */
  readonly b: number;
}

/** What the petals of a padded sunflower add up to, as a share of Δ. Less would fail further, but more seldom. */
const PETAL_SHARE = 1 / 8;

/** The pairs for each long row. With more than 1, the median row would be a pair. */
const PAIRS_PER_ROW = 0.9;

/** The length of a row of the crowd, as a share of Δ. */
const CROWD_LENGTH = 3 / 8;

/**
 * Beck and Fiala's worst case. A sunflower has a core of Δ + 1 variables, and Δ petals at b/Δ. Each petal with the core
 * is a row, and the petals together are one more. That row is short, so it is dropped, while the others are held and
 * move the petals as one. With the chance b/Δ they all end at 1, and the row is violated by Δ − b.
 */
export function sunflowerProblem({ n, delta, b }: HardSize): HardProblem {
  checkWhole(delta, "delta", 2);
  if (!(b > 0 && b < delta)) throw unexpected("b", b, `a number between 0 and delta = ${delta}`);
  return { ...sunflowers(n, delta, b / delta, 0), b };
}

/** Sunflowers for any b: the petals add up to about Δ/8, and variables that are already 1 make up the rest of their row. */
export function paddedSunflowerProblem({ n, delta, b }: HardSize): HardProblem {
  checkWhole(delta, "delta", 2);
  const ones = Math.max(0, checkWhole(b, "b", 1) - Math.ceil(PETAL_SHARE * delta));
  return { ...sunflowers(n, delta, (b - ones) / delta, ones), b };
}

/** As many sunflowers as fit. The variables that are left over are 1, and `ones` of them join each row of petals. */
function sunflowers(n: number, delta: number, petal: number, ones: number): Problem {
  const size = 2 * delta + 1;
  checkWhole(n, "n", size + ones);
  // The ones are shared, and each may lie in Δ rows.
  const count = Math.min(Math.floor((n - ones) / size), ones > 0 ? delta : Infinity);
  const variables = Array.from(range(n));
  const y = new Float64Array(n).fill(1);
  const rows = Array.from({ length: count }, (_, k): SparseRow[] => {
    const own = variables.slice(k * size, (k + 1) * size);
    const [core, petals] = [own.slice(0, -delta), own.slice(-delta)];
    for (const i of core) y[i] = 0.5;
    // The held rows get a whole value. Otherwise the core could become whole with the petals halfway, and untie them.
    y[core[0]] = Math.ceil(delta / 2 + petal) - (delta / 2 + petal);
    for (const i of petals) y[i] = petal;
    return [...petals.map((i) => ({ indices: [...core, i] })), { indices: [...petals, ...variables.slice(n - ones)] }];
  });
  return { y, rows: rows.flat() };
}

/**
 * Blocks of the −1 entries of a Hadamard matrix of order 2Δ, with every variable at b/Δ. They are the hardest that we
 * found for Beck and Fiala's algorithm under our drop rule.
 */
export function hadamardBlocksProblem({ n, delta, b }: HardSize): HardProblem {
  checkPowerOfTwo(delta, "delta");
  if (!(b > 0 && b < delta)) throw unexpected("b", b, `a number between 0 and delta = ${delta}`);
  const order = 2 * delta;
  const block = range(order - 1).map((j) => j + 1);
  const rows = Array.from({ length: Math.floor(checkWhole(n, "n", order) / order) }, (_, k) =>
    Array.from(block, (j) => ({ indices: block.filter((i) => !hasEvenParity(i & j)).map((i) => k * order + i) })),
  );
  return { y: new Float64Array(n).fill(b / delta), rows: rows.flat(), b };
}

/** As many random rows of value b as Δ allows. A row of small b has Δ/2 small variables, which gives it a long tail. */
export function layersProblem(size: HardSize, random: Random): HardProblem {
  const { n, delta, b } = checked(size, 0);
  const length = Math.min(n, Math.max(2 * b, Math.floor(delta / 2)));
  return { y: new Float64Array(n).fill(b / length), rows: layers(n, length, delta, random), b };
}

/**
 * The hardest that we found for the published walks when b is large. Alone, long rows are few, and a walk can hold them
 * all. So half of Δ goes to a crowd of short rows, which use up its directions.
 */
export function crowdProblem(size: HardSize, random: Random): HardProblem {
  const { n, delta, b } = checked(size, 0);
  const half = Math.floor(delta / 2);
  const short = layers(n, Math.ceil(CROWD_LENGTH * delta), half, random);
  return { y: new Float64Array(n).fill(0.5), rows: [...short, ...layers(n, 2 * b, delta - half, random)], b };
}

/**
 * The hardest that we found for our default and the lottery. Both hold a row tighter if it varies less than the median
 * row. So just under half of the rows are pairs, on which they spend what the long rows need. The last variable is ¼,
 * and in no row: if all were ½, the lottery would be one polished answer and its mirror image.
 */
export function decoysProblem(size: HardSize, random: Random): HardProblem {
  const { n, delta, b } = checked(size, 1);
  const [pairsInLayer, longInLayer] = [2, 2 * b].map((length) => Math.floor((n - 1) / length));
  const wanted = PAIRS_PER_ROW * longInLayer;
  const pairLayers = Math.ceil((delta * wanted) / (pairsInLayer + wanted));
  const long = layers(n - 1, 2 * b, delta - pairLayers, random);
  const pairs = layers(n - 1, 2, pairLayers, random).slice(0, Math.floor(PAIRS_PER_ROW * long.length));
  return { y: new Float64Array(n).fill(0.5).fill(0.25, n - 1), rows: shuffle(random, [...pairs, ...long]), b };
}

function checked(size: HardSize, spare: number): HardSize {
  checkWhole(size.delta, "delta", 2);
  checkWhole(size.n, "n", 2 * checkWhole(size.b, "b", 1) + spare);
  return size;
}

/** Each layer is as many disjoint random rows of this length as the first n variables allow. */
function layers(n: number, length: number, count: number, random: Random): SparseRow[] {
  return Array.from({ length: count }, () => shuffle(random, range(n))).flatMap((order) =>
    Array.from({ length: Math.floor(n / length) }, (_, k) => ({
      indices: order.slice(k * length, (k + 1) * length).sort(),
    })),
  );
}
