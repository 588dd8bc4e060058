// The LP of Section 3.4, as a least-congestion problem. No path is ever listed unless pricing asks for it.
import { largest } from "../../problem/arrays.js";
import { loadHighs } from "../highs.js";
import { balance } from "./balance.js";
import { solveMaster } from "./master.js";
import { createPricer, type PathProgram, type Pool } from "./pricing.js";

/** This close to the optimum, the pool nearly always holds the paths of an optimal vertex. */
const BALANCED_GAP = 0.003;
const MOST_BALANCING_ROUNDS = 100;

/** Balancing leaves a trickle on many paths. Those with less than this are left for pricing to find again. */
const LEAST_SHARE = 0.02;

/** Later digits of the optimum are rounding error. */
const DIGITS = 10;

export interface PathSolution {
  /** An optimal vertex. */
  readonly pool: Pool;
  /** The optimum, from the side of the dual. */
  readonly congestion: number;
}

export async function solvePathLp(program: PathProgram): Promise<PathSolution> {
  const price = createPricer(program);
  const pool: Pool = program.commodities.map(() => []);
  const narrowness = program.network.capacities.map((capacity) => (capacity > 0 ? 1 / capacity : 0));
  const lower = price(pool, narrowness);
  for (const [k, { demand }] of program.commodities.entries()) pool[k][0].flow = demand;
  if (lower === 0) return { pool, congestion: 0 };
  const rough = balance(program, pool, price, BALANCED_GAP, MOST_BALANCING_ROUNDS);
  const known = { lower: Math.max(lower, rough.lower), upper: rough.upper };
  for (const [k, columns] of pool.entries()) {
    const least = LEAST_SHARE * Math.min(1, largest(columns.map(({ flow }) => flow)));
    pool[k] = columns.filter(({ flow }) => flow >= least);
  }
  // Balancing makes detours that the optimum may not need, so the paths of fewest hops are offered too.
  price(pool, new Float64Array(narrowness.length).fill(1));
  const exact = solveMaster(await loadHighs(), program, pool, price, known);
  return { pool, congestion: Number(exact.lower.toPrecision(DIGITS)) };
}
