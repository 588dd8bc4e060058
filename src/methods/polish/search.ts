// The moves of the polish: a tabu search that mends one row at a time. A move is a flip, or an exchange where the
// polytope allows no flip, followed by the flips that put the exact rows and the cost right again.
import { indicesWhere } from "../../problem/arrays.js";
import { type Neighbours, NONE } from "../../problem/polytope.js";
import { type Random, randomIndex } from "../../problem/random.js";
import type { SparseMatrix } from "../../problem/sparse.js";
import type { Ledger } from "./ledger.js";

/** The most flips, or exchanges, that one choice weighs. */
const CANDIDATES = 256;

/** A flipped variable stays for at least one move, and for up to this many more. */
const TENURE = 3;

/** A move that needs more repairs than this is taken back. */
const MOST_REPAIRS = 24;

/** How fast the price of a unit of cost follows what the latest savings have cost in penalties. */
const PRICE_RATE = 0.05;

export interface Ground {
  readonly rows: SparseMatrix;
  readonly ledger: Ledger;
  /** The vector, which the search changes in place. */
  readonly x: Uint8Array;
  readonly movable: Uint8Array;
  readonly costs: Float64Array | undefined;
  readonly neighbours: Neighbours | undefined;
  readonly random: Random;
  /** The chance that a row is mended by any of its variables rather than the best, which breaks long cycles. */
  readonly noise: number;
}

export class Search {
  cost: number = 0;
  costLimit: number = Infinity;
  /** The variables flipped since the caller last emptied this. */
  readonly flipped: Set<number> = new Set();
  private readonly ground: Ground;
  /** The movable variables, and those of them that have a cost. */
  private readonly variables: Int32Array;
  private readonly priced: Int32Array;
  private readonly tabuUntil: Float64Array;
  /** The current move's steps, as pairs of variables. */
  private readonly chain: number[] = [];
  private price: number = 0;
  private moves: number = 0;

  constructor(ground: Ground) {
    const { x, movable, costs } = ground;
    this.ground = ground;
    this.variables = indicesWhere(x.length, (i) => movable[i] === 1);
    this.priced = this.variables.filter((i) => costs !== undefined && costs[i] !== 0);
    this.tabuUntil = new Float64Array(x.length);
    if (costs) this.cost = costs.reduce((sum, cost, i) => sum + cost * x[i], 0);
  }

  /** Whether the exact rows and the cost are within their limits. */
  get sound(): boolean {
    return this.ground.ledger.hardOver.size === 0 && this.cost <= this.costLimit;
  }

  /** Makes one move, towards mending row j if there is one. Says whether its first step lowered the penalties. */
  move(j: number): boolean {
    const { chain } = this;
    const wasSound = this.sound;
    this.moves++;
    chain.length = 0;
    const change = j === NONE ? Infinity : this.mendRow(j);
    for (let repair = 0; repair < MOST_REPAIRS && !this.sound; repair++) {
      const { size, members } = this.ground.ledger.hardOver;
      const result = size > 0 ? this.mendRow(members[randomIndex(this.ground.random, size)]) : this.lowerCost();
      if (result === Infinity) break;
    }
    if (wasSound && !this.sound) {
      for (let k = chain.length - 2; k >= 0; k -= 2) this.apply(chain[k], chain[k + 1]);
      return false;
    }
    return change < 0;
  }

  /** Takes the best step that moves row j inwards. Gives its score, or Infinity if there is none. */
  private mendRow(j: number): number {
    const { rows, ledger, x, random, noise } = this.ground;
    const candidates = noise > 0 && random() < noise ? 1 : CANDIDATES;
    const start = rows.starts[j];
    const length = rows.starts[j + 1] - start;
    const offset = ledger.offset(j);
    let best = NONE;
    let bestScore = Infinity;
    let k = 0;
    for (let p = randomIndex(random, length), seen = 0; k < length && seen < candidates; k++, p = (p + 1) % length) {
      const i = rows.indices[start + p];
      if ((1 - 2 * x[i]) * rows.values[start + p] * offset >= 0 || !this.isFree(i)) continue;
      seen++;
      const score = this.score(i);
      if (score < bestScore) {
        best = i;
        bestScore = score;
      }
    }
    ledger.work += k + 16;
    return this.take(best) ? bestScore : Infinity;
  }

  /** Takes the step that saves cost for the least penalty a unit. Gives that rate, or Infinity if there is none. */
  private lowerCost(): number {
    const { ledger, x, random } = this.ground;
    const { priced } = this;
    let best = NONE;
    let bestRate = Infinity;
    let k = 0;
    for (let p = randomIndex(random, priced.length), seen = 0; k < priced.length && seen < CANDIDATES; k++) {
      const i = priced[p];
      p = p + 1 < priced.length ? p + 1 : 0;
      const saving = -this.costChange(i);
      if (saving <= 0 || !this.isFree(i)) continue;
      seen++;
      const rate = ledger.rise(i, 1 - 2 * x[i]) / saving;
      if (rate < bestRate) {
        best = i;
        bestRate = rate;
      }
    }
    ledger.work += k + 16;
    if (!this.take(best)) return Infinity;
    this.price += PRICE_RATE * (Math.max(0, bestRate) - this.price);
    return bestRate;
  }

  /** Flips i, with a partner if the polytope needs one. Either way i becomes tabu, so that the next choice differs. */
  private take(i: number): boolean {
    if (i === NONE) return false;
    this.forbid(i);
    const alone = this.allows(i, NONE);
    const partner = alone ? NONE : this.partnerOf(i);
    if (!alone && partner === NONE) return false;
    if (!alone) this.forbid(partner);
    this.apply(i, partner);
    this.chain.push(i, partner);
    return true;
  }

  /** The best variable to flip the other way. One that keeps the cost within its limit beats any that does not. */
  private partnerOf(i: number): number {
    const { ledger, x, random } = this.ground;
    const { variables } = this;
    const spare = this.costLimit - this.cost - this.costChange(i);
    ledger.change(i, 1 - 2 * x[i]);
    let best = NONE;
    let bestScore = Infinity;
    let leastOverrun = Infinity;
    let k = 0;
    for (let p = randomIndex(random, variables.length), seen = 0; k < variables.length && seen < CANDIDATES; k++) {
      const other = variables[p];
      p = p + 1 < variables.length ? p + 1 : 0;
      if (x[other] === x[i] || !this.isFree(other)) continue;
      const overrun = Math.max(0, this.costChange(other) - spare);
      if (overrun > leastOverrun || !this.allows(i, other)) continue;
      seen++;
      const score = this.score(other);
      if (overrun < leastOverrun || score < bestScore) {
        best = other;
        bestScore = score;
        leastOverrun = overrun;
      }
    }
    ledger.change(i, 2 * x[i] - 1);
    ledger.work += 2 * k;
    return best;
  }

  private score(i: number): number {
    return this.ground.ledger.rise(i, 1 - 2 * this.ground.x[i]) + this.price * this.costChange(i);
  }

  private costChange(i: number): number {
    const { costs, x } = this.ground;
    return costs ? (1 - 2 * x[i]) * costs[i] : 0;
  }

  private isFree(i: number): boolean {
    return this.ground.movable[i] === 1 && this.tabuUntil[i] < this.moves;
  }

  private forbid(i: number): void {
    this.tabuUntil[i] = this.moves + randomIndex(this.ground.random, TENURE + 1);
  }

  private allows(i: number, partner: number): boolean {
    const { neighbours, x } = this.ground;
    return !neighbours || (x[i] ? neighbours.allows(i, partner) : neighbours.allows(partner, i));
  }

  private apply(i: number, partner: number): void {
    const { neighbours, x } = this.ground;
    neighbours?.apply(x[i] ? i : partner, x[i] ? partner : i);
    this.flip(i);
    if (partner !== NONE) this.flip(partner);
  }

  private flip(i: number): void {
    const { ledger, x } = this.ground;
    this.cost += this.costChange(i);
    ledger.change(i, 1 - 2 * x[i]);
    x[i] ^= 1;
    if (!this.flipped.delete(i)) this.flipped.add(i);
  }
}
