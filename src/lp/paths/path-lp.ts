// The LP of Section 3.4, as a least-congestion problem. No path is ever listed unless pricing asks for it.
import { largest } from "../../problem/arrays.js";
import type { OnProgress } from "../../problem/progress.js";
import { loadHighs } from "../highs.js";
import { balance } from "./balance.js";
import { solveMaster } from "./master.js";
import { nextRatio } from "./network.js";
import { createPricer, isWithin, type PathProgram, type Pool, type Pricer } from "./pricing.js";

/** This close to the optimum, the pool nearly always holds the paths of an optimal vertex. */
const BALANCED_GAP = 0.003;
const MOST_BALANCING_ROUNDS = 100;

/** Balancing leaves a trickle on many paths. Those with less than this are left for pricing to find again. */
const LEAST_SHARE = 0.02;

/** Later digits of the optimum are rounding error. */
const DIGITS = 10;

/** The bound is a ratio of sums of positive terms, so floating point has it to this share, whatever the units. */
const SUM_ERROR = 1e-10;

/** The optimum is verified when the flows come this close to the bound. */
const VERIFIED_GAP = 1e-7;

/** The number of searches for paths is not known beforehand. Progress is reported as half after this many. */
const USUAL_SEARCHES = 30;

export interface PathSolution {
  /** An optimal vertex. */
  readonly pool: Pool;
  /** The optimum, from the side of the dual. */
  readonly congestion: number;
  /** Whether the pool's flows reach it. */
  readonly verified: boolean;
}

export async function solvePathLp(program: PathProgram, onProgress?: OnProgress): Promise<PathSolution> {
  const pricer = createPricer(program);
  let searches = 0;
  const price: Pricer = (columns, prices) => {
    onProgress?.(++searches / (searches + USUAL_SEARCHES));
    return pricer(columns, prices);
  };
  const pool: Pool = program.commodities.map(() => []);
  const narrowness = program.network.capacities.map((capacity) => (capacity > 0 ? 1 / capacity : 0));
  const lower = price(pool, narrowness);
  for (const [k, { demand }] of program.commodities.entries()) pool[k][0].flow = demand;
  if (lower === 0) return { pool, congestion: 0, verified: true };
  const rough = balance(program, pool, price, BALANCED_GAP, MOST_BALANCING_ROUNDS);
  const known = { lower: Math.max(lower, rough.lower), upper: rough.upper };
  for (const [k, columns] of pool.entries()) {
    const least = LEAST_SHARE * Math.min(1, largest(columns.map(({ flow }) => flow)));
    pool[k] = columns.filter(({ flow }) => flow >= least);
  }
  // Balancing makes detours that the optimum may not need, so the paths of fewest hops are offered too.
  price(pool, new Float64Array(narrowness.length).fill(1));
  const exact = solveMaster(await loadHighs(), program, pool, price, known);
  // Rounding to fewer digits must not lift the bound past the congestion of a whole routing.
  const reachable = nextRatio(program.network.capacities, exact.lower * (1 - SUM_ERROR));
  const congestion = Math.min(Number(exact.lower.toPrecision(DIGITS)), reachable);
  return { pool, congestion, verified: isWithin(exact, VERIFIED_GAP) };
}
