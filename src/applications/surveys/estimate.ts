// Totals and means from a drawn sample, over the population or a domain of it, with their 95% intervals.
import { gather, membersOf } from "../../problem/arrays.js";
import { checkArray, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { tQuantile } from "../../problem/student.js";
import { checkDesign, overflow, type SamplingDesign } from "./design.js";
import { shareReach, tallyOf } from "./shares.js";
import { type ErrorModel, type Errors, errorModel } from "./variance.js";

export interface Estimate extends Errors {
  readonly estimate: number;
  /**
   * The 95% interval: the estimate ± Student's t × √(standardError² + imbalance²). If every drawn value is 0 or 1, it
   * is Korn and Graubard's, which stays within what is possible. Any other mean of one drawn unit has none, and gets NaN.
   */
  readonly low: number;
  readonly high: number;
}

export interface EstimateOptions {
  /** 1 or true for the units to estimate over, and 0 or false for the others. It is read only where x is 1. */
  readonly domain?: ArrayLike<number | boolean>;
}

/** Errors call the values `name`. */
export interface Estimator extends Pick<ErrorModel, "collapsed" | "listsEveryone"> {
  total(values: ArrayLike<number>, name?: string, domain?: EstimateOptions["domain"]): Estimate;
  mean(values: ArrayLike<number>, name?: string, domain?: EstimateOptions["domain"]): Estimate;
}

/** The Horvitz–Thompson estimate Σ vᵢ/pᵢ of a total, from the sample x. `values` is read only where x is 1. */
export function estimateTotal(
  design: SamplingDesign,
  x: ArrayLike<number>,
  values: ArrayLike<number>,
  options: EstimateOptions = {},
): Estimate {
  return estimator(design, x).total(values, "values", domainOf(options));
}

/** Hájek's estimate of a mean: the estimated total over the estimated number of units. */
export function estimateMean(
  design: SamplingDesign,
  x: ArrayLike<number>,
  values: ArrayLike<number>,
  options: EstimateOptions = {},
): Estimate {
  return estimator(design, x).mean(values, "values", domainOf(options));
}

function domainOf(options: EstimateOptions): EstimateOptions["domain"] {
  checkFields(options, "the options", ["domain"]);
  return options.domain;
}

/** A sample, prepared for its estimates. */
interface Drawn {
  readonly y: Float64Array;
  readonly drawn: Int32Array;
  /** The drawn units that were not certain. */
  readonly open: Int32Array;
  /** The number of units that could have been drawn, or Infinity if the design does not list them. */
  readonly population: number;
  readonly model: ErrorModel;
}

/** One column over one domain. */
interface Question {
  readonly name: string;
  readonly values: ArrayLike<number>;
  /** The domain's drawn units. */
  readonly members: Int32Array;
  /** For each open unit, whether it is one of them. */
  readonly inside: Uint8Array;
  /** Whether the total is a count, and the mean a share. */
  readonly isCount: boolean;
}

/** Prepares a sample once, for any number of estimates. */
export function estimator(design: SamplingDesign, selection: ArrayLike<number>): Estimator {
  const checked = checkDesign(design);
  const { y } = checked;
  const x = checkSelection(selection, y);
  const drawn = membersOf(x);
  const open = drawn.filter((i) => y[i] < 1);
  const model = errorModel(checked, x, open);
  const population = model.listsEveryone ? y.reduce((count, p) => count + Math.sign(p), 0) : Infinity;
  const sample = { y, drawn, open, population, model };
  return {
    collapsed: model.collapsed,
    listsEveryone: model.listsEveryone,
    total: (values, name = "values", domain = x) => totalOf(sample, questionOf(sample, values, name, domain)),
    mean: (values, name = "values", domain = x) => meanOf(sample, questionOf(sample, values, name, domain)),
  };
}

function checkSelection(x: ArrayLike<number>, y: Float64Array): Uint8Array {
  checkArray(x, "x", y.length);
  for (let i = 0; i < y.length; i++) {
    if (x[i] !== 0 && x[i] !== 1) throw unexpected(`x[${i}]`, x[i], "0 or 1");
    if (y[i] === 1 - x[i]) throw unexpected(`x[${i}]`, x[i], `${y[i]}, which is that unit's probability`);
  }
  const bits = Uint8Array.from(x);
  if (!bits.includes(1)) throw new InputError("the sample is empty, so nothing can be estimated");
  return bits;
}

function questionOf(
  { y, drawn, open }: Drawn,
  values: ArrayLike<number>,
  name: string,
  domain: ArrayLike<number | boolean>,
): Question {
  checkArray(values, "values", y.length);
  checkArray(domain, "domain", y.length);
  const vague = drawn.find((i) => typeof domain[i] !== "boolean" && domain[i] !== 0 && domain[i] !== 1);
  if (vague !== undefined) throw unexpected(`domain[${vague}]`, domain[vague], "0, 1, true or false");
  const members = drawn.filter((i) => domain[i]);
  if (members.length === 0) throw new InputError("no drawn unit is in the domain, so nothing can be estimated");
  const gap = members.find((i) => !Number.isFinite(values[i]));
  if (gap !== undefined) {
    throw unexpected(`values[${gap}]`, values[gap], "a finite number, as that unit is in the sample");
  }
  const isCount = drawn.every((i) => values[i] === 0 || values[i] === 1 || !Number.isFinite(values[i]));
  return { name, values, members, inside: Uint8Array.from(open, (i) => Number(domain[i])), isCount };
}

function weighted({ y }: Drawn, units: Int32Array, valueAt: (i: number) => number): number {
  return units.reduce((sum, i) => sum + valueAt(i) / y[i], 0);
}

/** The errors of the total of `valueAt` over the domain. Units outside it count as 0, and so keep their part in the variance. */
function errorsOf({ y, open, model }: Drawn, { inside }: Question, valueAt: (i: number) => number): Errors {
  const terms = Float64Array.from(open, (i, k) => (inside[k] ? valueAt(i) / y[i] : 0));
  return model.errorsOf(terms, inside);
}

function marginOf({ standardError, imbalance = 0, allowance = 0, degreesOfFreedom }: Errors): number {
  return degreesOfFreedom > 0 ? tQuantile(degreesOfFreedom) * Math.hypot(standardError, imbalance, allowance) : 0;
}

function symmetric(estimate: number, errors: Errors, name: string): Estimate {
  const margin = marginOf(errors);
  if (!Number.isFinite(estimate + margin)) throw overflow(name);
  return { estimate, ...errors, low: estimate - margin, high: estimate + margin };
}

function totalOf(sample: Drawn, question: Question): Estimate {
  const { name, values, members } = question;
  const valueAt = (i: number): number => values[i];
  const plain = symmetric(weighted(sample, members, valueAt), errorsOf(sample, question, valueAt), name);
  if (!question.isCount) return plain;
  // A count is a share times a number of units. Where that number is an estimate too, its variance adds to the share's.
  const { errors, down, up } = ratioOf(sample, question);
  // Where the count is the surer of the two, the reach shrinks in proportion: a difference could take all of its short side.
  const [ofCount, ofShare] = [plain, { ...errors, degreesOfFreedom: plain.degreesOfFreedom }].map(marginOf);
  const widened = (reach: number): number =>
    ofCount < ofShare ? (reach * ofCount) / ofShare : Math.sqrt(reach ** 2 + (ofCount ** 2 - ofShare ** 2));
  const seen = members.filter(valueAt).length;
  const most = sample.population - (sample.drawn.length - seen);
  const centre = Math.min(plain.estimate, most);
  return { ...plain, low: Math.max(seen, centre - widened(down)), high: Math.min(most, centre + widened(up)) };
}

function meanOf(sample: Drawn, question: Question): Estimate {
  const { mean, units, errors, down, up } = ratioOf(sample, question);
  const own = {
    standardError: errors.standardError / units,
    ...(errors.imbalance !== undefined && { imbalance: errors.imbalance / units }),
    ...(errors.allowance !== undefined && { allowance: errors.allowance / units }),
    degreesOfFreedom: errors.degreesOfFreedom,
  };
  const plain = symmetric(mean, own, question.name);
  if (question.isCount)
    return { ...plain, low: Math.max(0, mean - down / units), high: Math.min(1, mean + up / units) };
  const isAlone = question.members.length === 1 && question.inside.includes(1);
  return isAlone ? { ...plain, standardError: NaN, low: NaN, high: NaN } : plain;
}

/** A mean. Its errors, and for a share the reach of its interval, are multiplied by its estimated number of `units`. */
interface Ratio {
  readonly mean: number;
  readonly units: number;
  readonly errors: Errors;
  readonly down: number;
  readonly up: number;
}

function ratioOf(sample: Drawn, question: Question): Ratio {
  const { y } = sample;
  const { values, members } = question;
  const units = weighted(sample, members, () => 1);
  const mean = weighted(sample, members, (i) => values[i]) / units;
  // To first order, the ratio errs as the total of (vᵢ − mean)/units does. The mean takes up one degree of freedom.
  const linear = errorsOf(sample, question, (i) => values[i] - mean);
  const errors = { ...linear, degreesOfFreedom: Math.min(linear.degreesOfFreedom, Math.max(1, members.length - 1)) };
  if (!question.isCount) return { mean, units, errors, down: 0, up: 0 };
  const [cases, others] = [1, 0].map((bit) => members.filter((i) => y[i] < 1 && values[i] === bit));
  return {
    mean,
    units,
    errors,
    ...shareReach(tallyOf(gather(y, cases)), tallyOf(gather(y, others)), marginOf(errors)),
  };
}
