// A linear program, and the same program in units that suit a solver.
import { largest } from "../../problem/arrays.js";
import { solverUnit, typicalUnit, unitOf } from "../../problem/conditioning.js";
import { type SparseMatrix, transpose } from "../../problem/sparse.js";

/** Minimise costs·x, where lower ≤ x ≤ upper and min ≤ rows·x ≤ max. */
export interface LinearProgram {
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: SparseMatrix;
  readonly min: Float64Array;
  readonly max: Float64Array;
}

export interface ScaledProgram extends LinearProgram {
  /** The caller's x is the program's x times these. */
  readonly columnUnits: Float64Array;
}

/** HiGHS refuses a coefficient of 10¹⁵. */
const LARGEST_ENTRY: number = 2 ** 45;

const MOST_PASSES: number = 8;

/**
 * Brings each row, then each column, then the right-hand sides, to an ordinary size. The units are powers of two, so the
 * result is the very same program, and what is proved of it holds for the caller's numbers.
 */
export function scaleProgram({ costs, lower, upper, rows, min, max }: LinearProgram): ScaledProgram {
  const rowUnits = new Float64Array(rows.lineCount).fill(1);
  const divisors = new Float64Array(rows.width).fill(1);
  let scaled = rows;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    // A program with ordinary columns needs one pass. In any other, each side's units were measured in the other's wrong ones.
    const measure = pass === 0 ? solverUnit : typicalUnit;
    const ofRows = lineUnits(scaled, measure);
    const byRows = divideLines(scaled, ofRows);
    const ofColumns = lineUnits(transpose(byRows), measure);
    scaled = { ...byRows, values: byRows.values.map((value, p) => value / ofColumns[rows.indices[p]]) };
    for (const [j, unit] of ofRows.entries()) rowUnits[j] *= unit;
    for (const [i, unit] of ofColumns.entries()) divisors[i] *= unit;
    if (ofColumns.every((unit) => unit === 1)) break;
  }
  const sides = [...min.map((side, j) => side / rowUnits[j]), ...max.map((side, j) => side / rowUnits[j])];
  // Large values need no help, and would take the bounds of binary variables below the solver's tolerance.
  const valueUnit = Math.min(1, solverUnit(sides));
  const columnUnits = divisors.map((divisor) => valueUnit / divisor);
  return {
    costs: costs.map((cost, i) => cost * columnUnits[i]),
    lower: lower.map((bound, i) => bound / columnUnits[i]),
    upper: upper.map((bound, i) => bound / columnUnits[i]),
    rows: scaled,
    min: min.map((side, j) => side / rowUnits[j] / valueUnit),
    max: max.map((side, j) => side / rowUnits[j] / valueUnit),
    columnUnits,
  };
}

function lineUnits({ lineCount, starts, values }: SparseMatrix, measure: typeof solverUnit): Float64Array {
  return new Float64Array(lineCount).map((_, j) => {
    const line = values.subarray(starts[j], starts[j + 1]);
    return Math.max(measure(line), unitOf(largest(line.map(Math.abs))) / LARGEST_ENTRY);
  });
}

function divideLines(matrix: SparseMatrix, units: Float64Array): SparseMatrix {
  const values = matrix.values.slice();
  for (const [j, unit] of units.entries())
    for (let p = matrix.starts[j]; p < matrix.starts[j + 1]; p++) values[p] /= unit;
  return { ...matrix, values };
}

/** The matrix with a column more for each row and each of `signs`. Row j has signs[k] at `width + j · signs.length + k`. */
export function withSlacks(rows: SparseMatrix, signs: readonly number[]): SparseMatrix {
  const count = signs.length;
  const starts = rows.starts.map((start, j) => start + j * count);
  const indices = new Int32Array(starts[rows.lineCount]);
  const values = new Float64Array(indices.length);
  for (let j = 0; j < rows.lineCount; j++) {
    indices.set(rows.indices.subarray(rows.starts[j], rows.starts[j + 1]), starts[j]);
    values.set(rows.values.subarray(rows.starts[j], rows.starts[j + 1]), starts[j]);
    for (let k = 0; k < count; k++) indices[starts[j + 1] - count + k] = rows.width + j * count + k;
    values.set(signs, starts[j + 1] - count);
  }
  return { lineCount: rows.lineCount, width: rows.width + rows.lineCount * count, starts, indices, values };
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
