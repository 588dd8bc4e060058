// A trial's instance as a JSON problem, for a program of the user's and for `dround round`.
import type { MatroidData } from "../../formats/matrices/problem-json.js";
import { FORMAT_VERSION } from "../../formats/text/json.js";
import { InputError } from "../../problem/errors.js";
import type { Polytope } from "../../problem/polytope.js";
import type { Problem, Row } from "../../problem/problem.js";
import { isSparse } from "../../problem/rows.js";
import type { Priorities } from "../../problem/system.js";

/** A matroid that was read from a file, and so can be written to one. */
export interface WritableMatroid extends Polytope {
  readonly data?: MatroidData;
}

/** Every row has `indices` and `coefficients`, so that a reader has one form to deal with. */
function rowData(row: Row): object {
  if (!isSparse(row)) {
    const indices = Array.from(row, (_, i) => i).filter((i) => row[i] !== 0);
    return { indices, coefficients: indices.map((i) => row[i]) };
  }
  const { indices, coefficients, min, max } = row;
  return {
    indices: Array.from(indices),
    coefficients: Array.from(indices, (_, k) => coefficients?.[k] ?? 1),
    ...(Number.isFinite(min) && { min }),
    ...(Number.isFinite(max) && { max }),
  };
}

export function problemText(
  { y, rows, matroid, costs }: Problem,
  { exact, tolerances }: Priorities,
  seed?: number,
): string {
  const { data }: Partial<WritableMatroid> = matroid ?? {};
  if (matroid && !data) throw new InputError("a matroid that was made in code cannot be written as JSON");
  return JSON.stringify({
    version: FORMAT_VERSION,
    seed,
    y: Array.from(y),
    rows: rows.map(rowData),
    matroid: data,
    costs: costs && Array.from(costs),
    exact: exact && Array.from(exact),
    tolerances: tolerances && Array.from(tolerances, (value) => (value === Infinity ? "Infinity" : value)),
  });
}
