// A sampling design: as the caller gives it, and after its checks. Drawing and estimating both start here.
import { checkFields, checkObject, finiteNumbers } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { checkPoint } from "../../problem/system.js";
import {
  type Columns,
  forEachTerm,
  type Group,
  groupsOf,
  type Labels,
  type Variable,
  variablesOf,
} from "../columns.js";
import type { Coordinates } from "./cells.js";

export interface SamplingDesign {
  /** Each unit's chance of being in the sample. */
  readonly probabilities: ArrayLike<number>;
  /** Columns by name, with a value for each unit. Numbers balance their total, and text the count of each category. */
  readonly balance?: Columns;
  /** A label for each unit. */
  readonly strata?: Labels;
  /** Columns of coordinates by name, all in one unit of length. The sample is spread evenly over them. */
  readonly spread?: Readonly<Record<string, ArrayLike<number>>>;
  /** Whether a balanced number may be NaN. The values present are then balanced, and so is the count of units that lack one. */
  readonly missing?: boolean;
}

export interface CheckedDesign {
  /** The probabilities. */
  readonly y: Float64Array;
  readonly variables: readonly Variable[];
  /** None, if the design has no strata. */
  readonly strata: readonly Group[];
  /** None, if the sample is not spread. */
  readonly axes: Coordinates;
}

/** The squares of distances must not overflow. */
const LARGEST_COORDINATE = 1e100;

/** Each category is a row, and the walk's basis for many more than this is past its limit of memory. */
const MOST_CATEGORIES = 10_000;

/** Probabilities that need no change stay in the caller's own array, so `y` must only be read. */
export function checkDesign(design: SamplingDesign): CheckedDesign {
  checkFields(design, "the design", ["probabilities", "balance", "strata", "spread", "missing"]);
  const { balance = {}, strata, spread = {}, missing = false } = design;
  if (typeof missing !== "boolean") throw unexpected("missing", missing, "true or false");
  const { probabilities } = design;
  const copy = checkPoint(probabilities, "probabilities");
  const y = probabilities instanceof Float64Array && isSame(copy, probabilities) ? probabilities : copy;
  checkObject(spread, "spread", "an object with a column of coordinates under each name");
  const axes = Object.entries(spread).map(([name, values]) => {
    const axis = finiteNumbers(values, `spread[${show(name)}]`, y.length);
    if (axis.every((value) => Math.abs(value) <= LARGEST_COORDINATE)) return axis;
    throw new InputError(`the coordinate ${show(name)} passes ${LARGEST_COORDINATE}; use larger units`);
  });
  const variables = variablesOf(balance, "balance", y.length, missing);
  const crowded = variables.find(({ column }, j) => variables[j + MOST_CATEGORIES]?.column === column);
  if (crowded) {
    throw new InputError(
      `the column ${show(crowded.column)} has more than ${MOST_CATEGORIES} categories to balance; ` +
        "a column with so many can be the strata, which have no limit",
    );
  }
  return {
    y,
    variables,
    strata: strata === undefined ? [] : groupsOf(strata, "strata", y.length),
    axes,
  };
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** A variable's total, and its Horvitz–Thompson estimate from the sample x. Units of probability 0 count in neither. */
export function totalAndEstimate(
  variable: Variable,
  y: Float64Array,
  x: Uint8Array,
): { total: number; estimate: number } {
  const sums = new Float64Array(2);
  forEachTerm(variable, (i, value) => {
    if (y[i] > 0) sums[0] += value;
    if (x[i]) sums[1] += value / y[i];
  });
  return { total: sums[0], estimate: sums[1] };
}

export function overflow(column: string): InputError {
  return new InputError(`the column ${show(column)} overflows when divided by the probabilities; use larger units`);
}
