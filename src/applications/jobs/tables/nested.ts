// Controlled rounding: every value, and every sum of two laminar families, goes to a neighbouring multiple of a base.
import { neighbours, sumsOf, type TwoForests } from "../../../flows/network.js";
import { nearestTwoLaminar, roundTwoLaminar } from "../../../flows/two-laminar.js";
import { depthFirst, laminarForest } from "../../../matroids/laminar-family.js";
import { type RoundOptions, round } from "../../../methods/round.js";
import { largest, range, sumOver } from "../../../problem/arrays.js";
import { checkArray, checkFields, finiteNumbers, indexSet } from "../../../problem/checks.js";
import { InputError, unexpected } from "../../../problem/errors.js";
import { steadyProgress } from "../../../problem/progress.js";
import { createRandom } from "../../../problem/random.js";
import { multiplier, split, splitScaled, total } from "../multiples.js";

export interface ControlledOptions extends Pick<RoundOptions, "seed" | "method" | "effort" | "onProgress"> {
  /** Values and sums become multiples of this. 1 by default. */
  readonly base?: number;
  /** The rounding with the least total change of the values, in place of a random one with no bias. */
  readonly nearest?: boolean;
  /** First scales the values so that they add up to this, such as 100 for percentages. */
  readonly scaleTo?: number;
}

export interface NestedValues {
  readonly values: ArrayLike<number>;
  /** Two lists of sets of indices into `values`. In each list, any two sets are nested or disjoint. */
  readonly families: readonly [readonly ArrayLike<number>[], readonly ArrayLike<number>[]];
}

/** The sums are those of the rounded values. */
export interface RoundedValues {
  readonly values: Float64Array;
  /** For each set of each family. */
  readonly sums: [Float64Array, Float64Array];
  readonly total: number;
  /** The sum over the values of |rounded − given|. */
  readonly totalChange: number;
  /** The largest such change, of a value or of a sum. It is below the base. */
  readonly maxViolation: number;
  /** With `nearest`, the values that go the other way in some rounding that is just as near. */
  readonly ties: Int32Array;
}

export const CONTROLLED_OPTIONS: readonly string[] = [
  "base",
  "nearest",
  "scaleTo",
  "seed",
  "method",
  "effort",
  "onProgress",
];

/** Rounds values so that they still add up, in each set of two families and in all. */
export function roundNested(given: NestedValues, options: ControlledOptions = {}): RoundedValues {
  checkFields(given, "the values to round", ["values", "families"]);
  checkFields(options, "the options", CONTROLLED_OPTIONS);
  const values = finiteNumbers(given.values, "values");
  checkArray(given.families, "families", 2);
  const [first, second] = given.families.map((sets, f) => {
    checkArray(sets, `families[${f}]`);
    const checked = Array.from(sets, (set, s) => indexSet(set, `families[${f}][${s}]`, values.length));
    return laminarForest(values.length, checked, `families[${f}]`);
  });
  return roundInForests(values, [first, second], options);
}

export function roundInForests(values: Float64Array, forests: TwoForests, options: ControlledOptions): RoundedValues {
  checkOptions(options);
  const { base = 1, scaleTo } = options;
  const { floors, fractions } = scaleTo === undefined ? split(values, base) : splitScaled(values, scaleTo, base);
  checkMagnitude(floors, base);
  const onProgress = steadyProgress(options.onProgress);
  const { x, ties = new Int32Array(0) } = roundFractions(fractions, forests, { ...options, onProgress });
  onProgress?.(1);

  const times = multiplier(base);
  const counts = floors.map((floor, i) => floor + x[i]);
  const changes = fractions.map((fraction, i) => x[i] - fraction);
  const [first, second] = forests.map((forest) => sumsOf(counts, forest).map(times));
  const moves = [changes, ...forests.map((forest) => sumsOf(changes, forest))].map((list) => list.map(Math.abs));
  return {
    values: counts.map(times),
    sums: [first.slice(0, -1), second.slice(0, -1)],
    total: first[first.length - 1],
    totalChange: base * total(moves[0]),
    maxViolation: base * largest(moves.map(largest)),
    ties,
  };
}

function roundFractions(
  y: Float64Array,
  forests: TwoForests,
  options: ControlledOptions,
): { x: Uint8Array; ties?: Int32Array } {
  const { nearest, method, seed, effort, onProgress } = options;
  if (method !== undefined) return { x: roundByMethod(y, forests, { method, seed, effort, onProgress }) };
  if (nearest) return nearestTwoLaminar(y, forests, onProgress);
  return { x: roundTwoLaminar(y, forests, createRandom(seed, "table"), onProgress) };
}

/** The same problem as rows for `round`: slower, but any method that holds exact rows can take it. */
function roundByMethod(y: Float64Array, forests: TwoForests, options: RoundOptions): Uint8Array {
  const sets = forests.flatMap((forest) => {
    const { line, sizes, ends } = depthFirst(forest);
    return Array.from(forest.parents, (_, s) => line.slice(ends[s + 1] - sizes[s + 1], ends[s + 1]));
  });
  const rows = [...sets, range(y.length)].map((indices) => ({ indices, ...neighbours(sumOver(indices, y)) }));
  const { x, maxViolation } = round({ y, rows }, { ...options, exact: range(rows.length) });
  if (maxViolation > 0) throw new InputError("this method let a total of the table give way; leave the method out");
  return x;
}

function checkOptions(options: ControlledOptions): void {
  const { base = 1, nearest = false, scaleTo = 1, method, effort } = options;
  for (const [name, value] of Object.entries({ base, scaleTo })) {
    if (!(Number.isFinite(value) && value > 0)) throw unexpected(name, value, "a number above 0");
  }
  if (typeof nearest !== "boolean") throw unexpected("nearest", nearest, "true or false");
  if (nearest && method !== undefined) throw new InputError("nearest is found exactly, by no method; leave one out");
  if (effort !== undefined && method === undefined) {
    throw new InputError("a table takes the option effort only with a method that searches; leave effort out");
  }
}

/** Past 15 digits a number no longer holds every multiple, and the rounded table would not add up. */
function checkMagnitude(floors: Float64Array, base: number): void {
  const digits = Number(base.toExponential().replace(/\.|e.*/g, ""));
  const size = floors.reduce((sum, floor) => sum + Math.abs(floor), 0);
  if (size * (digits < 1e6 ? digits : 1) < 1e15) return;
  throw new InputError(`the table's totals need more than 15 digits as multiples of ${base}; use a larger base`);
}
