// Checks estimated totals and means against the sample that they came from. It does not judge their standard errors.
import type { Group, Variable } from "../applications/columns.js";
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
  variables: readonly (Variable & { readonly domain?: Group })[],
  stated: readonly Stated[],
): Verdict {
  const exact = loadExact();
  const drawn = Array.from(x, (_, i) => i).filter((i) => x[i] === 1);
  const sizes = new Map<Group | undefined, Fraction>();
  const sizeOf = (domain?: Group): Fraction => {
    if (!sizes.has(domain))
      sizes.set(
        domain,
        weightedSum(exact, p, Array.from(domain?.members ?? drawn), () => 1),
      );
    return sizes.get(domain) as Fraction;
  };
  const faults = (measure: keyof Stated): string[] =>
    variables.flatMap((variable, k) => {
      const { column, domain } = variable;
      const name =
        ("category" in variable ? `${column} = ${variable.category}` : column) + (domain ? ` in ${domain.label}` : "");
      const inside = domain && new Set(domain.members);
      const units = ("members" in variable ? Array.from(variable.members) : drawn).filter(
        (i) => inside?.has(i) ?? true,
      );
      const value = (i: number): number => ("values" in variable ? variable.values[i] : 1);
      const divisor = measure === "mean" ? sizeOf(domain) : exact(1);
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
  return verdict(
    [
      finding("each total is the sum of value / probability over the sample", faults("total")),
      finding("each mean is that total over the estimated number of units", faults("mean")),
    ],
    [{ name: "estimated number of units", value: approximate(sizeOf()) }],
  );
}
