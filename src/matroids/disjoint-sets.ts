import { addTo, range } from "../problem/arrays.js";

/** Union-find over 0 to size − 1, with path halving. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = range(size);
  }

  find(item: number): number {
    const { parents } = this;
    let at = item;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  same(a: number, b: number): boolean {
    return this.find(a) === this.find(b);
  }

  /** Merges a's set into b's, whose representative stays. */
  join(a: number, b: number): void {
    this.parents[this.find(a)] = this.find(b);
  }

  /** The sets, each in order, and ordered by their first items. */
  groups(): Int32Array[] {
    const groups = new Map<number, number[]>();
    for (let item = 0; item < this.parents.length; item++) addTo(groups, this.find(item), item);
    return Array.from(groups.values(), (group) => Int32Array.from(group));
  }
}
