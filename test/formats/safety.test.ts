import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { LIMITS, readDemands, readGraph, readMatrix, readProblem, readTable } from "../../src/formats/index.js";
import { checkOutputs, writeOutput } from "../../src/formats/text/files.js";
import { file } from "./files.js";

const folder = fs.mkdtempSync(join(tmpdir(), "dround-files-"));
const path = (name) => join(folder, name);
afterAll(() => fs.rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

describe("the limits", () => {
  const market = (kind, sizes) => file(`%%MatrixMarket matrix ${kind} real general\n${sizes}\n`);

  it.each([
    ["10¹² entries", readMatrix, market("coordinate", "9 9 1000000000000")],
    ["10¹² rows", readMatrix, market("coordinate", "1000000000000 1 0")],
    ["an array of 10⁶ × 10⁶", readMatrix, market("array", "1000000 1000000")],
    ["a column numbered 10¹²", readMatrix, file("row,column,value\n1,1000000000000,1\n")],
    ["a million cities", readGraph, file("DIMENSION: 1000000\nEDGE_WEIGHT_TYPE: EUC_2D\n")],
    ["10¹² paths", readDemands, file("source,sink,count\na,b,1000000000000\n")],
    ["deep brackets", readProblem, file("[".repeat(100_000))],
    ["too many lines", readTable, file(`a,b\n${"1,2\n".repeat(LIMITS.dimension + 1)}`)],
  ])("refuse %s", (_, read, input) => expect(() => read(input)).toThrow(/; the limit is [\d,]+$/));

  it("refuse a gzip bomb, and a file that is too large before it is read", () => {
    const member = gzipSync(Buffer.alloc(1 << 20));
    expect(() => readTable(file(Buffer.concat(new Array(10_000).fill(member))))).toThrow(
      /unzips to more than the limit/,
    );
    fs.writeFileSync(path("sparse.csv"), "");
    fs.truncateSync(path("sparse.csv"), LIMITS.bytes + 1);
    expect(() => readTable(path("sparse.csv"))).toThrow(/bytes; the limit is/);
  });
});

describe("an output file", () => {
  it("is never an input, under any of its names, nor another output", () => {
    fs.writeFileSync(path("in.csv"), "kept");
    fs.symlinkSync(path("in.csv"), path("soft.csv"));
    fs.linkSync(path("in.csv"), path("hard.csv"));
    for (const name of ["in.csv", "soft.csv", "hard.csv", "new/../in.csv"]) {
      expect(() => checkOutputs([`${folder}/${name}`], [path("in.csv")])).toThrow(/would replace the input/);
    }
    expect(() => checkOutputs([path("a/x"), path("a/x")], [])).toThrow(/would replace the output/);
    expect(() => checkOutputs([folder], [])).toThrow(/is a folder/);
    expect(() => checkOutputs([path("in.csv/x")], [])).toThrow(/cannot write .*not a directory/);
  });

  it("keeps its old content, and leaves nothing behind, when the disk fills", () => {
    writeOutput(path("full/x.csv"), "old");
    vi.spyOn(fs, "writeFileSync").mockImplementation((descriptor) => {
      fs.writeSync(descriptor, "ne");
      throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
    });
    expect(() => writeOutput(path("full/x.csv"), "new")).toThrow(/cannot write .*no space left/);
    expect([fs.readdirSync(path("full")), fs.readFileSync(path("full/x.csv"), "utf8")]).toEqual([["x.csv"], "old"]);
  });

  it("keeps its mode, and a link to it stays a link", () => {
    fs.writeFileSync(path("private.csv"), "old", { mode: 0o600 });
    fs.symlinkSync(path("private.csv"), path("latest.csv"));
    writeOutput(path("latest.csv"), "new");
    expect(fs.readFileSync(path("private.csv"), "utf8")).toBe("new");
    expect(fs.statSync(path("private.csv")).mode & 0o777).toBe(0o600);
  });
});

it("the JSON problem in docs/formats.md is a valid one", () => {
  const page = fs.readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");
  const { problem, rowNames } = readProblem(file(/```json\n(.*?)```/s.exec(page)[1], "docs.json"));
  expect([problem.matroid.size, rowNames[1]]).toEqual([4, "load"]);
});
