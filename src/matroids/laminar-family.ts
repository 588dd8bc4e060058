// A laminar family as a forest: any two of its sets are nested or disjoint.
import { range } from "../problem/arrays.js";
import { InputError, showSet } from "../problem/errors.js";

export interface LaminarForest {
  /** The smallest set that holds each element, or −1. */
  readonly owners: Int32Array;
  /** The smallest other set that holds each set, or −1. Of two equal sets, the earlier is the parent. */
  readonly parents: Int32Array;
  /** The sets in an order with each parent before its children. */
  readonly order: Int32Array;
}

/** Arranges sets of distinct indices below n. If two cross, the error names them as `place`[a] and `place`[b]. */
export function laminarForest(n: number, sets: readonly Int32Array[], place: string): LaminarForest {
  const order = range(sets.length).sort((a, b) => sets[b].length - sets[a].length || a - b);
  const owners = new Int32Array(n).fill(-1);
  const parents = new Int32Array(sets.length).fill(-1);
  for (const s of order) {
    const set = sets[s];
    if (set.length === 0) continue;
    // Larger sets came first, so the family is laminar as long as all the members have one owner.
    parents[s] = owners[set[0]];
    const stray = set.find((i) => owners[i] !== parents[s]);
    if (stray !== undefined) {
      const other = parents[s] >= 0 && !sets[parents[s]].includes(stray) ? parents[s] : owners[stray];
      const [first, second] = [Math.min(s, other), Math.max(s, other)].map((k) => `${place}[${k}] ${showSet(sets[k])}`);
      throw new InputError(
        `${first} and ${second} cross; expected a laminar family, whose sets are nested or disjoint`,
      );
    }
    for (const i of set) owners[i] = s;
  }
  return { owners, parents, order };
}

/** The elements in an order where every set is an interval. Set s has `sizes[s + 1]` of them, up to `ends[s + 1]`. */
export interface Line {
  readonly line: Int32Array;
  /** Slot 0 is a root above the whole family. */
  readonly sizes: Int32Array;
  readonly ends: Int32Array;
}

/** Lines up these elements, or all of them. */
export function depthFirst(forest: LaminarForest, elements: Int32Array = range(forest.owners.length)): Line {
  const { owners, parents, order } = forest;
  const sizes = new Int32Array(parents.length + 1);
  for (const element of elements) sizes[owners[element] + 1]++;
  for (const s of order.slice().reverse()) sizes[parents[s] + 1] += sizes[s + 1];
  const next = new Int32Array(sizes.length);
  for (const s of order) {
    next[s + 1] = next[parents[s] + 1];
    next[parents[s] + 1] += sizes[s + 1];
  }
  const line = new Int32Array(elements.length);
  for (const element of elements) line[next[owners[element] + 1]++] = element;
  return { line, sizes, ends: next };
}
