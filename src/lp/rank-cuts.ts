// The rank constraints of a linear program over some of a matroid's elements, as the last rows of a HiGHS model.
import type { Model } from "highs";
import { greedy, grownFrom, type Independence } from "../matroids/independence.js";
import { indicator, sumOver } from "../problem/arrays.js";

/** A constraint broken by less than this is met. It lies between the solver's tolerance and the polytope's. */
export const CUT_TOLERANCE: number = 1e-8;

/** A cut that has been slack at this many solutions in a row leaves the model. */
const PATIENCE: number = 6;

/** The constraint on the flat that `spanning` spans. A flat is the strongest form, and extends to new columns. */
interface Flat {
  readonly spanning: Int32Array;
  readonly key: string;
  idle: number;
}

export class RankCuts {
  private readonly model: Model;
  private readonly matroid: Independence;
  private readonly firstRow: number;
  private flats: Flat[] = [];

  constructor(model: Model, matroid: Independence) {
    this.model = model;
    this.matroid = matroid;
    this.firstRow = model.getDimensions().numRows;
  }

  /** Adds the new flats that y breaks among those of these sets, over the elements that have a column. */
  add(sets: readonly Int32Array[], y: Float64Array, elements: readonly number[], columnOf: Int32Array): number {
    const keys = new Set(this.flats.map(({ key }) => key));
    const before = keys.size;
    for (const set of sets) {
      const spanning = greedy(this.matroid, set);
      const members = this.spanned(spanning, elements);
      if (sumOver(members, y) <= spanning.length + CUT_TOLERANCE) continue;
      const key = members.join();
      if (keys.has(key)) continue;
      keys.add(key);
      this.flats.push({ spanning, key, idle: 0 });
      const indices = members.map((element) => columnOf[element]);
      this.model.addRow(-Infinity, spanning.length, { indices, values: indices.map(() => 1) });
    }
    return keys.size - before;
  }

  /** For each of some new elements, the rows of the flats that hold it. */
  rowsOf(elements: readonly number[]): Map<number, number[]> {
    const rows = new Map(elements.map((element): [number, number[]] => [element, []]));
    this.flats.forEach(({ spanning }, k) => {
      for (const element of this.spanned(spanning, elements)) rows.get(element)?.push(this.firstRow + k);
    });
    return rows;
  }

  /** Removes the cuts that have long been slack. Only slack rows go, so the solver's basis stays optimal. */
  prune(rowValues: Float64Array): void {
    const stale: number[] = [];
    this.flats = this.flats.filter((flat, k) => {
      flat.idle = rowValues[this.firstRow + k] < flat.spanning.length - 1e-6 ? flat.idle + 1 : 0;
      if (flat.idle >= PATIENCE) stale.push(this.firstRow + k);
      return flat.idle < PATIENCE;
    });
    if (stale.length > 0) this.model.deleteRows({ kind: "set", indices: stale });
  }

  private spanned(spanning: Int32Array, elements: readonly number[]): number[] {
    const inside = indicator(this.matroid.size, spanning);
    const set = grownFrom(this.matroid, spanning);
    return elements.filter((element) => inside[element] || !set.fits(element));
  }
}
