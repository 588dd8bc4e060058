import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../routing/dround.js";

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

test("sample writes the input's own lines with a column, balances text by category, and keeps names as text", () => {
  const { dround, path } = survey();
  const run = dround(...SAMPLE, "--balance", "size,kind", "--json", "--out", "out.csv", "--report", "page.html");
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

test("the summary has the balance table and each stratum's size, and codes can be categories", () => {
  const { stdout } = survey().dround(...SAMPLE, "--balance", "size", "--categories", "zone", "--strata", "kind");
  expect(stdout).toMatch(/^Drew 2 of 5 units, in 2 strata/);
  expect(stdout).toMatch(/zone = 2 +2 +2 +0 +0\n/);
  expect(stdout).toMatch(/\n {2}y +1 +1\n/);
});

test("a column that holds no probabilities is refused with its line", () => {
  const run = survey().dround("sample", "units.csv", "--probability", "size", "--balance", "kind");
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 2, column 3 .*\[0, 1\]/) });
});
