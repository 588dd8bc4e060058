// Theorem 4 against Theorem 1: the trial that runs one phase of the walk.
import { denseProblem } from "../../../instances/dense.js";
import type { Size } from "../../../instances/draw.js";
import { type PartialRoundOptions, partialRound } from "../../../methods/partial-round.js";
import { fractionalOf, largest } from "../../../problem/arrays.js";
import type { Problem } from "../../../problem/problem.js";
import { rowValue, violationsOf } from "../../../problem/violations.js";
import type { Catalog, Kind, Solver } from "../kind.js";

function solve(problem: Problem, { method, options }: Solver, seed: string): Float64Array {
  return partialRound(problem, { ...options, method, seed } as PartialRoundOptions).y;
}

const partial: Kind<Problem, Float64Array> = {
  name: "partial",
  methods: ["bansal-nagarajan", "lovett-meka"],
  solve,
  metrics: {
    violation: (problem, x) => largest(violationsOf(problem, x)),
    "relative-error": (problem, x) =>
      largest(violationsOf(problem, x).map((error, j) => error && error / rowValue(problem.rows[j], problem.y))),
    "whole-share": (_, x) => 1 - fractionalOf(x).length / x.length,
  },
  unbiased: () => true,
};

export const catalog: Catalog = {
  kinds: [partial],
  families: [
    {
      name: "dense-partial",
      summary: "the dense family, for one phase of the walk; the methods need the option lambda",
      kind: "partial",
      parameters: { n: 256, m: ({ n }: Size): number => n, y: 0.5 },
      make: denseProblem,
    },
  ],
};
