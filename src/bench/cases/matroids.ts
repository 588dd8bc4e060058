import { strict as assert } from "node:assert";
import { forestSize } from "../../check/rank.js";
import { chordedCycle, interiorPoint } from "../../instances/bases.js";
import { denseProblem } from "../../instances/dense.js";
import { graphicMatroid, linearMatroid, type Matroid, oracleMatroid } from "../../matroids/index.js";
import { round } from "../../methods/round.js";
import { membersOf } from "../../problem/arrays.js";
import { createRandom } from "../../problem/random.js";
import { atMost, type Benchmark, brief, type Finding, noted, timed } from "../harness.js";

type Edges = [number, number][];

/** A user at a notebook will wait this many seconds. */
const PATIENCE = 10;

/** One matroid, the forests of a graph, in each of the forms that need separation. */
const FORMS: Readonly<Record<string, (vertices: number, edges: Edges) => Matroid>> = {
  graphic: graphicMatroid,
  oracle: (_, edges) => oracleMatroid(edges.length, (set) => forestSize(set.map((e) => edges[e])) === set.length),
  linear: (vertices, edges) =>
    linearMatroid(edges.map(([u, v]) => Array.from({ length: vertices }, (_, w) => Number(w === u) - Number(w === v)))),
};

export const benchmark: Benchmark = {
  summary: "Theorem 5 from an interior point of the spanning-tree polytope, with a dense row for each vertex",
  run: async (): Promise<Finding[]> => [
    ...(await measure("graphic", 100)),
    ...(await measure("oracle", 20)),
    ...(await measure("linear", 20)),
  ],
};

async function measure(form: string, vertices: number): Promise<Finding[]> {
  const random = createRandom(1, "matroids");
  const edges = chordedCycle(vertices, random);
  const matroid = FORMS[form](vertices, edges);
  const { rows } = denseProblem({ n: edges.length, m: vertices, y: 0.5 }, random);
  const problem = { y: interiorPoint(matroid, random), rows, matroid };
  const check = ({ x }: { x: Uint8Array }): void => {
    const chosen = Array.from(membersOf(x), (edge) => edges[edge]);
    assert.ok(chosen.length === vertices - 1 && forestSize(chosen) === chosen.length, "the answer is no spanning tree");
  };
  const walk = await timed((seed) => round(problem, { seed }), check, 3);
  const swap = await timed((seed) => round(problem, { seed, method: "swap" }), check, 3);
  const name = `${form}, ${edges.length} elements of rank ${matroid.rank}`;
  return [
    atMost(`${name}, seconds`, walk.seconds, PATIENCE),
    noted(
      `${name}, swap rounding`,
      `${brief(swap.seconds)} s, violation ${brief(swap.answer.maxViolation)} against our ${brief(walk.answer.maxViolation)}`,
    ),
  ];
}
