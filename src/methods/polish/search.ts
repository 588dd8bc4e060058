// The moves of the polish: a tabu search that mends one row at a time. A move is a flip, a trade, or an exchange
// where the polytope allows no flip, followed by the flips that put the exact rows and the cost right again.
import { type Neighbours, NONE } from "../../problem/polytope.js";
import { type Random, randomIndex } from "../../problem/random.js";
import { type SparseMatrix, transpose } from "../../problem/sparse.js";
import type { Trades } from "../search/trades.js";
import type { Ledger } from "./ledger.js";

/** The most flips, or exchanges, that one choice weighs. */
const CANDIDATES = 256;

/** The most trades that one choice weighs. Beside a trade a flip is dear to price and seldom better, so few are tried. */
const TRADES = 64;
const FLIPS_BESIDE_TRADES = 4;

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
  readonly variables: Int32Array;
  /** Trade t has the ledger's column n + t. */
  readonly trades: Trades | undefined;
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
  /** The movable variables that have a cost. */
  private readonly priced: Int32Array;
  /** For each row, the trades that move it. */
  private readonly tradesByRow: SparseMatrix | undefined;
  /** What `bestTrade` found: its score. */
  private tradeScore: number = Infinity;
  private readonly tabuUntil: Float64Array;
  /** The current move's steps, as pairs of variables. */
  private readonly chain: number[] = [];
  private price: number = 0;
  private moves: number = 0;

  constructor(ground: Ground) {
    const { x, variables, trades, costs } = ground;
    this.ground = ground;
    this.tradesByRow = trades && transpose(trades.differences);
    this.priced = variables.filter((i) => costs !== undefined && costs[i] !== 0);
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
    const { rows, ledger, x, random, noise, trades } = this.ground;
    const trade = this.bestTrade(j);
    const candidates = noise > 0 && random() < noise ? 1 : trade === NONE ? CANDIDATES : FLIPS_BESIDE_TRADES;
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
    if (!trades || trade === NONE || bestScore < this.tradeScore) return this.take(best) ? bestScore : Infinity;
    const [first, second] = [trades.firsts[trade], trades.seconds[trade]];
    this.forbid(first);
    this.forbid(second);
    this.apply(first, second, trade);
    this.chain.push(first, second);
    return this.tradeScore;
  }

  /** The best of some trades that move row j inwards, or NONE. */
  private bestTrade(j: number): number {
    const { ledger, x, random, trades } = this.ground;
    if (!trades || !this.tradesByRow) return NONE;
    const { starts, indices, values } = this.tradesByRow;
    const [start, end] = [starts[j], starts[j + 1]];
    const offset = ledger.offset(j);
    let best = NONE;
    let k = 0;
    this.tradeScore = Infinity;
    for (let p = start + randomIndex(random, end - start), seen = 0; k < end - start && seen < TRADES; k++) {
      p = p + 1 < end ? p + 1 : start;
      const first = trades.firsts[indices[p]];
      const second = trades.seconds[indices[p]];
      const sign = x[second] - x[first];
      if (sign * values[p] * offset >= 0 || !this.isFree(first) || !this.isFree(second)) continue;
      if (!this.allows(first, second)) continue;
      seen++;
      const score =
        ledger.rise(x.length + indices[p], sign) + this.price * (this.costChange(first) + this.costChange(second));
      if (score < this.tradeScore) {
        best = indices[p];
        this.tradeScore = score;
      }
    }
    ledger.work += 2 * k;
    return best;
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
    const { ledger, x, random, variables } = this.ground;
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

  /** If the two are a trade, its column is the shorter way to tell the ledger. */
  private apply(i: number, partner: number, trade: number = NONE): void {
    const { ledger, neighbours, x } = this.ground;
    neighbours?.apply(x[i] ? i : partner, x[i] ? partner : i);
    ledger.change(trade === NONE ? i : x.length + trade, 1 - 2 * x[i]);
    if (trade === NONE && partner !== NONE) ledger.change(partner, 1 - 2 * x[partner]);
    this.flip(i);
    if (partner !== NONE) this.flip(partner);
  }

  private flip(i: number): void {
    this.cost += this.costChange(i);
    this.ground.x[i] ^= 1;
    if (!this.flipped.delete(i)) this.flipped.add(i);
  }
}
