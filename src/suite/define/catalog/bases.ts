// Theorems 5, 8 and 9: the trials that find a base under degree bounds or under budgets, and their families.
import { DEGREE_METHODS, type DegreeBoundedOptions } from "../../../applications/bases/degree-bounded.js";
import {
  degreeBoundedBasis,
  type MultiCriteriaBasis,
  type MultiCriteriaProblem,
  multiCriteriaBasis,
  WorkLimitError,
} from "../../../applications/bases/index.js";
import {
  BUDGET_METHODS,
  DEFAULT_EPSILON,
  type MultiCriteriaOptions,
} from "../../../applications/bases/multi-criteria.js";
import {
  budgetedTrees,
  type CrossingProblem,
  chordedForests,
  conflictingTrees,
  crossingProblem,
} from "../../../instances/bases.js";
import { type Matroid, partitionMatroid } from "../../../matroids/index.js";
import { round } from "../../../methods/round.js";
import { indicator, largest, membersOf, range, sumOver } from "../../../problem/arrays.js";
import { checkChoice, checkWhole } from "../../../problem/checks.js";
import type { Random } from "../../../problem/random.js";
import type { Catalog, Family, Kind, Solver } from "../kind.js";

interface Crossing {
  readonly rank: number;
  readonly b: number;
  readonly delta: number;
  readonly start: string;
}

interface BoundedInstance extends CrossingProblem {
  readonly isInterior: boolean;
}

/** From an interior point there are no costs. Iterated relaxation needs a vertex, so it finds one of its own. */
async function solveBounded(instance: BoundedInstance, solver: Solver, seed: string): Promise<ArrayLike<number>> {
  const { matroid, bounds, y, costs, isInterior } = instance;
  const options = { ...solver.options, method: solver.method, seed } as DegreeBoundedOptions;
  if (isInterior && solver.method !== "iterated") return membersOf(round({ y, rows: bounds, matroid }, options).x);
  return (await degreeBoundedBasis({ matroid, bounds, costs: isInterior ? y.map(() => 0) : costs }, options)).basis;
}

const bounded: Kind<BoundedInstance, ArrayLike<number>> = {
  name: "bounded-base",
  methods: DEGREE_METHODS,
  solve: solveBounded,
  unbiased: ({ method, options }) => method !== "iterated" && !options.polish,
  metrics: {
    excess({ matroid, bounds }: BoundedInstance, basis: ArrayLike<number>): number {
      const x = indicator(matroid.size, Array.from(basis));
      return largest(bounds.map(({ indices, max }) => sumOver(indices, x) - max));
    },
    cost: ({ costs, isInterior }, basis) => (isInterior ? undefined : sumOver(basis, costs)),
    /** The percentage by which the base costs less than the LP's optimum, as one that exceeds a bound may. */
    async saving(
      { matroid, bounds, costs, isInterior }: BoundedInstance,
      basis: ArrayLike<number>,
    ): Promise<number | undefined> {
      if (isInterior) return undefined;
      const { lpBound } = await degreeBoundedBasis({ matroid, bounds, costs }, { method: "swap" });
      return 100 * (1 - sumOver(basis, costs) / lpBound);
    },
  },
};

function crossing(name: string, bases: string, matroidOf: (rank: number, random: Random) => Matroid): Family {
  return {
    name,
    summary: `${bases} with bounds near b on random sets, delta for each element; start is "interior" or "vertex" (of the LP)`,
    kind: bounded.name,
    parameters: { rank: 48, b: 8, delta: 8, start: "interior" },
    make: (given: Crossing, random: Random): BoundedInstance => ({
      ...crossingProblem(matroidOf(checkWhole(given.rank, "rank", 2), random), given, random),
      isInterior: checkChoice(given.start, "start", ["interior", "vertex"]) === "interior",
    }),
  };
}

function oneOfEachThree(rank: number): Matroid {
  const blocks = Array.from(range(rank), (b) => [3 * b, 3 * b + 1, 3 * b + 2]);
  const capacities = blocks.map(() => 1);
  return Object.assign(partitionMatroid(blocks, capacities), { data: { kind: "partition", blocks, capacities } });
}

interface BudgetedInstance extends MultiCriteriaProblem {
  readonly epsilon: number;
}

const budgeted: Kind<BudgetedInstance, MultiCriteriaBasis> = {
  name: "budgeted-base",
  methods: BUDGET_METHODS,
  solve: ({ epsilon, ...problem }, { method, options }, seed) =>
    multiCriteriaBasis(problem, { epsilon, ...options, method, seed } as MultiCriteriaOptions).catch((error) => {
      if (error instanceof WorkLimitError) return error.best;
      throw error;
    }),
  metrics: {
    guesses: (_, { guesses }) => guesses,
    factor: (_, { factor }) => factor,
    solved: ({ epsilon }, { factor }) => (factor <= 1 + epsilon ? 1 : 0),
  },
};

function budgets(name: string, costs: string, problemOf: typeof budgetedTrees): Family {
  return {
    name,
    summary: `spanning trees under k ${costs}; the budgets are what a planted tree spends, to be met within 1 + epsilon`,
    kind: budgeted.name,
    parameters: { vertices: 30, k: 4, epsilon: DEFAULT_EPSILON },
    make: (given: { vertices: number; k: number; epsilon: number }, random: Random): BudgetedInstance => ({
      ...problemOf(given, random),
      epsilon: given.epsilon,
    }),
  };
}

export const catalog: Catalog = {
  kinds: [bounded, budgeted],
  families: [
    crossing("crossing-tree", "spanning trees", (rank, random) => chordedForests(rank + 1, random)),
    crossing("crossing-partition", "one element of each three,", oneOfEachThree),
    budgets("budgeted-tree", "independent costs", budgetedTrees),
    budgets("conflicting-tree", "costs whose sum is the same for every edge", conflictingTrees),
  ],
};
