// Native CP-SAT, from the Python package `ortools`, on the min-max integer program.
import { execFileSync } from "node:child_process";
import type { Problem, SparseRow } from "../problem/problem.js";
import { rowValue } from "../problem/violations.js";

/** CP-SAT takes whole numbers, so violations are counted in parts of this many. */
const SCALE = 10_000;

/** With fewer workers it leaves out part of its portfolio of searches, however few the cores are. */
const WORKERS = 8;

const PROGRAM = `
import json, sys
from ortools.sat.python import cp_model
job = json.load(sys.stdin)
model = cp_model.CpModel()
x = [model.new_bool_var(f"x{i}") for i in range(job["n"])]
largest = model.new_int_var(0, ${SCALE} * job["n"], "largest")
for indices, target in job["rows"]:
    total = ${SCALE} * cp_model.LinearExpr.sum([x[i] for i in indices])
    model.add(total - largest <= target)
    model.add(total + largest >= target)
model.minimize(largest)
solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = job["seconds"]
solver.parameters.num_workers = ${WORKERS}
found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
json.dump([solver.value(v) for v in x] if found else None, sys.stdout)
`;

/** The best x that it finds within the time, for 0/1 rows, or nothing if it finds none. */
export function byCpSat(python: string, { y, rows }: Problem, seconds: number): number[] | undefined {
  const lines = (rows as SparseRow[]).map((row) => [Array.from(row.indices), Math.round(SCALE * rowValue(row, y))]);
  const input = JSON.stringify({ n: y.length, rows: lines, seconds });
  return JSON.parse(execFileSync(python, ["-c", PROGRAM], { input, encoding: "utf8" })) ?? undefined;
}
