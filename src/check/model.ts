// Checks a solution of a mixed-integer model.
import type { Model } from "../lp/model.js";
import { type Fraction, greatest, loadExact, outside, product } from "./exact.js";
import { type Allowance, eachEntry, measure, type Verdict, verdict, within } from "./verdict.js";

/** A continuous value is a solver's decimal, so what holds one may be out by this much. All else must be exact. */
const SOLVER_TOLERANCE = 1e-6;

export function checkModel(model: Model, x: ArrayLike<number>, options: Allowance = {}): Verdict {
  const { names, integer, rows } = model;
  const isAllowed = (value: number, i: number): boolean => !integer[i] || Number.isInteger(value);
  const whole = eachEntry("every integer variable is a whole number", x, names.length, isAllowed, names);
  if (x.length !== names.length || !Array.from(x).every(Number.isFinite)) return verdict([whole]);
  const exact = loadExact();
  const answer = Array.from(x, exact);
  const excuse = (gap: Fraction, isContinuous: boolean): Fraction =>
    isContinuous && gap.lte(exact(SOLVER_TOLERANCE)) ? exact(0) : gap;
  const strays = answer.map((value, i) => excuse(outside(exact, value, model.lower[i], model.upper[i]), !integer[i]));
  const gaps = rows.map((row) => outside(exact, product(exact, row, answer), row.min, row.max));
  const violations = gaps.map((gap, j) =>
    excuse(
      gap,
      Array.from(rows[j].indices).some((i) => !integer[i]),
    ),
  );
  const proviso = integer.includes(false) ? ` (to ${SOLVER_TOLERANCE} where a variable is continuous)` : "";
  return verdict(
    [
      whole,
      within(exact, `every variable is within its bounds${proviso}`, strays, (i) => names[i], {}),
      within(exact, `every row holds${proviso}`, violations, (j) => rows[j].name, options),
    ],
    [
      measure("largest violation", greatest(exact, gaps)),
      measure("objective", product(exact, { coefficients: model.costs }, answer).add(exact(model.offset))),
    ],
  );
}
