// The schedule of Theorem 7's proof, with its group-sparse remark. Each row joins the class M₁, M₂, M₃ or M₄ whose
// bound is least, and each phase gives it a fresh wall of λⱼ√Wⱼ. The formulas are the paper's; the constants are ours.
import { addTo } from "../problem/arrays.js";
import { finiteNumbers } from "../problem/checks.js";
import { squaredNormsAt, squaredWidthsAt } from "../problem/shapes.js";
import { weightedSquares } from "../problem/sparse.js";
import type { System } from "../problem/system.js";
import { releaseRows } from "./holding.js";
import { type Allowance, openWalls, type Walls } from "./schedule.js";
import type { Walk } from "./state.js";

/** c₁: rows before c₁·f are held exactly. */
const EXACT_SHARE = 0.7;
/** c₂ in λⱼ² = c₂ log(j / c₁f). */
const INDEX_SPREAD = 0.3;
/** K₁ in λⱼ² = K₁·g·Δₖ / |Sⱼ|. */
const SPARSE_SPREAD = 0.15;
/** The constants hidden in L = Θ(log m log n), and in O(√Δ log n) against the bounds of M₁ and M₂. */
const LOG_FACTOR = 0.3;
const SPARSE_FACTOR = 0.15;

type RowClass = "M1 or M2" | "M3" | "M4";

export function paperWalls(system: System, groups?: ArrayLike<number>): Walls {
  const { n, m, y, rows } = system;
  const sparsities = groupSparsities(system, groups ? finiteNumbers(groups, "groups", m) : new Float64Array(m));
  // bⱼ, in a form that also serves real coefficients and variables near 1.
  const sizes = weightedSquares(
    rows,
    y.map((value) => Math.min(value, 1 - value)),
  );
  const logN = Math.log(n + 1);
  const logs = LOG_FACTOR * Math.log(m + 1) * logN;
  const classes = Array.from(sizes, (b, j): RowClass => {
    const byIndex = Math.min(Math.sqrt(j + 1), Math.sqrt(n * Math.log(2 + m / n)));
    const bySize = Math.sqrt(logs * b) + logs;
    const bySparsity = SPARSE_FACTOR * Math.sqrt(sparsities[j]) * logN;
    if (byIndex <= Math.min(bySize, bySparsity)) return "M1 or M2";
    return bySize <= bySparsity ? "M3" : "M4";
  });
  return (walk: Walk, { boost, exact, fixed }: Allowance): void => {
    releaseRows(walk, fixed);
    const { dimension } = walk.subspace;
    const widths = squaredWidthsAt(walk.rows, walk.x);
    const supports = squaredNormsAt(walk.rows, walk.x);
    const exactCount = (EXACT_SHARE * dimension) / boost;
    for (let j = 0; j < m; j++) {
      if (exact[j]) continue;
      if (classes[j] === "M3" || widths[j] === 0) {
        openWalls(walk, j, Infinity);
        continue;
      }
      const lambdaSquared =
        classes[j] === "M4"
          ? (SPARSE_SPREAD * sparsities[j]) / supports[j]
          : INDEX_SPREAD * Math.max(0, Math.log((j + 1) / exactCount));
      openWalls(walk, j, Math.sqrt(boost * lambdaSquared * widths[j]));
    }
  };
}

/** g·Δₖ for each row: the number of groups, times the most that a variable weighs (Σ a²) in the row's group. */
function groupSparsities({ n, m, rows }: System, groups: Float64Array): Float64Array {
  const members = new Map<number, number[]>();
  for (let j = 0; j < m; j++) addTo(members, groups[j], j);
  const { starts, indices, values } = rows;
  const sparsities = new Float64Array(m);
  const weights = new Float64Array(n);
  for (const group of members.values()) {
    let most = 0;
    for (const j of group) {
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        weights[indices[p]] += values[p] * values[p];
        most = Math.max(most, weights[indices[p]]);
      }
    }
    for (const j of group) {
      sparsities[j] = members.size * most;
      for (let p = starts[j]; p < starts[j + 1]; p++) weights[indices[p]] = 0;
    }
  }
  return sparsities;
}
