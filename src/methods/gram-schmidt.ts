// The Gram–Schmidt walk of Bansal, Dadush, Garg and Lovett, with the robustness φ of Harshaw, Sävje, Spielman and Zhang.
// A pivot variable moves at rate 1, and the other fractional ones so as to minimise μ‖u‖² + ‖Au‖², where
// μ = ξ²φ/(1 − φ) and ξ is the largest column norm. One inverse is kept, over the rows or the variables, whichever are fewer.
// Unlike theirs, it balances rows divided by their largest coefficients. Equal tolerances undo that division.
import { RidgeInverse } from "../linalg/ridge-inverse.js";
import { type Workspace, withWorkspace } from "../linalg/workspace.js";
import { fractionalOf, largest } from "../problem/arrays.js";
import { checkBetween } from "../problem/checks.js";
import type { OnProgress } from "../problem/progress.js";
import { goesForward, type Random, shuffle } from "../problem/random.js";
import { evenShapes } from "../problem/shapes.js";
import { dotLine, type SparseMatrix, selectLines, transpose, weightedSquares } from "../problem/sparse.js";
import { type System, snapped } from "../problem/system.js";
import { independent } from "./independent.js";
import type { Method, MethodOptions } from "./method.js";

/** φ by default, chosen for small violations by the experiment `constants`. */
const ROBUSTNESS = 0.02;

/** Below this the inverse loses its digits. */
const LEAST_ROBUSTNESS = 1e-4;

/** The least-squares directions, over the variables that have not been dropped. */
interface Directions {
  /** Writes the direction at the variables `alive`, the first of which is the pivot. */
  write(alive: Int32Array, direction: Float64Array): void;
  drop(variable: number): void;
}

export const gramSchmidt: Method = {
  name: "gram-schmidt",
  summary: "the Gram–Schmidt walk, which trades balance against robustness",
  unbiased: true,
  honours: ["tolerances"],
  options: ["robustness"],
  round(system: System, random: Random, options: MethodOptions): Uint8Array {
    const robustness = checkBetween(options.robustness ?? ROBUSTNESS, "robustness", LEAST_ROBUSTNESS, 1);
    if (robustness === 1) return independent.round(system, random, options);
    const variables = shuffle(random, fractionalOf(system.y));
    const shapes = evenShapes(system);
    const chosen = selectLines(system.columns, variables);
    const columns = { ...chosen, values: chosen.values.map((value, p) => value / shapes[chosen.indices[p]]) };
    const longest = largest(weightedSquares(columns, new Float64Array(system.m).fill(1))) || 1;
    const ridge = (longest * robustness) / (1 - robustness);
    const point = Float64Array.from(variables, (i) => system.y[i]);
    withWorkspace(RidgeInverse.doubles(Math.min(system.m, variables.length)), "simd", (space) =>
      walk(
        point,
        (system.m < variables.length ? overRows : overVariables)(space, columns, ridge),
        random,
        options.onProgress,
      ),
    );
    const x = Uint8Array.from(system.y);
    for (let k = 0; k < variables.length; k++) x[variables[k]] = point[k];
    return x;
  },
};

/** The pivot is the first variable still fractional. Each step makes at least one variable whole. */
function walk(x: Float64Array, directions: Directions, random: Random, onProgress?: OnProgress): void {
  const direction = new Float64Array(x.length);
  for (let alive = fractionalOf(x); alive.length > 0; alive = alive.filter((i) => x[i] % 1 > 0)) {
    onProgress?.(1 - alive.length / x.length);
    directions.write(alive, direction);
    let forward = Infinity;
    let backward = Infinity;
    for (const i of alive) {
      const speed = Math.abs(direction[i]);
      forward = Math.min(forward, (direction[i] > 0 ? 1 - x[i] : x[i]) / speed);
      backward = Math.min(backward, (direction[i] > 0 ? x[i] : 1 - x[i]) / speed);
    }
    const move = goesForward(random, forward, backward) ? forward : -backward;
    for (const i of alive) {
      x[i] = snapped(x[i] + move * direction[i]);
      if (x[i] % 1 === 0) directions.drop(i);
    }
  }
}

/** With M = (μI + AᵀA)⁻¹, the direction is M's column of the pivot, up to its length. */
function overVariables(space: Workspace, columns: SparseMatrix, ridge: number): Directions {
  const rows = transpose(columns);
  const inverse = new RidgeInverse(space, columns.lineCount, ridge);
  for (let j = 0; j < rows.lineCount; j++) inverse.update(rows, j, 1);
  return {
    write(alive: Int32Array, direction: Float64Array): void {
      const column = inverse.column(alive[0]);
      for (const i of alive) direction[i] = column[i] / column[alive[0]];
    },
    drop: (variable: number): void => inverse.strike(variable),
  };
}

/** By Woodbury's identity, μM = I − AᵀCA with C = (μI + AAᵀ)⁻¹. */
function overRows(space: Workspace, columns: SparseMatrix, ridge: number): Directions {
  const inverse = new RidgeInverse(space, columns.width, ridge);
  for (let i = 0; i < columns.lineCount; i++) inverse.update(columns, i, 1);
  return {
    write(alive: Int32Array, direction: Float64Array): void {
      const [pivot] = alive;
      const product = inverse.times(columns, pivot);
      const pivotRate = 1 - dotLine(columns, pivot, product);
      for (const i of alive) direction[i] = -dotLine(columns, i, product) / pivotRate;
      direction[pivot] = 1;
    },
    drop: (variable: number): void => inverse.update(columns, variable, -1),
  };
}
