// Balanced sampling is rounding. The inclusion probabilities are y, and the sample is x. A column v gives the row vᵢ/yᵢ,
// whose value at x is the Horvitz–Thompson estimate of v's total, and whose value at y is the total itself.

import { laminarPolytope } from "../../matroids/laminar-polytope.js";
import { round } from "../../methods/round.js";
import { METHODS } from "../../methods/table.js";
import { addTo, largest, range, sumOver } from "../../problem/arrays.js";
import { checkArray, checkFields, checkObject, finiteNumbers } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import type { Seed } from "../../problem/random.js";
import { checkPoint } from "../../problem/system.js";

export interface SamplingDesign {
  /** Each unit's chance of being in the sample. */
  readonly probabilities: ArrayLike<number>;
  /** Columns by name, with a value for each unit. Numbers balance their total, and text the count of each category. */
  readonly balance: Readonly<Record<string, ArrayLike<number> | ArrayLike<string>>>;
  /** A label for each unit. */
  readonly strata?: ArrayLike<string | number>;
}

export interface SamplingOptions {
  /** A method of `round` that keeps a matroid and honours tolerances. "bansal-nagarajan" by default. */
  readonly method?: string;
  readonly seed?: Seed;
  /** Local search afterwards. It improves the balance, but the inclusion probabilities no longer hold. */
  readonly polish?: boolean;
  readonly effort?: number;
}

export interface BalancedTotal {
  readonly column: string;
  /** For a text column, the category that is counted. */
  readonly category?: string;
  /** Over the units that can be drawn, which are those with a probability above 0. */
  readonly total: number;
  /** The Horvitz–Thompson estimate of the total, from the sample. */
  readonly estimate: number;
  /** The standard deviation that the estimate would have if each unit were drawn on its own (Poisson sampling). */
  readonly deviation: number;
}

export interface SampleSize {
  /** The sum of the probabilities. */
  readonly expected: number;
  /** Its floor or its ceiling. */
  readonly size: number;
}

export interface Sample extends SampleSize {
  /** 1 for each unit in the sample. */
  readonly x: Uint8Array;
  /** In the order in which the labels first appear. */
  readonly strata: readonly (SampleSize & { readonly stratum: string })[];
  readonly balance: readonly BalancedTotal[];
  /** The largest error of an estimate, in its column's own units. */
  readonly maxViolation: number;
  /** The largest error of an estimate, divided by its `deviation`. */
  readonly maxScaledError: number;
}

/** The values that one total adds up, on the units that can be drawn. */
interface Variable {
  readonly name: Pick<BalancedTotal, "column" | "category">;
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/** Draws a sample with the given inclusion probabilities and sizes, whose estimates of the totals are nearly exact. */
export function balancedSample(design: SamplingDesign, options: SamplingOptions = {}): Sample {
  checkFields(design, "the design", ["probabilities", "balance", "strata"]);
  checkFields(options, "the options", ["method", "seed", "polish", "effort"]);
  checkMethod(options.method);
  const y = checkPoint(design.probabilities, "probabilities");
  const variables = variablesOf(design.balance, y);
  const strata = design.strata === undefined ? [] : [...groupsOf(design.strata, "strata", y.length)];
  const everyone = range(y.length);
  const sizes = [everyone, ...strata.map(([, members]) => members)].map((indices) => {
    const expected = sumOver(indices, y);
    return { indices, min: Math.floor(expected), max: Math.ceil(expected) };
  });
  const rows = variables.map((variable) => weightedRow(variable, y));
  // Errors are judged against these, so the columns' units do not matter.
  const deviations = rows.map(({ indices, coefficients }) => deviationOf(indices, coefficients, y));
  const tolerances = deviations.map((deviation) => deviation || Infinity);
  const { x } = round({ y, rows, matroid: laminarPolytope(y.length, sizes) }, { ...options, tolerances });

  const balance = variables.map(({ name, indices, values }, j) => ({
    ...name,
    total: values.reduce((sum, value) => sum + value, 0),
    estimate: indices.reduce((sum, i, k) => sum + (x[i] * values[k]) / y[i], 0),
    deviation: deviations[j],
  }));
  const sizeOf = (members: ArrayLike<number>): SampleSize => ({
    expected: sumOver(members, y),
    size: sumOver(members, x),
  });
  return {
    x,
    ...sizeOf(everyone),
    strata: strata.map(([stratum, members]) => ({ stratum, ...sizeOf(members) })),
    balance,
    maxViolation: largest(balance.map(({ total, estimate }) => Math.abs(estimate - total))),
    maxScaledError: largest(balance.map((line) => Math.abs(scaledError(line)))),
  };
}

/** The error of an estimate, in standard deviations of Poisson sampling. */
export function scaledError({ total, estimate, deviation }: BalancedTotal): number {
  return deviation > 0 ? (estimate - total) / deviation : 0;
}

function checkMethod(name: string | undefined): void {
  const able = METHODS.filter(({ honours }) => honours.includes("matroid") && honours.includes("tolerances"));
  if (name === undefined || able.some((method) => method.name === name)) return;
  const names = able.map((method) => method.name).join(" or ");
  throw unexpected("method", name, `one that can both fix the sample's size and balance it: ${names}`);
}

/** The units that have each label. */
function groupsOf(labels: ArrayLike<string | number>, place: string, n: number): Map<string, number[]> {
  checkArray(labels, place, n);
  const groups = new Map<string, number[]>();
  for (let i = 0; i < n; i++) {
    const label = labels[i];
    if (typeof label !== "string" && !Number.isFinite(label)) throw unexpected(`${place}[${i}]`, label, "a label");
    addTo(groups, String(label), i);
  }
  return groups;
}

function variablesOf(balance: SamplingDesign["balance"], y: Float64Array): Variable[] {
  checkObject(balance, "balance", "an object with a column under each name");
  const drawable = (members: ArrayLike<number>): number[] => Array.from(members).filter((i) => y[i] > 0);
  return Object.entries(balance).flatMap(([column, cells]): Variable[] => {
    const place = `balance[${show(column)}]`;
    checkArray(cells, place, y.length);
    if (typeof cells[0] !== "string") {
      const numbers = finiteNumbers(cells as ArrayLike<number>, place);
      const indices = drawable(range(y.length));
      return [{ name: { column }, indices, values: indices.map((i) => numbers[i]) }];
    }
    const stray = range(y.length).find((i) => typeof cells[i] !== "string");
    if (stray !== undefined) throw unexpected(`${place}[${stray}]`, cells[stray], "text, as the first value is");
    return Array.from(groupsOf(cells, place, y.length), ([category, members]) => {
      const indices = drawable(members);
      return { name: { column, category }, indices, values: indices.map(() => 1) };
    });
  });
}

/** Units that are certain add no error, so they are left out. */
function weightedRow(
  { name, indices, values }: Variable,
  y: Float64Array,
): { indices: readonly number[]; coefficients: number[] } {
  const coefficients = indices.map((i, k) => (y[i] < 1 ? values[k] / y[i] : 0));
  if (coefficients.every(Number.isFinite)) return { indices, coefficients };
  throw new InputError(`the column ${show(name.column)} overflows when divided by the probabilities; use larger units`);
}

function deviationOf(indices: readonly number[], coefficients: readonly number[], y: Float64Array): number {
  const unit = largest(coefficients.map(Math.abs)) || 1;
  const variance = indices.reduce((sum, i, k) => sum + (coefficients[k] / unit) ** 2 * y[i] * (1 - y[i]), 0);
  return unit * Math.sqrt(variance);
}
