// A model while the MPS or LP reader fills it in.
import type { Model } from "../../lp/model.js";
import { InputError, show } from "../../problem/errors.js";
import { type Entries, gatherEntries } from "../matrices/entries.js";
import { checkLimit, LIMITS } from "../text/limits.js";
import { type Numbering, numbering } from "../text/numbering.js";
import { fieldNumber } from "../text/numbers.js";
import type { ReadOptions } from "../text/options.js";

export interface ModelReadOptions extends ReadOptions {
  /** Either sets the objective's sense, whatever the file says. */
  readonly maximise?: boolean;
  readonly minimise?: boolean;
}

export interface DraftRow {
  readonly name: string;
  min: number;
  max: number;
}

/** Solvers take a bound this large for no bound. */
const INFINITE_BOUND = 1e20;

export class ModelDraft {
  maximise: boolean = false;
  offset: number = 0;
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: boolean[] = [];
  readonly rows: DraftRow[] = [];
  readonly entries: Entries;
  readonly variables: Numbering = numbering();

  constructor(readonly name: string) {
    this.entries = gatherEntries(name);
  }

  /** A variable's number. A new one is continuous and at least 0. */
  variable(name: string): number {
    const i = this.variables.numberOf(name);
    if (i === this.costs.length) {
      checkLimit(this.name, this.costs.push(0), "variables or more", LIMITS.dimension);
      this.lower.push(0);
      this.upper.push(Infinity);
      this.integer.push(false);
    }
    return i;
  }

  addRow(row: DraftRow): number {
    checkLimit(this.name, this.rows.push(row), "rows or more", LIMITS.dimension);
    return this.rows.length - 1;
  }

  finish(): Model {
    const { name, maximise, offset, costs, lower, upper, integer } = this;
    if (costs.length === 0) throw new InputError(`${name} has no variables`);
    const bad = this.rows.find(({ min, max }) => !(min <= max && min < Infinity && max > -Infinity));
    if (bad)
      throw new InputError(`${name}: the row ${show(bad.name)} runs from ${bad.min} to ${bad.max}, so it is empty`);
    const rows = this.entries.toRows(this.rows.length).map((row, j) => ({ ...this.rows[j], ...row }));
    return { name, maximise, offset, costs, names: this.variables.names, lower, upper, integer, rows };
  }
}

/** A bound or a right-hand side, which may be infinite, or NaN. */
export function boundNumber(text: string): number {
  const value = /^[+-]?inf(?:inity)?$/i.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : fieldNumber(text);
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}

/** a + b as the decimals that they were typed as: 0.1 + 0.2 is 0.3. */
export function decimalSum(a: number, b: number): number {
  const sum = a + b;
  if (a === 0 || b === 0 || Number.isInteger(sum) || !Number.isFinite(sum)) return sum;
  const digits = 14 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  const tidy = Number(sum.toFixed(Math.max(0, Math.min(100, digits))));
  return Math.abs(tidy - sum) <= 2 * Number.EPSILON * (Math.abs(a) + Math.abs(b)) ? tidy : sum;
}

export function unsupported(place: string, what: string): InputError {
  return new InputError(`${place} has ${what}; only linear rows over continuous and integer variables can be rounded`);
}
