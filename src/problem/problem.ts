import type { Polytope } from "./polytope.js";

/** A row by its nonzero entries. With neither `min` nor `max`, its target is its value at y. */
export interface SparseRow {
  /** An index that repeats has its coefficients added. */
  readonly indices: ArrayLike<number>;
  /** Ones by default. */
  readonly coefficients?: ArrayLike<number>;
  readonly min?: number;
  readonly max?: number;
}

/** A linear constraint: one coefficient for each variable, or sparse. */
export type Row = ArrayLike<number> | SparseRow;

export interface Problem {
  /** The fractional point, in [0, 1]ⁿ. */
  readonly y: ArrayLike<number>;
  readonly rows: readonly Row[];
  /** A matroid, or another polytope, that the answer must lie in. */
  readonly matroid?: Polytope;
  /** A cost for each variable. The answer then costs no more than y does, on every run. */
  readonly costs?: ArrayLike<number>;
}
