// Theorem 9: a base within a factor 1 + ε of each of k budgets.
//
// The paper guesses every heavy element of a feasible base before it rounds. Here a guess is made only when rounding
// has failed, and is about the heaviest fractional element: it is contracted, or else deleted. The two cases cover
// every base, so the search is complete, and the LP prunes a case when it proves that no base there meets the budgets.
import type { BaseSolution } from "../../lp/base-program.js";
import { loadHighs } from "../../lp/highs.js";
import { FREE } from "../../lp/lagrangian.js";
import { notAMatroid } from "../../matroids/decomposition.js";
import { checkMatroid, type Matroid } from "../../matroids/matroid.js";
import { indicesWhere, largest, membersOf, range } from "../../problem/arrays.js";
import {
  checkArray,
  checkChoice,
  checkFields,
  checkObject,
  checkWhole,
  finiteNumbers,
  nonNegativeNumbers,
} from "../../problem/checks.js";
import { InfeasibleError, unexpected } from "../../problem/errors.js";
import { steadyProgress } from "../../problem/progress.js";
import { createRandom, type Random, type Seed } from "../../problem/random.js";
import { BudgetProgram, type BudgetSystem, spentOf, toBudgetSystem } from "./budget-program.js";
import { BUDGET_ROUNDINGS, type BudgetRounding, roundVertex } from "./budget-roundings.js";
import { checkPolishOptions, type PolishOptions, polishBase } from "./polish.js";

export interface MultiCriteriaProblem {
  readonly matroid: Matroid;
  /** For each budget, a cost of at least 0 for each element. */
  readonly costs: readonly ArrayLike<number>[];
  readonly budgets: ArrayLike<number>;
}

export interface MultiCriteriaOptions extends PolishOptions {
  /** A base may spend 1 + epsilon times each budget. 0.1 by default. */
  readonly epsilon?: number;
  /** "bansal-nagarajan" (the default) or "iterated". */
  readonly method?: string;
  readonly seed?: Seed;
  /** The work limit: how many times an element may be guessed in or out. 10,000 by default. */
  readonly maxGuesses?: number;
}

export interface MultiCriteriaBasis {
  /** The base's elements, in order. */
  readonly basis: number[];
  /** What it spends of each budget. */
  readonly spent: Float64Array;
  /** The largest of spent / budget. */
  readonly factor: number;
  /** The LP's least such factor before any guess, as its prices prove. Elements that alone pass a budget are left out. */
  readonly lpFactor: number;
  /** The point that was rounded. */
  readonly y: Float64Array;
  readonly guesses: number;
}

/** The search ran out of guesses. A base within the budgets may or may not exist, and `best` is over 1 + ε. */
export class WorkLimitError extends Error {
  override readonly name: string = "WorkLimitError";
  readonly best: MultiCriteriaBasis;

  constructor(best: MultiCriteriaBasis) {
    super(
      `the search stopped at its limit of ${best.guesses} guesses, and its best base spends ` +
        `${best.factor.toPrecision(6)} times a budget; allow more guesses or a larger epsilon`,
    );
    this.best = best;
  }
}

export const BUDGET_METHODS: readonly string[] = Object.keys(BUDGET_ROUNDINGS);
export const DEFAULT_EPSILON: number = 0.1;
const DEFAULT_GUESSES: number = 10_000;

type Candidate = Omit<MultiCriteriaBasis, "guesses" | "lpFactor">;

interface Search extends PolishOptions {
  readonly system: BudgetSystem;
  readonly program: BudgetProgram;
  readonly rounding: BudgetRounding;
  readonly random: Random;
  readonly epsilon: number;
  readonly maxGuesses: number;
}

/** Throws an `InfeasibleError` only on proof that no base meets the budgets, and a `WorkLimitError` if it gives up. */
export async function multiCriteriaBasis(
  problem: MultiCriteriaProblem,
  options: MultiCriteriaOptions = {},
): Promise<MultiCriteriaBasis> {
  checkFields(options, "the options", ["epsilon", "method", "seed", "maxGuesses", "polish", "effort", "onProgress"]);
  const { epsilon = DEFAULT_EPSILON, method = BUDGET_METHODS[0] } = options;
  if (!Number.isFinite(epsilon) || epsilon < 0) throw unexpected("epsilon", epsilon, "a finite number, at least 0");
  const rounding = BUDGET_ROUNDINGS[checkChoice(method, "method", BUDGET_METHODS)];
  const maxGuesses = checkWhole(options.maxGuesses ?? DEFAULT_GUESSES, "maxGuesses");
  checkPolishOptions(options, [true, false]);
  const random = createRandom(options.seed, "budgets");
  const system = checkProblem(problem);
  const onProgress = steadyProgress(options.onProgress);
  const program = new BudgetProgram(await loadHighs(), system, "search");
  try {
    // The search measures a budget without its offset, and so does not know the share of the whole that is spent.
    const lpFactor = system.offsets.some(Boolean) ? await leastFactor(system) : undefined;
    const answer = search({ ...options, system, program, rounding, random, epsilon, maxGuesses, onProgress }, lpFactor);
    onProgress?.(1);
    return answer;
  } finally {
    program.dispose();
  }
}

async function leastFactor(system: BudgetSystem): Promise<number> {
  const program = new BudgetProgram(await loadHighs(), system, "factor");
  try {
    const solution = program.solve();
    return solution ? program.provenFactor(solution) : Infinity;
  } finally {
    program.dispose();
  }
}

/** Depth first. Each guess on the path is tried the way that the LP leans, and then the other way. */
function search(settings: Search, knownFactor?: number): MultiCriteriaBasis {
  const { system, program, epsilon, maxGuesses } = settings;
  const { lagrangian } = program;
  const path: { element: number; isSecondTry: boolean }[] = [];
  let best: Candidate | undefined;
  let lpFactor = knownFactor ?? Infinity;
  for (let guesses = 0; ; guesses++) {
    const solution = program.solve();
    settings.onProgress?.(guesses / maxGuesses || 0);
    if (solution && guesses === 0) lpFactor = knownFactor ?? program.provenFactor(solution);
    const isOpen = solution && !program.refutes(solution);
    // A case that holds no base within the budgets may still hold one within 1 + ε of them.
    if (isOpen || (best && solution && solution.slack < epsilon)) {
      best = better(settings, solution.y, best);
      if (best.factor <= 1 + epsilon) return { ...best, lpFactor, guesses };
    }
    const element = isOpen ? nextGuess(system, lagrangian.states, solution) : undefined;
    if (solution && element !== undefined) {
      path.push({ element, isSecondTry: false });
      program.fix(element, Math.round(solution.y[element]));
    } else {
      for (let last = path.at(-1); last?.isSecondTry; path.pop(), last = path.at(-1)) program.fix(last.element, FREE);
      const last = path.at(-1);
      if (!last) throw infeasible(system, lpFactor, guesses);
      last.isSecondTry = true;
      program.fix(last.element, 1 - lagrangian.states[last.element]);
    }
    if (best && guesses >= maxGuesses) throw new WorkLimitError({ ...best, lpFactor, guesses });
  }
}

/** The better of `best` and a rounding of y. Only a new record is polished, which bounds the work. */
function better({ system, rounding, random, polish, effort }: Search, y: Float64Array, best?: Candidate): Candidate {
  const { matroid, costs, budgets, shares } = system;
  const measure = (x: Uint8Array): Candidate => {
    const basis = Array.from(membersOf(x));
    if (basis.length !== matroid.rank || matroid.rankOf(basis) !== matroid.rank) throw notAMatroid();
    const spent = Float64Array.from(costs, (cost, j) => spentOf(basis, cost, budgets[j]));
    return { basis, spent, factor: largest(spent.map((value, j) => value && value / budgets[j])), y };
  };
  const x = roundVertex(system, y, rounding, random);
  const rounded = measure(x);
  if (best && best.factor <= rounded.factor) return best;
  if (!polish) return rounded;
  const rows = shares.map((coefficients) => ({ indices: range(y.length), coefficients, max: 1 }));
  polishBase({ y, rows, matroid, tolerances: shares.map(() => 1) }, x, random, { goal: "violation", effort });
  const polished = measure(x);
  return polished.factor < rounded.factor ? polished : rounded;
}

/** The heaviest fractional element. An integral optimum can fail only by rounding error, and then any of its own will do. */
function nextGuess({ shares }: BudgetSystem, states: Int8Array, { y }: BaseSolution): number | undefined {
  const weight = (element: number): number => largest(shares.map((share) => share[element]));
  const candidates = Array.from(indicesWhere(y.length, (element) => states[element] === FREE && y[element] > 0));
  return candidates.sort((a, b) => Math.floor(y[a]) - Math.floor(y[b]) || weight(b) - weight(a))[0];
}

function infeasible({ costs, budgets }: BudgetSystem, lpFactor: number, guesses: number): InfeasibleError {
  let proof = `a complete search of ${guesses} guesses found none`;
  if (guesses === 0) {
    const amount = lpFactor >= 1.00001 ? `${lpFactor.toPrecision(6)} times` : "more than";
    proof = `even a fractional one spends ${amount} some budget`;
    if (costs.some((cost, j) => largest(cost) > budgets[j])) proof += ", or has an element that alone costs more";
  }
  if (lpFactor === Infinity) proof = "each has an element that alone costs more than a budget";
  return new InfeasibleError(`no base meets the budgets: ${proof}`);
}

function checkProblem(problem: MultiCriteriaProblem): BudgetSystem {
  checkObject(problem, "the problem", "an object { matroid, costs, budgets }");
  const matroid = checkMatroid(problem.matroid);
  checkArray(problem.costs, "costs");
  const amounts = (values: ArrayLike<number>, place: string, length: number): Float64Array =>
    nonNegativeNumbers(finiteNumbers(values, place, length), place);
  const costs = Array.from(problem.costs, (cost, j) => amounts(cost, `costs[${j}]`, matroid.size));
  const budgets = amounts(problem.budgets, "budgets", costs.length);
  return toBudgetSystem(matroid, costs, budgets);
}
