import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { isNumberColumn, numberColumn, textColumn } from "../../src/formats/tables/columns.js";
import { toCsv } from "../../src/formats/tables/csv.js";
import { rewriteTable } from "../../src/formats/tables/rewrite.js";
import { readTable } from "../../src/formats/tables/table.js";
import { parseNumber } from "../../src/formats/text/numbers.js";
import { file, listening } from "./files.js";

const CLEAN = "name,p,size\nZürich,0.25,1200\nBern,0.5,30\nChur,1,7\n";
const SEMICOLONS = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
const VALUES = [
  ["Zürich", "Bern", "Chur"],
  [0.25, 0.5, 1],
  [1200, 30, 7],
];

function read(content, options = {}) {
  const table = readTable(file(content), { expect: ["p", "size"], ...listening(), ...options });
  return [textColumn(table, "name"), [...numberColumn(table, "p")], [...numberColumn(table, "size")]];
}

const numbers = (content, options = {}) => [...numberColumn(readTable(file(content), options), "a")];

describe("a table as people save it", () => {
  it.each(
    Object.entries({
      "a byte-order mark": Buffer.from(`\uFEFF${CLEAN}`),
      "UTF-16": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
      "UTF-16 with no mark": iconv.encode(CLEAN, "utf-16be"),
      "a Windows code page": iconv.encode(CLEAN, "windows-1252"),
      "decomposed accents": CLEAN.normalize("NFD"),
      gzip: gzipSync(CLEAN),
      "semicolons and decimal commas": SEMICOLONS,
      "a sep= line": `sep=;\n${SEMICOLONS}`,
      "quoted decimal commas": CLEAN.replace(/(\d)\.(\d+)/g, '"$1,$2"'),
      tabs: CLEAN.replaceAll(",", "\t"),
      "aligned columns": CLEAN.replaceAll(",", "   "),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      "carriage returns alone": CLEAN.replaceAll("\n", "\r"),
      "blank lines": `\n${CLEAN.replaceAll("\n", "\n\n,,\n")}`,
      "a title": `Towns, by size, in 2020\nSource: made up\n\n${CLEAN}`,
      "a padded title": `Towns;;\n;;\n${SEMICOLONS}`,
      comments: `# made up\n${CLEAN}# the end\n`,
      "another case": CLEAN.replace("name,p,size", " Name , P ,SIZE"),
      "R's write.csv": '"","name","p","size"\n"1","Zürich",0.25,1200\n"2","Bern",0.5,30\n"3","Chur",1,7\n',
      "R's write.table": '"name" "p" "size"\n"1" "Zürich" 0.25 1200\n"2" "Bern" 0.5 30\n"3" "Chur" 1 7\n',
      "trailing commas": CLEAN.replaceAll("\n", ",\n"),
      "fractions and percentages": CLEAN.replace("0.25", "1/4").replace("0.5", "50%"),
      "grouped thousands": SEMICOLONS.replace("1200", "1.200"),
      "a repeated header": CLEAN.replace("Chur", "name,p,size\nChur"),
    }),
  )("gives the same values with %s", (_, content) => expect(read(content)).toEqual(VALUES));

  it("says which code page it assumed, and refuses to guess at other scripts", () => {
    const options = listening();
    read(iconv.encode(CLEAN, "windows-1252"), options);
    expect(options.warnings).toEqual([expect.stringMatching(/line 2 .*windows-1252; --encoding/)]);
    const cyrillic = iconv.encode(CLEAN.replace("Zürich", "Москва"), "windows-1251");
    expect(() => read(cyrillic)).toThrow(/line 2 .*--encoding/);
    expect(read(cyrillic, { encoding: "windows-1251" })[0][0]).toBe("Москва");
  });

  it("points at a stray byte in UTF-8, and names a workbook as one", () => {
    expect(() => read(Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xff])]))).toThrow(/line 5 is not valid utf-8/);
    expect(() => read(Buffer.from("PK\x03\x04rest"))).toThrow(/damaged zip archive or workbook/);
  });

  it.each(["", "NA", "NaN", "n/a"])("refuses the cell %j with its line and column", (cell) => {
    expect(() => read(CLEAN.replace("0.5", cell))).toThrow(/^f\.csv, line 3, column 2 \("p"\) is (empty|.*missing)/);
  });

  it("counts lines through blank ones and through quoted line breaks", () => {
    expect(() => read('name,p,size\n\n"a\nb",1,2\n\n\nc,x,3\n')).toThrow(/line 7, column 2/);
    expect(() => read('name,p,size\na,1,2\n\n"b,1,2\nc,1,2\n')).toThrow(/line 4 has a quote/);
    expect(() => read(`${CLEAN}Sion,1\n`)).toThrow(/line 5 has 2 cells .*expected 3/);
  });

  it("asks for --decimal when no other cell settles 1.234 or 1,234", () => {
    expect(() => numbers("a;b\n1.234;5\n")).toThrow(/line 2, column 1 .*1\.234 or 1234; give --decimal/);
    expect(() => numbers('a,b\n"1,234",5\n')).toThrow(/--decimal/);
    expect(numbers("a;b\n1.234;5\n", { decimal: "comma" })).toEqual([1234]);
    expect(numbers("a,b\n1.234,5\n", { decimal: "point" })).toEqual([1.234]);
    expect(numbers("a;b\n1.234;0,5\n")).toEqual([1234]);
    expect(numbers("a,b\n1.234,5\n")).toEqual([1.234]);
  });

  it("never takes a first line of data for a header", () => {
    for (const top of ["source,sink,3", "a,b,inf", "a,b,12x", "a,b,NA"]) {
      const table = readTable(file(`${top}\nb,c,4\nc,d,5\n`), { expect: ["source", "sink"] });
      expect(table.rows).toHaveLength(3);
    }
  });

  it("warns of a line of totals, of a doubtful header and of two spellings of a category", () => {
    const options = listening();
    textColumn(readTable(file("kind,a\nurban,1\nUrban,2\nTotal,3\n"), options), "kind");
    readTable(file("here,there\na,b\n"), options);
    expect(options.warnings.join("\n")).toMatch(/line 4 .*totals.*\n.*line 3.*kept apart from "urban"\n.*--header/);
  });

  it("warns when it takes a line for a title and there is no header to confirm it", () => {
    const options = listening();
    readTable(file("a,,\nb,c,4\nc,d,5\n"), options);
    expect(options.warnings).toEqual([expect.stringContaining("line 1 is passed over as a title")]);
  });

  it("keeps a column of numbers with one stray word a column of numbers", () => {
    const table = readTable(file("a,b\n1,x\n2,y\nthree,4\n"));
    expect([isNumberColumn(table, "a"), isNumberColumn(table, "b")]).toEqual([true, false]);
  });
});

describe("a number", () => {
  it.each([
    ["7%", "point", 0.07],
    ["−1/3", "point", -1 / 3],
    ["1 234,5", "comma", 1234.5],
    ["1'234.5", "point", 1234.5],
    ["1.5D+2", "point", 150],
    ["½", "point", 0.5],
  ])("such as %s is read", (text, mark, value) => expect(parseNumber(text, mark)).toBe(value));

  it.each(["", "0x10", "Infinity", "1e999", "1/0", "1,5", "10²", "1½", "1 2", "01/02/2024"])(
    "such as %j is refused",
    (text) => expect(parseNumber(text, "point")).toBeNaN(),
  );
});

const withColumn = (table, name, values) => Buffer.concat([...rewriteTable(table, { add: [{ name, values }] })]);

describe("CSV out", () => {
  it("keeps formulas as text, and negative numbers as numbers", () => {
    expect(toCsv([["=1+1", "@a", "-a", "a;=b", -5, "-5"]])).toBe(`'=1+1,'@a,'-a,"a;=b",-5,-5\n`);
  });

  it("gives back the input's own lines, in its own encoding", () => {
    const save = (text) => iconv.encode(text, "utf-16le", { addBOM: true });
    const table = readTable(file(save('Title\r\n"name";p\r\n"Zürich";0,50\r\n Bern ;1/3\r\n')), { expect: ["p"] });
    const expected = save('"name";p;selected\r\n"Zürich";0,50;1\r\n Bern ;1/3;0\r\n');
    expect(withColumn(table, "selected", [1, 0])).toEqual(expected);
  });

  it("changes only a formula or stray delimiters, and refuses a second column of one name", () => {
    const options = listening();
    const table = readTable(file('name,p\n=cmd(),1\n"b",2,\n"c",3\n'), options);
    expect(String(withColumn(table, "s", [0, 1, 1]))).toBe(`name,p,s\n'=cmd(),1,0\n"b",2,1\n"c",3,1\n`);
    expect(options.warnings).toEqual([expect.stringContaining("line 2 has a formula")]);
    expect(() => withColumn(table, "P", [0, 0, 0])).toThrow(/already has a column/);
  });
});
