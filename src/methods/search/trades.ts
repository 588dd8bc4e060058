// Pairs of variables whose columns are alike, as those of near points or of neighbours in an order are. When one goes up
// and the other down, only the rows in which they differ move. That is a *trade*, a finer move than any flip.
import { addTo, indicator, range } from "../../problem/arrays.js";
import type { Polytope } from "../../problem/polytope.js";
import { type Random, shuffle } from "../../problem/random.js";
import { lineLength, type SparseMatrix, transpose } from "../../problem/sparse.js";
import { LEAF, nearestWithin, type Points } from "./nearest.js";

/** Columns are alike if their squared distance is at most this share of the mean of their squared lengths. */
const ALIKE = 0.6;

/** So few variables offer few moves, and trades between columns that are less alike pay too. */
const FEW_VARIABLES = 32;
const ALIKE_AMONG_FEW = 1.2;

/** A variable's column is short up to this many times the trades' typical squared length. */
const SHORT = 4;

/** Each variable trades with this many of its nearest. */
const NEIGHBOURS = 6;

/** Few rows need few trades. Past so many variables, or so many a row, each group's traders are a sample of it. */
const LEAST_TRADERS = 16_384;
const TRADERS_A_ROW = 16;

/** How often a large group is searched, each time split anew. */
const GROUPINGS = 4;

/** Trades are sought only if, of this many variables, so many have a column that is like another. */
const SAMPLE = 16;
const LEAST_ALIKE = 3;

/** Columns are compared by sums of their entries, with random signs, in this many buckets. */
const BUCKETS = 32;

/** The trades' entries may be this many times the rows', within these limits. */
const ENTRIES_SHARE = 2;
const LEAST_ENTRIES = 2 ** 22;
const MOST_ENTRIES = 2 ** 25;

/** A squared distance below this share of the squared lengths is rounding error. */
const SAME = 1e-12;

export interface Trades {
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
  /** Line t is the column of firsts[t] less that of seconds[t]. */
  readonly differences: SparseMatrix;
  /** The variables whose own columns are about as short as those. */
  readonly short: Int32Array;
}

export interface Market {
  readonly rows: SparseMatrix;
  /** Each row is measured in these. */
  readonly shapes: Float64Array;
  readonly variables: Int32Array;
  /** Only variables with the same label can trade. */
  readonly labels?: Int32Array;
  /** Rows that no move may break. They set columns apart, but agreement in them does not make columns alike. */
  readonly held: Iterable<number>;
}

/** Each variable's trades with its nearest, or nothing if few columns are alike. It then draws no random number. */
export function tradesIn(market: Market, random: Random): Trades | undefined {
  const { rows, shapes } = market;
  const held = indicator(rows.lineCount, market.held);
  const lengths = squaredLengths(rows, (j) => (held[j] ? 0 : 1 / shapes[j]));
  if (!hasAlike(market, lengths, held.includes(1) ? squaredLengths(rows, (j) => 1 / shapes[j]) : lengths))
    return undefined;
  const nearest = nearestWithin(sketchOf(market, random), groupsOf(market, random), NEIGHBOURS, random);
  const trades = chosenAmong(market, nearest, lengths);
  return trades.firsts.length > 0 ? trades : undefined;
}

/** The variables' columns, and after them the trades'. */
export function withTrades(columns: SparseMatrix, trades: Trades | undefined): SparseMatrix {
  if (!trades) return columns;
  const { differences } = trades;
  const size = columns.indices.length;
  const lineCount = columns.lineCount + differences.lineCount;
  const starts = new Int32Array(lineCount + 1);
  const indices = new Int32Array(size + differences.indices.length);
  const values = new Float64Array(indices.length);
  starts.set(columns.starts);
  for (let t = 1; t <= differences.lineCount; t++) starts[columns.lineCount + t] = size + differences.starts[t];
  indices.set(columns.indices);
  indices.set(differences.indices, size);
  values.set(columns.values);
  values.set(differences.values, size);
  return { lineCount, width: columns.width, starts, indices, values };
}

/** Each variable's smallest set that is tight at y, or −1. A trade across two of them would leave y's face. */
export function tightLabels(polytope: Polytope, y: Float64Array): Int32Array {
  const labels = new Int32Array(y.length).fill(-1);
  const sets = polytope.enter(y).tightSets();
  for (const [s, set] of sets.toSorted((a, b) => b.length - a.length).entries()) for (const i of set) labels[i] = s;
  return labels;
}

function squaredLengths(rows: SparseMatrix, scaleOf: (j: number) => number): Float64Array {
  const { lineCount, width, starts, indices, values } = rows;
  const lengths = new Float64Array(width);
  for (let j = 0; j < lineCount; j++) {
    const weight = scaleOf(j) ** 2;
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) lengths[indices[p]] += weight * values[p] * values[p];
  }
  return lengths;
}

function areAlike({ variables }: Market, distance: number, lengths: number): boolean {
  const share = variables.length <= FEW_VARIABLES ? ALIKE_AMONG_FEW : ALIKE;
  return distance > SAME * lengths && distance <= (share * lengths) / 2;
}

/** Finds the nearest columns of a sample exactly, through the rows that they share. On sparse rows that is a few reads. */
function hasAlike(market: Market, lengths: Float64Array, whole: Float64Array): boolean {
  const { rows, shapes, variables, labels } = market;
  const { lineCount, width, starts, indices, values } = rows;
  // Steps of the golden ratio fall in with no period of the variables' order.
  const placeOf = (k: number): number => Math.floor(((k * 0.6180339887) % 1) * variables.length);
  const sample = new Set(Array.from({ length: SAMPLE }, (_, k) => variables[placeOf(k)]));
  const [isSampled, isMovable] = [indicator(width, sample), indicator(width, variables)];
  const columns = new Map<number, [row: number, weight: number][]>();
  for (let j = 0; j < lineCount; j++) {
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      if (isSampled[indices[p]] && shapes[j] < Infinity) addTo(columns, indices[p], [j, values[p] / shapes[j] ** 2]);
    }
  }
  const products = new Float64Array(width);
  let found = 0;
  for (const [i, column] of columns) {
    for (const [j, weight] of column) {
      for (let p = starts[j], end = starts[j + 1]; p < end; p++) products[indices[p]] += weight * values[p];
    }
    const isLike = (k: number): boolean =>
      products[k] > 0 &&
      labels?.[k] === labels?.[i] &&
      areAlike(market, whole[i] + whole[k] - 2 * products[k], lengths[i] + lengths[k]);
    for (let k = 0; k < width; k++) {
      if (!isMovable[k] || !isLike(k)) continue;
      if (++found >= Math.min(LEAST_ALIKE, sample.size)) return true;
      break;
    }
    products.fill(0);
  }
  return false;
}

/**
 * The groups in which to look for neighbours. The variables of one label are grouped several times over, by the last of
 * their rows in a random order. Two columns then meet with the chance that a row of either is a row of both.
 */
function* groupsOf({ rows, shapes, variables, labels }: Market, random: Random): Generator<Int32Array> {
  const { lineCount, width, starts, indices } = rows;
  const share = Math.max(LEAST_TRADERS, TRADERS_A_ROW * lineCount) / variables.length;
  const large: Int32Array[] = [];
  for (const group of groupedBy(variables, labels)) {
    const traders = share < 1 ? shuffle(random, group).subarray(0, Math.max(LEAF, share * group.length)) : group;
    if (traders.length > LEAF) large.push(traders);
    else yield traders;
  }
  const lastRows = new Int32Array(width);
  for (let grouping = 0; grouping < GROUPINGS && large.length > 0; grouping++) {
    for (const j of shuffle(random, range(lineCount))) {
      if (shapes[j] < Infinity) for (let p = starts[j], end = starts[j + 1]; p < end; p++) lastRows[indices[p]] = j;
    }
    for (const traders of large) yield* groupedBy(traders, lastRows);
  }
}

function groupedBy(variables: Int32Array, keys: Int32Array | undefined): Int32Array[] {
  const groups = new Map<number, number[]>();
  for (const i of variables) addTo(groups, keys?.[i] ?? 0, i);
  return Array.from(groups.values(), (group) => new Int32Array(group));
}

/** Short stand-ins for the columns, whose squared distances are the columns' on average, and exactly for few rows. */
function sketchOf({ rows, shapes }: Market, random: Random): Points {
  const { lineCount, width, starts, indices, values } = rows;
  const dimension = Math.min(lineCount, BUCKETS);
  const coordinates = new Float32Array(dimension * width);
  for (let j = 0; j < lineCount; j++) {
    const scale = (random() < 0.5 ? 1 : -1) / shapes[j];
    for (let p = starts[j], end = starts[j + 1], bucket = j % dimension; p < end; p++) {
      coordinates[dimension * indices[p] + bucket] += scale * values[p];
    }
  }
  return { coordinates, dimension };
}

/** The pairs that prove alike: each variable's nearest, then each one's second, for as long as there is room. */
function chosenAmong(market: Market, nearest: Int32Array, lengths: Float64Array): Trades {
  const { rows, shapes, variables } = market;
  const columns = transpose(rows);
  const size = rows.indices.length;
  const room = Math.min(2 * NEIGHBOURS * size, MOST_ENTRIES, Math.max(LEAST_ENTRIES, ENTRIES_SHARE * size));
  const [indices, values] = [new Int32Array(room), new Float64Array(room)];
  const [firsts, seconds, starts]: number[][] = [[], [], [0]];
  let logSum = 0;
  for (let rank = 0; rank < NEIGHBOURS; rank++) {
    for (const i of variables) {
      const other = nearest[NEIGHBOURS * i + rank];
      let end = starts[firsts.length];
      if (other < 0 || end + lineLength(columns, i) + lineLength(columns, other) > room) continue;
      let back = 0;
      while (back <= rank && nearest[NEIGHBOURS * other + back] !== i) back++;
      if (back < rank || (back === rank && other < i)) continue;
      let distance = 0;
      const [iEnd, otherEnd] = [columns.starts[i + 1], columns.starts[other + 1]];
      for (let p = columns.starts[i], q = columns.starts[other]; p < iEnd || q < otherEnd; ) {
        const a = p < iEnd ? columns.indices[p] : rows.lineCount;
        const b = q < otherEnd ? columns.indices[q] : rows.lineCount;
        const j = Math.min(a, b);
        const difference = (a === j ? columns.values[p++] : 0) - (b === j ? columns.values[q++] : 0);
        if (difference === 0) continue;
        indices[end] = j;
        values[end++] = difference;
        distance += (difference / shapes[j]) ** 2;
      }
      if (!areAlike(market, distance, lengths[i] + lengths[other])) continue;
      firsts.push(i);
      seconds.push(other);
      starts.push(end);
      logSum += Math.log(distance);
    }
  }
  const [lineCount, end] = [firsts.length, starts[firsts.length]];
  const longest = SHORT * Math.exp(logSum / lineCount);
  return {
    firsts: Int32Array.from(firsts),
    seconds: Int32Array.from(seconds),
    differences: {
      lineCount,
      width: rows.lineCount,
      starts: Int32Array.from(starts),
      indices: indices.slice(0, end),
      values: values.slice(0, end),
    },
    short: variables.filter((i) => lengths[i] <= longest),
  };
}
