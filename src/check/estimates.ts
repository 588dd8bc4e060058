// Checks estimated totals and means against the sample that they came from. It does not judge their standard errors.
import type { Variable } from "../applications/columns.js";
import { approximate, type Fraction, loadExact } from "./exact.js";
import { weightedSum } from "./sample.js";
import { finding, type Verdict, verdict } from "./verdict.js";

/** What an answer says of one variable. */
export type Stated = Readonly<Partial<Record<"total" | "mean", number>>>;

/** A stated figure may be off by this share of the sum of its terms' sizes, since it was added up in floating point. */
const ROUNDING = 1e-9;

export function checkEstimates(
  p: ArrayLike<number>,
  x: ArrayLike<number>,
  variables: readonly Variable[],
  stated: readonly Stated[],
): Verdict {
  const exact = loadExact();
  const drawn = Array.from(x, (_, i) => i).filter((i) => x[i] === 1);
  const faults = (measure: keyof Stated, divisor: Fraction): string[] =>
    variables.flatMap((variable, k) => {
      const name = "category" in variable ? `${variable.column} = ${variable.category}` : variable.column;
      const units = "members" in variable ? Array.from(variable.members) : drawn;
      const value = (i: number): number => ("values" in variable ? variable.values[i] : 1);
      const right = weightedSum(exact, p, units, value).div(divisor);
      const scale = weightedSum(exact, p, units, (i) => Math.abs(value(i))).div(divisor);
      const found = stated[k][measure];
      if (
        found !== undefined &&
        right
          .sub(exact(found))
          .abs()
          .lte(scale.mul(exact(ROUNDING)))
      )
        return [];
      return [`${name} has ${found ?? "none"}; expected ${approximate(right)}`];
    });
  const units = weightedSum(exact, p, drawn, () => 1);
  return verdict(
    [
      finding("each total is the sum of value / probability over the sample", faults("total", exact(1))),
      finding("each mean is that total over the estimated number of units", faults("mean", units)),
    ],
    [{ name: "estimated number of units", value: approximate(units) }],
  );
}
