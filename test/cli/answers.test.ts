import { expect, test } from "vitest";
import { scratch } from "./dround.js";

const { dround, read, write } = scratch();
const json = async (line) => JSON.parse((await dround(`${line} --json`)).stdout);

test("a line that is commented out is no edge, and is named", async () => {
  write("commented.csv", "from,to,cost\n1,2,1\n2,3,1\n# 1,3,5\n");
  const { stdout, stderr } = await dround("tree commented.csv --max-degree 2 --json");
  expect(JSON.parse(stdout)).toMatchObject({ basis: [0, 1], cost: 2 });
  expect(stderr).toContain("line 4 is passed over as a comment");
});

test("a column of names that pandas wrote as floats names the same vertices", async () => {
  write("floats.csv", "from,to,cost\n1,2.0,1\n2,3.0,1\n1,3.0,5\n");
  expect(await json("tree floats.csv --max-degree 2")).toMatchObject({ basis: [0, 1], cost: 2 });
});

test("check leaves a unit that cannot be drawn out of the totals, as sample does", async () => {
  write("zero.csv", "p,v\n0.5,10\n0.5,10\n0,60\n");
  await dround("sample zero.csv --probability p --balance v --out drawn.csv");
  expect((await dround("check zero.csv drawn.csv --probability p --balance v --max-violation 0")).stdout).toMatch(
    /^VALID/,
  );
});

test("check lets an answer cost more than y only under --feasible", async () => {
  const rows = [
    [0, 1],
    [1, 2],
    [0, 2],
  ].map((indices) => ({ indices, min: 1 }));
  write("triangle.json", JSON.stringify({ y: [0.5, 0.5, 0.5], rows, costs: [1, 1, 1] }));
  await dround("round triangle.json --feasible --out cover.csv");
  expect((await dround("check triangle.json cover.csv")).status).toBe(3);
  expect((await dround("check triangle.json cover.csv --feasible")).status).toBe(0);
});

test.each([
  ["round", "data/problem.json", ""],
  ["tree", "data/graph.csv", " --max-degree 3"],
  ["route", "data/links.csv data/demands.csv", " --max-hops 8 --undirected"],
])("%s writes .json and .tsv by their endings, and check reads both", async (command, files, options) => {
  const printed = await json(`${command} ${files}${options} --out answer.json`);
  expect(JSON.parse(read("answer.json"))).toEqual(printed);
  await dround(`${command} ${files}${options} --out answer.tsv`);
  expect(read("answer.tsv").split("\n")[0]).toMatch(/^[a-z]+(\t[a-z]+)+$/);
  for (const answer of ["answer.json", "answer.tsv"]) {
    expect((await dround(`check ${files} ${answer}${options} --max-violation 99`)).stdout).toMatch(/^VALID/);
  }
});

test("effort with nothing to spend it on points to polish", async () => {
  expect((await dround("sample data/survey.csv --probability p --balance area --effort 2")).stderr).toContain(
    "add polish",
  );
});
