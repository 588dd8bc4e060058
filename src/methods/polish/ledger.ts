// What a 0/1 vector does to the rows, kept up to date as variables flip: each row's penalty, and which rows are too far off.
import type { SparseMatrix } from "../../problem/sparse.js";

/**
 * A row is four doubles: its distance from the centre of its range, where its penalty starts, its weight, its penalty.
 * The penalty is the weight times (past + |past|)², for a distance `past` beyond the knee: a hinge with no branch.
 */
const STRIDE = 4;

/** A set of rows with constant-time changes and random access. */
class RowSet {
  size: number = 0;
  readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(m: number) {
    this.members = new Int32Array(m);
    this.places = new Int32Array(m).fill(-1);
  }

  put(j: number, inside: boolean): void {
    const { members, places } = this;
    if (inside === places[j] >= 0) return;
    if (inside) {
      places[j] = this.size;
      members[this.size++] = j;
    } else {
      members[places[j]] = members[--this.size];
      places[members[places[j]]] = places[j];
      places[j] = -1;
    }
  }
}

export class Ledger {
  /** The rows past their limits, the hard ones apart. */
  readonly softOver: RowSet;
  readonly hardOver: RowSet;
  /** The nonzeros read so far, which is how the search counts work. */
  work: number = 0;
  private readonly columns: SparseMatrix;
  private readonly hard: Uint8Array;
  private readonly rows: Float64Array;
  private readonly limits: Float64Array;

  /** `offsets` are the rows' signed distances from the centres of their ranges. */
  constructor(columns: SparseMatrix, offsets: Float64Array, weights: Float64Array, hard: Uint8Array) {
    const m = offsets.length;
    this.columns = columns;
    this.hard = hard;
    this.rows = new Float64Array(STRIDE * m);
    this.limits = new Float64Array(m);
    this.softOver = new RowSet(m);
    this.hardOver = new RowSet(m);
    for (let j = 0; j < m; j++) {
      this.rows[STRIDE * j] = offsets[j];
      this.rows[STRIDE * j + 2] = weights[j];
    }
  }

  offset(j: number): number {
    return this.rows[STRIDE * j];
  }

  /** Row j is penalised beyond ±knee, and is too far off beyond ±limit. */
  aim(j: number, knee: number, limit: number): void {
    this.rows[STRIDE * j + 1] = knee;
    this.limits[j] = limit;
    this.refresh(j);
  }

  addWeight(j: number, weight: number): void {
    this.rows[STRIDE * j + 2] += weight;
    this.refresh(j);
  }

  /** How much the penalties would rise if the variable or trade of column i changed by `sign`. */
  rise(i: number, sign: number): number {
    const { starts, indices, values } = this.columns;
    const { rows } = this;
    let change = 0;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
      const at = STRIDE * indices[p];
      // Written out: the search spends its time here, and must not depend on V8 inlining a call.
      const past = Math.abs(rows[at] + sign * values[p]) - rows[at + 1];
      const twice = past + Math.abs(past);
      change += rows[at + 2] * (twice * twice) - rows[at + 3];
    }
    this.work += starts[i + 1] - starts[i] + 4;
    return change;
  }

  change(i: number, sign: number): void {
    const { starts, indices, values } = this.columns;
    for (let p = starts[i], end = starts[i + 1]; p < end; p++) {
      this.rows[STRIDE * indices[p]] += sign * values[p];
      this.refresh(indices[p]);
    }
    this.work += 3 * (starts[i + 1] - starts[i]) + 4;
  }

  private refresh(j: number): void {
    const { rows } = this;
    const at = STRIDE * j;
    const twice = 2 * Math.max(0, Math.abs(rows[at]) - rows[at + 1]);
    rows[at + 3] = rows[at + 2] * (twice * twice);
    (this.hard[j] ? this.hardOver : this.softOver).put(j, Math.abs(rows[at]) > this.limits[j]);
  }
}
