import { strToU8, Zip, ZipDeflate, zipSync } from "fflate";
import { expect, test } from "vitest";
import { unpack } from "../../src/formats/text/archive.js";
import { readSource } from "../../src/formats/text/source.js";
import { numberColumn, readTable, textColumn } from "../../src/index.js";

const SPACE = 'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"';
const KIND = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const [PERCENT, DATE, CODE] = [1, 2, 3].map((style) => (value) => ({ tag: `s="${style}"`, xml: `<v>${value}</v>` }));

function cell(value, address) {
  if (value === null) return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  if (typeof value === "string") return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<c r="${value.at ?? address}" ${value.tag ?? ""}>${value.xml}</c>`;
}

/** The least that a spreadsheet needs. A sheet whose name starts with "_" is hidden. */
function workbook(sheets) {
  const names = Object.keys(sheets);
  const rowsOf = (rows) =>
    rows.map((row, r) => `<row r="${r + 1}">${row.map((one, c) => cell(one, "ABCDEFGH"[c] + (r + 1))).join("")}</row>`);
  const entry = (name, k) =>
    `<sheet name="${name}" sheetId="${k + 1}" ${name[0] === "_" ? 'state="hidden"' : ""} r:id="s${k}"/>`;
  const link = (_, k) => `<Relationship Id="s${k}" Type="${KIND}/worksheet" Target="worksheets/${k}.xml"/>`;
  const formats = [0, 10, 14, 164].map((id) => `<xf numFmtId="${id}"/>`).join("");
  const parts = {
    "xl/workbook.xml": `<workbook ${SPACE}><sheets>${names.map(entry).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map(link).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>${formats}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/${k}.xml`,
        `<worksheet><sheetData>${rowsOf(sheets[name]).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return {
    name: "w.xlsx",
    content: zipSync(Object.fromEntries(Object.entries(parts).map(([part, xml]) => [part, strToU8(xml)]))),
  };
}

test("a sheet's cells keep their types and their rows, and mean what they show", () => {
  const error = { tag: 't="e"', xml: "<f>1/0</f><v>#DIV/0!</v>" };
  const rows = [
    [],
    [null, "007", 1.5, PERCENT(0.619), DATE(45352)],
    [null, 'a "b",\nc', { xml: "<f>1+1</f><v>2</v>" }, CODE(1001), error],
    [null, null, { tag: 't="b"', xml: "<v>1</v>" }],
  ];
  expect(readSource(workbook({ Data: rows }))).toMatchObject({
    sheet: "Data",
    text: ',,,\n"007",1.5,61.9%,"2024-03-01"\n"a ""b"", c",2,"01001","#DIV/0!"\n,TRUE,,\n',
  });
});

test("the first visible sheet with content is read, a warning names the others, and the option picks any", () => {
  const file = workbook({
    _old: [["old"]],
    Blank: [],
    "R&amp;D": [
      ["code", "n"],
      ["01", 3],
      ["02", 4],
    ],
    Notes: [["note"]],
  });
  const warnings = [];
  const table = readTable(file, { warn: (message) => warnings.push(message) });
  expect([textColumn(table, "code"), [...numberColumn(table, "n")]]).toEqual([
    ["01", "02"],
    [3, 4],
  ]);
  expect(warnings).toEqual(['w.xlsx is read from its sheet "R&D"; --sheet names another: "Notes"']);
  expect(["notes", 1].map((sheet) => readSource(file, { sheet }).text)).toEqual(['"note"\n', '"old"\n']);
  expect(() => readSource(file, { sheet: "Costs" })).toThrow(
    'expected a sheet of w.xlsx: "_old", "Blank", "R&D", "Notes"',
  );
});

test.each([
  [workbook({ A: [[1, { xml: "<f>A1</f><v/>" }]] }), 'w.xlsx, sheet "A", cell B1 has a formula with no value'],
  [workbook({ A: [[1, { at: "XFD1048576", xml: "<v>1</v>" }]] }), "17,179,869,184 cells"],
  [workbook({ A: [] }), "has no visible sheet"],
  [{ name: "w.xlsx", content: workbook({ A: [[1]] }).content.subarray(0, 400) }, "w.xlsx is a damaged zip archive"],
  [
    { name: "w.ods", content: zipSync({ "content.xml": strToU8("<a/>") }) },
    "w.ods is a zip archive, but no .xlsx workbook",
  ],
])("a workbook that cannot be read rightly is refused: %#", (file, message) => {
  expect(() => readSource(file)).toThrow(message);
});

test("an archive is refused once it unpacks past the limit, even if it understates its size", () => {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const entry = new ZipDeflate("big.xml");
  zip.add(entry);
  entry.push(new Uint8Array(300_000), true);
  zip.end();
  const honest = Buffer.concat(chunks);
  const understated = Buffer.from(honest);
  understated.writeUInt32LE(10, understated.lastIndexOf("PK\x01\x02") + 24);
  for (const archive of [honest, understated]) {
    expect(unpack("a.zip", archive, () => true, 300_000).get("big.xml")).toHaveLength(300_000);
    expect(() => unpack("a.zip", archive, () => true, 299_999)).toThrow(
      "a.zip unzips to more than the limit of 299,999 bytes",
    );
  }
});
