import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readModel, readModelPoint } from "../../src/formats/models/model.js";
import { solutionText } from "../../src/formats/models/solution.js";
import { loadHighs } from "../../src/lp/highs.js";
import { dense, example, file, listening } from "./files.js";

const MPS = `NAME every
OBJSENSE MAX
ROWS
 N gain
 L most
 G least
 E up
 E down
 N spare
COLUMNS
 m 'MARKER' 'INTORG'
 a gain 1 most 2
 a spare 9
 b least -1.5 up 1
 m 'MARKER' 'INTEND'
 c gain -3 down 1
 d most 1
 e most 1
 f least 1
 g up 1
RHS
 r gain -7 most 10
 r least 1 up 4
 r down 4
RANGES
 s most 2 least -3
 s up 1 down -1
BOUNDS
 LO t b -2
 FR t c
 MI t d
 UP t d 5
 BV t e
 FX t f 2.5
 UI t g 9
ENDATA
`;

const LP = `\\* every kind of line *\\
MAXIMIZE gain: 2a + 3.5 b - c
 + 4 \\ a constant
s.t.
 first: a + b + a <= 1e1
 second: - b + 2 c
   >= -3
 third: a - d = 0
Bounds
 -inf <= c <= 4
 d free
 b >= -2
 e = 3
General
 b
Binaries a
END
`;

const mps = (text, options) => readModel(file(text, "m.mps"), options);
const lp = (text) => readModel(file(text, "m.lp"));
const constraint = (text) => {
  const model = lp(`min\n x + y\nst\n ${text}\nend`);
  return model.rows.map((row, j) => [row.min, dense({ n: 2, rows: model.rows })[j].join(), row.max].join(" "));
};

function ours({ names, maximise, offset, costs, lower, upper, integer, rows }) {
  const ranges = rows.map(({ name, min, max }) => [name, min, max]);
  return { names, maximise, offset, costs, lower, upper, integer, ranges, matrix: dense({ n: names.length, rows }) };
}

async function theirs({ name, content }) {
  const solver = (await loadHighs()).createModel({ format: name.split(".")[1], data: content });
  const model = solver.getModel("csr");
  const { starts, indices, values } = model.matrix;
  const rows = Array.from(model.rowLower, (min, j) => ({
    name: solver.getRowName(j),
    min,
    max: model.rowUpper[j],
    indices: indices.slice(starts[j], starts[j + 1]),
    coefficients: values.slice(starts[j], starts[j + 1]),
  }));
  const names = Array.from(model.colCost, (_, i) => solver.getColName(i));
  solver.dispose();
  const [costs, lower, upper] = [model.colCost, model.colLower, model.colUpper].map((array) => [...array]);
  const integer = Array.from(model.integrality, Boolean);
  return ours({ names, maximise: model.sense < 0, offset: model.offset, costs, lower, upper, integer, rows });
}

describe("a model", () => {
  it.each([file(MPS, "every.mps"), file(LP, "every.lp"), example("plan.mps"), example("cover.lp")])(
    "is read from $name as HiGHS reads it",
    async (input) => expect(ours(readModel(input))).toEqual(await theirs(input)),
  );

  it("is known by its content, gzipped or not", () => {
    expect(ours(readModel(file(gzipSync(MPS), "model.gz")))).toEqual(ours(mps(MPS)));
    expect(ours(readModel(file(gzipSync(LP), "MODEL.LP.GZ")))).toEqual(ours(lp(LP)));
  });
});

describe("MPS", () => {
  it("may have spaces in its names, in fixed columns", () => {
    const lines = [
      "ROWS",
      " N  my cost",
      " L  my row",
      "COLUMNS",
      "    my x      my cost   2              my row    3",
    ];
    const model = mps([...lines, "RHS", "              my row    4", "ENDATA"].join("\n"));
    expect([model.names, model.rows[0].name, model.rows[0].max]).toEqual([["my x"], "my row", 4]);
  });

  it("adds a range as a decimal", () => {
    expect(mps(MPS.replace("most 10", "most 0.3").replace("s most 2", "s most 0.1")).rows[0].min).toBe(0.2);
  });

  it("says what it passes over", () => {
    const options = listening();
    mps(`${MPS.replace("RANGES", " other most 1\nRANGES")}QUADOBJ\n`, options);
    expect(options.warnings.join()).toMatch(/"other" is not the first.*after ENDATA/);
  });

  it.each([
    ["most 2\n", "most 1,5\n", /line 12: the value is "1,5"/],
    ["most 2\n", "most abc\n", /line 12: the value is "abc"/],
    ["most 2\n", "mots 2\n", /line 12: the row is "mots"/],
    ["a spare 9", "a most 9", /line 13 has a second value for "most"/],
    ["g up 1", "a up 1", /line 20 returns to the column "a"/],
    ["LO t b", "LO t z", /line 29: the column is "z"/],
    ["UI t g", "SC t g", /line 35 has a semi-continuous variable/],
    ["ENDATA", "SOS\nENDATA", /line 36 has special ordered sets/],
    ["ENDATA", "", /cut short/],
  ])("is refused with %j as %j", (good, bad, message) => expect(() => mps(MPS.replace(good, bad))).toThrow(message));
});

describe("LP format", () => {
  it.each([
    ["x + 2 + y >= 5", ["3 1,1 Infinity"]],
    ["c: -1 <= x - y <= 3", ["-1 1,-1 3"]],
    ["4 >= x\n y =< 2", ["-Infinity 1,0 4", "-Infinity 0,1 2"]],
    ["1 <= x\n - y >= -2", null],
    ["1/4 x − y ≥ 1", ["1 0.25,-1 Infinity"]],
    ["bounds: 0.1 x + 0.2 x = 1", ["1 0.3,0 1"]],
  ])("reads %j, or refuses it if it can mean two things", (text, expected) => {
    if (expected) expect(constraint(text)).toEqual(expected);
    else expect(() => constraint(text)).toThrow(/line 5/);
  });

  it.each([
    ["x + 1,5 y >= 1", /line 4: the next word is ",5"/],
    ["x >= 1,5", /line 4.*a point for decimals/],
    ["x y >= 1", /line 4: the next word is "y"/],
    ["x >= 2 y", /line 4: the next word is "y"/],
    ["x + y >=", /line 5.*expected a number/],
    ["x + [ y ^ 2 ] <= 1", /line 4 has a quadratic term/],
    ["x >= 1\nsemi-continuous\n x", /line 5 has semi-continuous variables/],
  ])("refuses %j", (text, message) => expect(() => constraint(text)).toThrow(message));

  it("refuses a file that is cut short, or in another dialect", () => {
    expect(() => lp("min\n x\nst\n x >= 1\n")).toThrow(/cut short/);
    expect(() => lp("max: 3x + 2y;\nc1: x + y <= 4;\n")).toThrow(/line 1.*CPLEX/);
  });
});

describe("a solution file", () => {
  const model = lp(LP);

  it("starts as HiGHS's own does, and is read back from either", async () => {
    const solver = (await loadHighs()).createModel({ format: "lp", data: LP });
    solver.options.set({ output_flag: false });
    solver.run();
    const [own, x, objective] = [solver.exportSolution(), solver.getSolution().colValue, solver.getObjectiveValue()];
    solver.dispose();
    const text = solutionText(model, { x, objective, feasible: true });
    expect(own.replace("Optimal", "Unknown").replaceAll("-0\n", "0\n").slice(0, text.length)).toBe(text);
    for (const content of [own, text]) expect(readModelPoint(file(content, "x.sol"), model).join()).toBe(x.join());
  });

  it("may leave out its zeros only where its format says so", () => {
    expect([...readModelPoint(file("=obj= 1\nb 2\n", "x.sol"), model)]).toEqual([0, 2, 0, 0, 0]);
    expect(() => readModelPoint(file("# Objective value = 1\nb 2\n", "x.sol"), model)).toThrow(/none for "a"/);
  });
});
