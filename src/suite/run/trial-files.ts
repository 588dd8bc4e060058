// A trial's instance and answer, as the files that the commands read.
import type { MultiCriteriaBasis, MultiCriteriaProblem } from "../../applications/bases/index.js";
import type { RoundedRouting } from "../../applications/routing/route.js";
import { toCsv } from "../../formats/tables/csv.js";
import { FORMAT_VERSION } from "../../formats/text/json.js";
import type { CrossingProblem } from "../../instances/bases.js";
import type { PlantedRouting } from "../../instances/routing.js";
import { indicator } from "../../problem/arrays.js";
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/problem.js";
import type { LinearInstance } from "../define/metrics.js";
import { problemText, type WritableMatroid } from "../define/problem-text.js";

export const ANSWER: string = "answer.json";
export const PROGRAM_INPUT: string = "stdin.json";

/** The text of each file, by name. */
export type Texts = Readonly<Record<string, string>>;

export interface TrialFiles {
  readonly instance: Texts;
  readonly answer?: Texts;
  /** The options that state the rest of the problem to `dround check`. None, if the answer is not one that it judges. */
  readonly flags?: readonly string[];
}

// A method, so that a writer of narrower types fits in the table.
type Writer = { write(instance: unknown, answer?: unknown): TrialFiles }["write"];

function answerFile(fields?: object): Texts | undefined {
  return fields && { [ANSWER]: `${JSON.stringify({ version: FORMAT_VERSION, ...fields })}\n` };
}

function rounding({ priorities = {}, ...problem }: LinearInstance, x?: ArrayLike<number>): TrialFiles {
  const instance = { "problem.json": `${problemText(problem, priorities)}\n` };
  return { instance, answer: answerFile(x && { x: Array.from(x) }), flags: [] };
}

/** Its answer is a fractional point, from which `round --point` goes on. */
function partial(problem: Problem, y?: Float64Array): TrialFiles {
  return { instance: rounding(problem).instance, answer: answerFile(y && { y: Array.from(y) }) };
}

/** The costs are left out: `check` would hold the base to the cost of y, which the trial does not. */
function boundedBase({ y, bounds, matroid }: CrossingProblem, basis?: ArrayLike<number>): TrialFiles {
  return rounding({ y, rows: bounds, matroid }, basis && indicator(matroid.size, Array.from(basis)));
}

function budgetedBase(problem: MultiCriteriaProblem & { epsilon: number }, answer?: MultiCriteriaBasis): TrialFiles {
  const { matroid, costs, budgets, epsilon } = problem;
  const { data }: Partial<WritableMatroid> = matroid;
  if (data?.kind !== "graphic") throw new InputError("a matroid that was made in code cannot be written as a graph");
  const names = costs.map((_, k) => `cost${k + 1}`);
  const lines = data.edges.map((ends, e) => [...ends, ...costs.map((cost) => cost[e])]);
  return {
    instance: { "graph.csv": toCsv([["from", "to", ...names], ...lines]) },
    answer: answerFile(answer && { basis: answer.basis }),
    flags: [...names.map((name, k) => `--budget=${name}=${budgets[k]}`), `--epsilon=${epsilon}`],
  };
}

function routing({ problem }: PlantedRouting, answer?: RoundedRouting): TrialFiles {
  const { edges, pairs, maxHops, undirected, requirements } = problem;
  if (requirements) throw new InputError("requirements that were made in code cannot be written as a file");
  return {
    instance: {
      "links.csv": toCsv([["from", "to", "capacity"], ...edges.map(({ from, to, capacity }) => [from, to, capacity])]),
      "demands.csv": toCsv([["source", "sink"], ...pairs.map(({ source, sink }) => [source, sink])]),
    },
    answer: answerFile(answer && { paths: answer.paths }),
    flags: [`--max-hops=${maxHops}`, ...(undirected ? ["--undirected"] : [])],
  };
}

const WRITERS: Readonly<Record<string, Writer>> = {
  round: rounding,
  partial,
  "bounded-base": boundedBase,
  "budgeted-base": budgetedBase,
  route: routing,
};

export function writerOf(kind: string): Writer {
  if (Object.hasOwn(WRITERS, kind)) return WRITERS[kind];
  throw new InputError(`a trial of the kind "${kind}" makes many draws, so it has no one answer to write`);
}
