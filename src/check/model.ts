// Checks a solution of a mixed-integer model.
import type { Model, ModelRow } from "../lp/model.js";
import { type Fraction, greatest, loadExact, outside, product } from "./exact.js";
import { type Allowance, eachEntry, finding, measure, type Verdict, verdict, within } from "./verdict.js";

/** A continuous value is a solver's decimal, so it may be out by this much. A row of integers must be exact. */
const SOLVER_TOLERANCE = 1e-6;
const STORAGE_ERROR = 1e-14;

export interface ModelLimits extends Allowance {
  /** The numbers of rows that must hold whatever `maxViolation` allows the others. */
  readonly exact?: readonly number[];
}

export function checkModel(model: Model, x: ArrayLike<number>, options: ModelLimits = {}): Verdict {
  const { names, integer, rows } = model;
  const isAllowed = (value: number, i: number): boolean => !integer[i] || Number.isInteger(value);
  const whole = eachEntry("every integer variable is a whole number", x, names.length, isAllowed, names);
  if (x.length !== names.length || !Array.from(x).every(Number.isFinite)) return verdict([whole]);
  const exact = loadExact();
  const answer = Array.from(x, exact);
  const excuse = (gap: Fraction, unit: number): Fraction =>
    gap.n === 0n || gap.lte(exact(SOLVER_TOLERANCE).mul(exact(unit))) ? exact(0) : gap;
  const strays = answer.map((value, i) =>
    excuse(outside(exact, value, model.lower[i], model.upper[i]), integer[i] ? 0 : 1),
  );
  const gaps = rows.map((row) => outside(exact, product(exact, row, answer), row.min, row.max));
  const violations = gaps.map((gap, j) => excuse(gap, toleranceUnit(rows[j], integer, x)));
  const proviso = integer.includes(false) ? ` (to ${SOLVER_TOLERANCE} where a variable is continuous)` : "";
  const firm = options.exact ?? [];
  const strangers = firm.filter((j) => !rows[j]).map((j) => `there is no row ${j}`);
  if (strangers.length > 0) return verdict([whole, finding("the exact rows are the model's", strangers)]);
  const firmGaps = firm.map((j) => violations[j]);
  return verdict(
    [
      whole,
      ...(firm.length > 0 ? [within(exact, "every exact row holds", firmGaps, (k) => rows[firm[k]].name, {})] : []),
      within(exact, `every variable is within its bounds${proviso}`, strays, (i) => names[i], {}),
      within(exact, `every row holds${proviso}`, violations, (j) => rows[j].name, options),
    ],
    [
      measure("largest violation", greatest(exact, gaps)),
      measure("objective", product(exact, { coefficients: model.costs }, answer).add(exact(model.offset))),
    ],
  );
}

/**
 * A row's largest coefficient on a continuous variable, or its smallest on an integer if that is less. A continuous value
 * is stored to 16 digits, which counts too when it is large.
 */
function toleranceUnit({ indices, coefficients }: ModelRow, integer: Model["integer"], x: ArrayLike<number>): number {
  const entries = Array.from(indices, (i, k) => ({ i, size: Math.abs(coefficients[k]) })).filter(
    ({ size }) => size > 0,
  );
  const widest = entries.reduce((most, { i, size }) => (integer[i] ? most : Math.max(most, size)), 0);
  if (widest === 0) return 0;
  const unit = entries.reduce((least, { i, size }) => (integer[i] ? Math.min(least, size) : least), widest);
  return entries.reduce((sum, { i, size }) => sum + (STORAGE_ERROR / SOLVER_TOLERANCE) * size * Math.abs(x[i]), unit);
}
