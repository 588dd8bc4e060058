// Theorem 3 as a martingale, by pivoting: variables enter a basis of at most m one at a time, as in the simplex method,
// and each entry drives one variable to 0 or 1, or one row to the end of its range, in O(m²).
import type { PivotingBasis } from "../linalg/pivoting-basis.js";
import { goesForward, type Random } from "../problem/random.js";
import { SNAP_TOLERANCE, snapped } from "../problem/system.js";
import type { Stop } from "./options.js";

/** An entry of B⁻¹a below this share of the largest is never a pivot, so a row this near to the others' span follows them. */
const SMALLEST_PIVOT = 1e-7;

/** The place of the entering item, which is not in the basis. */
const ENTERING = -1;

/** What stops a move first. Of tied items it is the one with the largest pivot. */
class Blocker {
  length: number = Infinity;
  place: number = ENTERING;
  private pivot: number = Infinity;

  start(length: number): void {
    this.length = length;
    this.place = ENTERING;
    this.pivot = Infinity;
  }

  offer(place: number, room: number, speed: number): void {
    const length = room > 0 ? room / speed : 0;
    if (length > this.length || (length === this.length && speed <= this.pivot)) return;
    this.length = length;
    this.place = place;
    this.pivot = speed;
  }
}

/**
 * Row r reads aᵣ·(x − y) + slackᵣ = 0. An *item* is a variable i or a slack, written ~r, and each place of the basis
 * holds one, with its value and its bounds. An item that leaves the basis stays where it stopped.
 */
export class Flight {
  readonly items: Int32Array;
  private readonly values: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly basis: PivotingBasis;
  private readonly x: Float64Array;
  private readonly slacks: Float64Array;
  private readonly random: Random;
  private readonly forward: Blocker = new Blocker();
  private readonly backward: Blocker = new Blocker();

  /** Moves x and the slacks in place. They are up to date after each `flush`. */
  constructor(basis: PivotingBasis, x: Float64Array, slacks: Float64Array, random: Random) {
    this.basis = basis;
    this.x = x;
    this.slacks = slacks;
    this.random = random;
    this.items = new Int32Array(slacks.length);
    this.values = new Float64Array(slacks.length);
    this.lower = new Float64Array(slacks.length);
    this.upper = new Float64Array(slacks.length);
  }

  /** Starts again from the basis of the first `size` slacks. Row r's error may run from −below[r] to above[r]. */
  reset(size: number, below: Float64Array, above: Float64Array): void {
    this.basis.reset(size);
    for (let r = 0; r < size; r++) {
      const slack = this.slacks[r];
      const spent = Math.min(slack + above[r], below[r] - slack) <= SNAP_TOLERANCE;
      this.seat(r, ~r, slack, spent ? slack : -above[r], spent ? slack : below[r]);
    }
  }

  /** Lets in variable i, whose column the caller has put in the basis's `column`. */
  enterVariable(i: number): Stop {
    return this.enter(i, this.x[i], 0, 1);
  }

  /** Stops holding row r, whose slack must be outside the basis. */
  dropRow(r: number): Stop {
    this.basis.column[r] = 1;
    return this.enter(~r, this.slacks[r], -Infinity, Infinity);
  }

  /** Writes the values of the basis's items to x and the slacks. */
  flush(): void {
    for (let p = 0; p < this.basis.size; p++) this.store(this.items[p], this.values[p]);
  }

  /** Raising the entering item by t lowers the basis's items by t·B⁻¹a, and keeps every row. */
  private enter(item: number, value: number, low: number, high: number): Stop {
    const { basis, values } = this;
    const { solution, size } = basis;
    basis.solve();
    const { forward, backward } = this;
    forward.start(high - value);
    backward.start(value - low);
    this.reach(item >= 0 ? 1 : 0);
    const ahead = goesForward(this.random, forward.length, backward.length);
    const leaving = ahead ? forward.place : backward.place;
    const move = ahead ? forward.length : -backward.length;
    for (let p = 0; p < size; p++) values[p] -= move * solution[p];
    if (leaving === ENTERING) {
      this.store(item, ahead ? high : low);
      return "variable";
    }
    const left = this.items[leaving];
    this.store(left, left >= 0 ? Math.round(values[leaving]) : values[leaving]);
    basis.pivot(leaving);
    this.seat(leaving, item, value + move, low, high);
    return left >= 0 ? "variable" : "row";
  }

  /** The ratio test, both ways at once. `ownRate` is that of the entering item, where it counts as a scale. */
  private reach(ownRate: number): void {
    const { values, lower, upper, forward, backward } = this;
    const { solution, size } = this.basis;
    let most = ownRate;
    for (let p = 0; p < size; p++) if (Math.abs(solution[p]) > most) most = Math.abs(solution[p]);
    const negligible = SMALLEST_PIVOT * most;
    for (let p = 0; p < size; p++) {
      const speed = Math.abs(solution[p]);
      if (speed <= negligible) continue;
      const above = lower[p] === upper[p] ? 0 : upper[p] - values[p];
      const below = lower[p] === upper[p] ? 0 : values[p] - lower[p];
      // Most items are far from both bounds, and the sign of their rate, which no processor can foresee, is not needed.
      const farthest = speed * Math.max(forward.length, backward.length);
      if (above > farthest && below > farthest) continue;
      forward.offer(p, solution[p] > 0 ? below : above, speed);
      backward.offer(p, solution[p] > 0 ? above : below, speed);
    }
  }

  private seat(p: number, item: number, value: number, low: number, high: number): void {
    this.items[p] = item;
    this.values[p] = value;
    this.lower[p] = low;
    this.upper[p] = high;
  }

  private store(item: number, value: number): void {
    if (item < 0) this.slacks[~item] = value;
    else this.x[item] = snapped(value);
  }
}
