import { strict as assert } from "node:assert";
import { type DegreeBoundedBasis, degreeBoundedBasis, degreeBounds } from "../../applications/bases/index.js";
import { forestSize } from "../../check/rank.js";
import { planeGraph } from "../../instances/bases.js";
import { loadHighs } from "../../lp/highs.js";
import { graphicMatroid } from "../../matroids/index.js";
import { largest, sumOver } from "../../problem/arrays.js";
import { createRandom, randomIndex } from "../../problem/random.js";
import { atLeast, type Benchmark, brief, type Finding, noted, timed } from "../harness.js";
import { solveFlowProgram, type TreeInstance } from "../tree-program.js";

const VERTICES = 200;

/** HiGHS gets this many times our time, and at least this many seconds. */
const PATIENCE = 20;
const LEAST_SECONDS = 60;

export const benchmark: Benchmark = {
  summary: `degree-bounded spanning trees of the complete graph on ${VERTICES} vertices, against HiGHS on a flow program`,
  async run(): Promise<Finding[]> {
    await loadHighs();
    const random = createRandom(1, "trees");
    const { edges, lengths } = planeGraph(VERTICES, random);
    // The cheap edges all meet a few hubs, so nearly every bound binds and costs tie: a hard case for cutting planes.
    const hubs = edges.map(([u, v]) => 20 * Math.min(u, v) + 1 + randomIndex(random, 18));
    return [
      ...(await compare("plane, degree 3", { vertexCount: VERTICES, edges, costs: lengths, maxDegree: 3 })),
      ...(await compare("plane, degree 2", { vertexCount: VERTICES, edges, costs: lengths, maxDegree: 2 })),
      ...(await compare("hubs, degree 3", { vertexCount: VERTICES, edges, costs: hubs, maxDegree: 3 })),
    ];
  },
};

async function compare(name: string, instance: TreeInstance): Promise<Finding[]> {
  const { vertexCount, edges, costs, maxDegree } = instance;
  const solve = (seed: number): Promise<DegreeBoundedBasis> => {
    const bounds = degreeBounds(vertexCount, edges, maxDegree);
    return degreeBoundedBasis({ matroid: graphicMatroid(vertexCount, edges), costs, bounds }, { seed });
  };
  const ours = await timed(solve, ({ basis, maxExcess }) => checkTree(instance, basis, maxDegree + maxExcess), 3);
  const { cost, lpBound, maxExcess } = ours.answer;
  const peer = await timed(
    () => solveFlowProgram(instance, Math.max(LEAST_SECONDS, PATIENCE * ours.seconds)),
    ({ tree }) => {
      if (!tree) return;
      checkTree(instance, tree, maxDegree);
      assert.ok(sumOver(tree, costs) >= lpBound - 1e-6, "a tree within the bounds costs less than the LP");
    },
  );
  const { tree, isOptimal } = peer.answer;
  const outcome = `${tree ? `cost ${sumOver(tree, costs)}` : "no tree"}, ${isOptimal ? "optimal" : "stopped"}`;
  return [
    noted(
      `${name}, ours`,
      `${brief(ours.seconds)} s, cost ${cost}, LP ${lpBound.toFixed(1)}, degree excess ${maxExcess}`,
    ),
    noted(`${name}, HiGHS`, `${brief(peer.seconds)} s, ${outcome}`),
    atLeast(`${name}, HiGHS's time over ours`, peer.seconds / ours.seconds, 10),
  ];
}

function checkTree({ vertexCount, edges }: TreeInstance, tree: readonly number[], maxDegree: number): void {
  const chosen = tree.map((edge) => edges[edge]);
  assert.ok(tree.length === vertexCount - 1 && forestSize(chosen) === tree.length, "the answer is no spanning tree");
  const degrees = new Int32Array(vertexCount);
  for (const v of chosen.flat()) degrees[v]++;
  assert.ok(largest(degrees) <= maxDegree, "a degree is above what the answer says");
}
