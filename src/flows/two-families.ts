// Splits sets into two laminar families, where that can be done: just if the graph that joins each two sets which cross
// is bipartite. Running totals have quadratically many such pairs, so only a spanning forest of the graph is found, in
// near-linear time, after Dahlhaus. It settles the colours, and building the two forests then checks them.
import { laminarForest } from "../matroids/laminar-family.js";
import { indicesWhere, range } from "../problem/arrays.js";
import { InputError } from "../problem/errors.js";
import type { TwoForests } from "./network.js";

/** So many sets with a common element are tried first. Most rows without structure fail there. */
const TRIAL = 16;

/** The sets hold distinct indices below n. */
export function twoFamiliesOf(n: number, sets: readonly Int32Array[]): TwoForests | undefined {
  // A set of one element crosses nothing, and is at its floor or ceiling anyway.
  const sorted = sets.filter((set) => set.length > 1).sort((a, b) => b.length - a.length);
  const common = sorted[sorted.length >> 1]?.[0];
  const sharing = sorted.filter((set) => set.includes(common));
  const trial = sharing.filter((_, k) => k % Math.ceil(sharing.length / TRIAL) === 0);
  return split(n, trial) && split(n, sorted);
}

/** The sets come longest first. */
function split(n: number, sets: readonly Int32Array[]): TwoForests | undefined {
  const colours = coloursOf(n, sets);
  const familyOf = (colour: number): Int32Array[] => sets.filter((_, s) => colours[s] === colour);
  try {
    return [laminarForest(n, familyOf(0), "sets"), laminarForest(n, familyOf(1), "sets")];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** 0 or 1 for each set, such that sets which cross differ, if there are such colours. */
function coloursOf(n: number, sets: readonly Int32Array[]): Int32Array {
  const { starts, holders } = holdersOf(n, sets);
  /** The first set that holds just one of two elements, as s + 1 if that is a and −(s + 1) if it is b, or 0. */
  const parting = (a: number, b: number): number => {
    let [p, q] = [starts[a], starts[b]];
    while (p < starts[a + 1] && q < starts[b + 1] && holders[p] === holders[q]) [p, q] = [p + 1, q + 1];
    const [ofA, ofB] = [p < starts[a + 1] ? holders[p] : Infinity, q < starts[b + 1] ? holders[q] : Infinity];
    return ofA === ofB ? 0 : ofA < ofB ? ofA + 1 : -ofB - 1;
  };
  // In this order of the elements, the first set that splits a set parts its two ends. If that comes earlier, they cross.
  const line = indicesWhere(n, (i) => starts[i] < starts[i + 1]).sort(parting);
  const [lefts, rights] = [new Int32Array(sets.length).fill(-1), new Int32Array(sets.length)];
  for (const i of line) {
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      if (lefts[holders[p]] < 0) lefts[holders[p]] = i;
      rights[holders[p]] = i;
    }
  }
  const splitters = lefts.map((left, s) => Math.min(s, (Math.abs(parting(left, rights[s])) || Infinity) - 1));
  const parities = new Parities(sets.length);
  for (const [s, splitter] of splitters.entries()) parities.join(s, splitter, 1);
  const holds = (s: number, i: number): boolean => holders.subarray(starts[i], starts[i + 1]).includes(s);
  // A set that meets s, and stands between s and its splitter, crosses the splitter if it holds both ends, and else s.
  for (const i of line) {
    for (let p = starts[i + 1] - 2, s = holders[p + 1]; p >= starts[i]; p--) {
      const other = holders[p];
      if (other >= splitters[s] && parities.rootOf(other) !== parities.rootOf(s)) {
        parities.join(s, other, holds(other, lefts[s]) && holds(other, rights[s]) ? 0 : 1);
      }
      if (splitters[other] < splitters[s]) s = other;
    }
  }
  return range(sets.length).map((s) => parities.colourOf(s));
}

/** Element i is in the sets from `holders[starts[i]]` up to `starts[i + 1]`, in their order. */
function holdersOf(n: number, sets: readonly Int32Array[]): { starts: Int32Array; holders: Int32Array } {
  const next = new Int32Array(n + 1);
  for (const set of sets) for (let k = 0; k < set.length; k++) next[set[k] + 1]++;
  for (let i = 0; i < n; i++) next[i + 1] += next[i];
  const starts = next.slice();
  const holders = new Int32Array(next[n]);
  for (const [s, set] of sets.entries()) for (let k = 0; k < set.length; k++) holders[next[set[k]]++] = s;
  return { starts, holders };
}

/** Union and find, where each member knows whether its colour differs from its parent's. */
class Parities {
  private readonly parents: Int32Array;
  private readonly differs: Uint8Array;

  constructor(size: number) {
    this.parents = range(size);
    this.differs = new Uint8Array(size);
  }

  rootOf(member: number): number {
    const { parents, differs } = this;
    let at = member;
    for (; parents[at] !== at; at = parents[at]) {
      differs[at] ^= differs[parents[at]];
      parents[at] = parents[parents[at]];
    }
    return at;
  }

  colourOf(member: number): number {
    this.rootOf(member);
    let colour = 0;
    for (let at = member; this.parents[at] !== at; at = this.parents[at]) colour ^= this.differs[at];
    return colour;
  }

  /** Does nothing if the two are joined already. */
  join(a: number, b: number, differ: number): void {
    const [child, parent] = [this.rootOf(a), this.rootOf(b)];
    if (child === parent) return;
    this.differs[child] = this.colourOf(a) ^ this.colourOf(b) ^ differ;
    this.parents[child] = parent;
  }
}
