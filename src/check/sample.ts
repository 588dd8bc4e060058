// Checks a sample against its inclusion probabilities, and measures its balance.
import type { Columns, Labels } from "../applications/columns.js";
import { approximate, type Exact, type Fraction, loadExact, shown, total } from "./exact.js";
import { type Allowance, eachEntry, type Finding, finding, isBit, type Verdict, verdict, within } from "./verdict.js";

export interface SampleDesign {
  readonly probabilities: ArrayLike<number>;
  /** Columns of numbers, or of categories. */
  readonly balance?: Columns;
  readonly strata?: Labels;
  /** Whether a balanced number may be NaN. The units that lack one are then a category of their own. */
  readonly missing?: boolean;
  /**
   * If the probabilities were worked out from the sample's size or each stratum's, and perhaps from the units' sizes,
   * that is checked too.
   */
  readonly size?: number | Readonly<Record<string, number>>;
  readonly proportionalTo?: ArrayLike<number>;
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
    ...(design.size === undefined ? [] : [proportionality(exact, design, design.size)]),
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
    if (!("codes" in column) && typeof column[0] !== "string") {
      const isMissing = (i: number): boolean => design.missing === true && Number.isNaN(column[i]);
      const [present, absent] = [everyone.filter((i) => !isMissing(i)), everyone.filter(isMissing)];
      const ofValues: [string, Fraction] = [name, errorOf(present, (i) => column[i] as number)];
      return absent.length > 0 ? [ofValues, [`${name} = (missing)`, errorOf(absent, () => 1)]] : [ofValues];
    }
    return Array.from(groups(column), ([category, units]) => [`${name} = ${category}`, errorOf(units, () => 1)]);
  });
  if (options.maxViolation !== undefined) {
    const sizes = errors.map(([, error]) => error.abs());
    findings.push(within(exact, "each total has a relative error of 0", sizes, (k) => errors[k][0], options));
  }
  const size = everyone.filter((i) => x[i] === 1).length;
  const measures = errors.map(([name, error]) => ({ name: `relative error of ${name}`, value: approximate(error) }));
  return verdict(findings, [{ name: "sample size", value: size, fraction: String(size) }, ...measures]);
}

function proportionality(exact: Exact, design: SampleDesign, size: NonNullable<SampleDesign["size"]>): Finding {
  const shape = design.proportionalTo ? "in proportion to size, up to 1" : "equal";
  const everyone = Array.from(design.probabilities, (_, i) => i);
  if (typeof size === "number") {
    return finding(
      `the probabilities are ${shape}, and add up to ${size}`,
      disproportions(exact, design, everyone, size),
    );
  }
  const strata = groups(design.strata ?? []);
  const faults = [...new Set([...strata.keys(), ...Object.keys(size)])].flatMap((label) => {
    const units = strata.get(label);
    if (units && Object.hasOwn(size, label)) return disproportions(exact, design, units, size[label]);
    return [`${label} has no ${units ? "size" : "units"}`];
  });
  return finding(`each stratum's probabilities are ${shape}, and add up to its size`, faults);
}

/** Where pᵢ is not min(1, c·sizeᵢ), for the c that makes the uncertain units' probabilities add up to the draws left. */
function disproportions(exact: Exact, design: SampleDesign, units: readonly number[], size: number): string[] {
  const { probabilities: p, proportionalTo } = design;
  const sizeOf = (i: number): number => proportionalTo?.[i] ?? 1;
  const open = units.filter((i) => p[i] < 1);
  const left = exact(size - (units.length - open.length));
  const mass = total(exact, open.map(sizeOf));
  return units.flatMap((i) => {
    const found = p[i];
    if (mass.n === 0n) return left.n === 0n && found === Math.sign(sizeOf(i)) ? [] : [`unit ${i + 1} has ${found}`];
    const share = left.mul(exact(sizeOf(i))).div(mass);
    const right = share.gt(1) ? exact(1) : share;
    return right.sub(exact(found)).abs().lte(exact(WHOLE))
      ? []
      : [`unit ${i + 1} has ${found}; expected ${shown(right)}`];
  });
}

/** (estimate − total) / Σ|value| over units that can be drawn: the usual relative error when no value is negative. */
function relativeError(
  exact: Exact,
  p: readonly number[],
  x: ArrayLike<number>,
  units: readonly number[],
  value: (i: number) => number,
): Fraction {
  const drawn = units.filter((i) => x[i] === 1);
  const error = weightedSum(exact, p, drawn, value).sub(total(exact, units.map(value)));
  const scale = total(exact, units.map(value).map(Math.abs));
  return scale.n === 0n ? error : error.div(scale);
}

/** Σ value / probability over some units. */
export function weightedSum(
  exact: Exact,
  p: ArrayLike<number>,
  units: readonly number[],
  value: (i: number) => number,
): Fraction {
  return units.reduce((sum, i) => sum.add(exact(value(i)).div(exact(p[i])).round(PLACES)), exact(0));
}

function groups(given: Labels): Map<string, number[]> {
  const labels = "codes" in given ? Array.from(given.codes, (code) => given.names[code]) : Array.from(given, String);
  const units = new Map<string, number[]>();
  for (const [i, label] of labels.entries()) if (!units.get(label)?.push(i)) units.set(label, [i]);
  return units;
}
