import { describe, expect, it } from "vitest";
import { scratch } from "./dround.js";

const { dround, read, write } = scratch();

describe("dround round", () => {
  it("prints one JSON object whose violation is that of the x it writes", async () => {
    const { stdout } = await dround("round data/matrix.mtx --point 1/2 --seed 3 --json --out new/x.txt");
    const { x, maxViolation, independent } = JSON.parse(stdout);
    expect(read("new/x.txt")).toBe(`${x.join("\n")}\n`);
    const errors = new Array(41).fill(0);
    for (const [, row, column] of read("data/matrix.mtx").matchAll(/^(\d+) (\d+)$/gm))
      errors[row] += x[column - 1] - 0.5;
    expect(maxViolation).toBe(Math.max(...errors.map(Math.abs)));
    expect(maxViolation).toBeLessThan(independent.maxViolation);
  });

  it("says first that a bicriteria answer is not feasible, as do its file and the check", async () => {
    write("odd.lp", "min\n a + b + c\nst\n ab: a + b >= 1\n bc: b + c >= 1\n ac: a + c >= 1\nbinary\n a b c\nend\n");
    const { status, stdout } = await dround("round odd.lp --out odd.sol");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^NOT FEASIBLE.*\n.*\n {2}[abc]{2} +0 +>= 1 +1\n/)]);
    expect(read("odd.sol")).toContain("\nInfeasible\n");
    expect(await dround("check odd.lp odd.sol")).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^NOT VALID/),
    });
    const repaired = JSON.parse((await dround("round odd.lp --feasible --effort 0.1 --json")).stdout);
    expect(repaired).toMatchObject({ feasible: true, objective: 2, lpBound: 1.5, maxViolation: 0 });
  });

  it("keeps a file's names as text in the terminal, the page and the CSV", async () => {
    write("names.csv", "r,=1+1,b,c,d\n<img src=x onerror=f()>\x1b[2J,1,1,1,0\n");
    const { stdout } = await dround("round names.csv --point 0.5 --out names-x.csv --report names.html");
    expect(stdout).toContain("<img");
    expect(stdout).not.toContain("\x1b");
    expect(read("names.html").includes("&#60;img src=x") && !read("names.html").includes("<img src=x")).toBe(true);
    expect(read("names-x.csv")).toContain("\n'=1+1,");
  });

  it("exits with 3 when even the relaxation has no solution", async () => {
    write("none.lp", "min\n a\nst\n a >= 2\nbinary\n a\nend\n");
    expect(await dround("round none.lp")).toMatchObject({ status: 3, stdout: "" });
  });

  it("names halving for a problem whose dense basis would not fit in memory", async () => {
    const n = 100_000;
    const entries = Array.from({ length: n }, (_, i) => `${i + 1} ${i + 1}\n${i + 1} ${((i + 1) % n) + 1}\n`).join("");
    write("large.mtx", `%%MatrixMarket matrix coordinate pattern general\n${n} ${n} ${2 * n}\n${entries}`);
    expect(await dround("round large.mtx --point 0.5")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("halving"),
    });
  });

  it.each([
    ["round missing.mtx --point 0.5", /cannot read missing\.mtx: no such file/],
    ["round data/matrix.mtx", /needs a point/],
    ["round data/matrix.mtx --point 1.5", /--point is 1\.5; expected a number in \[0, 1\]/],
    ["round data/parcels.csv --point data/point.csv", /has 100 values; expected 24/],
    ["round data/matrix.mtx --point 0.5 --method best", /method is "best"; expected one of bansal-nagarajan/],
    ["round data/matrix.mtx --point data/point.csv --out ./data/point.csv", /would replace the input/],
    ["check data/graph.csv x.csv --max-degree 3 --max-hops 2", /mix those for routes and for a tree/],
  ])("answers `%s` with one line and status 2", async (line, message) => {
    const { status, stdout, stderr } = await dround(line);
    expect([status, stdout, stderr.trim().split("\n")]).toEqual([2, "", [expect.stringMatching(message)]]);
  });
});

it.each([
  ["sample", "data/survey.csv --probability p --balance population,kind --strata region", ""],
  ["tree", "data/graph.csv --max-degree 3", " --max-violation 2"],
  ["route", "data/links.csv data/demands.csv --max-hops 8 --undirected", " --max-violation 2"],
])(
  "dround check accepts what %s writes, and not once a line of it has changed",
  async (command, problem, allowance) => {
    expect((await dround(`${command} ${problem} --out answer.csv`)).status).toBe(0);
    expect((await dround(`check ${problem} answer.csv${allowance}`)).status).toBe(0);
    const answer = read("answer.csv");
    write("answer.csv", command === "sample" ? answer.replace(",1\n", ",0\n") : answer.replace(/\n.*/, ""));
    expect((await dround(`check ${problem} answer.csv${allowance}`)).status).toBe(3);
  },
);
