// What the algorithms ask of a matroid. A kind of matroid must say how an independent set grows; the rest is derived
// from that, unless the kind has a faster way.
import { indicator, membersOf, range } from "../problem/arrays.js";
import { type Neighbours, NONE } from "../problem/polytope.js";
import { DisjointSets } from "./disjoint-sets.js";

/** An independent set that starts empty and only grows. */
export interface Growing {
  /** Whether the set stays independent with this element, which is not in it. */
  fits(element: number): boolean;
  /** Adds an element that fits. */
  add(element: number): void;
}

/** The rank constraint x(set) ≤ rank. */
export interface Cut {
  readonly set: Int32Array;
  readonly rank: number;
}

/** One term of a convex combination of independent sets. */
export interface Term {
  readonly weight: number;
  readonly members: Int32Array;
}

/** A matroid on the elements 0 to size − 1. */
export interface Independence {
  readonly size: number;
  grow(): Growing;
  /** The polytope's constraints, where they are few enough to list. */
  readonly constraints?: readonly Cut[];
  /** See `minorOf`. */
  minor?(kept: Int32Array, contracted: Int32Array): Independence;
  /** See `exchangesOf`. */
  exchanges?(x: Uint8Array): Neighbours;
  /** Constraints that z ∈ [0, 1]ⁿ breaks by more than `tolerance`: at least one, if there are any. */
  separate?(z: Float64Array, tolerance: number): Cut[];
  /** The connected sets that form as `base` is added in its order, each given by its members in `base`. */
  clusters?(base: Int32Array): Int32Array[];
  /** A point of the polytope as a convex combination of independent sets. */
  decompose?(y: Float64Array): Term[];
}

/** The elements of `order` that the greedy rule keeps. It stops at `most`, which spares an oracle needless questions. */
export function greedy(matroid: Independence, order: ArrayLike<number>, most: number = Infinity): Int32Array {
  const set = matroid.grow();
  const kept: number[] = [];
  for (let k = 0; k < order.length && kept.length < most; k++) {
    if (!set.fits(order[k])) continue;
    set.add(order[k]);
    kept.push(order[k]);
  }
  return Int32Array.from(kept);
}

/** A growing set that holds these independent elements. */
export function grownFrom(matroid: Independence, members: ArrayLike<number>): Growing {
  const set = matroid.grow();
  for (let k = 0; k < members.length; k++) set.add(members[k]);
  return set;
}

/** The matroid left on `kept` once the independent set `contracted` is taken. Its element k is `kept[k]`. */
export function minorOf(matroid: Independence, kept: Int32Array, contracted: Int32Array): Independence {
  if (matroid.minor) return matroid.minor(kept, contracted);
  const lift = (elements: Int32Array): Int32Array => elements.map((element) => kept[element]);
  return {
    size: kept.length,
    grow(): Growing {
      const set = grownFrom(matroid, contracted);
      return { fits: (element) => set.fits(kept[element]), add: (element) => set.add(kept[element]) };
    },
    // A minor of a minor is one minor, so questions never pass through a chain of them.
    minor: (inner, more) => minorOf(matroid, lift(inner), Int32Array.from([...contracted, ...lift(more)])),
  };
}

/** The moves that keep the independent set x independent. */
export function exchangesOf(matroid: Independence, x: Uint8Array): Neighbours {
  if (matroid.exchanges) return matroid.exchanges(x);
  let members = Array.from(membersOf(x));
  const without = new Map<number, { set: Growing; answers: Map<number, boolean> }>();
  const others = (leaving: number): number[] => members.filter((member) => member !== leaving);
  return {
    allows(leaving: number, entering: number): boolean {
      if (entering === NONE) return true;
      const rest = without.get(leaving) ?? { set: grownFrom(matroid, others(leaving)), answers: new Map() };
      without.set(leaving, rest);
      const answer = rest.answers.get(entering) ?? rest.set.fits(entering);
      rest.answers.set(entering, answer);
      return answer;
    },
    apply(leaving: number, entering: number): void {
      members = others(leaving);
      if (entering !== NONE) members.push(entering);
      without.clear();
    },
  };
}

/** The connected components, over which rank adds up. The circuits of any one base join them. */
export function componentsOf(matroid: Independence): Cut[] {
  const base = greedy(matroid, range(matroid.size));
  const inBase = indicator(matroid.size, base);
  const exchanges = exchangesOf(matroid, inBase);
  const joined = new DisjointSets(matroid.size);
  for (const member of base) {
    for (let element = 0; element < matroid.size; element++) {
      if (inBase[element] || joined.same(member, element)) continue;
      if (exchanges.allows(member, element)) joined.join(member, element);
    }
  }
  return joined.groups().map((set) => ({ set, rank: set.reduce((count, element) => count + inBase[element], 0) }));
}
