// An output is what its name says, and writing it destroys nothing else.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { guardOutputs } from "../../src/cli/output.js";
import { delimitedFor } from "../../src/formats/text/endings.js";
import { bytesOf } from "../../src/formats/text/files.js";
import { MAIN } from "./dround.js";

const cwd = mkdtempSync(join(tmpdir(), "dround-outputs-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const shell = (line) =>
  spawnSync("bash", ["-c", `dround() { "${process.execPath}" "${MAIN}" "$@"; }; ${line}`], { cwd, encoding: "utf8" });

const TABLE = "kind,men,women\nown,5,10\nrent,15,25\n";
writeFileSync(join(cwd, "t.csv"), TABLE);

test.each([
  ["x.tsv", ",", 'a,"b,c",\r\n1,"x\ny",2', 'a\t"b,c"\t\r\n1\t"x\ny"\t2'],
  ["x.tsv.gz", ";", "sep=;\na;b\n1,5;2\n", "a\tb\n1,5\t2\n"],
  ["x.csv", "\t", 'a\tb, c\n5" nail\t\n', 'a,"b, c"\n"5"" nail",\n'],
  ["x.csv", "\t", "a\tb\n1,5\t2\n", "a;b\n1,5;2\n"],
  ["x.csv", " ", ' "a b"  c \n\n1 2\n', '"a b",c\n\n1,2\n'],
  ["x.csv", "|", "a|b\n1|2\n", "a,b\n1,2\n"],
  ["x.csv", ";", "a;b\n", "a;b\n"],
  ["x.txt", "|", "a|b\n", "a|b\n"],
])("for %s, a table parted by %j is written as that ending says", (path, delimiter, text, wanted) => {
  const table = Object.assign([Buffer.from(text, "utf16le")], { delimiter, saving: { encoding: "utf-16le" } });
  expect(bytesOf(delimitedFor(path, table, false)).toString("utf16le")).toBe(wanted);
});

test.each([{ out: "x.xlsx" }, { out: "x.parquet.gz" }, { out: "x.mtx" }, { out: "x.html" }, { report: "x.pdf" }])(
  "%j is refused before the work",
  (flags) => expect(() => guardOutputs(flags, [])).toThrow("this command cannot write a"),
);

test("a command writes zipped tabs to a .tsv.gz", () => {
  expect(shell("dround table t.csv --base 5 --out x.tsv.gz").status).toBe(0);
  expect(String(gunzipSync(readFileSync(join(cwd, "x.tsv.gz"))))).toBe(TABLE.replaceAll(",", "\t"));
});

test("the shell gets a command's status: 2 for bad input, and 3 for an answer that is not valid", () => {
  writeFileSync(join(cwd, "wrong.csv"), TABLE.replace("25", "35"));
  expect(shell("dround table t.csv --base 0 || echo $?; dround check t.csv wrong.csv >log || echo $?").stdout).toBe(
    "2\n3\n",
  );
});

test.skipIf(process.platform === "win32")("--out /dev/stdout adds to a log, and does not replace it", () => {
  expect(shell("echo earlier > log; dround table t.csv --base 5 --out /dev/stdout >> log").status).toBe(0);
  expect(readFileSync(join(cwd, "log"), "utf8")).toMatch(new RegExp(`^earlier\n${TABLE}.*Rounded`, "s"));
});

test.runIf(process.platform === "linux")("the walk and HiGHS run under a cluster's limit on addresses", () => {
  const model = fileURLToPath(new URL("../../data/cover.lp", import.meta.url));
  const { status, stderr } = shell(`ulimit -v 8000000; dround round "${model}"`);
  expect([status, stderr]).toEqual([0, ""]);
});
