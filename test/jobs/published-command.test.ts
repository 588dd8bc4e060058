import { expect, test } from "vitest";
import { scratch } from "../cli/dround.js";

const { dround, read, write } = scratch();
const numbersOf = (name) =>
  read(name)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) =>
      line
        .split(",")
        .filter((cell) => /^\d/.test(cell))
        .map(Number),
    );
const sumAt = (list, places) => places.reduce((sum, k) => sum + list[k], 0);

test("subtotals above their parts, under any names, still add up, and check sees one that does not", async () => {
  write("a.csv", "area,own,rent\nCoast,143,155\nAyr,113,115\nBude,30,40\nHills,157,128\nClun,126,118\nDent,31,10\n");
  const run = await dround("table a.csv --base 5 --nearest --out b.csv");
  expect(run.stdout).toMatch(/^Read a\.csv: 6 lines .* labels in column 1 \("area"\); totals on lines 2 and 5\.\n/);
  expect(run.stderr).not.toContain("warning");
  expect(numbersOf("b.csv").join(" ")).toBe("145,155 115,115 30,40 155,130 125,120 30,10");
  expect((await dround("check a.csv b.csv --base 5 --nearest")).status).toBe(0);
  write("c.csv", read("b.csv").replace("Coast,145", "Coast,140"));
  expect((await dround("check a.csv c.csv --base 5")).stdout).toMatch(/^NOT VALID.*line 2, column 2 .* given as 140/s);
});

test("long form keeps both margins, and check sees one that moved", async () => {
  const table = (counts) => `place,job,n\n${counts.map((n, k) => `${"abc"[k % 3]},${"xxxyyy"[k]},${n}\n`).join("")}`;
  write("a.csv", table([7, 2, 6, 3, 8, 4]));
  await dround("table a.csv --base 5 --out b.csv");
  const cells = numbersOf("b.csv").flat();
  const margins = [
    [0, 3],
    [1, 4],
    [2, 5],
    [0, 1, 2],
    [3, 4, 5],
  ];
  expect(margins.map((places) => sumAt(cells, places))).toEqual([10, 10, 10, 15, 15]);
  await dround("table a.csv --base 5 --nearest --out b.json");
  expect((await dround("check a.csv b.json --base 5 --nearest")).status).toBe(0);
  write("c.csv", table([5, 0, 5, 5, 10, 5]));
  expect((await dround("check a.csv c.csv --base 5")).stdout).toContain("the total of x went from 15 to 10");
});

test("a tie gets a warning, and a point that fits the rows suggests that the matrix is transposed", async () => {
  write("a.csv", "party,votes\nA,550\nB,250\nC,200\n");
  expect((await dround("table a.csv --scale-to 10 --nearest")).stderr).toMatch(
    /has a tie.*line 2, column 2; line 3, column 2\n/,
  );
  write("m.csv", "1,2.5\n1,3.5\n1,4\n");
  write("p.csv", "0.4\n0.4\n0.4\n");
  expect((await dround("round m.csv --point p.csv")).stderr).toContain("may be transposed");
});
