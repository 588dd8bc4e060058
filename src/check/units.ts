// What the checks of tables, weights and arms share: neighbouring whole numbers, and the sets and totals of units.
import type { Exact, Fraction } from "./exact.js";

/** A column has a number, a category or a list of labels for each unit. */
export type Column = ArrayLike<number> | ArrayLike<string> | ArrayLike<readonly string[]>;

export interface UnitColumns {
  readonly balance?: Readonly<Record<string, Column>>;
  /** Whether a number in `balance` may be NaN. */
  readonly missing?: boolean;
  readonly strata?: ArrayLike<string | number>;
}

export interface NamedSet {
  readonly name: string;
  readonly units: readonly number[];
}

/** A total adds `termOf(i)` over its units. */
export interface NamedTotal extends NamedSet {
  termOf(unit: number): Fraction;
  /** Whether the other units have no value, as against a value of 0. */
  readonly partial?: boolean;
}

/** Inputs are stored to so many digits, so a value this close to a whole number is that number. */
const WHOLE = 1e-9;

/** The test of whether `found` is the floor or the ceiling of `expected`. */
export function neighbourTest(exact: Exact): (found: Fraction, expected: Fraction) => boolean {
  const reach = exact(1).sub(exact(WHOLE));
  return (found, expected) => found.d === 1n && found.sub(expected).abs().lt(reach);
}

export function sumOf(exact: Exact, units: readonly number[], termOf: (unit: number) => Fraction): Fraction {
  return units.reduce((sum, i) => sum.add(termOf(i)), exact(0));
}

/** The units that have each label. */
export function setsOf(labels: ArrayLike<string | number | readonly string[]>): NamedSet[] {
  const sets = new Map<string, number[]>();
  for (let i = 0; i < labels.length; i++) {
    for (const label of new Set([labels[i]].flat().map(String))) if (!sets.get(label)?.push(i)) sets.set(label, [i]);
  }
  return Array.from(sets, ([name, units]) => ({ name, units }));
}

/** One total for each column of numbers, and one for each category or label, and for the units that lack a number. */
export function totalsOf(exact: Exact, { balance = {}, missing }: UnitColumns): NamedTotal[] {
  return Object.entries(balance).flatMap(([column, cells]): NamedTotal[] => {
    if (typeof cells[0] === "number") {
      const [units, lacking]: number[][] = [[], []];
      for (let i = 0; i < cells.length; i++) (missing && Number.isNaN(cells[i]) ? lacking : units).push(i);
      return [
        { name: column, units, termOf: (i) => exact(cells[i] as number), partial: lacking.length > 0 },
        ...(lacking.length > 0 ? [{ name: `${column} = (missing)`, units: lacking, termOf: () => exact(1) }] : []),
      ];
    }
    return setsOf(cells).map(({ name, units }) => ({ name: `${column} = ${name}`, units, termOf: () => exact(1) }));
  });
}
