// `dround tree`: reads a graph, and says how its spanning tree meets a degree bound or budgets.
import {
  degreeBoundedBasis,
  degreeBounds,
  InfeasibleBoundsError,
  multiCriteriaBasis,
  WorkLimitError,
} from "../../../applications/bases/index.js";
import { DEFAULT_EPSILON } from "../../../applications/bases/multi-criteria.js";
import { costColumnOf, readGraph, treeCsv } from "../../../formats/graphs/graph.js";
import type { Graph } from "../../../formats/graphs/weighted-graph.js";
import { NON_NEGATIVE } from "../../../formats/tables/columns.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { graphicMatroid, type Matroid } from "../../../matroids/index.js";
import type { BudgetDrawing } from "../../../plots/pictures/trees.js";
import { largest } from "../../../problem/arrays.js";
import { InfeasibleError, InputError, unexpected } from "../../../problem/errors.js";
import type { RoundingFlags } from "../../options.js";
import { counted, deliver, formatNumber, formatTable, guardOutputs, printable } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";

export interface TreeFlags extends RoundingFlags {
  readonly maxDegree?: number;
  readonly cost?: string;
  readonly feasible?: boolean;
  readonly budget?: readonly [string, number][];
  readonly epsilon?: number;
  readonly maxGuesses?: number;
}

/** A tree, and what there is to say of it. */
interface Found {
  readonly basis: number[];
  readonly y: Float64Array;
  /** The first says whether the tree is feasible, so that one over its bounds cannot pass for one within them. */
  readonly lines: string[];
  readonly table: { columns: string[]; rows: Cell[][] };
  /** The graph's columns that the problem used. */
  readonly used: string[];
  readonly json: object;
  readonly spending?: BudgetDrawing;
}

const WORK_LIMIT = 4;
const NAMES_PRINTED = 8;

export async function tree(file: string, flags: TreeFlags): Promise<void> {
  const { maxDegree, budget } = flags;
  if (maxDegree === undefined && !budget) throw new InputError("tree needs --max-degree D, or --budget COLUMN=B");
  guardOutputs(flags, [file]);
  const graph = readGraph(file, flags);
  const { vertices, edges, positions } = graph;
  const matroid = graphicMatroid(vertices.length, edges);
  const { basis, y, lines, table, used, json, spending } = await (maxDegree === undefined
    ? withinBudgets(graph, matroid, budget ?? [], flags)
    : ofLowDegree(graph, matroid, maxDegree, flags));
  const components = vertices.length - matroid.rank;
  if (components > 1) lines.splice(1, 0, `The graph is not connected: this is a forest of ${components} trees.`);
  const shown = Math.max(NAMES_PRINTED, budget?.length ?? 0);
  await deliver(flags, {
    summary: () =>
      [...lines, ...(table.rows.length > 0 ? ["", formatTable(table.columns, table.rows.slice(0, shown))] : [])].join(
        "\n",
      ),
    json: () => ({ ...json, components, basis, edges: basis.map((e) => edges[e].map((v) => vertices[v])) }),
    out: () => treeCsv(graph, basis, used, flags.out),
    async report(): Promise<string> {
      const [{ htmlPage }, { budgetFigure, treeFigure }] = await Promise.all([
        import("../../../plots/output/page.js"),
        import("../../../plots/pictures/trees.js"),
      ]);
      return htmlPage(`A spanning tree of ${file}`, [
        lines.join("\n"),
        treeFigure({ vertices, edges, positions, y, trees: { rounded: basis }, maxDegree }),
        ...(spending ? [budgetFigure(spending)] : []),
        ...(table.rows.length > 0 ? [table] : []),
      ]);
    },
  });
}

async function ofLowDegree(graph: Graph, matroid: Matroid, maxDegree: number, flags: TreeFlags): Promise<Found> {
  const { vertices, edges } = graph;
  const { method, seed, effort } = flags;
  const polish = flags.feasible ? "feasible" : flags.polish;
  const problem = { matroid, costs: graph.values(flags.cost), bounds: degreeBounds(vertices.length, edges, maxDegree) };
  const answer = await withProgressBar("Finding a tree", (onProgress) =>
    degreeBoundedBasis(problem, { method, seed, polish, effort, onProgress }),
  ).catch((error) => {
    if (!(error instanceof InfeasibleBoundsError)) throw error;
    const names = error.bounds.slice(0, NAMES_PRINTED).map((v) => printable(vertices[v]));
    const more = error.bounds.length > names.length ? ` and ${error.bounds.length - names.length} more` : "";
    throw new InfeasibleError(
      `no spanning tree has degree at most ${maxDegree}, not even a fractional one; the vertices at fault are among ${names.join(", ")}${more}`,
    );
  });
  const { basis, y, cost, lpBound, lpVerified, excess, maxExcess } = answer;
  const over = [...vertices.keys()].filter((v) => excess[v] > 0).sort((a, b) => excess[b] - excess[a]);
  const lines = [
    over.length === 0
      ? `Feasible: no vertex has degree above ${maxDegree}.`
      : `NOT feasible: ${counted(over.length, "vertex has", "vertices have")} degree above ${maxDegree}, by at most ${maxExcess}.`,
    `The tree has ${counted(basis.length, "edge")} and costs ${formatNumber(cost)}. ` +
      `No tree of degree at most ${maxDegree} costs less than the LP's ${formatNumber(lpBound)}.`,
  ];
  if (!lpVerified) lines.push("That bound holds, but could not be verified as the LP's optimum.");
  if (over.length > 0) {
    lines.push(
      flags.feasible ? "A larger --effort searches longer." : "--feasible searches for a tree within the bound.",
    );
  }
  return {
    basis,
    y,
    lines,
    table: { columns: ["vertex", "degree"], rows: over.map((v) => [vertices[v], maxDegree + excess[v]]) },
    used: [flags.cost ?? costColumnOf(graph)],
    json: { feasible: over.length === 0, cost, lpBound, lpVerified, maxExcess },
  };
}

async function withinBudgets(
  graph: Graph,
  matroid: Matroid,
  given: readonly [string, number][],
  flags: TreeFlags,
): Promise<Found> {
  const { method, seed, polish, effort, maxGuesses, epsilon = DEFAULT_EPSILON } = flags;
  for (const [name, most] of given) if (most < 0) throw unexpected(`--budget ${printable(name)}`, most, "at least 0");
  const names = given.map(([name]) => name);
  const budgets = given.map(([, most]) => most);
  const problem = { matroid, costs: names.map((name) => graph.values(name, NON_NEGATIVE)), budgets };
  const answer = await withProgressBar("Guesses used", (onProgress) =>
    multiCriteriaBasis(problem, { epsilon, method, seed, polish, effort, maxGuesses, onProgress }),
  ).catch((error) => {
    if (error instanceof WorkLimitError) return error;
    throw error;
  });
  const stopped = answer instanceof WorkLimitError;
  if (stopped) process.exitCode = WORK_LIMIT;
  const { basis, y, spent, factor, lpFactor, guesses } = stopped ? answer.best : answer;
  const among = problem.costs.some((cost, j) => largest(cost) > budgets[j]) ? " of edges that fit the budgets" : "";
  const worst = `the tree spends up to ${formatFactor(factor)} times a budget`;
  let verdict = factor <= 1 ? "Feasible: every budget is met." : `NOT feasible, but within 1 + ${epsilon}: ${worst}.`;
  if (stopped) verdict = `NOT feasible, and NOT within 1 + ${epsilon}: ${worst}. The search reached --max-guesses.`;
  return {
    basis,
    y,
    lines: [
      verdict,
      `The tree has ${counted(basis.length, "edge")}, and took ${counted(guesses, "guess", "guesses")}. ` +
        `The best fractional tree${among} spends up to ${formatFactor(lpFactor)} times a budget.`,
    ],
    table: {
      columns: ["column", "budget", "spent", "spent / budget"],
      rows: names.map((name, j) => [name, budgets[j], spent[j], spent[j] && spent[j] / budgets[j]]),
    },
    used: [...new Set(names)],
    json: { feasible: factor <= 1, withinEpsilon: !stopped, budgets, spent, factor, lpFactor, guesses },
    spending: { budgets, epsilon, spent: { "the tree": spent }, names },
  };
}

/** Under a large common offset, whether a budget is met shows only in a factor's later digits. */
function formatFactor(factor: number): string {
  return formatNumber(factor) === "1" ? String(Number(factor.toPrecision(15))) : formatNumber(factor);
}
