// Checks a 0/1 answer to a matrix or a JSON problem.
import type { ProblemFile } from "../formats/matrices/problem.js";
import type { MatroidData } from "../formats/matrices/problem-json.js";
import type { SparseRow } from "../problem/problem.js";
import { type Exact, greatest, loadExact, outside, product, shown, total } from "./exact.js";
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

export interface ProblemAllowance extends Allowance {
  /** The answer put feasibility first, so its cost is only measured. */
  readonly feasible?: boolean;
}

/** Rows with a range must hold. The others are only measured, unless `maxViolation` is given. */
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
  const isJudged = options.maxViolation !== undefined || !hasRange.includes(false);
  const measures = [measure(`largest violation${isJudged ? "" : ", with no limit set"}`, greatest(exact, violations))];
  const judged = violations.map((value, j) => (hasRange[j] || options.maxViolation !== undefined ? value : exact(0)));
  if (options.maxViolation !== undefined || hasRange.includes(true)) {
    const claim = options.maxViolation === undefined ? "every row with a range is in it" : "every row meets its target";
    findings.push(within(exact, claim, judged, (j) => `row ${rowNames[j]}`, options));
  }
  if (problem.costs) {
    const [cost, bound] = [answer, point].map((vector) => product(exact, { coefficients: problem.costs }, vector));
    const slack = exact(TIGHT).mul(bound.abs());
    const over = cost.gt(bound.add(slack))
      ? [`it costs ${shown(cost.sub(bound))} more, which --feasible would allow`]
      : [];
    if (!options.feasible) findings.push(finding("x costs no more than y", over));
    measures.push(measure("cost", cost), measure("cost of y", bound));
  }
  return verdict(findings, measures);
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
