// Column generation: HiGHS solves the LP over the paths known so far, and its duals price the others.
import type { Highs, Model } from "highs";
import { congestionOf } from "./network.js";
import { type Bounds, type Column, isWithin, loadsOf, type PathProgram, type Pool, type Pricer } from "./pricing.js";

const PRIMAL_SIMPLEX = 4;
const DEVEX_PRICING = 1;

/** Past this, the first solve is quicker by the interior-point method, whose crossover also ends on a basis. */
const MOST_SIMPLEX_COLUMNS = 3000;

/** HiGHS's tolerances, and the gap at which two bounds count as equal. */
const TOLERANCE = 1e-9;

/**
 * The LP is very degenerate, as most paths cost nothing. So in the first solve a path costs this much for each hop,
 * and for the share of its commodity that it did not carry. That takes a third of the pivots, and ends on a vertex
 * with shorter paths and fewer fractions.
 */
const TIE_BREAK = 1e-3;

/** Moves the flows of the pool to an optimal vertex. The bounds known so far scale the LP and can end it sooner. */
export function solveMaster(highs: Highs, program: PathProgram, pool: Pool, price: Pricer, known: Bounds): Bounds {
  const { network, commodities } = program;
  const { capacities } = network;
  const model = highs.createModel();
  const columns: Column[] = [];
  const listed = new Int32Array(pool.length);
  const addColumns = (edgeRows: Int32Array, tieBreak: number): boolean => {
    const before = columns.length;
    for (let k = 0; k < pool.length; k++) {
      for (; listed[k] < pool[k].length; listed[k]++) {
        const column = pool[k][listed[k]];
        const indices = [k, ...column.edges.map((e) => edgeRows[e]).filter((row) => row >= 0)];
        const cost = tieBreak * (column.edges.length + 1 - column.flow / commodities[k].demand);
        model.addCol(cost, 0, Infinity, { indices, values: indices.map(() => 1) });
        columns.push(column);
      }
    }
    return columns.length > before;
  };
  try {
    model.options.set({
      output_flag: false,
      primal_feasibility_tolerance: TOLERANCE,
      dual_feasibility_tolerance: TOLERANCE,
      simplex_dual_edge_weight_strategy: DEVEX_PRICING,
    });
    const edgeRows = addRows(model, program, known);
    addColumns(edgeRows, TIE_BREAK);
    if (columns.length > MOST_SIMPLEX_COLUMNS) model.options.set("solver", "ipm");
    model.run();
    // New costs and new columns leave the basis feasible, so the primal method goes on from it.
    model.changeColsCost({ kind: "range", from: 1, to: columns.length }, new Float64Array(columns.length));
    model.options.set({ solver: "simplex", simplex_strategy: PRIMAL_SIMPLEX });
    const bounds = { ...known };
    // Each round adds a path that the LP lacks, and there are finitely many.
    do {
      const { modelStatus } = model.run();
      if (modelStatus !== highs.constants.modelStatus.optimal) {
        throw new Error(`HiGHS ended the path LP with status ${modelStatus}, though the LP always has an optimum`);
      }
      const { colValue, rowDual } = model.getSolution();
      for (const [j, column] of columns.entries()) column.flow = colValue[j + 1] > TOLERANCE ? colValue[j + 1] : 0;
      bounds.upper = congestionOf(capacities, loadsOf(capacities.length, pool));
      const prices = Float64Array.from(edgeRows, (row) => (row < 0 ? 0 : Math.max(0, -rowDual[row])));
      bounds.lower = Math.max(bounds.lower, price(pool, prices));
    } while (!isWithin(bounds, TOLERANCE) && addColumns(edgeRows, 0));
    return bounds;
  } finally {
    model.dispose();
  }
}

/**
 * Adds a row for each commodity, a row for each edge that could bind, and the column of λ, in units of the known upper
 * bound so that the capacities' own units do not matter. Gives each edge's row, or −1.
 */
function addRows(model: Model, { network, commodities }: PathProgram, { lower, upper }: Bounds): Int32Array {
  const nothing = { indices: [], values: [] };
  for (const { demand } of commodities) model.addRow(demand, demand, nothing);
  const totalDemand = commodities.reduce((sum, { demand }) => sum + demand, 0);
  const indices: number[] = [];
  const values: number[] = [];
  const edgeRows = Int32Array.from(network.capacities, (capacity) => {
    if (capacity === 0 || capacity === Infinity || capacity * lower > 2 * totalDemand) return -1;
    model.addRow(-Infinity, 0, nothing);
    indices.push(commodities.length + indices.length);
    values.push(-capacity * upper);
    return indices[indices.length - 1];
  });
  model.addCol(totalDemand, 0, Infinity, { indices, values });
  return edgeRows;
}
