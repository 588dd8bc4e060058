// `dround check`: tells the kind of problem from the options, reads it with its answer, and prints the verdict.
import { checkModel } from "../../../check/model.js";
import { checkProblem } from "../../../check/problem.js";
import { checkRoutes } from "../../../check/routes.js";
import { checkSample } from "../../../check/sample.js";
import { checkTree } from "../../../check/tree.js";
import type { Finding, Measure, Verdict } from "../../../check/verdict.js";
import { readAnswer, readRoutes, readSelection, readTree } from "../../../formats/answer.js";
import { costColumnOf, readGraph } from "../../../formats/graphs/graph.js";
import { readDemands, readLinks, readRequirements } from "../../../formats/graphs/network.js";
import { parseProblem } from "../../../formats/matrices/problem.js";
import { modelFormatOf, parseModel } from "../../../formats/models/model.js";
import { isNumberColumn, numberColumn, PROBABILITY, textColumn } from "../../../formats/tables/columns.js";
import { readTable } from "../../../formats/tables/table.js";
import { looksLikeJson } from "../../../formats/text/json.js";
import { extensionOf, readSource } from "../../../formats/text/source.js";
import { InputError } from "../../../problem/errors.js";
import type { ProblemFlags } from "../../options.js";
import { formatNumber, printable, toJson } from "../../output.js";

export interface CheckFlags extends ProblemFlags {
  readonly maxViolation?: number;
  readonly json?: boolean;
  readonly feasible?: boolean;
  readonly probability?: string;
  readonly balance?: string[];
  readonly categories?: string[];
  readonly strata?: string;
  readonly maxDegree?: number;
  readonly cost?: string;
  readonly budget?: [string, number][];
  readonly epsilon?: number;
  readonly maxHops?: number;
  readonly capacity?: number;
  readonly undirected?: boolean;
  readonly requirements?: string;
}

interface Kind {
  readonly name: string;
  readonly files: readonly string[];
  readonly flags: readonly (keyof CheckFlags)[];
  check(files: readonly string[], flags: CheckFlags): Verdict;
}

const NOT_VALID = 3;
const SHOWN_FAULTS = 5;

const VECTOR: Kind = {
  name: "a matrix or model",
  files: ["PROBLEM"],
  flags: ["point", "pointColumn", "layout"],
  check: vector,
};
const SAMPLE: Kind = {
  name: "a sample",
  files: ["TABLE"],
  flags: ["probability", "balance", "categories", "strata"],
  check: sample,
};
const TREE: Kind = { name: "a tree", files: ["GRAPH"], flags: ["maxDegree", "cost", "budget", "epsilon"], check: tree };
const ROUTES: Kind = {
  name: "routes",
  files: ["LINKS", "DEMANDS"],
  flags: ["maxHops", "capacity", "undirected", "requirements"],
  check: routes,
};

export function runCheck(files: readonly string[], flags: CheckFlags): void {
  const kinds = [VECTOR, SAMPLE, TREE, ROUTES].filter((kind) => kind.flags.some((flag) => flags[flag] !== undefined));
  if (kinds.length > 1) throw new InputError(`the options mix those for ${kinds[0].name} and for ${kinds[1].name}`);
  const kind = kinds[0] ?? (files.length === 3 ? ROUTES : extensionOf(files[0]) === "tsp" ? TREE : VECTOR);
  if (files.length !== kind.files.length + 1) {
    throw new InputError(`checking ${kind.name} takes the files ${kind.files.join(" ")} ANSWER; got ${files.length}`);
  }
  const verdict = kind.check(files, flags);
  console.log(flags.json ? toJson(verdict) : describe(verdict));
  if (!verdict.valid) process.exitCode = NOT_VALID;
}

function vector([file, answer]: readonly string[], flags: CheckFlags): Verdict {
  const source = readSource(file, flags);
  if (modelFormatOf(source)) {
    if (flags.point !== undefined) throw new InputError("a model's answer is checked with no --point");
    const model = parseModel(source, flags);
    return checkModel(model, readAnswer(answer, { n: model.names.length, names: model.names }), flags);
  }
  if (flags.point === undefined && !looksLikeJson(source)) {
    throw new InputError(
      `say what ${file} is: --point for a matrix, --probability for a sample, or --max-degree or --budget for a graph`,
    );
  }
  const problem = parseProblem(source, flags);
  return checkProblem(problem, readAnswer(answer, { n: problem.problem.y.length, names: problem.names }), flags);
}

function sample([file, answer]: readonly string[], flags: CheckFlags): Verdict {
  const { probability, balance = [], categories = [], strata } = flags;
  if (probability === undefined) throw new InputError("checking a sample needs --probability COLUMN");
  const table = readTable(file, { ...flags, expect: [probability, ...balance, ...categories, strata ?? probability] });
  const columns = balance.map((name) => [name, (isNumberColumn(table, name) ? numberColumn : textColumn)(table, name)]);
  const design = {
    probabilities: numberColumn(table, probability, PROBABILITY),
    balance: Object.fromEntries([...columns, ...categories.map((name) => [name, textColumn(table, name)])]),
    strata: strata === undefined ? undefined : textColumn(table, strata),
  };
  // The answer is saved as the table was, but without the lines above it.
  return checkSample(design, readSelection(answer, table, { ...flags, skip: undefined }), flags);
}

function tree([file, answer]: readonly string[], flags: CheckFlags): Verdict {
  const graph = readGraph(file, flags);
  const cost = flags.cost ?? (flags.budget ? undefined : costColumnOf(graph));
  return checkTree(graph, readTree(answer, graph), { ...flags, cost, budgets: flags.budget });
}

function routes([linkFile, demandFile, answer]: readonly string[], flags: CheckFlags): Verdict {
  const { maxHops, undirected } = flags;
  if (maxHops === undefined) throw new InputError("checking routes needs --max-hops H");
  const edges = readLinks(linkFile, flags);
  const pairs = readDemands(demandFile, { ...flags, links: edges });
  const requirements =
    flags.requirements === undefined ? undefined : readRequirements(flags.requirements, pairs, flags);
  return checkRoutes({ edges, pairs, maxHops, undirected, requirements }, readRoutes(answer, pairs), flags);
}

function describe({ valid, findings, measures }: Verdict): string {
  const findingLines = ({ claim, holds, faults }: Finding): string[] => [
    `  ${holds ? "holds" : "FAILS"}  ${claim}`,
    ...faults.slice(0, SHOWN_FAULTS).map((fault) => `           ${fault}`),
    ...(faults.length > SHOWN_FAULTS ? [`           and ${faults.length - SHOWN_FAULTS} more`] : []),
  ];
  const measureLine = ({ name, value, fraction }: Measure): string => {
    const decimal = formatNumber(value);
    return `${name}: ${decimal}${fraction && fraction !== decimal && fraction.length <= 40 ? ` (exactly ${fraction})` : ""}`;
  };
  const lines = [valid ? "VALID" : "NOT VALID", ...findings.flatMap(findingLines), ...measures.map(measureLine)];
  return lines.map(printable).join("\n");
}
