import { approximate, type Exact, type Fraction, shown } from "./exact.js";

/** One thing that an answer must do. */
export interface Finding {
  readonly claim: string;
  readonly holds: boolean;
  /** What breaks it. */
  readonly faults: readonly string[];
}

export interface Measure {
  readonly name: string;
  readonly value: number;
  /** The exact value, such as "7/3". */
  readonly fraction?: string;
}

export interface Verdict {
  /** Whether every finding holds. */
  readonly valid: boolean;
  readonly findings: readonly Finding[];
  readonly measures: readonly Measure[];
}

export interface Allowance {
  /** How far a row, a degree or a link may be past its bound. 0 by default. */
  readonly maxViolation?: number;
}

export function finding(claim: string, faults: readonly string[]): Finding {
  return { claim, holds: faults.length === 0, faults };
}

export function measure(name: string, value: Fraction): Measure {
  return { name, value: approximate(value), fraction: value.toFraction() };
}

export function verdict(findings: readonly Finding[], measures: readonly Measure[] = []): Verdict {
  return { valid: findings.every(({ holds }) => holds), findings, measures };
}

/** The finding that no violation is above the allowance. Its faults come worst first. */
export function within(
  exact: Exact,
  claim: string,
  violations: readonly Fraction[],
  nameOf: (k: number) => string,
  { maxViolation = 0 }: Allowance,
): Finding {
  const over = violations.flatMap((violation, k) => (violation.gt(exact(maxViolation)) ? [k] : []));
  over.sort((a, b) => violations[b].compare(violations[a]));
  const faults = over.map((k) => `${nameOf(k)} is out by ${shown(violations[k])}`);
  return finding(maxViolation > 0 ? `${claim}, give or take ${maxViolation}` : claim, faults);
}

/** The finding that x has n entries, and that each of them passes a test. */
export function eachEntry(
  claim: string,
  x: ArrayLike<number>,
  n: number,
  passes: (value: number, i: number) => boolean,
  names?: readonly string[],
): Finding {
  if (x.length !== n) return finding(claim, [`there are ${x.length} values for ${n} variables`]);
  const fault = (value: number, i: number): string[] =>
    Number.isFinite(value) && passes(value, i) ? [] : [`${names?.[i] ?? `entry ${i + 1}`} is ${value}`];
  return finding(claim, Array.from(x).flatMap(fault));
}

export function isBit(value: number): boolean {
  return value === 0 || value === 1;
}
