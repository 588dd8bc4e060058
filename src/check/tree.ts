// Checks a spanning tree against a degree bound and budgets.
import type { Graph } from "../formats/graphs/weighted-graph.js";
import { type Fraction, greatest, loadExact, outside, shown, total } from "./exact.js";
import { forestSize } from "./rank.js";
import { type Allowance, finding, measure, type Verdict, verdict, within } from "./verdict.js";

export interface TreeLimits extends Allowance {
  readonly maxDegree?: number;
  /** A column whose total is measured. */
  readonly cost?: string;
  /** Columns, each with the most that the tree's edges may add up to. */
  readonly budgets?: readonly (readonly [string, number])[];
  /** A budget may be passed by this share of itself. 0 by default. */
  readonly epsilon?: number;
}

/** `basis` holds edges' numbers, from 0. In a graph that is not connected, it must span each component. */
export function checkTree(graph: Graph, basis: readonly number[], limits: TreeLimits = {}): Verdict {
  const strangers = basis.filter((e) => !graph.edges[e]).map((e) => `there is no edge ${e + 1}`);
  if (strangers.length > 0) return verdict([finding("the edges are the graph's", strangers)]);
  const exact = loadExact();
  const edges = basis.map((e) => graph.edges[e]);
  const [rank, fullRank] = [forestSize(edges), forestSize(graph.edges)];
  const findings = [
    finding("the edges hold no cycle", rank < edges.length ? [`${edges.length - rank} of them close one`] : []),
    finding("they span the graph", rank < fullRank ? [`it takes ${fullRank - rank} more`] : []),
  ];
  const degrees = graph.vertices.map(() => 0);
  for (const v of edges.flat()) degrees[v]++;
  const { maxDegree, cost, budgets = [], epsilon = 0 } = limits;
  if (maxDegree !== undefined) {
    const excesses = degrees.map((degree) => outside(exact, exact(degree), 0, maxDegree));
    findings.push(within(exact, `no degree is above ${maxDegree}`, excesses, (v) => graph.vertices[v], limits));
  }
  const totalOf = (column: string): Fraction => {
    const values = graph.values(column);
    return total(
      exact,
      basis.map((e) => values[e]),
    );
  };
  for (const [column, budget] of budgets) {
    const [spent, allowed] = [totalOf(column), exact(epsilon).add(1).mul(exact(budget))];
    const claim = `${column} is at most ${epsilon > 0 ? `(1 + ${epsilon}) × ` : ""}${budget}`;
    findings.push(finding(claim, spent.gt(allowed) ? [`it is ${shown(spent)}`] : []));
  }
  const measured = [...(cost === undefined ? [] : [cost]), ...budgets.map(([column]) => column)];
  const totals = measured.map((column) => measure(`total ${column}`, totalOf(column)));
  return verdict(findings, [measure("largest degree", greatest(exact, degrees.map(exact))), ...totals]);
}
