// Each parser gets valid files with a few random edits. The outcome must be a sound result or our own InputError.
import fc from "fast-check";
import { expect, it } from "vitest";
import { readRoutes, readSelections, readTree } from "../../src/formats/answer.js";
import * as formats from "../../src/formats/index.js";
import { rewriteTable } from "../../src/formats/tables/rewrite.js";
import { InputError } from "../../src/problem/errors.js";
import { toSystem } from "../../src/problem/system.js";
import { example, file } from "./files.js";

const PIECES = [
  ...`, ; " ' . - + / % : = < > [ ] { } \\ * # 0 1 -1 1e999 1e-999 99999999999 NaN inf null é \uFEFF \0`.split(" "),
  ...[
    "\n",
    "\r",
    "\t",
    " ",
    "",
    "__proto__",
    "constructor",
    "\nEOF\n",
    "\nend\n",
    "\nRHS\n",
    "\nBOUNDS\n",
    "\nbounds\n",
  ],
];

const edit = fc.record({
  kind: fc.constantFrom("insert", "word", "delete", "line", "repeat", "truncate", "byte"),
  at: fc.noBias(fc.nat(1_000_000)),
  size: fc.nat(12),
  piece: fc.constantFrom(...PIECES),
});

/** The text holds one byte in each character, so that edits can also break its encoding. */
function apply(text, { kind, at, size, piece }) {
  const cut = at % (text.length + 1);
  const [before, after] = [text.slice(0, cut), text.slice(cut)];
  const bytes = Buffer.from(piece).toString("latin1");
  if (kind === "insert") return before + bytes + after;
  if (kind === "word") return before.replace(/[\w.]*$/, "") + bytes + after.replace(/^[\w.]*/, "");
  if (kind === "delete") return before + after.slice(size);
  if (kind === "line") return before + after.replace(/\n.*/, "");
  if (kind === "repeat") return before + after.replace(/\n.*/, "$&$&");
  return kind === "truncate" ? before : before + String.fromCharCode(at % 256) + after.slice(1);
}

const quiet = { warn: () => {} };
const head = (name, lines) => file(`${example(name).content.split("\n").slice(0, lines).join("\n")}\n`, name);
const finite = (values) => expect(Array.from(values).every(Number.isFinite)).toBe(true);
const graph = formats.readGraph(example("graph.csv"));
const demands = formats.readDemands(example("demands.csv"));
const units = formats.readTable(file("name,p\na,0.5\nb,0.5\n"));

function matrix(input) {
  const { n, rows } = formats.readMatrix(input, quiet);
  expect(rows.every((row) => row.indices.every((i) => i >= 0 && i < n))).toBe(true);
  expect(rows.every((row) => row.coefficients.every(Number.isFinite))).toBe(true);
}

function model(input) {
  const { costs, offset, lower, upper, rows } = formats.readModel(input, quiet);
  finite([offset, ...costs, ...rows.flatMap((row) => [...row.coefficients])]);
  expect([...lower, ...upper].some(Number.isNaN) || rows.some(({ min, max }) => !(min <= max))).toBe(false);
}

function point(input) {
  const values = formats.readPoint(input, { n: 3, names: ["a", "b", "c"], ...quiet });
  expect(values).toHaveLength(3);
  finite(values);
}

function edges(input) {
  const read = formats.readGraph(input, quiet);
  expect(read.edges.flat().every((v) => read.vertices[v] !== undefined)).toBe(true);
  finite(read.values());
}

function survey(input) {
  const table = formats.readTable(input, { expect: ["p"], ...quiet });
  finite(formats.numberColumn(table, "p"));
  Array.from(rewriteTable(table, { add: [{ name: "selected", values: new Uint8Array(table.rows.length) }] }));
}

const EXPLICIT =
  "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nEOF";
const SMALL_MPS = "ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 2\nRHS\n b r 4\nRANGES\n s r 1\nBOUNDS\n UI t x 3\nENDATA\n";
const SMALL_LP = "max\n c: 2 x - y + 1\nst\n r: 1 <= x + 3 y <= 4\n x >= 0.5\nbounds\n -1 <= y <= 2\ngen\n x\nend\n";

it.each([
  [
    "coordinates",
    matrix,
    file("%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 0.5\n3 1 -2\n3 2 1\n", "a.mtx"),
  ],
  ["an array", matrix, file("%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n", "a.mtx")],
  ["a dense table", matrix, file('Title\n"";"a";"b"\n"r";0,5;1/3\n"s";25%;-2\n')],
  ["triples", matrix, file("row,column,value\n1,1,0.5\n2,3,-2\n")],
  ["a JSON problem", (input) => toSystem(formats.readProblem(input, quiet).problem), example("problem.json")],
  ["MPS", model, example("plan.mps")],
  ["a small MPS", model, file(SMALL_MPS, "m.mps")],
  ["LP format", model, file(SMALL_LP, "m.lp")],
  ["a named point", point, file("variable,y\nb,0.5\na,1\nc,0.25\n")],
  ["a JSON point", point, file('{"x": [0.5, 1, "1/3"]}')],
  ["a solution", point, file("Feasible\n# Columns 3\na 1\nb 0\nc 0.5\n# Rows 0\n", "x.sol")],
  ["a survey", survey, head("survey.csv", 5)],
  ["an edge list", edges, head("graph.csv", 5)],
  ["TSPLIB points", edges, example("cities.tsp")],
  ["TSPLIB weights", edges, file(EXPLICIT, "t.tsp")],
  ["links", (input) => finite(formats.readLinks(input, quiet).map((link) => link.capacity)), head("links.csv", 4)],
  ["demands", (input) => formats.readDemands(input, quiet), head("demands.csv", 4)],
  ["requirements", (input) => formats.readRequirements(input, demands, quiet), example("requirements.json")],
  ["a tree", (input) => finite(readTree(input, graph, quiet)), file("edge,from,to\n1,site1,site2\n2,site1,site3\n")],
  ["routes", (input) => readRoutes(input, demands, quiet), file("pair,links\n1,4 > 9\n2,3\n")],
  ["a sample", (input) => finite(readSelections(input, units, quiet)[0]), file("name,p,selected\na,0.5,1\nb,0.5,0\n")],
])("editing %s gives a result or an InputError", (_, read, valid) => {
  read(valid);
  let refused = 0;
  const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    try {
      read(file(Buffer.from(edits.reduce(apply, valid.content), "latin1"), valid.name));
    } catch (error) {
      if (!(error instanceof InputError) || !error.message.includes(valid.name)) throw error;
      refused++;
    }
  });
  fc.assert(survives, { seed: 6, numRuns: Number(process.env.MUTATIONS ?? 250) });
  expect(refused).toBeGreaterThan(0);
});
