// The firm rows' errors in each answer, in double precision, and what a bundle of flips would do to them.
import { indicator } from "../../problem/arrays.js";
import { multiply, restrict, type SparseMatrix, selectLines, transpose } from "../../problem/sparse.js";
import type { System } from "../../problem/system.js";
import type { Aims } from "./aims.js";

/** An excess this small, in the system's units, is rounding error. */
const NEGLIGIBLE = 1e-9;

/** Firm rows are numbered from 0 here. An answer gains the bundle with the sign 1, and loses it with −1. */
export class Guards {
  /** Over the variables that can move. */
  readonly rows: SparseMatrix;
  readonly columns: SparseMatrix;
  /** The rows that the bundle has met, and how much it adds to each row. */
  readonly touched: number[] = [];
  readonly change: Float64Array;
  /** Each row's number here, or −1. */
  private readonly numbers: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly errors: Float64Array[];
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(system: System, { firm, below, above }: Aims, start: readonly Uint8Array[], variables: Int32Array) {
    const rows = selectLines(system.rows, firm);
    this.rows = restrict(rows, indicator(system.n, variables));
    this.columns = transpose(this.rows);
    this.change = new Float64Array(firm.length);
    this.numbers = new Int32Array(system.m).fill(-1);
    for (const [h, j] of firm.entries()) this.numbers[j] = h;
    this.isTouched = new Uint8Array(firm.length);
    this.errors = start.map((x) =>
      multiply(
        rows,
        system.y.map((value, i) => x[i] - value),
      ),
    );
    this.lows = Float64Array.from(firm, (j) => -below[j]);
    this.highs = Float64Array.from(firm, (j) => above[j]);
    // A row that the start could not hold, as one of real coefficients, may stay as far off as it is on average.
    for (let h = 0; h < firm.length; h++) {
      const slack = this.errors.reduce((sum, errors) => sum + this.excess(h, errors[h]), 0) / start.length;
      this.lows[h] -= slack;
      this.highs[h] += slack;
    }
  }

  /** Adds `direction` times variable i to the bundle. */
  add(i: number, direction: number): void {
    const { starts, indices, values } = this.columns;
    for (let p = starts[i]; p < starts[i + 1]; p++) this.move(indices[p], direction * values[p]);
  }

  /** Adds line t of a matrix whose indices are the system's rows. */
  addLine({ starts, indices, values }: SparseMatrix, t: number): void {
    for (let p = starts[t]; p < starts[t + 1]; p++) {
      if (this.numbers[indices[p]] >= 0) this.move(this.numbers[indices[p]], values[p]);
    }
  }

  clear(): void {
    for (const h of this.touched) this.change[h] = this.isTouched[h] = 0;
    this.touched.length = 0;
  }

  /** How much further off the bundle would leave row h in answer k. */
  harmTo(h: number, k: number, sign: number): number {
    const error = this.errors[k][h];
    const harm = this.excess(h, error + sign * this.change[h]) - this.excess(h, error);
    return harm > NEGLIGIBLE ? harm : 0;
  }

  harm(k: number, sign: number): number {
    let sum = 0;
    for (const h of this.touched) sum += this.harmTo(h, k, sign);
    return sum;
  }

  harms(k: number, sign: number): boolean {
    for (const h of this.touched) if (this.harmTo(h, k, sign) > 0) return true;
    return false;
  }

  apply(k: number, sign: number): void {
    for (const h of this.touched) this.errors[k][h] += sign * this.change[h];
  }

  private move(h: number, amount: number): void {
    if (!this.isTouched[h]) this.touched.push(h);
    this.isTouched[h] = 1;
    this.change[h] += amount;
  }

  private excess(h: number, error: number): number {
    return Math.max(0, this.lows[h] - error, error - this.highs[h]);
  }
}
