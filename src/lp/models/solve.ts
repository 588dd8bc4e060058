// Solves a linear program with HiGHS, and believes only what its prices prove.
//
// The solver's tolerances are absolute, so it overlooks small differences between costs. The remedy is iterative
// refinement (Gleixner, Steffy and Wolter): the reduced costs state the same program as the costs do, with all that the
// prices have explained taken out. Magnified and solved again, they give the prices their next digits.
import type { Basis, Highs, Model } from "highs";
import { largest } from "../../problem/arrays.js";
import { costsIn, HIGHEST_COST, READING_ERROR, sizesOf, solverUnit, unitOf } from "../../problem/conditioning.js";
import { type Dyadic, dyadic, minus, nearest, plus, times, ZERO } from "../dyadic.js";
import { loadHighs } from "../highs.js";
import { type Certificate, certify } from "./certificate.js";
import { joined, type LinearProgram, scaleProgram, withSlacks } from "./program.js";
import { exactVertex, type Held } from "./vertex.js";

export interface Optimum {
  readonly status: "solved";
  readonly x: Float64Array;
  /** No point of the program costs less. Nothing, if no bound could be proved. */
  readonly bound?: Dyadic;
  /** Whether x's vertex is exactly in the program and costs the bound, which makes both optimal. Worked out on first use. */
  readonly verified: boolean;
}

/** "infeasible" is proved. "unbounded" is the solver's word, and "failed" has its reason. */
export type LinearOutcome = Optimum | { readonly status: "infeasible" | "unbounded" } | Failure;

interface Failure {
  readonly status: "failed";
  readonly reason: string;
}

interface Vertex {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  readonly basis: Basis;
}

const MOST_REFINEMENTS: number = 12;

/** The tightest tolerance that HiGHS takes. */
const FINE_TOLERANCE: number = 1e-10;

/** A price below this share of the unit that it was found in is the solver's noise. */
const PRICE_NOISE: number = 1e-11;

/** The optimum is verified when the gap is this share of the costs that it adds up. Refinement aims at the last digit. */
const GAP_TOLERANCE: number = 1e-9;

export async function solveProgram(given: LinearProgram): Promise<LinearOutcome> {
  const highs = await loadHighs();
  const program = scaleProgram(given);
  const found = minimise(highs, program);
  if (typeof found !== "string") {
    const x = found.x.map((value, i) => value * program.columnUnits[i]);
    // A solver passes over a conflict between rows that is smaller than its tolerance.
    if (!found.proof.holds && isInfeasible(highs, program)) return { status: "infeasible" };
    let verified: boolean | undefined;
    return {
      status: "solved",
      x,
      bound: found.proof.bound,
      get verified(): boolean {
        verified ??= isClosed(program, found, GAP_TOLERANCE) && reachesBound(given, found, highs);
        return verified;
      },
    };
  }
  if (found === "unbounded") return { status: "unbounded" };
  return isInfeasible(highs, program) ? { status: "infeasible" } : { status: "failed", reason: found };
}

/** Whether the basis gives a point of the program, and one that costs no more than the bound. */
function reachesBound(program: LinearProgram, { basis, proof }: Proved, highs: Highs): boolean {
  const x = exactVertex(program, heldBy(program, basis, highs));
  if (!x || !proof.bound) return false;
  const cost = x.reduce((sum, value, i) => plus(sum, times(dyadic(value), program.costs[i])), ZERO);
  return Math.abs(nearest(minus(cost, proof.bound))) <= GAP_TOLERANCE * paidAt(program, x);
}

/** The basis is that of the refined program, which has a variable for each row's value after its own. */
function heldBy({ lower, upper, min, max }: LinearProgram, { colStatus, rowStatus }: Basis, highs: Highs): Held {
  const { basisStatus } = highs.constants;
  const at = (status: number, low: number, high: number): number => {
    if (status === basisStatus.basic) return Number.NaN;
    return (status === basisStatus.upper ? [high, low] : [low, high]).find(Number.isFinite) ?? 0;
  };
  return {
    variables: lower.map((low, i) => at(colStatus[i], low, upper[i])),
    rows: min.map((low, j) =>
      rowStatus[j] === basisStatus.basic ? Number.NaN : at(colStatus[lower.length + j], low, max[j]),
    ),
  };
}

/** Lets each row be out at a price of 1. The program is infeasible if that price is proved to be more than 0. */
function isInfeasible(highs: Highs, program: LinearProgram): boolean {
  const slacks = new Float64Array(2 * program.min.length);
  const found = minimise(highs, {
    ...program,
    costs: joined(new Float64Array(program.costs.length), slacks.slice().fill(1)),
    lower: joined(program.lower, slacks),
    upper: joined(program.upper, slacks.slice().fill(Infinity)),
    rows: withSlacks(program.rows, [1, -1]),
  });
  return typeof found !== "string" && nearest(found.proof.bound ?? ZERO) > READING_ERROR * found.proof.weight;
}

interface Proved {
  readonly x: Float64Array;
  readonly basis: Basis;
  readonly proof: Certificate;
}

/** The best point and proof that refinement reaches, or the name of the solver's status if it finds no optimum. */
function minimise(highs: Highs, program: LinearProgram): Proved | string {
  const { costs } = program;
  const n = costs.length;
  let unit = solverUnit(costs);
  let first = run(highs, { ...program, costs: costsIn(costs, unit) });
  if (typeof first === "string" && first !== "infeasible" && largest(costs.map(Math.abs)) > HIGHEST_COST * unit) {
    // Capping the costs may itself have made the program unbounded.
    unit = unitOf(largest(costs.map(Math.abs)));
    first = run(highs, { ...program, costs: costsIn(costs, unit) });
  }
  if (typeof first === "string") return first;
  // Each row's value becomes a variable, whose cost is the row's price.
  const zeros = new Float64Array(program.min.length);
  const [lower, upper] = [joined(program.lower, program.min), joined(program.upper, program.max)];
  const refined = { lower, upper, rows: withSlacks(program.rows, [-1]), min: zeros, max: zeros };
  const colStatus = Int32Array.from([...first.basis.colStatus, ...first.basis.rowStatus]);
  let vertex: Vertex = { ...first, basis: { colStatus, rowStatus: new Int32Array(zeros.length) } };
  let prices = Array.from(zeros, () => ZERO);
  let best: Proved | undefined;
  for (let round = 0; ; round++) {
    const { duals } = vertex;
    prices = prices.map((price, j) => {
      const sum = plus(price, times(dyadic(duals[j]), unit));
      return Math.abs(nearest(sum)) > PRICE_NOISE * unit ? sum : ZERO;
    });
    const x = vertex.x.slice(0, n).map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
    const now = { x, basis: vertex.basis, proof: certify(program, x, prices) };
    if (!best || now.proof.gap <= best.proof.gap || !best.proof.holds) best = now;
    const isFinal = isClosed(program, now, Number.EPSILON / 4) && (now.proof.holds || round > 0);
    if (isFinal || round === MOST_REFINEMENTS) return best;
    unit = now.proof.steepest > 0 ? unitOf(now.proof.steepest) : unit;
    const next = run(highs, { ...refined, costs: costsIn(now.proof.rates, unit) }, vertex.basis);
    if (typeof next === "string") return best;
    vertex = next;
  }
}

function isClosed(program: LinearProgram, { x, proof }: Proved, tolerance: number): boolean {
  return proof.bound !== undefined && proof.gap <= tolerance * paidAt(program, x);
}

/** The size of the costs that x adds up. */
function paidAt({ costs }: LinearProgram, x: Float64Array): number {
  return costs.reduce((sum, cost, i) => sum + Math.abs(cost * x[i]), 0) || (sizesOf(costs)[0] ?? 0);
}

/** One solve. From a basis it is a refinement, and is held to the tightest tolerances. */
function run(highs: Highs, program: LinearProgram, basis?: Basis): Vertex | string {
  const { starts, indices, values, lineCount: numRows, width: numCols } = program.rows;
  const { modelStatus } = highs.constants;
  const lp: Model = highs.createModel();
  try {
    lp.options.set({ output_flag: false, small_matrix_value: 1e-12 });
    lp.passModel({
      numRows,
      numCols,
      colCost: program.costs,
      colLower: program.lower,
      colUpper: program.upper,
      rowLower: program.min,
      rowUpper: program.max,
      matrix: { format: "csr", numRows, numCols, starts, indices, values },
    });
    if (basis) {
      lp.options.set({ primal_feasibility_tolerance: FINE_TOLERANCE });
      lp.setBasis(basis);
    }
    let status = lp.run().modelStatus;
    if (!basis && status !== modelStatus.optimal && status !== modelStatus.unbounded) {
      // Presolve takes rows with entries of very different sizes for infeasible more often than the simplex method does.
      lp.clearSolver();
      lp.options.set({ presolve: "off" });
      status = lp.run().modelStatus;
    }
    if (status !== modelStatus.optimal)
      return Object.entries(modelStatus).find(([, code]) => code === status)?.[0] ?? "";
    const { colValue, rowDual } = lp.getSolution();
    return { x: colValue, duals: rowDual, basis: lp.getBasis() };
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return error.message;
    throw error;
  } finally {
    lp.dispose();
  }
}
