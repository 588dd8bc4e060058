// The degree-bounded spanning tree as one integer program for HiGHS: the directed single-commodity flow formulation.
// Vertex 0 sends a unit to each other vertex along chosen arcs, and each other vertex has one chosen arc into it.
import { loadHighs } from "../lp/highs.js";
import { packLines } from "../lp/rank-cuts.js";

export interface TreeInstance {
  readonly vertexCount: number;
  readonly edges: readonly (readonly [number, number])[];
  readonly costs: ArrayLike<number>;
  readonly maxDegree: number;
}

export interface FlowAnswer {
  /** The best tree's edges, if it found one. */
  readonly tree?: number[];
  readonly isOptimal: boolean;
}

/** The status of a solution that meets every constraint. */
const FEASIBLE = 2;

export async function solveFlowProgram(instance: TreeInstance, seconds: number): Promise<FlowAnswer> {
  const { vertexCount: n, edges, costs, maxDegree } = instance;
  const arcs = edges
    .flatMap(([u, v], edge) => [
      { edge, from: u, to: v },
      { edge, from: v, to: u },
    ])
    .filter(({ to }) => to !== 0);
  // Rows: n of flow balance, n of arcs in, n of degree, and one for each arc that ties its flow to its choice.
  const columns = arcs.flatMap(({ from, to }, a) => [
    { rows: [n + to, 2 * n + from, 2 * n + to, 3 * n + a], values: [1, 1, 1, from === 0 ? 1 - n : 2 - n] },
    { rows: [from, to, 3 * n + a], values: [-1, 1, 1] },
  ]);
  const each = (value: (v: number) => number): number[] => Array.from({ length: n }, (_, v) => value(v));
  const equalities = [...each((v) => (v === 0 ? 1 - n : 1)), ...each((v) => (v === 0 ? 0 : 1))];
  const shape = { numRows: 3 * n + arcs.length, numCols: columns.length };
  const highs = await loadHighs();
  const { integer, continuous } = highs.constants.variableType;
  const data = {
    ...shape,
    colCost: arcs.flatMap(({ edge }) => [costs[edge], 0]),
    colLower: columns.map(() => 0),
    colUpper: arcs.flatMap(() => [1, n - 1]),
    integrality: arcs.flatMap(() => [integer, continuous]),
    rowLower: [...equalities, ...each(() => 0), ...arcs.map(() => -Infinity)],
    rowUpper: [...equalities, ...each(() => maxDegree), ...arcs.map(() => 0)],
    matrix: {
      format: "csc",
      ...shape,
      ...packLines(columns.map(({ rows }) => rows)),
      values: columns.flatMap(({ values }) => values),
    },
  } as const;
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, time_limit: seconds });
    const isOptimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
    if (model.info.get("primal_solution_status") !== FEASIBLE) return { isOptimal };
    const { colValue } = model.getSolution();
    return { isOptimal, tree: arcs.filter((_, a) => colValue[2 * a] > 0.5).map(({ edge }) => edge) };
  });
}
