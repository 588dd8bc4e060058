import { expect, test } from "vitest";
import { parseCrosstab } from "../../src/formats/tables/crosstab.js";
import { readLabelledCovariates } from "../../src/formats/tables/labels.js";
import { readTable } from "../../src/formats/tables/table.js";
import { readSource } from "../../src/formats/text/source.js";

/** Lines are parted by slashes. */
function read(lines, options = {}) {
  const warnings = [];
  const source = readSource({ name: "t.csv", content: lines.replaceAll(" / ", "\n") });
  const { cells } = parseCrosstab(source, { ...options, warn: (message) => warnings.push(message) });
  return { cells: cells.map((row) => row.join(" ")).join(" / "), warnings: warnings.join("\n") };
}

test.each([
  ["bare numbers", "1.5,2 / 3,-4", "1.5 2 / 3 -4", /column 1 .* no other labels/],
  ["labels, remarks and gaps", "area,kind,a,b,note / n,x,1.5,,ok / s,y,NA,2,", "1.5  /  2", /^$/],
  ["the gaps of statistical offices", "area,a,b / n,..,1.5 / s,:,2 / e,3,…", " 1.5 /  2 / 3 ", /^$/],
  [
    "a column that is mostly withheld",
    "area,a,b / n,c,1.5 / s,c,2 / e,13,3",
    "1.5 / 2 / 3",
    /column 2 .* is mostly text/,
  ],
  ["decimal commas", ";a;b / n;1,5;2 / s;1.003,25;4", "1.5 2 / 1003.25 4", /^$/],
  ["percent signs", "party,share / a,61.9% / b,38.1% / c,0", "61.9 / 38.1 / 0", /^$/],
  ["years as headings", "area,2023,2024 / n,1.5,2 / s,3,4", "1.5 2 / 3 4", /^$/],
  ["ages as headings", "area,0-4,5-9 / n,1.5,2 / s,3,4 / e,5,6", "1.5 2 / 3 4 / 5 6", /^$/],
  ["years as labels", "year,a / 2023,1.5 / 2024,3", "1.5 / 3", /^$/],
  ["counts under headings that could be labels", "x,no,last year / n,7,9 / s,3,4", "7 9 / 3 4", /^$/],
  ["codes before names", "n,name,a / 7,x,1.5 / 3,y,3", "1.5 / 3", /column 1 .* is read as labels/],
  ["a doubtful first line", "n,7,9 / s,3.5,4", "7 9 / 3.5 4", /line 1 is read as data/],
  ["a doubtful first column", "size,a / 1,1.5 / 2,3", "1 1.5 / 2 3", /may hold labels.*--values/],
  ["totals last", "x,a,b,Total / n,1.5,2,3.5 / s,3,4,7 / Total,4.5,6,10.5", "1.5 2 / 3 4", /^$/],
  ["totals first, one of them empty", "x,TOTAL,a,b / Total,,4.5,6 / n,3.5,1.5,2 / s,7,3,4", "1.5 2 / 3 4", /^$/],
  ["pandas's margins", "x,a,b,All / n,1.5,2,3.5 / s,3,4,7 / All,4.5,6,10.5", "1.5 2 / 3 4", /^$/],
  [
    "totals by another name",
    "x,a,b,c / n,1,2,3.5 / s,3,4,1 / Yhteensä,4,6,4.5",
    "1 2 3.5 / 3 4 1",
    /line 4 is read as totals.*--no-totals/,
  ],
  ["a line that only sounds like totals", "x,a / n,1.5 / s,3 / All others,9", "1.5 / 3 / 9", /are not the sums/],
  [
    "a total with no name over a withheld cell",
    "x,a,b / n,12,.. / s,43,41 / Whole,55,60",
    "12  / 43 41 / 55 60",
    /line 4 .* sums of others/,
  ],
  ["headings among the data", "x,a,b / n,12,23 / y,2021,2022 / s,1,5", "12 23 / 2021 2022 / 1 5", /line 3 .* headings/],
  ["codes that the total leaves out", "x,k,a,b,Total / n,75,1,6,7 / s,13,3,2,5", "1 6 / 3 2", /column 2 .* labels/],
  ["a line of marks with no labels", "x,y,a,b / ,,-,- / n,p,1,6 / s,q,3,2", "  / 1 6 / 3 2", /^$/],
  [
    "codes that lost their zeros",
    "x,k,a / n,8001,6 / s,1003,2 / e,1001,9 / w,8003,4",
    "8001 6 / 1003 2 / 1001 9 / 8003 4",
    /column 2 .* close runs/,
  ],
  ["months as headings", "x,201903,201906,202001 / n,201,344,121 / s,12,31,44", "201 344 121 / 12 31 44", /^$/],
  [
    "numbers that span columns",
    "k,4,4,6,6 / j,0,1,0,1 / x,,,, / n,12,33,41,7 / s,22,17,9,3",
    "12 33 41 7 / 22 17 9 3",
    /span/,
  ],
  ["a line that numbers the columns", "x,a,b / 1,2,3 / n,12,33 / s,22,17", "2 3 / 12 33 / 22 17", /line 2 .* headings/],
  ["a line of units", "x,a,b / ,1000,100 / n,12,33 / s,22,17", "1000 100 / 12 33 / 22 17", /line 2 .* headings/],
  [
    "a note that has a number",
    "x,a,b / n,12,33 / s,22,17 / Source: census,2024,",
    "12 33 / 22 17 / 2024 ",
    /line 4 .* a note/,
  ],
  ["a total of rounded cells", "x,a / n,33.3 / s,33.3 / e,33.3 / Total,100", "33.3 / 33.3 / 33.3", /add up to 99.9/],
])("a table with %s", (_, lines, cells, warning) => {
  expect(read(lines)).toMatchObject({ cells, warnings: expect.stringMatching(warning) });
});

test("options overrule the guesses", () => {
  expect(read("size,a / 1,1.5 / 2,3", { labelColumns: 1 }).cells).toBe("1.5 / 3");
  expect(read("year,a / 2023,1.5 / 2024,3", { labelColumns: 0 }).cells).toBe("2023 1.5 / 2024 3");
  expect(read("year,a,b / 2023,1.5,4 / 2024,3,5", { values: ["Year", "3"] })).toEqual({
    cells: "2023 4 / 2024 5",
    warnings: "",
  });
  expect(() => read("x,a / n,1", { values: ["b"] })).toThrow('has no column "b"; --values takes "x", "a"');
  expect(read("x,a / n,500 / s,300 / e,200")).toEqual({
    cells: "500 / 300 / 200",
    warnings: expect.stringMatching(/line 2 .*--totals/),
  });
  expect(read("x,a / n,500 / s,300 / e,200", { totals: true })).toEqual({ cells: "300 / 200", warnings: "" });
  expect(read("x,a / n,1.5 / Total,9", { totals: false }).cells).toBe("1.5 / 9");
});

test.each([
  ["x,a,Total / n,1.5,1.5 / s,3,4.2", 'line 3, column 3 ("Total") states the total 4.2, but its cells add up to 3'],
  ["x,a,b,Total / n,1.5,2,3.5 / s,1,1,2 / Total,2.5,3,7.5", "states the total 7.5, but its cells add up to 5.5"],
  ["x,a,b / n,1,2 / s,4,4 / Subtotal,9,6 / e,2,2 / Total,7,8", 'line 4, column 2 ("a") states the total 9'],
  ["x,a,b,Total / n,12,..,15 / s,3,4,7", /^t.csv, line 2, column 3 \("b"\) is "\.\."/],
  ["x,a,b / n,1,2 / s,3,5 / ,, / x,2021,2022 / n,8,9 / s,7,3", "line 5 seems to head a second table"],
  ["x\ta\tb / n\t1.234\t2.345 / s\t987\t12.406", "give --decimal"],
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

test.each([
  ["three labels", "a,b,c,n / p,x,u,1 / p,x,v,7 / p,y,u,3 / p,y,v,9 / q,x,u,5 / q,x,v,8 / q,y,u,2 / q,y,v,4", 'by "c"'],
  ["subtotals both ways", "x,a,b,Subtotal,c / n,1,2,3,7 / s,4,4,8,2 / Subtotal,5,6,11,9 / e,2,9,11,6", "in column 4"],
])("with %s, a warning says which sums are not kept", (_, lines, lost) => {
  expect(read(lines).warnings).toContain(`${lost} are not kept`);
});

test.each([
  ["ids", "patient\nP01\nP02\n207\nP04\n", 4, 1],
  ["full names", "name\nAnn Ason\nBob Bson\nCy Cson\n", 3, 1],
  ["names of uneven length", "car\nRed One\nRed One Van\nGrey 128\nSwift\nBig Blue\nOld Green Bus\n", 6, 1],
  ["lists in cells", "id,age,ills\nP2,61,a\nP1,50,a|b\nP3,44,b|c\nP4,39,a|d\n", 4, 3],
])("a list of %s keeps its header and every unit", (_, content, units, width) => {
  const { rows, columns, header } = readTable({ name: "t.csv", content });
  expect([rows.length, columns.length, header.line]).toEqual([units, width, 1]);
});
