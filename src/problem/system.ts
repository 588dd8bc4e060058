// A problem after its checks, in the form that the methods work on.
import { fractionalOf, indicator, sumOver } from "./arrays.js";
import { checkArray, checkObject, finiteNumbers, indexSet, nonNegativeNumbers } from "./checks.js";
import { InputError, unexpected } from "./errors.js";
import type { Polytope } from "./polytope.js";
import type { Problem, Row } from "./problem.js";
import { isSparse, packRows } from "./rows.js";
import { dotLine, type SparseMatrix, transpose } from "./sparse.js";
import { LARGEST_SHORTFALL, leewayOf } from "./typed.js";
import { packingOf } from "./views.js";

/** An entry of y this close to 0 or 1 is that value. */
export const SNAP_TOLERANCE: number = 1e-9;

/** An entry of y may be outside [0, 1] by this much, which is an LP solver's usual tolerance. It is moved back in. */
export const RANGE_TOLERANCE: number = 1e-7;

/** Which rows matter most. */
export interface Priorities {
  /**
   * Rows held exactly for as long as any direction is left, or at the floor or the ceiling of their value at y if their
   * coefficients are whole. Those listed last give way first.
   */
  readonly exact?: ArrayLike<number>;
  /** The violation that each row can bear, relative to the others. 0 makes a row exact, and Infinity frees it. */
  readonly tolerances?: ArrayLike<number>;
}

/**
 * Every row is divided by its largest coefficient on a fractional variable, so that its units do not matter, and is measured by its
 * *error* aⱼ·(x − y). Errors from −roomBelow[j] to roomAbove[j] add nothing to the row's violation.
 */
export interface System {
  readonly n: number;
  readonly m: number;
  readonly y: Float64Array;
  readonly rows: SparseMatrix;
  /** The transpose of `rows`, built on first use. */
  readonly columns: SparseMatrix;
  /** What each row was divided by. */
  readonly units: Float64Array;
  /** 0 for an equality, and Infinity on the open side of a one-sided row. Never negative, even if y is out of range. */
  readonly roomBelow: Float64Array;
  readonly roomAbove: Float64Array;
  /** Marks the rows that have a `min` or a `max`. */
  readonly ranged: Uint8Array;
  /** Whether y is outside some range, as it may be with a solver's residue in it. */
  readonly missesRange?: boolean;
  /** The exact rows, the most important first. */
  readonly exact: Int32Array;
  /** The caller's tolerances, divided by the units. */
  readonly tolerances?: Float64Array;
  readonly polytope?: Polytope;
  readonly costs?: Float64Array;
  /** The problem as the caller of `round` gave it. */
  readonly problem?: Problem;
}

export function toSystem(problem: Problem, priorities: Priorities = {}, snap: number = SNAP_TOLERANCE): System {
  checkObject(problem, "the problem", "an object { y, rows }");
  const packing = packingOf(problem);
  const given = packing?.y ?? checkPoint(problem.y, "y", snap);
  const n = given.length;
  const polytope = checkPolytope(problem.matroid, n);
  const y = polytope ? admitted(polytope, given, snap) : given;
  // A row's unit depends on which variables are fractional.
  const isPacked = packing && (y === given || y.every((value, i) => value % 1 > 0 === given[i] % 1 > 0));
  const { matrix: rows, units } = isPacked ? packing : packRows(problem.rows, n, indicator(n, fractionalOf(y)));
  const m = rows.lineCount;
  const roomBelow = new Float64Array(m);
  const roomAbove = new Float64Array(m);
  const ranged = new Uint8Array(m);
  let missesRange = false;
  for (let j = 0; j < m; j++) {
    const limits = limitsOf(problem.rows[j], j);
    if (!limits) continue;
    ranged[j] = 1;
    const value = dotLine(rows, j, y);
    const [below, above] = [value - limits.min / units[j], limits.max / units[j] - value];
    roomBelow[j] = Math.max(0, below);
    roomAbove[j] = Math.max(0, above);
    missesRange ||= Math.min(below, above) < -SNAP_TOLERANCE;
  }
  const exact = new Set(priorities.exact === undefined ? [] : indexSet(priorities.exact, "exact", m));
  let tolerances: Float64Array | undefined;
  if (priorities.tolerances !== undefined) {
    tolerances = nonNegativeNumbers(priorities.tolerances, "tolerances", m).map((value, j) => value / units[j]);
    for (let j = 0; j < m; j++) if (tolerances[j] === 0) exact.add(j);
  }
  let columns: SparseMatrix | undefined;
  return {
    n,
    m,
    y,
    rows,
    get columns(): SparseMatrix {
      columns ??= transpose(rows);
      return columns;
    },
    units,
    roomBelow,
    roomAbove,
    ranged,
    missesRange,
    exact: Int32Array.from(exact),
    tolerances,
    polytope,
    costs: problem.costs === undefined ? undefined : finiteNumbers(problem.costs, "costs", n),
  };
}

/** The point that a typed y stands for, if it only just misses the polytope or a face of it. */
function admitted(polytope: Polytope, y: Float64Array, snap: number): Float64Array {
  const { family } = polytope;
  const isFarInside = family?.sets.every((set, s) => {
    const sum = sumOver(set, y);
    return Math.min(sum - family.min[s], family.max[s] - sum) > LARGEST_SHORTFALL;
  });
  const leeway = polytope.admit && !isFarInside ? leewayOf(y) : undefined;
  return (leeway && polytope.admit?.(y, leeway).map((value) => snapped(value, snap))) ?? y;
}

/** The value, or 0 or 1 if it is within `snap` of that or beyond it. */
export function snapped(value: number, snap: number = SNAP_TOLERANCE): number {
  return value <= snap ? 0 : value >= 1 - snap ? 1 : value;
}

/** The range of a row, or nothing if its target is its value at y. */
export function limitsOf(row: Row, j: number): { min: number; max: number } | undefined {
  if (!isSparse(row) || (row.min === undefined && row.max === undefined)) return undefined;
  const { min = -Infinity, max = Infinity } = row;
  if (typeof min !== "number" || !(min < Infinity)) throw unexpected(`rows[${j}].min`, min, "a finite number");
  if (typeof max !== "number" || !(max > -Infinity)) throw unexpected(`rows[${j}].max`, max, "a finite number");
  if (min > max) throw new InputError(`rows[${j}] has min ${min} and max ${max}; expected min ≤ max`);
  return { min, max };
}

/** aⱼ·(x − y) for each row of the system. `multiply` would need x − y as an array, at the peak of a large draw. */
export function errorsAt({ m, rows: { starts, indices, values }, y }: System, x: ArrayLike<number>): Float64Array {
  const errors = new Float64Array(m);
  for (let j = 0; j < m; j++) {
    let sum = 0;
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) sum += values[p] * (x[indices[p]] - y[indices[p]]);
    errors[j] = sum;
  }
  return errors;
}

/** Whether the caller has said that row j does not matter. */
export function isFreed({ tolerances, exact }: System, j: number): boolean {
  return tolerances?.[j] === Infinity && !exact.includes(j);
}

/** How far an error of row j is past the row's room, in the system's units. */
export function excess({ roomBelow, roomAbove }: System, j: number, error: number): number {
  return Math.max(0, error - roomAbove[j], -error - roomBelow[j]);
}

/** A copy of a point of the unit cube, snapped. */
export function checkPoint(values: ArrayLike<number>, place: string, snap: number = SNAP_TOLERANCE): Float64Array {
  checkArray(values, place);
  const y = new Float64Array(values.length);
  for (let i = 0; i < y.length; i++) {
    const value = values[i];
    if (typeof value !== "number" || !(value >= -RANGE_TOLERANCE && value <= 1 + RANGE_TOLERANCE)) {
      throw unexpected(`${place}[${i}]`, value, "a number in [0, 1]");
    }
    y[i] = snapped(value, snap);
  }
  return y;
}

function checkPolytope(polytope: Polytope | undefined, n: number): Polytope | undefined {
  if (polytope === undefined) return undefined;
  if (typeof polytope?.enter !== "function") {
    throw unexpected("matroid", polytope, "what a function such as graphicMatroid or partitionMatroid returns");
  }
  if (polytope.size !== n) throw new InputError(`the matroid has ${polytope.size} elements; expected ${n}, as y has`);
  return polytope;
}
