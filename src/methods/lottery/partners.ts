// The polytope's side of a move: what each answer allows, and the symmetric exchange between two of them.
import { depthFirst, type LaminarForest, type Line, laminarForest } from "../../matroids/laminar-family.js";
import type { Matroid } from "../../matroids/matroid.js";
import { indicator } from "../../problem/arrays.js";
import { type Neighbours, NONE, type Polytope } from "../../problem/polytope.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { Answers } from "./answers.js";

/** In a laminar family, a search for a partner reads at most this many variables of a set. */
const LONGEST_SCAN = 1024;

/** The chance that a partner is sought one set further up, where the smaller set's sum is free to change. */
const CLIMB = 0.25;

/** The work of one question to an answer, and of one look at a variable, in `Answers`' units. */
const QUESTION = 40;
const LOOK = 8;

/** A step passes variable i from one answer to another, and its partner, if it has one, the other way. */
export class Partners {
  /** Whether a question costs so much, as an oracle's does, that only two answers should be asked. */
  readonly isDear: boolean;
  private readonly isFamily: boolean;
  private readonly answers: Answers;
  private readonly neighbours: readonly Neighbours[];
  private readonly forest: LaminarForest;
  private readonly kin: Line;
  /** Marks the sets whose sums are the same in all answers. */
  private readonly tight: Uint8Array;
  private readonly longestScan: number;
  private readonly questionWork: number;
  private readonly stepWork: number;
  private readonly random: Random;

  constructor(polytope: Polytope, y: Float64Array, answers: Answers, variables: Int32Array, random: Random) {
    const { family, size } = polytope;
    const { independence, rank = size } = polytope as Partial<Matroid>;
    this.answers = answers;
    this.random = random;
    this.neighbours = answers.read().map((x) => polytope.neighbours(x));
    // A matroid's tight sets are the disjoint pieces of its face. Of another polytope's we know nothing.
    const tightSets = new Set(family || independence ? polytope.enter(y).tightSets() : []);
    const sets = family?.sets ?? [...tightSets];
    this.forest = family ?? laminarForest(size, sets, "the tight sets");
    this.tight = indicator(
      sets.length,
      sets.flatMap((set, s) => (tightSets.has(set) ? s : [])),
    );
    this.kin = depthFirst(this.forest, variables);
    this.isFamily = family !== undefined;
    this.isDear = !family && !independence?.exchanges;
    this.longestScan = family ? LONGEST_SCAN : Infinity;
    this.questionWork = QUESTION * (this.isDear ? rank : 1);
    this.stepWork = QUESTION * (family ? 1 : rank);
  }

  /** Whether every answer may exchange these two, and need not be told. */
  areTwins(i: number, partner: number): boolean {
    return this.isFamily && partner !== NONE && this.forest.owners[i] === this.forest.owners[partner];
  }

  /** Whether answer k can flip i and its partner. */
  allows(k: number, i: number, partner: number): boolean {
    const { answers } = this;
    answers.work += this.questionWork;
    if (this.areTwins(i, partner)) return true;
    const holds = answers.signs[answers.lanes * i + k] < 0;
    return holds ? this.neighbours[k].allows(i, partner) : this.neighbours[k].allows(partner, i);
  }

  /** Tells answer k's polytope of that step. `sign` is i's before it: −1 if i leaves. */
  apply(k: number, i: number, partner: number, sign: number): void {
    this.answers.work += this.stepWork;
    if (this.areTwins(i, partner)) return;
    if (sign < 0) this.neighbours[k].apply(i, partner);
    else this.neighbours[k].apply(partner, i);
  }

  /**
   * For a variable i that is in just one of answers a and b: NONE if it can pass to the other alone, or else a random
   * variable, not among `taken`, that can come back. Gives nothing if it finds none.
   */
  find(i: number, a: number, b: number, taken: readonly number[]): number | undefined {
    const { owners, parents } = this.forest;
    const { tight, random } = this;
    if (this.allows(a, i, NONE) && this.allows(b, i, NONE)) return NONE;
    let s = owners[i];
    while (s >= 0 && !tight[s] && random() < CLIMB) s = parents[s];
    for (; ; s = parents[s]) {
      const partner = this.scan(s, i, a, b, taken);
      if (partner !== undefined || s < 0 || tight[s]) return partner;
    }
  }

  private scan(s: number, i: number, a: number, b: number, taken: readonly number[]): number | undefined {
    const { answers } = this;
    const { signs, lanes } = answers;
    const { line, sizes, ends } = this.kin;
    const [size, end] = [sizes[s + 1], ends[s + 1]];
    const sign = signs[lanes * i + a];
    let at = end - 1 - randomIndex(this.random, size);
    for (let left = Math.min(size, this.longestScan); left > 0; left--, at = at + 1 < end ? at + 1 : end - size) {
      const j = line[at];
      answers.work += LOOK;
      if (signs[lanes * j + a] === sign || signs[lanes * j + b] !== sign || taken.includes(j)) continue;
      if (this.allows(a, i, j) && this.allows(b, i, j)) return j;
    }
    return undefined;
  }
}
