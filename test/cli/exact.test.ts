import { expect, test } from "vitest";
import { checkProblem, readProblem } from "../../src/index.js";
import { rowsNamed } from "../../src/problem/row-names.js";
import { scratch } from "./dround.js";

const { dround, read, write } = scratch();

const problemOf = (data) => readProblem({ name: "p.json", content: JSON.stringify(data) });
const faultsOf = (data, x) => checkProblem(problemOf(data), x).findings.flatMap(({ faults }) => faults);

test("the summary says first which exact row broke, and the check agrees", async () => {
  write("odd.csv", "row,a,b,c\nab,1,1,0\nbc,0,1,1\nac,1,0,1\n");
  const { status, stdout } = await dround("round odd.csv --point 1/2 --exact ac,1-2 --out odd-x.json");
  expect([status, stdout.split("\n")[1]]).toEqual([0, "BROKEN: 1 exact row (bc by 1)."]);
  expect(JSON.parse(read("odd-x.json")).broken).toEqual([1]);
  const checked = await dround("check odd.csv odd-x.json --point 1/2 --exact 1-3");
  expect([checked.status, checked.stdout]).toEqual([3, expect.stringContaining("row bc is out by 1")]);
});

test("a point outside its own range gets a warning", async () => {
  write("out.json", JSON.stringify({ y: [0.334, 0.334, 0.334], rows: [{ name: "one", indices: [0, 1, 2], max: 1 }] }));
  expect((await dround("round out.json")).stderr).toContain(
    "y itself is outside the range of 1 row (one is 1.002, above 1)",
  );
});

test("--draws writes a column for each seed, and the check reads them all", async () => {
  const options = "data/problem.json --seed 5";
  expect((await dround(`round ${options} --draws 3 --out draws.csv`)).stdout).toContain("Over 3 draws");
  const [header, ...lines] = read("draws.csv").trim().split("\n");
  expect(header).toBe("variable,x_1,x_2,x_3");
  expect(lines.map((line) => Number(line.split(",")[3]))).toEqual(
    JSON.parse((await dround(`round ${options}:3 --json`)).stdout).x,
  );
  write("spoilt.csv", [header, lines[0].replace(/.$/, (bit) => 1 - bit), ...lines.slice(1)].join("\n"));
  const { status, stdout } = await dround("check data/problem.json spoilt.csv");
  expect([status, stdout.includes("draw 3: "), stdout.includes("draw 2: ")]).toEqual([3, true, false]);
});

test.each([
  ["data/plan.mps --draws 2", "--draws is for a matrix"],
  ["data/problem.json --maximise", "--maximise is for an MPS or LP model"],
  ["data/problem.json --draws 2 --out x.mtx", "holds one answer"],
])("round %s is refused", async (line, message) => {
  expect(await dround(`round ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("rows are found by name, then by number as the file counts", () => {
  const file = { name: "f", rowNames: ["a", "3", "b", "b", "1-2"] };
  expect(rowsNamed(["3", "1-2", "3-4", "a", "1"], file, "--exact")).toEqual([1, 4, 2, 3, 0]);
  expect(rowsNamed(["0", "rows[1]"], problemOf({ y: [1], rows: [[1], [2]] }), "--exact")).toEqual([0, 1]);
  expect(() => rowsNamed(["b"], file, "--exact")).toThrow("several rows of that name");
  for (const text of ["0", "6", "4-2", "c"])
    expect(() => rowsNamed([text], file, "--exact")).toThrow("numbered from 1 to 5");
});

test("the check takes an exact row of whole coefficients at its floor or ceiling, and any other at its value", () => {
  const whole = { y: [0.5, 0.5, 0.95], rows: [[1, 1, 1]], exact: [0] };
  expect(
    [
      [0, 0, 0],
      [0, 0, 1],
      [0, 1, 1],
      [1, 1, 1],
    ].map((x) => faultsOf(whole, x).length),
  ).toEqual([1, 0, 0, 1]);
  const real = { y: [0.5, 0.5], rows: [[0.3, 0.3]], tolerances: [0] };
  expect(
    [
      [0, 1],
      [1, 1],
    ].map((x) => faultsOf(real, x).length),
  ).toEqual([0, 1]);
});

test("the check sees a rise of the cost under an offset, and allows for a point typed to six decimals", () => {
  const offset = { y: [0.5, 0.5, 0.5, 0.5], rows: [], costs: [0, 0, 20, 20].map((cost) => 1e12 + cost) };
  expect(
    [
      [1, 0, 1, 0],
      [0, 0, 1, 1],
    ].map((x) => faultsOf(offset, x).length),
  ).toEqual([0, 1]);
  const typed = {
    y: [0.333333, 0.333333, 0.333333],
    rows: [],
    costs: [5, 5, 5],
    matroid: { kind: "uniform", rank: 1 },
  };
  expect(faultsOf(typed, [1, 0, 0])).toEqual([]);
});
