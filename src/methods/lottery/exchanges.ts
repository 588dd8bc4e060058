// Moves under constraints. A variable may not pass alone, so two answers that differ in it choose a bundle: the
// variable, its partner in the polytope, and the steps that mend the firm rows. The bundle is then dealt like one variable.
// A trade is a bundle that is known beforehand.
import { NONE } from "../../problem/polytope.js";
import { type Random, randomIndex } from "../../problem/random.js";
import { lineLength } from "../../problem/sparse.js";
import type { Trades } from "../search/trades.js";
import type { Answers } from "./answers.js";
import type { Guards } from "./guards.js";
import type { Partners } from "./partners.js";

/** A bundle that needs more steps than this is given up. */
const MOST_STEPS = 12;

/** A repair is the best of this many steps, found among at most so many of the row's variables. */
const CANDIDATES = 8;
const LONGEST_SCAN = 1024;

/** The work of one look at a variable or at a firm row, in `Answers`' units. */
const LOOK = 12;

export class Exchanges {
  private readonly answers: Answers;
  private readonly partners: Partners | undefined;
  private readonly guards: Guards | undefined;
  private readonly random: Random;
  /** An answer that holds the bundle has each of its variables at 1 if the direction is 1, and at 0 if it is −1. */
  private readonly variables: number[] = [];
  private readonly directions: number[] = [];
  /** The same variables in pairs, each with its partner or NONE. */
  private readonly steps: number[] = [];
  private readonly trades: Trades | undefined;
  /** Marks the trades that neither the polytope nor a firm row can object to. */
  private readonly free: Uint8Array;

  constructor(
    answers: Answers,
    partners: Partners | undefined,
    guards: Guards | undefined,
    random: Random,
    trades?: Trades,
  ) {
    this.answers = answers;
    this.partners = partners;
    this.guards = guards;
    this.random = random;
    this.trades = trades;
    this.free = Uint8Array.from(trades?.firsts ?? [], (i, t) => {
      const { seconds, differences } = trades as Trades;
      guards?.clear();
      guards?.addLine(differences, t);
      return Number((!partners || partners.areTwins(i, seconds[t])) && !guards?.touched.length);
    });
  }

  /** Offers a move to a trade, or to a variable that some answers hold and some do not. */
  redeal(column: number, temperature: number): void {
    const { answers, partners, guards, trades, variables, directions, steps } = this;
    const { signs, lanes, size, n } = answers;
    const trade = column - n;
    if (trade >= 0 ? this.free[trade] : !partners && guards && lineLength(guards.columns, column) === 0) {
      answers.redeal(column, temperature);
      return;
    }
    variables.length = directions.length = steps.length = 0;
    guards?.clear();
    if (trades && trade >= 0) {
      this.offerTrade(trades, trade, temperature);
      return;
    }
    const [holder, other] = [this.anyWith(column, -1), this.anyWith(column, 1)];
    const partner = partners ? partners.find(column, holder, other, variables) : NONE;
    if (partner === undefined) return;
    this.addStep(column, partner, -signs[lanes * column + holder]);
    if (guards && !this.mend(guards, holder, other)) return;
    const bundle = answers.bundleUp(variables, directions);
    // The polytope answers for one step at a time, so a chain of them is open only to the two that tried it.
    const isOpen = !partners || (steps.length === 2 && !partners.isDear);
    answers.work += LOOK * size;
    if (!guards && partners?.areTwins(column, partner)) {
      answers.work += LOOK * size;
      answers.redeal(bundle, temperature, undefined, column, partner);
      return;
    }
    for (let k = 0; k < size; k++) {
      signs[lanes * n + k] = k === holder ? -1 : k === other ? 1 : isOpen ? this.signIn(k) : 0;
    }
    answers.redeal(bundle, temperature, this.flip);
  }

  private offerTrade({ firsts, seconds, differences }: Trades, t: number, temperature: number): void {
    const { answers, partners, guards } = this;
    const { signs, lanes, size, n } = answers;
    const i = firsts[t];
    this.steps.push(i, seconds[t]);
    this.variables.push(i, seconds[t]);
    this.directions.push(1, -1);
    guards?.addLine(differences, t);
    const asked = partners?.isDear ? [this.anyWith(i, -1), this.anyWith(i, 1)] : undefined;
    for (let k = 0; k < size; k++) signs[lanes * n + k] = !asked || asked.includes(k) ? this.signIn(k) : 0;
    answers.work += LOOK * (3 * size + 2 * (guards?.touched.length ?? 0));
    answers.redeal(answers.bundleAs(n + t), temperature, this.flip);
  }

  /** A random answer in which variable i has this sign. */
  private anyWith(i: number, sign: number): number {
    const { signs, lanes, size } = this.answers;
    let k = randomIndex(this.random, size);
    while (signs[lanes * i + k] !== sign) k = k + 1 < size ? k + 1 : 0;
    return k;
  }

  /** −1 if answer k can lose the bundle, 1 if it can gain it, and else 0. */
  private signIn(k: number): number {
    const { answers, partners, guards, variables, directions, steps } = this;
    const { signs, lanes } = answers;
    const sign = signs[lanes * variables[0] + k];
    for (let v = 1; v < variables.length; v++) if (signs[lanes * variables[v] + k] !== sign * directions[v]) return 0;
    return guards?.harms(k, sign) || (partners && !partners.allows(k, steps[0], steps[1])) ? 0 : sign;
  }

  private readonly flip = (k: number): void => {
    const { signs, lanes, n } = this.answers;
    this.guards?.apply(k, signs[lanes * n + k]);
    for (let s = 0; s < this.steps.length; s += 2) this.tell(k, s, 1);
    for (const i of this.variables) signs[lanes * i + k] *= -1;
  };

  /** Tells answer k's polytope of the step at `s`, or with −1 takes that back. */
  private tell(k: number, s: number, way: number): void {
    const { answers, steps } = this;
    this.partners?.apply(k, steps[s], steps[s + 1], way * answers.signs[answers.lanes * steps[s] + k]);
  }

  private addStep(i: number, partner: number, direction: number): void {
    this.steps.push(i, partner);
    this.variables.push(i);
    this.directions.push(direction);
    if (partner !== NONE) {
      this.variables.push(partner);
      this.directions.push(-direction);
    }
    this.guard(i, partner, direction);
  }

  private guard(i: number, partner: number, direction: number): void {
    this.guards?.add(i, direction);
    if (partner !== NONE) this.guards?.add(partner, -direction);
  }

  /** Adds steps until the bundle harms no firm row in either answer, and says whether it got there. */
  private mend(guards: Guards, holder: number, other: number): boolean {
    const { steps } = this;
    const isHarmed = (h: number): boolean => guards.harmTo(h, holder, -1) + guards.harmTo(h, other, 1) > 0;
    let told = 0;
    this.answers.work += 2 * LOOK * guards.touched.length;
    let row = guards.touched.findLast(isHarmed);
    while (row !== undefined && steps.length < 2 * MOST_STEPS) {
      for (; told < steps.length; told += 2) for (const k of [holder, other]) this.tell(k, told, 1);
      if (!this.repair(guards, row, holder, other)) break;
      row = guards.touched.findLast(isHarmed);
    }
    for (told -= 2; told >= 0; told -= 2) for (const k of [holder, other]) this.tell(k, told, -1);
    return row === undefined;
  }

  /** Adds the step that turns this row back and leaves the least harm. Says whether there was one. */
  private repair(guards: Guards, row: number, holder: number, other: number): boolean {
    const { answers, partners, variables } = this;
    const { signs, lanes } = answers;
    const { starts, indices, values } = guards.rows;
    const length = lineLength(guards.rows, row);
    const change = guards.change[row];
    let best = { i: NONE, partner: NONE, harm: Infinity };
    let p = starts[row] + randomIndex(this.random, length);
    for (let left = Math.min(length, LONGEST_SCAN), seen = 0; left > 0 && seen < CANDIDATES && best.harm > 0; left--) {
      p = p + 1 < starts[row + 1] ? p + 1 : starts[row];
      const i = indices[p];
      const direction = signs[lanes * i + other];
      answers.work += LOOK;
      if (signs[lanes * i + holder] === direction || direction * values[p] * change >= 0 || variables.includes(i))
        continue;
      seen++;
      const partner = partners ? partners.find(i, holder, other, variables) : NONE;
      if (partner === undefined) continue;
      this.guard(i, partner, direction);
      const harm = guards.harm(holder, -1) + guards.harm(other, 1);
      this.guard(i, partner, -direction);
      answers.work += 4 * LOOK * guards.touched.length;
      if (harm < best.harm) best = { i, partner, harm };
    }
    if (best.i !== NONE) this.addStep(best.i, best.partner, -signs[lanes * best.i + holder]);
    return best.i !== NONE;
  }
}
