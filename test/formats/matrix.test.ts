import { describe, expect, it } from "vitest";
import { answerText, readAnswer } from "../../src/formats/answer.js";
import { readMatrix } from "../../src/formats/matrices/matrix.js";
import { readPoint } from "../../src/formats/matrices/point.js";
import { readProblem } from "../../src/formats/matrices/problem.js";
import { round } from "../../src/methods/round.js";
import { dense, file, listening } from "./files.js";

const market = (kind, body) => readMatrix(file(`%%MatrixMarket matrix ${kind}\n% note\n${body}\n`, "a.mtx"));
const flat = (matrix) => dense(matrix).join(" / ");

describe("Matrix Market", () => {
  it.each([
    ["coordinate real general", "2 3 3\n1 1 0.5\n2 3 -2e1\n1 1 1", "1.5,0,0 / 0,0,-20"],
    ["coordinate pattern symmetric", "3 3 3\n1 1\n3 1\n3 2", "1,0,1 / 0,0,1 / 1,1,0"],
    ["Coordinate Integer Skew-Symmetric", "2 2 1\n2 1 4", "0,-4 / 4,0"],
    ["array real general", "2 3\n1\n2\n3\n4\n5\n6", "1,3,5 / 2,4,6"],
    ["array integer symmetric", "3 3\n1\n2\n3\n4\n5\n6", "1,2,3 / 2,4,5 / 3,5,6"],
    ["array real skew-symmetric", "3 3\n1\n2\n3", "0,-1,-2 / 1,0,-3 / 2,3,0"],
    ["coordinate real general", "0 0 0", ""],
  ])("is read as %s", (kind, body, expected) => expect(flat(market(kind, body))).toBe(expected));

  it.each([
    ["coordinate real general", "2 2 1\n1 3 1", /line 4: the column is "3"; expected a whole number from 1 to 2/],
    ["coordinate real general", "2 2 1\n0 1 1", /line 4: the row is "0"/],
    ["coordinate real general", "2 2 1\n1 1 NaN", /line 4: the value is "NaN"/],
    ["coordinate real general", "2 2 1\n1 1 1,5", /line 4: the value is "1,5"/],
    ["coordinate real general", "2 2 2\n1 1 1", /ends after 1 entries; expected 2/],
    ["coordinate real general", "2 2 1\n1 1 1\n2 2 1", /line 5 .*the end of the file/],
    ["coordinate pattern general", "2 2 1\n1 1 5", /line 4 .*ROW COLUMN$/],
    ["coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1", /line 5 .*one side of the diagonal/],
    ["coordinate real symmetric", "2 3 0", /must be square/],
    ["coordinate complex general", "1 1 0", /the field is "complex"/],
  ])("refuses %s with %j", (kind, body, message) => expect(() => market(kind, body)).toThrow(message));
});

describe("a matrix in a table", () => {
  it.each([
    "0.5,0,2\n0,-1,0\n",
    "0,5;0;2\n0;-1;0\n",
    "0.5 0 2\n0 -1 0\n",
    "A matrix, version 2\n\n0.5,0,2,\n0,-1,0,\n",
    "a,b,c\n1/2,0,2\n0,-1,0\n",
    ",0,1,2\n0,0.5,0,2\n1,0,-1,0\n",
    '"","V1","V2","V3"\n"1",0.5,0,2\n"2",0,-1,0\n',
    "first,0.5,0,2\nsecond,0,-1,0\n",
    "row,column,value\n1,1,0.5\n2,2,-1\n1,3,2\n",
    "Value,Col,Row,Remark\n0.5,0,0,a\n-1,1,1,b\n2,2,0,c\n",
    '"","i","j","x"\n"1",1,1,0.5\n"2",2,2,-1\n"3",1,3,2\n',
    "r1,a,0.5\nr2,b,-1\nr1,c,2\n",
  ])("is read from %j", (text) => expect(flat(readMatrix(file(text), listening()))).toBe("0.5,0,2 / 0,-1,0"));

  it("names the flag that settles three bare columns, or a first line that counts", () => {
    const text = file("1,1,5\n2,3,7\n");
    expect(() => readMatrix(text)).toThrow(/--layout dense or --layout triples/);
    expect(flat(readMatrix(text, { layout: "dense" }))).toBe("1,1,5 / 2,3,7");
    expect(flat(readMatrix(text, { layout: "triples" }))).toBe("5,0,0 / 0,0,7");
    expect(() => readMatrix(file("0,1,2,3\n5,5,5,5\n"))).toThrow(/--header or --no-header/);
    expect(flat(readMatrix(file("0,1,2,3\n5,5,5,5\n"), { header: true }))).toBe("5,5,5,5");
  });

  it.each([",2,5,4\n5,6,7,8\n", "1,abc,3,9\n5,6,7,8\n", "NA,1,1,1\n5,6,7,8\n"])(
    "refuses the bad first line of %j, and does not drop it",
    (text) => expect(() => readMatrix(file(text))).toThrow(/line 1, column [12] is/),
  );
});

it("a header over cells that decimal commas have split is not taken for a title", () => {
  expect(() => readMatrix(file("a,b\n0,5,0,25\n1,5,2,5\n"))).toThrow(/line 2 has 4 cells/);
});

describe("a point", () => {
  it("keeps the file's order beside ids of the user's own", () => {
    expect([...readPoint(file("id,y\n102,0.5\n101,0.25\n"), { n: 2 })]).toEqual([0.5, 0.25]);
  });

  const names = ["x", "y", "=z"];
  it.each([
    "0.25\n1\n0.5\n",
    "y\n0,25\n1\n0,5\n",
    "0,25\n1,0\n0,5\n",
    "25% 1 1/2",
    "0.25,1,0.5",
    "=z,x,y\n0.5,0.25,1\n",
    "x 0.25\n=z 0.5\ny 1\n",
    "index,p\n3,0.5\n1,0.25\n2,1\n",
    '"","x"\n"1",0.25\n"2",1\n"3",0.5\n',
    '[0.25, 1, "1/2"]',
    '{"y": 1, "x": 0.25, "=z": 0.5}',
    "%%MatrixMarket matrix array real general\n3 1\n0.25\n1\n0.5\n",
  ])("is read from %j", (text) => expect([...readPoint(file(text), { n: 3, names })]).toEqual([0.25, 1, 0.5]));

  it.each([
    ["0.5\n1.5\n0.5\n", /line 2, column 1 is 1\.5; expected a number in \[0, 1\]/],
    ["0.5\nNaN\n0.5\n", /line 2, column 1 is "NaN"/],
    ["y\n0.5\n\n0.5\n", /has 2 values; expected 3, .*line 3 is empty/],
    ["x,0.5\ny,0.5\n", /none for "=z"/],
    ["x,0.5\ny,0.5\nw,1\n", /line 3.*"w", which is none of the 3 variables/],
    ["x,0.5\ny,0.5\nx,1\n", /line 3.*a second value for "x"/],
    ["a,b,c\n1,0,1\n1,0,1\n1,0,1\n", /--point-column/],
  ])("is refused from %j", (text, message) => expect(() => readPoint(file(text), { n: 3, names })).toThrow(message));

  it.each(["x.csv", "x.tsv", "x.mtx", "x.txt"])("comes back from %s as it was written", (name) => {
    for (const variables of [{ n: 3, names }, { n: 3 }, { n: 1 }, { n: 2, names: ["2", "1"] }]) {
      const x = [1, 0, 1].slice(0, variables.n);
      expect([...readAnswer(file(answerText(name, x, variables.names), name), variables)]).toEqual(x);
    }
  });
});

describe("a JSON problem", () => {
  const read = (json, options) => readProblem(file(JSON.stringify(json), "p.json"), options);
  const y = [0.5, 0.5, 0.5, 0.5];

  it.each([
    { kind: "uniform", rank: 2 },
    {
      kind: "partition",
      blocks: [
        [0, 1],
        [2, 3],
      ],
      capacities: [1, 1],
    },
    { kind: "laminar", sets: [{ indices: [0, 1, 2, 3], max: 2 }] },
    {
      kind: "graphic",
      vertexCount: 3,
      edges: [
        [0, 1],
        [0, 1],
        [1, 2],
        [0, 2],
      ],
    },
    {
      kind: "linear",
      vectors: [
        [1, 0],
        [0, 1],
        [1, 1],
        [2, 2],
      ],
    },
  ])("rounds to a base of its $kind matroid", (matroid) => {
    const { problem } = read({ y, rows: [[1, 0, 1, 0]], matroid });
    for (let seed = 0; seed < 10; seed++) expect(round(problem, { seed }).x.reduce((a, b) => a + b)).toBe(2);
  });

  it("takes a point in place of its own, and passes on its priorities", () => {
    const { problem, priorities } = read({ y, rows: [y, y], exact: [1], tolerances: ["Infinity", 1] }, { point: 0.25 });
    expect([problem.y[3], priorities]).toEqual([0.25, { exact: [1], tolerances: [Infinity, 1] }]);
  });

  it.each([
    [{ y, rows: [{ indices: [4] }] }, /^p\.json: rows\[0\]\.indices\[0\] is 4; expected a whole number from 0 to 3/],
    [{ y, rows: [[1, null, 1, 1]] }, /rows\[0\]\[1\] is null; expected a finite number/],
    [{ y, rows: [{ indices: [0], maxx: 1 }] }, /rows\[0\] has the unknown field "maxx"/],
    [{ y: [2], rows: [] }, /y\[0\] is 2/],
    [{ y }, /rows is missing/],
    [{ y, rows: [], version: 2 }, /version is 2; expected 1/],
    [{ y, rows: [], matroid: { kind: "free" } }, /matroid\.kind is "free"; expected uniform, /],
  ])("is refused as %j", (json, message) => expect(() => read(json)).toThrow(message));

  it("names the line of a syntax error, and refuses a field given twice", () => {
    expect(() => readProblem(file('{\n"rows": [],\n"y": [0.5, NaN, 0.5]\n}'))).toThrow(/line 3 is not valid JSON/);
    expect(() => readProblem(file('{"y": [],\n"rows": [], "y": [1]}'))).toThrow(/line 2 repeats "y"/);
  });
});
