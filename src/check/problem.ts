// Checks a 0/1 answer to a matrix or a JSON problem.
import type { ProblemFile } from "../formats/matrices/problem.js";
import type { MatroidData } from "../formats/matrices/problem-json.js";
import type { SparseRow } from "../problem/problem.js";
import {
  approximate,
  type Exact,
  type Fraction,
  greatest,
  loadExact,
  outside,
  product,
  shown,
  total,
} from "./exact.js";
import { cappedSets, rankOf } from "./rank.js";
import {
  type Allowance,
  eachEntry,
  type Finding,
  finding,
  isBit,
  measure,
  type Verdict,
  verdict,
  within,
} from "./verdict.js";

/** y is on a bound if it is this close, as nine times 0.111111111111 is to 1. */
const TIGHT = 1e-9;

/** An entry of y that was typed to six decimals may be moved this far, onto the matroid's polytope. */
const TYPED = 1e-6;

/** And this far, onto the counts that must hold. */
const LONGEST_MOVE = 1e-5;

export interface ProblemAllowance extends Allowance {
  /** The answer put feasibility first, so its cost is only measured. */
  readonly feasible?: boolean;
}

/** Exact rows and rows with a range must hold. The others are only measured, unless `maxViolation` is given. */
export function checkProblem(file: ProblemFile, x: ArrayLike<number>, options: ProblemAllowance = {}): Verdict {
  const { problem, names, rowNames, matroid } = file;
  const binary = eachEntry("every variable is 0 or 1", x, problem.y.length, isBit, names);
  if (!binary.holds) return verdict([binary]);
  const exact = loadExact();
  const [answer, point] = [x, problem.y].map((vector) => Array.from(vector, exact));
  const rows = problem.rows.map((row): Partial<SparseRow> => ("indices" in row ? row : { coefficients: row }));
  const hasRange = rows.map(({ min, max }) => min !== undefined || max !== undefined);
  const violations = rows.map((row, j) => {
    const value = product(exact, row, answer);
    return hasRange[j] ? outside(exact, value, row.min, row.max) : value.sub(product(exact, row, point)).abs();
  });
  const findings = [binary, ...(matroid ? inMatroid(exact, matroid, Array.from(x), Array.from(problem.y)) : [])];
  const { exact: listed = [], tolerances = [] } = file.priorities;
  const firm = [...new Set([...Array.from(listed), ...rows.flatMap((_, j) => (tolerances[j] === 0 ? [j] : []))])];
  const broken = firm.filter((j) => !(hasRange[j] ? violations[j].n === 0n : isKept(exact, rows[j], violations[j])));
  const faults = broken.map((j) => `row ${rowNames[j]} is out by ${shown(violations[j])}`);
  if (firm.length > 0) findings.push(finding("every exact row holds, a whole one at its floor or ceiling", faults));
  const isJudged = options.maxViolation !== undefined || !hasRange.includes(false);
  const measures = [measure(`largest violation${isJudged ? "" : ", with no limit set"}`, greatest(exact, violations))];
  const judged = violations.map((value, j) => (hasRange[j] || options.maxViolation !== undefined ? value : exact(0)));
  if (options.maxViolation !== undefined || hasRange.includes(true)) {
    const claim = options.maxViolation === undefined ? "every row with a range is in it" : "every row meets its target";
    findings.push(within(exact, claim, judged, (j) => `row ${rowNames[j]}`, options));
  }
  if (problem.costs) {
    const [cost, bound] = [answer, point].map((vector) => product(exact, { coefficients: problem.costs }, vector));
    const isFirm = new Set(firm);
    const held = rows.filter((_, j) => hasRange[j] || isFirm.has(j));
    const slack = costSlack(exact, problem, x, missedCounts(exact, held, point));
    const over = cost.gt(bound.add(slack))
      ? [`it costs ${shown(cost.sub(bound))} more, which --feasible would allow`]
      : [];
    if (!options.feasible) findings.push(finding("x costs no more than y", over));
    measures.push(measure("cost", cost), measure("cost of y", bound));
  }
  return verdict(findings, measures);
}

/** Whether a row with no range is at its value at y or, if its coefficients are whole, at a whole number next to that. */
function isKept(exact: Exact, { coefficients = [] }: Partial<SparseRow>, violation: Fraction): boolean {
  const sizes = Array.from(coefficients, Math.abs);
  if (sizes.every(Number.isInteger)) return violation.add(exact(TIGHT)).lte(1);
  return violation.lte(exact(TIGHT).mul(exact(sizes.reduce((most, size) => Math.max(most, size)))));
}

/** By how much in all y only just misses the whole values of these rows' counts. It may be moved onto them. */
function missedCounts(exact: Exact, rows: readonly Partial<SparseRow>[], point: readonly Fraction[]): number {
  const gaps = rows.map(({ indices, coefficients }) => {
    const terms = Array.from({ length: (indices ?? point).length }, (_, k) => ({
      i: indices?.[k] ?? k,
      a: coefficients?.[k] ?? 1,
    }));
    const moving = terms.filter(({ i, a }) => a !== 0 && point[i].d !== 1n);
    if (moving.some(({ a }) => Math.abs(a) !== Math.abs(moving[0].a))) return 0;
    const sum = moving.reduce((sum, { i, a }) => sum.add(point[i].mul(Math.sign(a))), exact(0));
    const gap = approximate(sum.sub(sum.round()).abs());
    return gap <= TYPED * moving.length ? gap : 0;
  });
  return gaps.reduce((sum, gap) => sum + gap, 0);
}

/** What the errors in y's digits can make of its cost. If x has y's number of ones, an offset only counts by their gap. */
function costSlack(
  exact: Exact,
  { y, costs = [], matroid }: ProblemFile["problem"],
  x: ArrayLike<number>,
  missed: number,
): Fraction {
  const fractional = Array.from(y, (_, i) => i).filter((i) => y[i] % 1 !== 0);
  const decimals = (i: number): number => y[i].toFixed(12).replace(/0+$/, "").length - 2;
  const isTyped = matroid && fractional.some((i) => decimals(i) >= 6 && decimals(i) <= 10);
  const error = (isTyped ? TYPED : TIGHT) + Math.min(missed, LONGEST_MOVE);
  const gap = total(exact, Array.from(x)).sub(total(exact, Array.from(y)));
  const keepsTotal = fractional.length > 0 && gap.abs().lte(exact(error).mul(fractional.length));
  const offset = exact(keepsTotal ? fractional.map((i) => costs[i]).sort((a, b) => a - b)[fractional.length >> 1] : 0);
  const spread = fractional.reduce((sum, i) => sum.add(exact(costs[i]).sub(offset).abs()), exact(0));
  return spread.mul(exact(error)).add(gap.mul(offset).abs());
}

function inMatroid(exact: Exact, matroid: MatroidData, x: readonly number[], y: readonly number[]): Finding[] {
  const all = x.map((_, i) => i);
  const chosen = all.filter((i) => x[i] === 1);
  const rank = rankOf(exact, matroid, chosen);
  const dependent = rank < chosen.length ? [`its ${chosen.length} elements have rank ${rank}`] : [];
  const whole = { name: "the ground set", indices: all, max: rankOf(exact, matroid, all) };
  const field = matroid.kind === "partition" ? "blocks" : "sets";
  const sets = cappedSets(matroid).map((set, s) => ({ ...set, name: `${field}[${s}]` }));
  const tight = [whole, ...sets].filter(({ indices, max }) =>
    total(
      exact,
      indices.map((i) => y[i]),
    )
      .add(exact(TIGHT))
      .gte(max),
  );
  const short = tight.flatMap(({ name, indices, max }) => {
    const count = indices.filter((i) => x[i] === 1).length;
    return count < max ? [`${name} has ${count} of ${max}`] : [];
  });
  const claim = tight[0] === whole ? "x is a base, as y is in the base polytope" : "each set that y fills, x fills";
  return [
    finding(`x is independent in the ${matroid.kind} matroid`, dependent),
    ...(tight.length > 0 ? [finding(claim, short)] : []),
  ];
}
