// A problem for `round`: a matrix with a point, or a JSON file that may hold both.
import { checkArray } from "../../problem/checks.js";
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import { type Priorities, toSystem } from "../../problem/system.js";
import { looksLikeJson } from "../text/json.js";
import type { Input } from "../text/options.js";
import { extensionOf, readSource, type Source } from "../text/source.js";
import { type MatrixOptions, parseMatrix } from "./matrix.js";
import { type PointOptions, readPoint } from "./point.js";
import { buildMatroid, type MatroidData, parseProblemData } from "./problem-json.js";

export interface ProblemFile {
  readonly name: string;
  readonly problem: Problem;
  /** The file's `exact` and `tolerances`, as options for `round`. */
  readonly priorities: Priorities;
  /** The variables' names, if the file has any. */
  readonly names?: readonly string[];
  /** Each row's name, or else its number as the file counts. */
  readonly rowNames: readonly string[];
  /** The number of the first row: 0 in a JSON problem, whose indices count from there, and else 1. */
  readonly firstRow?: number;
  readonly matroid?: MatroidData;
}

export interface ProblemOptions extends MatrixOptions {
  /** A file, or one value for every variable. It takes the place of a JSON problem's y. */
  readonly point?: Input | number;
  /** The column of the point's file that holds it. */
  readonly pointColumn?: string;
}

export function readProblem(input: Input, options: ProblemOptions = {}): ProblemFile {
  return parseProblem(readSource(input, options), options);
}

export function parseProblem(source: Source, options: ProblemOptions): ProblemFile {
  if (looksLikeJson(source) || extensionOf(source.name) === "json") return jsonProblem(source, options);
  const { name, n, rows, names, rowNames } = parseMatrix(source, options);
  const problem = { y: pointFor(name, { n, names, rowCount: rows.length }, options), rows };
  return { name, problem, priorities: {}, names, rowNames: rowNames ?? rows.map((_, j) => String(j + 1)) };
}

function jsonProblem(source: Source, options: ProblemOptions): ProblemFile {
  const { name } = source;
  const { y: ownPoint, names, rows, matroid, costs, exact, tolerances } = parseProblemData(source);
  const n = (ownPoint ?? names ?? costs ?? rows.find(Array.isArray))?.length;
  if (n === undefined) throw new InputError(`${name} does not show how many variables it has; give it "y" or "names"`);
  const y = options.point === undefined && ownPoint ? ownPoint : pointFor(name, { n, names }, options);
  try {
    if (names) checkArray(names, "names", n);
    const problem = { y, rows, costs, matroid: matroid && buildMatroid(matroid, n) };
    // The library's own checks, run here so that their messages name the file.
    toSystem(problem, { exact, tolerances });
    const rowNames = rows.map((row, j) => row.name ?? `rows[${j}]`);
    return { name, problem, priorities: { exact, tolerances }, names, rowNames, firstRow: 0, matroid };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

function pointFor(name: string, shape: PointOptions, options: ProblemOptions): Float64Array {
  const { point, pointColumn: column, encoding, decimal, warn, onRead } = options;
  // The layout of one file says nothing of another's, though its code page and decimal mark do.
  if (point !== undefined) return readPoint(point, { ...shape, column, encoding, decimal, warn, onRead });
  throw new InputError(`${name} needs a point to round: give --point FILE, or --point 0.5 for one value everywhere`);
}
