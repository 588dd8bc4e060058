// The peer of `routeShortPaths`: HiGHS on the integer flow program that minimises the largest overload. Flows are on
// the time-expanded network, merged by source, and only on arcs that lie on a short path to one of the source's sinks.
import type { Highs } from "highs";
import { type Instance, type RoutedPath, type RoutingProblem, toInstance } from "../applications/routing/problem.js";
import { hopsFrom } from "../lp/paths/network.js";

export interface FlowAnswer {
  /** The best routing so far, if there is one. */
  readonly paths?: RoutedPath[];
  readonly foundAfter?: number;
  readonly ending: "running" | "proved optimal" | "at its limit";
  readonly variables: number;
  /** HiGHS's own time, without building the program. */
  readonly seconds: number;
}

/** A variable: flow over an edge into the next layer, or, with no edge, flow that ends at the node. */
interface Step {
  readonly column: number;
  readonly node: number;
  readonly edge?: number;
  readonly next?: Step[];
}

interface Program {
  readonly rowLower: number[];
  readonly rowUpper: number[];
  readonly starts: number[];
  readonly indices: number[];
  readonly values: number[];
}

/** Reports each better routing as it is found, since HiGHS can run far past its limit and have to be stopped. */
export function solveFlowProgram(
  highs: Highs,
  problem: RoutingProblem,
  timeLimit: number,
  report: (answer: FlowAnswer) => void,
): void {
  const instance = toInstance(problem);
  const { capacities } = instance.network;
  // The first rows are the edges, and the first column is the overload.
  const program: Program = {
    rowLower: Array.from(capacities, () => -Infinity),
    rowUpper: Array.from(capacities),
    starts: [0, capacities.length],
    indices: [...capacities.keys()],
    values: Array.from(capacities, () => -1),
  };
  const waiting = new Map<number, Map<number, number[]>>();
  for (const [k, { source, sink }] of instance.pairs.entries()) {
    const sinks = waiting.get(source) ?? new Map<number, number[]>();
    waiting.set(source, sinks.set(sink, [...(sinks.get(sink) ?? []), k]));
  }
  const roots = Array.from(waiting, ([source, sinks]) => addSource(program, instance, source, sinks));
  const { rowLower, rowUpper, starts, indices, values } = program;
  const [numRows, numCols] = [rowLower.length, starts.length - 1];
  const model = highs.createModel({
    numRows,
    numCols,
    rowLower,
    rowUpper,
    colCost: new Float64Array(numCols).fill(1, 0, 1),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(instance.pairs.length),
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
    matrix: { format: "csc", numRows, numCols, starts, indices, values },
  });
  try {
    model.options.set({ output_flag: false, time_limit: timeLimit });
    const start = performance.now();
    let best: Pick<FlowAnswer, "paths" | "foundAfter"> = {};
    const seconds = (): number => (performance.now() - start) / 1000;
    const tell = (ending: FlowAnswer["ending"]): undefined => {
      report({ ...best, ending, variables: numCols, seconds: seconds() });
    };
    const keep = (solution: Float64Array): undefined => {
      const flows = solution.map(Math.round);
      const paths = [...waiting].flatMap(([source, sinks], s) => peelPaths(roots[s], source, sinks, flows));
      best = { paths, foundAfter: seconds() };
      tell("running");
    };
    tell("running");
    const { callbackType, modelStatus, solutionStatus } = highs.constants;
    const run = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => data.mip_solution && keep(data.mip_solution),
    });
    if (!best.paths && model.info.get("primal_solution_status") === solutionStatus.feasible)
      keep(model.getSolution().colValue);
    tell(run.modelStatus === modelStatus.optimal ? "proved optimal" : "at its limit");
  } finally {
    model.dispose();
  }
}

/** Adds one source's layers, and gives the steps that leave the source. */
function addSource(program: Program, { network }: Instance, source: number, sinks: Map<number, number[]>): Step[] {
  const addRow = (value: number): number => {
    program.rowLower.push(value);
    return program.rowUpper.push(value) - 1;
  };
  const addColumn = (indices: number[], values: number[]): number => {
    program.values.push(...values);
    return program.starts.push(program.indices.push(...indices)) - 2;
  };
  const toSinks = [...sinks.keys()].map((sink) => hopsFrom(network.incoming, sink));
  const sinkRows = new Map(Array.from(sinks, ([sink, pairs]) => [sink, addRow(pairs.length)]));
  const root = { row: addRow([...sinks.values()].flat().length), steps: [] as Step[] };
  const { starts, nodes, edges } = network.outgoing;
  let layer = new Map([[source, root]]);
  for (let hopsLeft = network.maxHops - 1; layer.size > 0; hopsLeft--) {
    const next: typeof layer = new Map();
    for (const [v, { row, steps }] of layer) {
      const sinkRow = sinkRows.get(v);
      if (sinkRow !== undefined) steps.push({ column: addColumn([row, sinkRow], [1, 1]), node: v });
      for (let a = starts[v]; a < starts[v + 1]; a++) {
        const node = nodes[a];
        if (node === source || !toSinks.some((hops) => hops[node] <= hopsLeft)) continue;
        const head = next.get(node) ?? { row: addRow(0), steps: [] };
        next.set(node, head);
        steps.push({
          column: addColumn([edges[a], row, head.row], [1, 1, -1]),
          node,
          edge: edges[a],
          next: head.steps,
        });
      }
    }
    layer = next;
  }
  return root.steps;
}

/** Cuts a source's flow into paths, and erases their loops. */
function peelPaths(root: Step[], source: number, sinks: Map<number, number[]>, flows: Float64Array): RoutedPath[] {
  const unserved = structuredClone(sinks);
  return [...sinks.values()].flat().map(() => {
    const nodes = [source];
    const edges: number[] = [];
    for (let steps = root; ; ) {
      const { column, node, edge, next } = steps.find((step) => flows[step.column] > 0) as Step;
      flows[column]--;
      if (edge === undefined || !next) return { pair: unserved.get(node)?.pop() as number, edges };
      edges.push(edge);
      nodes.push(node);
      edges.length = nodes.indexOf(node);
      nodes.length = edges.length + 1;
      steps = next;
    }
  });
}
