// Theorem 7: the trial that rounds a linear system, and its families.
import { denseProblem, hadamardProblem, realProblem } from "../../../instances/dense.js";
import type { Size } from "../../../instances/draw.js";
import { geometricProblem } from "../../../instances/geometric.js";
import { intervalsProblem, ordersProblem } from "../../../instances/ordered.js";
import { groupSparseProblem, sparseProblem } from "../../../instances/sparse.js";
import { gradedProblem, mixedProblem, regularProblem } from "../../../instances/whole-b.js";
import { type RoundOptions, roundAwaiting } from "../../../methods/round.js";
import { METHODS, methodNamed } from "../../../methods/table.js";
import { InputError } from "../../../problem/errors.js";
import type { Catalog, Kind, Solver } from "../kind.js";
import { LINEAR_METRICS, type LinearInstance } from "../metrics.js";

/** The option `groups: true` stands for the instance's own groups. */
function solve(instance: LinearInstance, { method, options }: Solver, seed: string): Uint8Array | Promise<Uint8Array> {
  const { groups, priorities, b, ...problem } = instance;
  if (options.groups === true && !groups) throw new InputError("groups is true, but the instance has no groups");
  const given = { ...priorities, ...options, ...(options.groups === true && { groups }) };
  const rounding = roundAwaiting(problem, { ...given, method, seed } as RoundOptions);
  return rounding instanceof Promise ? rounding.then(({ x }) => x) : rounding.x;
}

const rounding: Kind<LinearInstance, Uint8Array> = {
  name: "round",
  methods: METHODS.map(({ name }) => name),
  metrics: LINEAR_METRICS,
  solve,
  check: ({ method, options }) => {
    // These speak of particular rows, so only a trial can judge them.
    const { exact, tolerances, groups, ...general } = options;
    const tried = typeof method === "string" ? method : { ...method, round: (): Uint8Array => new Uint8Array(2) };
    solve({ y: [0.5, 0.5], rows: [[1, 0]] }, { method: tried, options: general }, "check");
  },
  unbiased: ({ method, options }) =>
    !options.polish && (typeof method === "string" ? methodNamed(method) : method).unbiased,
};

const square = { n: 256, m: ({ n }: Size): number => n };

export const catalog: Catalog = {
  kinds: [rounding],
  families: [
    {
      name: "dense",
      summary: "each row holds a random half of the variables",
      parameters: { ...square, y: 0.5 },
      make: denseProblem,
    },
    {
      name: "sparse",
      summary: "each variable lies in delta random rows, and y is uniform",
      parameters: { ...square, delta: 16 },
      make: sparseProblem,
    },
    {
      name: "graded",
      summary: "equally many rows for each b = 1, 2, 4, … n/8, over large and tiny y alike; Ay = b exactly",
      parameters: square,
      make: gradedProblem,
    },
    {
      name: "mixed",
      summary: "rows of every scale b = 1, 2, 4, … n/8 at once, half of them wide with tiny y; Ay = b exactly",
      parameters: square,
      make: mixedProblem,
    },
    {
      name: "regular",
      summary: "each row holds b·width random variables of value 1/width; Ay = b exactly",
      parameters: { ...square, b: 8, width: 4 },
      make: regularProblem,
    },
    {
      name: "group-sparse",
      summary: "groups of m rows, in which each variable lies in delta, delta/2, delta/4, … rows",
      parameters: { ...square, delta: 32, groups: 4 },
      make: groupSparseProblem,
    },
    {
      name: "hadamard",
      summary: "the +1 entries of a Hadamard matrix, for n a power of 2",
      parameters: { n: 256 },
      make: hadamardProblem,
    },
    {
      name: "geometric",
      summary: "random points of a square, in random boxes, half-planes or discs",
      parameters: { ...square, ranges: "boxes" },
      make: geometricProblem,
    },
    {
      name: "real",
      summary: "every coefficient and every variable is uniform between 0 and 1",
      parameters: { n: 256, m: 3 },
      make: realProblem,
    },
    {
      name: "orders",
      summary: "the running totals of a uniform y, in each of some random orders",
      parameters: { n: 256, orders: 1 },
      make: ordersProblem,
    },
    {
      name: "intervals",
      summary: "random intervals of one order, and y is uniform",
      parameters: square,
      make: intervalsProblem,
    },
  ],
};
