// Checks a sample against its inclusion probabilities, and measures its balance.
import { approximate, type Exact, type Fraction, loadExact, shown, total } from "./exact.js";
import { type Allowance, eachEntry, finding, isBit, type Verdict, verdict, within } from "./verdict.js";

export interface SampleDesign {
  readonly probabilities: ArrayLike<number>;
  /** Columns of numbers, or of categories. */
  readonly balance?: Readonly<Record<string, ArrayLike<number> | readonly string[]>>;
  readonly strata?: readonly string[];
}

/** Probabilities are stored to so many digits, so a sum this close to a whole number is that number. */
const WHOLE = 1e-9;

/** Each term of an estimate is cut to this many places: their common denominator would have millions of digits. */
const PLACES = 30;

/** `maxViolation` bounds the relative error of each Horvitz-Thompson total. Without it they are only measured. */
export function checkSample(design: SampleDesign, x: ArrayLike<number>, options: Allowance = {}): Verdict {
  const p = Array.from(design.probabilities);
  const binary = eachEntry("every unit is in or out", x, p.length, isBit);
  if (!binary.holds) return verdict([binary]);
  const exact = loadExact();
  const isKept = (bit: number, i: number): boolean => (p[i] >= 1 ? bit === 1 : p[i] > 0 || bit === 0);
  const sizeFault = ([name, units]: [string, number[]]): string[] => {
    const expected = total(
      exact,
      units.map((i) => p[i]),
    );
    const size = units.filter((i) => x[i] === 1).length;
    const fits = expected.sub(size).abs().add(exact(WHOLE)).lt(1);
    return fits ? [] : [`${name} has ${size} units, and its probabilities sum to ${shown(expected)}`];
  };
  const everyone = p.map((_, i) => i);
  const findings = [
    binary,
    eachEntry("units of probability 1 are in, and those of 0 are out", x, p.length, isKept),
    finding("the size is the sum of the probabilities, or its floor or ceiling", sizeFault(["the sample", everyone])),
    ...(design.strata ? [finding("so is each stratum's", [...groups(design.strata)].flatMap(sizeFault))] : []),
  ];
  const errors = Object.entries(design.balance ?? {}).flatMap(([name, column]): [string, Fraction][] => {
    const errorOf = (units: number[], value: (i: number) => number): Fraction =>
      relativeError(
        exact,
        p,
        x,
        units.filter((i) => p[i] > 0),
        value,
      );
    if (typeof column[0] !== "string") return [[name, errorOf(everyone, (i) => column[i] as number)]];
    return Array.from(groups(column as string[]), ([category, units]) => [
      `${name} = ${category}`,
      errorOf(units, () => 1),
    ]);
  });
  if (options.maxViolation !== undefined) {
    const sizes = errors.map(([, error]) => error.abs());
    findings.push(within(exact, "each total has a relative error of 0", sizes, (k) => errors[k][0], options));
  }
  const size = everyone.filter((i) => x[i] === 1).length;
  const measures = errors.map(([name, error]) => ({ name: `relative error of ${name}`, value: approximate(error) }));
  return verdict(findings, [{ name: "sample size", value: size, fraction: String(size) }, ...measures]);
}

/** (estimate − total) / Σ|value| over units that can be drawn: the usual relative error when no value is negative. */
function relativeError(
  exact: Exact,
  p: readonly number[],
  x: ArrayLike<number>,
  units: readonly number[],
  value: (i: number) => number,
): Fraction {
  const terms = units.filter((i) => x[i] === 1).map((i) => exact(value(i)).div(exact(p[i])).round(PLACES));
  const error = terms.reduce((sum, term) => sum.add(term), total(exact, units.map(value)).neg());
  const scale = total(exact, units.map(value).map(Math.abs));
  return scale.n === 0n ? error : error.div(scale);
}

function groups(labels: readonly string[]): Map<string, number[]> {
  const units = new Map<string, number[]>();
  for (const [i, label] of labels.entries()) if (!units.get(label)?.push(i)) units.set(label, [i]);
  return units;
}
