// Beck and Fiala's setting: each variable lies in few rows.
import { range } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import { unexpected } from "../problem/errors.js";
import type { Problem, SparseRow } from "../problem/problem.js";
import type { Random } from "../problem/random.js";
import { checkSize, drawSubset, type Size } from "./draw.js";

export interface SparseSize extends Size {
  readonly delta: number;
}

export interface GroupedProblem extends Problem {
  /** Each row's group, labelled by the group's Δ. */
  readonly groups: Int32Array;
}

/** Each variable lies in exactly `delta` rows, and y is uniform. */
export function sparseProblem(size: SparseSize, random: Random): Problem {
  const rows = sparseRows(size, random);
  return { y: Float64Array.from({ length: size.n }, () => random()), rows };
}

/** Groups of m rows with Δ = `delta`, `delta`/2, `delta`/4 and so on. Their rows alternate, so that none comes first. */
export function groupSparseProblem(size: SparseSize & { readonly groups: number }, random: Random): GroupedProblem {
  const { n, m, delta, groups } = size;
  const step = 2 ** (checkWhole(groups, "groups", 1) - 1);
  if (delta % step !== 0) throw unexpected("delta", delta, `a multiple of ${step}, for ${groups} groups`);
  const deltas = Array.from({ length: groups }, (_, k) => delta / 2 ** k);
  const blocks = deltas.map((each) => sparseRows({ n, m, delta: each }, random));
  return {
    y: Float64Array.from({ length: n }, () => random()),
    rows: Array.from({ length: m * groups }, (_, j) => blocks[j % groups][Math.floor(j / groups)]),
    groups: range(m * groups).map((j) => deltas[j % groups]),
  };
}

function sparseRows({ n, m, delta }: SparseSize, random: Random): SparseRow[] {
  checkSize({ n, m });
  if (checkWhole(delta, "delta", 1) > m) throw unexpected("delta", delta, `at most m = ${m}`);
  const rows = Array.from({ length: m }, () => ({ indices: [] as number[] }));
  const pool = range(m);
  for (let i = 0; i < n; i++) for (const j of drawSubset(random, pool, delta)) rows[j].indices.push(i);
  return rows;
}
