import { expect, test } from "vitest";
import { parseCrosstab } from "../../src/formats/tables/crosstab.js";
import { readLabelledCovariates } from "../../src/formats/tables/labels.js";
import { readTable } from "../../src/formats/tables/table.js";
import { readSource } from "../../src/formats/text/source.js";

/** Lines are parted by slashes. */
function read(lines, options = {}) {
  const warnings = [];
  const source = readSource({ name: "t.csv", content: lines.replaceAll(" / ", "\n") });
  const { cells, totals } = parseCrosstab(source, { ...options, warn: (message) => warnings.push(message) });
  return { cells: cells.map((row) => row.join(" ")).join(" / "), totals, warnings: warnings.join("\n") };
}

test.each([
  ["bare numbers", "1.5,2 / 3,-4", "1.5 2 / 3 -4", /^$/],
  ["labels, remarks and gaps", "area,kind,a,b,note / n,x,1.5,,ok / s,y,NA,2,", "1.5  /  2", /^$/],
  ["the gaps of statistical offices", "area,a,b / n,..,1.5 / s,:,2 / e,3,…", " 1.5 /  2 / 3 ", /^$/],
  ["a column that is mostly withheld", "area,a,b / n,c,1.5 / s,c,2 / e,13,3", "1.5 / 2 / 3", /column 2 is mostly text/],
  ["decimal commas", ";a;b / n;1,5;2 / s;1.003,25;4", "1.5 2 / 1003.25 4", /^$/],
  ["percent signs", "party,share / a,61.9% / b,38.1% / c,0", "61.9 / 38.1 / 0", /^$/],
  ["years as headings", "area,2023,2024 / n,1.5,2 / s,3,4", "1.5 2 / 3 4", /^$/],
  ["ages as headings", "area,0-4,5-9 / n,1.5,2 / s,3,4 / e,5,6", "1.5 2 / 3 4 / 5 6", /^$/],
  ["years as labels", "year,a / 2023,1.5 / 2024,3", "1.5 / 3", /column 1 is read as labels/],
  ["counts under headings that could be labels", "x,no,last year / n,7,9 / s,3,4", "7 9 / 3 4", /^$/],
  ["codes before names", "n,name,a / 7,x,1.5 / 3,y,3", "1.5 / 3", /column 1 is read as labels/],
  ["a doubtful first line", "n,7,9 / s,3.5,4", "7 9 / 3.5 4", /line 1 is read as data/],
  ["a doubtful first column", "size,a / 1,1.5 / 2,3", "1 1.5 / 2 3", /give --label-columns 1/],
  ["totals last", "x,a,b,Total / n,1.5,2,3.5 / s,3,4,7 / Total,4.5,6,10.5", "1.5 2 / 3 4", /^$/],
  ["totals first, one of them empty", "x,TOTAL,a,b / Total,,4.5,6 / n,3.5,1.5,2 / s,7,3,4", "1.5 2 / 3 4", /^$/],
  ["pandas's margins", "x,a,b,All / n,1.5,2,3.5 / s,3,4,7 / All,4.5,6,10.5", "1.5 2 / 3 4", /^$/],
  [
    "totals by another name",
    "x,a,b,c / n,1,2,3.5 / s,3,4,1 / Yhteensä,4,6,4.5",
    "1 2 3.5 / 3 4 1",
    /line 4 is the sum/,
  ],
  ["a line that only sounds like totals", "x,a / n,1.5 / s,3 / All others,9", "1.5 / 3 / 9", /is not the sum/],
  ["a total of rounded cells", "x,a / n,33.3 / s,33.3 / e,33.3 / Total,100", "33.3 / 33.3 / 33.3", /add up to 99.9/],
])("a table with %s", (_, lines, cells, warning) => {
  expect(read(lines)).toMatchObject({ cells, warnings: expect.stringMatching(warning) });
});

test("options overrule the guesses", () => {
  expect(read("size,a / 1,1.5 / 2,3", { labelColumns: 1 }).cells).toBe("1.5 / 3");
  expect(read("year,a / 2023,1.5 / 2024,3", { labelColumns: 0 }).cells).toBe("2023 1.5 / 2024 3");
  expect(read("x,a / n,1.5 / Total,9", { totals: false }).cells).toBe("1.5 / 9");
});

test.each([
  ["x,a,Total / n,1.5,1.5 / s,3,4.2", 'line 3, column 3 ("Total") states the total 4.2, but its cells add up to 3'],
  ["x,a,b,Total / n,1.5,2,3.5 / s,1,1,2 / Total,2.5,3,7.5", "states the total 7.5, but its cells add up to 5.5"],
  ["x,a / n,1 / Subtotal,1 / s,2 / Total,3", "line 3 looks like subtotals"],
  ["x,a / n,1.5 / s,2 / e,3x", 'line 4, column 2 ("a") is "3x"'],
  ["x,a / n,15% / s,2", "a number with a percent sign"],
  ["x,a / n,p / s,q", "no column of numbers"],
])("%s is refused", (lines, message) => {
  expect(() => read(lines)).toThrow(message);
});

test("a cell's labels are split, also from a Python list, and a missing value is refused", () => {
  const labelsOf = (content, names) =>
    readLabelledCovariates(readTable({ name: "t.csv", content }, { warn: () => {}, header: true }), names).balance.tags;
  expect(labelsOf("id,tags\n1,a| b\n2,\n3,b\n", { balance: ["tags"] })).toEqual([["a", "b"], [], ["b"]]);
  expect(labelsOf("id,tags\n1,a|b\n2,b\n", { categories: ["tags"] })).toEqual(["a|b", "b"]);
  expect(labelsOf(`id,tags\n1,"['a', 'b']"\n2,[]\n`, { labels: ["tags"] })).toEqual([["a", "b"], []]);
  expect(() => labelsOf("id,tags\n1,a|b\n2,NA\n", { labels: ["tags"] })).toThrow('line 3, column 2 ("tags") is "NA"');
});

test("a note under the table is passed over, with a warning", () => {
  const lines = "area,a,b / n,1.5,2 / s,3,4 / e,5,6";
  expect(read(`${lines} / Source: census`).warnings).toContain("line 5 is passed over as a note");
  expect(read(`${lines} / # Source: census`).cells).toBe("1.5 2 / 3 4 / 5 6");
});
