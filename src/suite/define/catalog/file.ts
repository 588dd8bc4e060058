// The family of a user's own files. Every trial has the same instance, and only the methods' seeds differ.
import { readProblem } from "../../../formats/matrices/problem.js";
import { extensionOf } from "../../../formats/text/source.js";
import { InputError } from "../../../problem/errors.js";
import type { Catalog } from "../kind.js";
import type { LinearInstance } from "../metrics.js";
import type { WritableMatroid } from "../problem-text.js";

interface Files {
  readonly matrix: string;
  /** Empty for a JSON problem's own y. */
  readonly point: string | number;
}

function readInstance({ matrix, point }: Files): LinearInstance {
  if (matrix === "") throw new InputError("matrix is missing; expected the path of a Matrix Market, CSV or JSON file");
  const { problem, priorities, matroid: data } = readProblem(matrix, { point: point === "" ? undefined : point });
  const matroid: WritableMatroid | undefined = problem.matroid && Object.assign(problem.matroid, { data });
  return { ...problem, matroid, priorities };
}

export const catalog: Catalog = {
  families: [
    {
      name: "file",
      summary: "your own matrix or JSON problem; point is a file, or one value for every variable",
      parameters: { matrix: "", point: ({ matrix }: Files) => (extensionOf(matrix) === "json" ? "" : 0.5) },
      paths: ["matrix", "point"],
      make: readInstance,
    },
  ],
};
