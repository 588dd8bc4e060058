// The table's own scanner, number reader and writer, against csv-parse, Number and each other.
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMatrix } from "../../src/formats/matrices/matrix.js";
import { ANY_NUMBER, categoryColumn, numberColumn, textColumn } from "../../src/formats/tables/columns.js";
import { rewriteTable } from "../../src/formats/tables/rewrite.js";
import { cellAt, lineOf, readTable, rowCount } from "../../src/formats/tables/table.js";
import { file, listening } from "./files.js";

const RUNS = { seed: 1, numRuns: 300 };
const written = (table, changes) => Buffer.concat([...rewriteTable(table, changes)]).toString();

const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;\t"\né；\u00a0\u3000=-'), maxLength: 6 });
const tables = fc.record({
  rows: fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 6 }),
  delimiter: fc.constantFrom(",", ";", "\t", "；"),
  quoted: fc.boolean(),
});
const save = ({ rows, delimiter, quoted }) =>
  stringify([["id", "u", "v"], ...rows.map((cells, k) => [`r${k}`, ...cells])], { delimiter, quoted });

describe("a table kept as bytes", () => {
  it("has the cells and line numbers that csv-parse finds", () => {
    const property = fc.property(tables, (drawn) => {
      const { delimiter } = drawn;
      const table = readTable(file(save(drawn)), { delimiter, header: true, skip: 0 });
      const records = parse(save(drawn), { delimiter, info: true });
      const expected = records
        .slice(1)
        .map(({ record }, k) => [records[k].info.lines + 1, record.map((c) => c.trim())]);
      expect(table.rows.map(({ line, cells }) => [line, cells])).toEqual(expected);
      expect(expected.map((_, row) => [lineOf(table, row), [0, 1, 2].map((k) => cellAt(table, row, k))])).toEqual(
        expected,
      );
    });
    fc.assert(property, RUNS);
  });

  it("reads every plain decimal as the same double as Number does, under either mark", () => {
    const spelled = fc.stringMatching(/^[+-]?[0-9]{1,19}(\.[0-9]{0,19})?([eE][+-]?[0-9]{1,2})?$/);
    const property = fc.property(fc.array(spelled, { minLength: 10, maxLength: 30 }), fc.boolean(), (texts, comma) => {
      const content = `a;b\n${texts.map((text) => `${comma ? text.replace(".", ",") : text};1\n`).join("")}`;
      const table = readTable(file(content), { decimal: comma ? "comma" : "point" });
      expect([...numberColumn(table, "a")]).toEqual(texts.map(Number));
    });
    fc.assert(property, RUNS);
  });

  it.each([",", " "])("widens its offsets when a line outgrows them, with %j between cells", (delimiter) => {
    const rows = [1, 251, 252, 253, 254, 2, 65_531, 65_532, 65_533, 65_534, 3].map((n) => ["x".repeat(n), `${n % 10}`]);
    const content = [["a", "b"], ...rows].map((cells) => cells.join(delimiter)).join("\n");
    const table = readTable(file(content), { delimiter });
    expect(rows.map((_, row) => [cellAt(table, row, 0), cellAt(table, row, 1)])).toEqual(rows);
    expect(lineOf(table, rows.length - 1)).toBe(rows.length + 1);
  });

  it("keeps more categories apart than its cache holds", () => {
    const labels = Array.from({ length: 140_000 }, (_, k) => `c${(k * 7) % 70_001}`);
    const { codes, names } = categoryColumn(readTable(file(`a,b\n${labels.join(",1\n")},1\n`)), "a");
    expect(names).toHaveLength(70_001);
    expect(labels.every((label, k) => names[codes[k]] === label)).toBe(true);
  });

  it("reads a missing number as NaN only where that is allowed", () => {
    const table = readTable(file("a,b\n1,x\n,y\nNA,z\n"));
    expect([...numberColumn(table, "a", { ...ANY_NUMBER, optional: true })]).toEqual([1, NaN, NaN]);
    expect(() => numberColumn(table, "a")).toThrow(/line 3, column 1/);
  });

  it("serves a table that a caller made from some of its rows", () => {
    const table = readTable(file('a,b\n1,x\n2,"y, ""z"""\nno,é\n'));
    const part = { ...table, rows: table.rows.slice(1) };
    expect([rowCount(part), textColumn(part, "b")]).toEqual([2, ['y, "z"', "é"]]);
    expect(() => numberColumn(part, "a")).toThrow(/line 4, column 1/);
  });

  it("neither changes the caller's bytes nor follows them", () => {
    const content = Buffer.from("a,b\r\n1,2\r\n");
    const table = readTable(file(content));
    expect(String(content)).toBe("a,b\r\n1,2\r\n");
    content.fill("7");
    expect(table.rows).toEqual([{ cells: ["1", "2"], line: 2, raw: "1,2" }]);
  });
});

describe("a table written back", () => {
  it("is the same file under --verbatim, and has the new cells where they were asked for", () => {
    const property = fc.property(tables, cell, (drawn, value) => {
      const { delimiter, rows } = drawn;
      const table = readTable(file(save(drawn)), { delimiter, header: true, skip: 0 });
      expect(written(table, { verbatim: true })).toBe(save(drawn));
      const replace = (row, k) => (row === 0 && k === 1 ? value : undefined);
      const add = [{ name: "w", values: rows.map(() => value) }];
      const expected = rows.map(([u, v], k) => [`r${k}`, k === 0 ? value : u, v, value]);
      expect(parse(written(table, { add, replace, verbatim: true }), { delimiter }).slice(1)).toEqual(expected);
    });
    fc.assert(property, RUNS);
  });

  it("defuses a formula, and names the flag that leaves it", () => {
    const options = listening();
    const content = "name,zone,p\na,-,-0.5\nc,@home,0.5\n";
    const table = readTable(file(content), options);
    expect(written(table, { verbatim: true })).toBe(content);
    expect(options.warnings).toEqual([]);
    expect(written(table, {})).toBe(content.replace("@", "'@"));
    expect(options.warnings).toEqual([expect.stringMatching(/line 3 has a formula.*--verbatim/)]);
  });

  it("keeps titles, comments and the decimal mark when cells are replaced", () => {
    const table = readTable(file("=Title\r\n\r\nname;n\r\na;0,5\r\n# note\r\nb;7\r\n"), listening());
    expect(written(table, { replace: (row, k) => (k === 1 ? row + 1.5 : undefined) })).toBe(
      "'=Title\r\n\r\nname;n\r\na;1,5\r\n# note\r\nb;2,5\r\n",
    );
  });

  it("writes labels for codes, also between spaces, and in more than one piece", () => {
    const n = 40_000;
    const table = readTable(file(`a  b\n${"1  22\n".repeat(n)}`));
    const add = [{ name: "arm", values: new Uint8Array(n).fill(1), labels: ["x", "y z"] }];
    const pieces = [...rewriteTable(table, { add, replace: (_, k) => (k === 0 ? 3 : undefined) })];
    expect(pieces.length).toBeGreaterThan(1);
    expect(Buffer.concat(pieces).toString() === `a  b arm\n${'3 22 "y z"\n'.repeat(n)}`).toBe(true);
  });
});

it("passes over a dense matrix's second column of text, with a warning", () => {
  const options = listening();
  const matrix = readMatrix(file("measure,a,b,remarks\nweight,1,2,ok\nvolume,3,4,checked\n"), options);
  expect(matrix).toMatchObject({ names: ["a", "b"], rowNames: ["weight", "volume"] });
  expect(matrix.rows.map((row) => [...row.coefficients])).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(options.warnings).toEqual([expect.stringMatching(/column 4 \("remarks"\) holds text, and is passed over/)]);
  expect(() => readMatrix(file("measure,a,b\nweight,1,2\nvolume,3,four\n"))).toThrow(/line 3, column 3/);
});
