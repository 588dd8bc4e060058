// The rank constraints of a linear program over some of a matroid's elements, as the last rows of a HiGHS model.
import type { Model } from "highs";
import { type Cut, greedy, grownFrom, type Independence } from "../matroids/independence.js";
import { indicator, sumOver } from "../problem/arrays.js";

/** A constraint broken by less than this is met. It lies between the solver's tolerance and the polytope's. */
export const CUT_TOLERANCE: number = 1e-8;

/** A cut that has been slack at this many solutions in a row may leave the model. */
const PATIENCE: number = 3;

/** The constraint on the flat that `spanning` spans. A flat is the strongest form, and extends to new columns. */
interface Flat {
  readonly spanning: Int32Array;
  readonly key: string;
  /** A large flat is written as a lower bound on the rest, which is the same for a base and is sparser. */
  readonly isLarge: boolean;
  readonly bound: number;
  idle: number;
}

/** Lines for HiGHS to add in one call: each call costs as much as the whole matrix. */
export function packLines(lines: readonly (readonly number[])[]): { starts: Int32Array; indices: Int32Array } {
  const starts = new Int32Array(lines.length + 1);
  for (const [k, line] of lines.entries()) starts[k + 1] = starts[k] + line.length;
  const indices = new Int32Array(starts[lines.length]);
  for (const [k, line] of lines.entries()) indices.set(line, starts[k]);
  return { starts, indices };
}

export class RankCuts {
  private readonly model: Model;
  private readonly matroid: Independence;
  private readonly rank: number;
  private readonly firstRow: number;
  private flats: Flat[] = [];

  constructor(model: Model, matroid: Independence, rank: number) {
    this.model = model;
    this.matroid = matroid;
    this.rank = rank;
    this.firstRow = model.getDimensions().numRows;
  }

  /** Adds the new flats that y breaks among those of these sets, over the elements that have a column, and counts them. */
  add(sets: readonly Int32Array[], y: Float64Array, elements: readonly number[], columnOf: Int32Array): number {
    const keys = new Set(this.flats.map(({ key }) => key));
    const support = elements.filter((element) => y[element] > 0);
    const lines: number[][] = [];
    for (const set of sets) {
      const spanning = greedy(this.matroid, set);
      const holds = this.spanOf(spanning);
      if (sumOver(support.filter(holds), y) <= spanning.length + CUT_TOLERANCE) continue;
      const members = elements.filter(holds);
      const key = greedy(this.matroid, members, spanning.length).join();
      if (keys.has(key)) continue;
      keys.add(key);
      const isLarge = 2 * members.length > elements.length;
      const inside = indicator(y.length, members);
      this.flats.push({
        spanning,
        key,
        isLarge,
        bound: isLarge ? this.rank - spanning.length : spanning.length,
        idle: 0,
      });
      lines.push(
        (isLarge ? elements.filter((element) => !inside[element]) : members).map((element) => columnOf[element]),
      );
    }
    this.addRows(lines, this.flats.slice(this.flats.length - lines.length));
    return lines.length;
  }

  /** Adds all the constraints of a polytope that has few. Every element must have its column. */
  list(constraints: readonly Cut[], columnOf: Int32Array): void {
    const lines = constraints.map(({ set }) => Array.from(set, (element) => columnOf[element]));
    this.addRows(
      lines,
      constraints.map(({ rank }) => ({ isLarge: false, bound: rank })),
    );
  }

  /** For each of some new elements, the rows in which it has a 1. */
  rowsOf(elements: readonly number[]): number[][] {
    const rows = elements.map((): number[] => []);
    this.flats.forEach(({ spanning, isLarge }, k) => {
      const holds = this.spanOf(spanning);
      for (let e = 0; e < elements.length; e++) if (holds(elements[e]) !== isLarge) rows[e].push(this.firstRow + k);
    });
    return rows;
  }

  /** Notes which cuts are slack, and if `prune` removes those that have long been. The solver's basis stays optimal. */
  age(rowValues: Float64Array, prune: boolean): void {
    const stale: number[] = [];
    this.flats = this.flats.filter((flat, k) => {
      flat.idle = Math.abs(rowValues[this.firstRow + k] - flat.bound) > 1e-6 ? flat.idle + 1 : 0;
      const leaves = prune && flat.idle >= PATIENCE;
      if (leaves) stale.push(this.firstRow + k);
      return !leaves;
    });
    if (stale.length > 0) this.model.deleteRows({ kind: "set", indices: stale });
  }

  private addRows(lines: readonly number[][], sides: readonly Pick<Flat, "isLarge" | "bound">[]): void {
    if (lines.length === 0) return;
    const { starts, indices } = packLines(lines);
    const { numCols } = this.model.getDimensions();
    const values = new Float64Array(indices.length).fill(1);
    this.model.addRows({
      lower: Float64Array.from(sides, ({ isLarge, bound }) => (isLarge ? bound : -Infinity)),
      upper: Float64Array.from(sides, ({ isLarge, bound }) => (isLarge ? Infinity : bound)),
      matrix: { format: "csr", numRows: lines.length, numCols, starts, indices, values },
    });
  }

  private spanOf(spanning: Int32Array): (element: number) => boolean {
    const inside = indicator(this.matroid.size, spanning);
    const set = grownFrom(this.matroid, spanning);
    return (element) => inside[element] === 1 || !set.fits(element);
  }
}
