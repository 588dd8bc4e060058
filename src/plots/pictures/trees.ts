// Figures for Theorems 8 and 9: a fractional spanning tree beside its roundings, and what bases spend of their budgets.
import { chart } from "../chart.js";
import type { Figure } from "../figure.js";
import type { FrameOptions } from "../layout/grid.js";
import { type GraphPanel, graphFigure } from "./graph.js";
import type { Point } from "./node-places.js";

export interface TreeDrawing extends FrameOptions {
  /** A name for each vertex. */
  readonly vertices: readonly string[];
  readonly edges: readonly (readonly [number, number])[];
  readonly positions?: readonly Point[];
  /** The fractional tree. */
  readonly y: ArrayLike<number>;
  /** The edges of each tree, under its panel's title. */
  readonly trees: Readonly<Record<string, readonly number[]>>;
  /** Vertices of a higher degree are marked. */
  readonly maxDegree?: number;
}

export function treeFigure(drawing: TreeDrawing): Figure {
  const {
    title = "The fractional tree and its rounding",
    vertices,
    edges,
    positions,
    y,
    trees,
    maxDegree,
    ...options
  } = drawing;
  const panel = (name: string, chosen: readonly number[], share: (edge: number) => number): GraphPanel => {
    const degrees = new Float64Array(vertices.length);
    for (const edge of chosen) for (const v of edges[edge]) degrees[v] += share(edge);
    return {
      title: name,
      edges: chosen.map((edge) => {
        const [from, to] = edges[edge];
        return { from, to, value: share(edge), label: `${vertices[from]} – ${vertices[to]}: y = ${short(y[edge])}` };
      }),
      alertNodes: [...vertices.keys()].filter((v) => short(degrees[v]) > (maxDegree ?? Infinity)),
      nodeLabels: vertices.map((vertex, v) => `${vertex}: degree ${short(degrees[v])}`),
    };
  };
  const support = [...edges.keys()].filter((edge) => y[edge] > 0);
  return graphFigure({
    ...options,
    title,
    nodes: vertices,
    positions,
    scale: { title: "the edge's value", max: 1 },
    alert: `degree above ${maxDegree}`,
    panels: [
      panel("fractional", support, (edge) => y[edge]),
      ...Object.entries(trees).map(([name, tree]) => panel(name, tree, () => 1)),
    ],
  });
}

export interface BudgetDrawing extends FrameOptions {
  readonly budgets: ArrayLike<number>;
  readonly epsilon: number;
  /** What each base spends of each budget, under its name in the legend. */
  readonly spent: Readonly<Record<string, ArrayLike<number>>>;
  /** A name for each budget, shown when the pointer rests on it. */
  readonly names?: readonly string[];
}

export function budgetFigure({ title = "Spending against the budgets", ...drawing }: BudgetDrawing): Figure {
  const { budgets, epsilon, spent, names, ...options } = drawing;
  const x = Array.from(budgets, (_, j) => j + 1);
  const span = [0.5, budgets.length + 0.5] as const;
  const level = (name: string, value: number) => ({ name, kind: "reference", x: span, y: [value, value] }) as const;
  const series = Object.entries(spent).map(([name, amounts]) => {
    const y = Array.from(amounts, (amount, j) => amount && amount / budgets[j]);
    return { name, kind: "points", x, y, labels: names } as const;
  });
  const shown = [1, 1 + epsilon, ...series.flatMap(({ y }) => y)];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const margin = 0.15 * (high - low) || 0.01;
  return chart({
    ...options,
    title,
    panels: [
      {
        x: {
          title: names ? `budget: ${names.map((name, j) => `${j + 1} ${name}`).join(", ")}` : "budget",
          range: span,
        },
        y: { title: "spent / budget", range: [low - margin, high + margin] },
        series: [...series, level("the budget", 1), level(`1 + ε = ${short(1 + epsilon)}`, 1 + epsilon)],
      },
    ],
  });
}

function short(value: number): number {
  return Number(value.toFixed(4));
}
