// A crosstab seen as a list of lines: its rows, or else its columns. Totals are found in the same way in both.
import type { Judgement } from "../description.js";
import { namesTotal } from "../words.js";

/** One column of the rows' labels, or one line of the header. */
export interface Way {
  /** For messages, such as '"region"' or "line 2". */
  readonly name: string;
  /** One for each line. */
  readonly labels: readonly string[];
}

export interface Axis {
  readonly count: number;
  /** How many numbers each line has. */
  readonly width: number;
  readonly ways: readonly Way[];
  /** Whether a line is called a total. */
  readonly named: readonly boolean[];
  /** The last place in which any number has a digit, such as 0.1 or 100. */
  readonly unit: number;
  /**
   * Each line's sum, over the places where no line lacks a number if there are such. It is a quick test of a total. The
   * places' weights differ a little, so that a debit and its credit do not cancel.
   */
  readonly keys: Float64Array;
  /** NaN for an empty cell. */
  at(line: number, place: number): number;
}

/** A line that is the sum of some lines of data. */
export interface Sum {
  readonly line: number;
  readonly parts: readonly number[];
  readonly judgement: Judgement;
  /** If its labels say which its parts are: the ways in which they agree with it. */
  readonly by?: readonly Way[];
}

export interface Fit {
  /** Otherwise it takes numbers that were rounded for print, or withheld, to explain it. */
  readonly isExact: boolean;
  /** Numbers of these sizes fit so well by chance about once in 2 to this power. */
  readonly bits: number;
}

/** Binary arithmetic, ours or a spreadsheet's, leaves a sum off by at most this share of its terms' sizes. */
export const NOISE: number = 1e-13;

/** The bits with which a sum with no name is taken for totals: with no doubt, with one, and with one number a line. */
const [SURE, LIKELY, LIKELY_ALONE] = [20, 6, 8];

export function axisOf(count: number, width: number, ways: readonly Way[], at: Axis["at"]): Axis {
  const [clean, all] = [new Float64Array(count), new Float64Array(count)];
  let [unit, hasClean] = [Infinity, false];
  for (let place = 0; place < width; place++) {
    const weight = 1 - ((37 * place) % 64) / 1024;
    let isClean = true;
    for (let line = 0; line < count; line++) {
      const value = at(line, place);
      isClean &&= !Number.isNaN(value);
      all[line] += weight * value || 0;
      if (value && unit > 1e-9 && !isMultiple(value, unit)) unit = Math.min(unit, digitPlace(value));
    }
    for (let line = 0; isClean && line < count; line++) clean[line] += weight * at(line, place);
    hasClean ||= isClean;
  }
  // A word that every line has, as in "Sum of men" and "Sum of women", tells nothing.
  const calls = ways
    .map(({ labels }) => labels.map((label, line) => namesTotal(label, line === 0 || line === count - 1)))
    .filter((named) => named.includes(false));
  const named = Array.from(all, (_, line) => calls.some((way) => way[line]));
  return { count, width, ways, named, unit: Math.min(unit, 1e6), keys: hasClean ? clean : all, at };
}

/** A line's labels as one text. */
export function joined(ways: readonly Way[], line: number, glue: string): string {
  return ways
    .map(({ labels }) => labels[line])
    .filter(Boolean)
    .join(glue);
}

/** How well a line is the sum of some others in every place, or undefined if it is not. */
export function fitOf(
  { width, unit, at }: Pick<Axis, "width" | "unit" | "at">,
  line: number,
  terms: readonly number[],
): Fit | undefined {
  const leeway = (unit * (terms.length + 1)) / 2;
  let [isExact, bits] = [true, 0];
  for (let place = 0; place < width; place++) {
    const stated = at(line, place);
    if (Number.isNaN(stated)) continue;
    let [sum, size, hasGap] = [0, 0, false];
    for (const term of terms) {
      const value = at(term, place);
      hasGap ||= Number.isNaN(value);
      sum += value || 0;
      size += Math.abs(value || 0);
    }
    const error = Math.abs(stated - sum) - NOISE * size * Math.sqrt(terms.length);
    if (error > leeway && !(hasGap && stated > sum)) return undefined;
    isExact &&= error <= 0;
    // Round numbers fit more easily.
    const own = (least: number, term: number): number => Math.min(least, digitPlace(at(term, place) || stated));
    if (stated !== 0 && error <= leeway)
      bits += Math.log2(1 + Math.abs(stated) / (error > 0 ? 4 * leeway : terms.reduce(own, Infinity)));
  }
  return { isExact, bits };
}

/** What lines with no name of a total are taken for, if they are sums with so many bits of evidence. */
export function judgeSum({ width }: Pick<Axis, "width">, bits: number): Judgement {
  const evidence = "the numbers there are the sums of others";
  if (bits >= SURE && width > 1) return { role: "totals", evidence };
  if (bits >= (width > 1 ? LIKELY : LIKELY_ALONE))
    return { role: "totals", evidence, doubt: "give --no-totals if that is chance" };
  return { role: "data", doubt: "the numbers there are the sums of others, so give --totals if that is no chance" };
}

function isMultiple(value: number, unit: number): boolean {
  const count = Math.round(value / unit);
  return count !== 0 && Math.abs(value / unit - count) < 1e-6;
}

/** The place of a number's last digit that is not 0: 100 for 1200, and 0.1 for 2.5. */
function digitPlace(value: number): number {
  if (Number.isInteger(value) && value % 10 !== 0) return 1;
  const [digits, exponent] = Number(Math.abs(value).toPrecision(12)).toExponential().split("e");
  return 10 ** (Number(exponent) - Math.max(0, digits.length - 2));
}
