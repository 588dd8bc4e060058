import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readResponses } from "../../src/formats/tables/responses.js";
import { folderWith } from "../cli/dround.js";

const LINES = [
  "name;p;size;kind;zone",
  "a;0,5;10;<b>;1",
  "b;0,5;10;<b>;1",
  "c;0,5;30;y;2",
  "d;0,5;30;y;2",
  "e;0;99;y;2",
];
const SAMPLE = ["sample", "units.csv", "--probability", "p"];
const survey = () => folderWith({ "units.csv": `${LINES.join("\n")}\n` });

test("sample writes the input's own lines with a column, balances text by category, and keeps names as text", async () => {
  const { dround, path } = survey();
  const run = await dround(...SAMPLE, "--balance", "size,kind", "--json", "--out", "out.csv", "--report", "page.html");
  const { x, maxViolation, balance } = JSON.parse(run.stdout);
  expect([x[0] + x[1], x[2] + x[3], x[4], maxViolation]).toEqual([1, 1, 0, 0]);
  expect(balance.map(({ category, estimate }) => [category, estimate])).toEqual([
    [undefined, 80],
    ["<b>", 2],
    ["y", 2],
  ]);
  expect(readFileSync(path("out.csv"), "utf8")).toBe(
    LINES.map((line, k) => `${line};${k ? x[k - 1] : "selected"}\n`).join(""),
  );
  expect(readFileSync(path("page.html"), "utf8")).not.toContain("kind = <b>");
  expect(run.stderr).toContain("leave out 1 unit of probability 0");
});

test("the summary has the balance table and each stratum's size, and codes can be categories", async () => {
  const { stdout } = await survey().dround(...SAMPLE, "--balance", "size", "--categories", "zone", "--strata", "kind");
  expect(stdout).toMatch(/^Read .*\nDrew 2 of 5 units, in 2 strata/);
  expect(stdout).toMatch(/zone = 2 +2 +2 +0 +0\n/);
  expect(stdout).toMatch(/\n {2}y +1 +1\n/);
});

test("a column that holds no probabilities is refused with its line", async () => {
  const run = await survey().dround("sample", "units.csv", "--probability", "size", "--balance", "kind");
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 2, column 3 .*\[0, 1\]/) });
});

const SCHOOLS = "school,pupils,kind\na,35,x\nb,60,y\nc,410,x\nd,80,y\ne,25,x\n";
const BY_PUPILS = ["--size", "2", "--proportional-to", "pupils"];

test("--size finds the certain units, writes the probabilities, and warns only when there is no seed", async () => {
  const { dround, path } = folderWith({ "schools.csv": SCHOOLS });
  const run = await dround("sample", "schools.csv", ...BY_PUPILS, "--out", "out.csv");
  expect(run.stdout).toMatch(/^Read .*\nDrew 2 of 5 units.*\n1 unit is certain/);
  expect(run.stderr).toContain("no --seed");
  const lines = readFileSync(path("out.csv"), "utf8").trim().split("\n");
  expect(lines.map((line) => line.split(",")[3]).join(" ")).toBe("inclusion_probability 0.175 0.3 1 0.4 0.125");
  expect((await dround("check", "schools.csv", "out.csv", ...BY_PUPILS)).status).toBe(0);
  expect(
    await dround("sample", "schools.csv", "--probability", "40%", "--seed", "1", "--method", "lottery"),
  ).toMatchObject({
    stdout: expect.stringMatching(/^Read .*\nDrew 2 of 5/),
    stderr: "",
  });
});

test("each of --draws repeats under its own seed, and check judges them all", async () => {
  const { dround, path } = folderWith({
    "units.csv": `x,y\n${Array.from({ length: 40 }, (_, i) => `${i % 8},${i >> 3}\n`).join("")}`,
  });
  const design = ["--size", "8", "--spread", "x,y"];
  const many = await dround(
    "sample",
    "units.csv",
    ...design,
    "--seed",
    "s",
    "--draws",
    "3",
    "--json",
    "--out",
    "out.csv",
  );
  const { x, draws } = JSON.parse(many.stdout);
  expect(draws[0].x).toEqual(x);
  expect(draws[2].x).not.toEqual(x);
  expect(
    JSON.parse((await dround("sample", "units.csv", ...design, "--seed", draws[2].seed, "--json")).stdout).x,
  ).toEqual(draws[2].x);
  writeFileSync(path("bad.csv"), readFileSync(path("out.csv"), "utf8").replace(",1\n", ",0\n"));
  const verdict = await dround("check", "units.csv", "bad.csv", ...design);
  expect(verdict).toMatchObject({ status: 3, stdout: expect.stringMatching(/draw 3: the sample has 7 units/) });
  expect(verdict.stdout).not.toMatch(/draw [12]: the/);
});

test("a cell that looks like a formula gets an apostrophe, unless --verbatim", async () => {
  const { dround, path } = folderWith({ "units.csv": "name,v\n@home,1\nb,2\n" });
  const write = async (...more) =>
    (await dround("sample", "units.csv", "--size", "1", "--out", "out.csv", ...more)).stderr +
    readFileSync(path("out.csv"));
  expect(await write()).toMatch(/--verbatim[\s\S]*\n'@home,1/);
  expect(await write("--verbatim")).toContain("\n@home,1");
});

const VISITED =
  "id;size;selected;yield;crop\na;1;1;1,5;=rye\nb;3;0;;\nc;2;1;5;oats\nd;2;0;NA;\ne;2;1;4;oats\nf;2;0;;\n";
const BY_SIZE = ["--size", "3", "--proportional-to", "size", "--total", "yield,crop"];

test("estimate reads only the drawn lines' values, counts categories, and check verifies its table", async () => {
  const { dround, path } = folderWith({ "visited.csv": VISITED });
  const run = await dround("estimate", "visited.csv", ...BY_SIZE, "--json", "--out", "e.csv");
  const { estimates } = JSON.parse(run.stdout);
  // The probabilities are 1/4, 1/2 and 1/2, so the terms are 6, 10 and 8, and their weighted mean is 54/7.
  expect(estimates.map(({ total }) => total.estimate)).toEqual([24, 4, 4]);
  expect(estimates.map(({ mean }) => mean.estimate)).toEqual([3, 0.5, 0.5]);
  // Each squared residual has the weight 1 − p, and is divided by 1 − its leverage, which is 3/7, 2/7 or 2/7.
  const parts = [(0.75 * 144) / 4, (0.5 * 256) / 5, (0.5 * 4) / 5];
  expect(estimates[0].total.standardError).toBeCloseTo(Math.sqrt((parts[0] + parts[1] + parts[2]) / 7), 9);
  const written = readFileSync(path("e.csv"), "utf8");
  expect(written).toContain("crop,'=rye,total,4,");
  expect((await dround("check", "visited.csv", "e.csv", ...BY_SIZE)).status).toBe(0);
  writeFileSync(path("e.csv"), written.replace("total,24,", "total,24.001,"));
  expect((await dround("check", "visited.csv", "e.csv", ...BY_SIZE)).stdout).toMatch(
    /^NOT VALID[\s\S]*yield has 24.001; expected 24/,
  );
});

test.each([
  [{ size: 7 }, VISITED, /--size is 7, but s has only 6 units/],
  [{ size: 3, probability: "size" }, VISITED, /not both/],
  [{ probability: "3" }, VISITED, /For a number of units, give --size/],
  [{ proportionalTo: "size" }, VISITED, /needs --size/],
  [{ size: 2 }, VISITED, /3 drawn lines, and its probabilities add up to 2/],
  [
    { size: 3, proportionalTo: "size" },
    VISITED.replace("f;2", "f;40"),
    /line 7 is not drawn, but its probability is 1/,
  ],
  [{ size: 3 }, VISITED.replace(";5;", ";;"), /line 4, column 4 \("yield"\) is missing/],
  [{ size: 2 }, "selected,yield\n1,3\n1,4\n", /needs the whole population/],
  [{ size: 1 }, "selected_1,yield\n1,3\n0,4\n", /choose one/],
])("a sample that does not fit its design is refused: %j", (flags, content, message) => {
  expect(() => readResponses({ name: "s", content }, { ...flags, total: ["yield"] })).toThrow(message);
});
